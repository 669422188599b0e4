import { quoteName } from "../../operators/value/describe.js";

const ADVICE: Readonly<Record<string, string>> = {
  InvalidNumberFormat: "This number is malformed. Write it as in 12, -0.5 or 1e6.",
  PropertyNameExpected: "A key in double quotes is expected here.",
  ValueExpected: "A value is expected here.",
  ColonExpected: "A colon is missing after the key.",
  CommaExpected: "A comma is missing before this.",
  CloseBraceExpected: "A closing } is missing.",
  CloseBracketExpected: "A closing ] is missing.",
  EndOfFileExpected: "More follows the end of the JSON value. Remove it, or check the brackets before it.",
  UnexpectedEndOfComment: "This comment is never closed. End it with */.",
  UnexpectedEndOfString: 'This string is never closed. End it with ", and write a line break as \\n.',
  UnexpectedEndOfNumber: "This number stops short. Add the digits that follow its point or exponent.",
  InvalidUnicode: "A \\u escape in this string is malformed. It takes four hexadecimal digits.",
  InvalidEscapeCharacter: 'This string has an unknown escape. Write a backslash as \\\\, as in "\\\\d+".',
  InvalidCharacter: "This string holds a control character. Write a tab as \\t and a line break as \\n.",
};

function explainSymbol(symbol: string): string {
  if (/^[“”„‘’]/.test(symbol)) return 'These are typographic quotes. Use straight ones: ".';
  if (symbol.startsWith("'")) return 'JSON has no single quotes. Use double ones: ".';
  if (symbol.startsWith("#")) return "A comment starts with //, not #.";
  if (/^[\p{Z}\p{C}]/u.test(symbol)) {
    const code = (symbol.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0");
    return `An invisible character, U+${code}, stands here. Remove it, or use an ordinary space.`;
  }
  return `${quoteName(symbol)} is not JSON. Put keys and text in double quotes; the bare words are true, false and null.`;
}

/** What to change, for one of jsonc-parser's errors and the text that it is about. */
export function explainSyntaxError(name: string, symbol: string, isInArray: boolean): string {
  if (name === "CommaExpected" && /^[\]}]/.test(symbol))
    return isInArray ? ADVICE.CloseBracketExpected : ADVICE.CloseBraceExpected;
  if (name === "EndOfFileExpected" && symbol === "{") return `${ADVICE[name]} A file of many records is for --each.`;
  return ADVICE[name] ?? explainSymbol(symbol);
}
