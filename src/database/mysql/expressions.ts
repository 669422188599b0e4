// Checks and defaults as the catalog prints them, in the SQL that the front end reads.
import { singleQuoted } from "../quotes.js";

const TOKEN = /`(?:[^`]|``)*`|(?:\b_\w+ ?|\b(?:date|timestamp|time) ?)?'(?:[^'\\]|\\.|'')*'|\w+\(?|<=>|!(?!=)|\//gis;
const ESCAPES: Readonly<Record<string, string | undefined>> = {
  0: "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
};

const SPELLINGS = new Map(
  Object.entries({
    "lcase(": "lower(",
    "ucase(": "upper(",
    "ifnull(": "coalesce(",
    // MariaDB prints this for `length`. Generated text is nearly all ASCII.
    "octet_length(": "length(",
    "json_length(": "json_array_length(",
    mod: "%",
    "<=>": "is not distinct from",
    "!": "not ",
    // It never divides to a whole number.
    "/": "* 1.0 /",
  }),
);

/** The text of a string in quotes. */
export function textOfLiteral(literal: string): string {
  const inner = literal.slice(literal.indexOf("'") + 1, -1);
  // Before these two, a backslash stays for LIKE.
  return inner.replace(/''|\\([^%_])/gs, (_, escaped?: string) =>
    escaped === undefined ? "'" : (ESCAPES[escaped] ?? escaped),
  );
}

export function standardSql(printed: string): string {
  const respelled = printed.replace(TOKEN, (token) =>
    token.endsWith("'") ? singleQuoted(textOfLiteral(token)) : (SPELLINGS.get(token.toLowerCase()) ?? token),
  );
  return respelled.replace(/regexp_like\((`(?:[^`]|``)*`), ?('(?:[^']|'')*')\)/gi, "($1 regexp $2)");
}

/** MySQL 8 escapes an expression once more, and shows each byte of its UTF-8 as a character. */
export function unescapedSql(shown: string): string {
  const text = shown.replace(/\\(.)/gs, (_, escaped: string) => ESCAPES[escaped] ?? escaped);
  const decoded = Buffer.from(text, "latin1").toString();
  return /[^\0-\xff]/.test(text) || decoded.includes("\ufffd") ? text : decoded;
}

/** The names in backticks. */
export function namesIn(sql: string): string[] {
  const tokens = sql.match(TOKEN) ?? [];
  return tokens.filter((token) => token.startsWith("`")).map((token) => token.slice(1, -1).replaceAll("``", "`"));
}
