import type { Catalog } from "../catalog.js";

export interface CheckToken {
  readonly kind: "string" | "quoted" | "number" | "word" | "symbol";
  /** Without its quotes, and for a word in lower case. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const KINDS = ["string", "quoted", "number", "word", "symbol"] as const;

function lexer(quoted: string, symbol: string): RegExp {
  const number = /0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/.source;
  const word = /[\w\u0080-\uffff][\w$\u0080-\uffff]*/.source;
  const ignored = /\s+|--.*|\/\*[^]*?\*\//.source;
  return new RegExp(
    `${ignored}|('(?:[^']|'')*')|("(?:[^"]|"")*"${quoted})|(${number})|(${word})|(${symbol}|[^])`,
    "gi",
  );
}

const LEXERS = {
  postgres: lexer("", "::|[<>=!~@#&|?^*+/%-]*[<>=~@#&|?^*]"),
  sqlite: lexer("|`(?:[^`]|``)*`|\\[[^\\]]*\\]", "[<>=!]=|<>|<<|>>|->>?|\\|\\|"),
};

export function tokenizeCheck(sql: string, dialect: Catalog["dialect"]): CheckToken[] {
  return [...sql.matchAll(LEXERS[dialect])].flatMap((match): CheckToken[] => {
    const kind = KINDS[match.slice(1).findIndex((group) => group !== undefined)];
    if (!kind) return [];
    const [raw, quote] = [match[0], match[0][0]];
    const isQuoted = kind === "string" || kind === "quoted";
    const unquoted = quote === "[" ? raw.slice(1, -1) : raw.slice(1, -1).replaceAll(quote + quote, quote);
    return [{ kind, text: isQuoted ? unquoted : raw.toLowerCase(), start: match.index, end: match.index + raw.length }];
  });
}
