import { doubleQuoted, singleQuoted } from "../quotes.js";
import { SQLITE } from "./traits.js";

/** A word, a quoted name, a string, another sign, or all that stands in a pair of parentheses. */
export interface SqliteToken {
  readonly kind: "word" | "quoted" | "string" | "sign" | "group";
  readonly text: string;
  /** Whether white space or a comment comes before it. */
  readonly isSpaced: boolean;
  readonly inner: readonly SqliteToken[];
}

const TOKEN =
  /([ \t\r\n\f]+|--[^\n]*|\/\*[^]*?(?:\*\/|$))|([\w$\u0080-\uffff]+)|(?:"[^"]*")+|(?:`[^`]*`)+|\[[^\]]*\]|(?:'[^']*')+|[^]/g;

function kindOf(text: string, word: string | undefined): SqliteToken["kind"] {
  if (word) return "word";
  if (text === "(") return "group";
  if (text.length === 1) return "sign";
  return text.startsWith("'") ? "string" : "quoted";
}

export function sqliteTokensOf(sql: string): SqliteToken[] {
  const levels: SqliteToken[][] = [[]];
  let isSpaced = false;
  for (const [text, space, word] of sql.matchAll(TOKEN)) {
    if (text === ")" && levels.length > 1) levels.pop();
    else if (!space) {
      const kind = kindOf(text, word);
      const inner: SqliteToken[] = [];
      levels[levels.length - 1].push({ kind, text, isSpaced, inner });
      if (kind === "group") levels.push(inner);
    }
    isSpaced = Boolean(space);
  }
  return levels[0];
}

export function isWord(token: SqliteToken | undefined, word: string): boolean {
  return token?.kind === "word" && token.text.toUpperCase() === word;
}

/** Without its quotes. SQLite takes a string for a name too. */
export function nameOf({ kind, text }: SqliteToken): string {
  if (kind !== "quoted" && kind !== "string") return text;
  return text[0] === "[" ? text.slice(1, -1) : text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);
}

export function isSameName(a: string, b: string): boolean {
  return a.length === b.length && SQLITE.foldName(a) === SQLITE.foldName(b);
}

export function splitAtCommas(tokens: readonly SqliteToken[]): SqliteToken[][] {
  const items: SqliteToken[][] = [[]];
  for (const token of tokens) {
    if (token.text === ",") items.push([]);
    else items[items.length - 1].push(token);
  }
  return items;
}

/** The columns that an expression reads. */
export function mentionedNames(tokens: readonly SqliteToken[], columns: readonly string[]): string[] {
  return tokens.flatMap((token, at) => {
    if (token.kind === "group") return mentionedNames(token.inner, columns);
    const isName = token.kind !== "string" && tokens[at + 1]?.kind !== "group" && !isWord(tokens[at - 1], "COLLATE");
    return isName ? columns.filter((column) => isSameName(column, nameOf(token))) : [];
  });
}

/** An expression without comments and in standard quotes. To SQLite, "text" that names no column is a string. */
export function inStandardQuotes(tokens: readonly SqliteToken[], columns: readonly string[]): string {
  const textOf = (token: SqliteToken, at: number): string => {
    if (token.kind === "group") return `(${inStandardQuotes(token.inner, columns)})`;
    if (token.kind !== "quoted") return token.text;
    const name = nameOf(token);
    const column = columns.find((each) => isSameName(each, name));
    const isName = column !== undefined || tokens[at + 1]?.text === "." || isWord(tokens[at - 1], "COLLATE");
    return isName ? doubleQuoted(column ?? name) : singleQuoted(name);
  };
  return tokens.map((token, at) => (at > 0 && token.isSpaced ? " " : "") + textOf(token, at)).join("");
}
