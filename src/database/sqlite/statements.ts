import type { Check } from "../../frontends/database/catalog.js";
import { columnsIn, expressionOf, isWord, nameOf, splitAtCommas, type Token, tokenize } from "./tokens.js";

/** What CREATE TABLE says, and no pragma does. */
export interface TableStatement {
  readonly checks: readonly Check[];
  /** The columns that each generated column reads. */
  readonly generated: ReadonlyMap<string, readonly string[]>;
}

const firstGroup = (tokens: readonly Token[]): readonly Token[] =>
  tokens.find(({ kind }) => kind === "group")?.inner ?? [];

export function readTableStatement(sql: string, columns: readonly string[]): TableStatement {
  const checks: Check[] = [];
  const generated = new Map<string, string[]>();
  for (const item of splitAtCommas(firstGroup(tokenize(sql)))) {
    for (const [at, { kind, inner }] of item.entries()) {
      if (kind !== "group") continue;
      if (isWord(item[at - 1], "AS")) generated.set(nameOf(item[0]), columnsIn(inner, columns));
      if (!isWord(item[at - 1], "CHECK")) continue;
      const condition = expressionOf(inner, columns);
      // SQLite's own messages call a check without a name by its condition.
      checks.push({ name: isWord(item[at - 3], "CONSTRAINT") ? nameOf(item[at - 2]) : condition, sql: condition });
    }
  }
  return { checks, generated };
}

/** The columns that each term of CREATE INDEX reads, and its condition. */
export function readIndexStatement(sql: string, columns: readonly string[]): { terms: string[][]; where?: string } {
  const tokens = tokenize(sql);
  const where = tokens.findIndex((token) => isWord(token, "WHERE"));
  return {
    terms: splitAtCommas(firstGroup(tokens)).map((term) => columnsIn(term, columns)),
    ...(where !== -1 && { where: expressionOf(tokens.slice(where + 1), columns) }),
  };
}

/** Whether a constraint of CREATE TABLE has an ON CONFLICT clause. */
export function resolvesConflicts(sql: string): boolean {
  return firstGroup(tokenize(sql)).some((token, at, all) => isWord(token, "CONFLICT") && isWord(all[at - 1], "ON"));
}

/** The module of CREATE VIRTUAL TABLE. */
export function moduleOf(sql: string): string {
  const tokens = tokenize(sql);
  return nameOf(tokens[tokens.findIndex((token) => isWord(token, "USING")) + 1]);
}
