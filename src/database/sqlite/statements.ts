import type { Check } from "../../frontends/database/catalog.js";
import {
  mentionedNames,
  inStandardQuotes,
  isWord,
  nameOf,
  splitAtCommas,
  type SqliteToken,
  sqliteTokensOf,
} from "./tokens.js";

/** What CREATE TABLE says, and no pragma does. */
export interface TableStatement {
  readonly checks: readonly Check[];
  /** The columns that each generated column reads. */
  readonly generated: ReadonlyMap<string, readonly string[]>;
}

const firstGroup = (tokens: readonly SqliteToken[]): readonly SqliteToken[] =>
  tokens.find(({ kind }) => kind === "group")?.inner ?? [];

export function readTableStatement(sql: string, columns: readonly string[]): TableStatement {
  const checks: Check[] = [];
  const generated = new Map<string, string[]>();
  for (const item of splitAtCommas(firstGroup(sqliteTokensOf(sql)))) {
    for (const [at, { kind, inner }] of item.entries()) {
      if (kind !== "group") continue;
      if (isWord(item[at - 1], "AS")) generated.set(nameOf(item[0]), mentionedNames(inner, columns));
      if (!isWord(item[at - 1], "CHECK")) continue;
      const condition = inStandardQuotes(inner, columns);
      // SQLite's own messages call a check without a name by its condition.
      checks.push({ name: isWord(item[at - 3], "CONSTRAINT") ? nameOf(item[at - 2]) : condition, sql: condition });
    }
  }
  return { checks, generated };
}

/** The columns that each term of CREATE INDEX reads, and its condition. */
export function readIndexStatement(sql: string, columns: readonly string[]): { terms: string[][]; where?: string } {
  const tokens = sqliteTokensOf(sql);
  const where = tokens.findIndex((token) => isWord(token, "WHERE"));
  return {
    terms: splitAtCommas(firstGroup(tokens)).map((term) => mentionedNames(term, columns)),
    ...(where !== -1 && { where: inStandardQuotes(tokens.slice(where + 1), columns) }),
  };
}

/** Whether a constraint of CREATE TABLE has an ON CONFLICT clause. */
export function resolvesConflicts(sql: string): boolean {
  return firstGroup(sqliteTokensOf(sql)).some(
    (token, at, all) => isWord(token, "CONFLICT") && isWord(all[at - 1], "ON"),
  );
}

/** The module of CREATE VIRTUAL TABLE. */
export function moduleOf(sql: string): string {
  const tokens = sqliteTokensOf(sql);
  return nameOf(tokens[tokens.findIndex((token) => isWord(token, "USING")) + 1]);
}
