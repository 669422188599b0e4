import type { SchemaTraits } from "../traits.js";

const KINDS = ["string", "quoted", "number", "word", "symbol"] as const;

export interface CheckToken {
  readonly kind: (typeof KINDS)[number];
  /** Without its quotes, and for a word in lower case. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface TokenCursor {
  readonly tokens: readonly CheckToken[];
  at: number;
}

export class UnknownSyntax extends Error {}

const IGNORED = /\s+|--.*|\/\*[^]*?\*\//;
const QUOTED_NAMES = { '"': /"(?:[^"]|"")*"/, "`": /`(?:[^`]|``)*`/, "[": /\[[^\]]*\]/ };

/** It has a group for each of `KINDS`, under that name. */
function lexerFor({ nameQuotes, operatorPattern }: SchemaTraits): RegExp {
  const patterns = {
    string: /'(?:[^']|'')*'/.source,
    quoted: nameQuotes.map((quote) => QUOTED_NAMES[quote].source).join("|"),
    number: /0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/.source,
    word: /[\w\u0080-\uffff][\w$\u0080-\uffff]*/.source,
    symbol: `${operatorPattern.source}|[^]`,
  };
  const groups = KINDS.map((kind) => `(?<${kind}>${patterns[kind]})`);
  return new RegExp([IGNORED.source, ...groups].join("|"), "gi");
}

function unquoted(written: string): string {
  const quote = written[0];
  const inner = written.slice(1, -1);
  return quote === "[" ? inner : inner.replaceAll(quote + quote, quote);
}

export function tokenizeCheck(sql: string, traits: SchemaTraits): CheckToken[] {
  return [...sql.matchAll(lexerFor(traits))].flatMap(({ 0: written, groups, index }): CheckToken[] => {
    const kind = KINDS.find((each) => groups?.[each] !== undefined);
    if (!kind) return [];
    const text = kind === "string" || kind === "quoted" ? unquoted(written) : written.toLowerCase();
    return [{ kind, text, start: index, end: index + written.length }];
  });
}

export const isWordOrSymbol = (token?: CheckToken): boolean => token?.kind === "word" || token?.kind === "symbol";

export function sees({ tokens, at }: TokenCursor, text: string, ahead = 0): boolean {
  return isWordOrSymbol(tokens[at + ahead]) && tokens[at + ahead].text === text;
}

/** Passes this word or symbol, if it comes next. */
export function takes(cursor: TokenCursor, text: string): boolean {
  if (!sees(cursor, text)) return false;
  cursor.at += 1;
  return true;
}

export function mustTake(cursor: TokenCursor, text: string): void {
  if (!takes(cursor, text)) throw new UnknownSyntax();
}

export function nextToken(cursor: TokenCursor): CheckToken {
  if (cursor.at >= cursor.tokens.length) throw new UnknownSyntax();
  cursor.at += 1;
  return cursor.tokens[cursor.at - 1];
}

/** Moves on to the parenthesis that closes the one that the cursor is in, or to the end. */
export function skipToClosing(cursor: TokenCursor): void {
  for (let open = 0; cursor.at < cursor.tokens.length; cursor.at += 1) {
    if (sees(cursor, "(")) open += 1;
    if (sees(cursor, ")")) open -= 1;
    if (open < 0) return;
  }
}
