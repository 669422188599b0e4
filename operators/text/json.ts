import type { Run } from "../run.js";
import type { Json } from "../value/json.js";
import { stringify } from "../value/stringify.js";
import { replaceCharacter } from "./escape.js";
import { BACKSLASH, CONTROL, QUOTE } from "./marks.js";
import { type Notation, writeValue } from "./notation.js";
import type { Sink } from "./sink.js";

export const INDENT = "  ";

export const JSON_VALUE: Notation = {
  spell: stringify,
  quote: '"',
  marks: QUOTE | BACKSLASH | CONTROL,
  hasBareNumbers: true,
};

/** What stands between the quotes of a JSON string. */
export const JSON_TEXT: Notation = { ...JSON_VALUE, quote: "", spell: (text) => JSON.stringify(text).slice(1, -1) };

/** One of several parts of that. */
export const JSON_PART: Notation = {
  ...JSON_TEXT,
  spell(text) {
    if (!(text as string).isWellFormed()) throw new RangeError("The next part may complete the pair");
    return JSON_TEXT.spell(text);
  },
};

/** The characters that indenting adds to a value whose lines start with `margin` of them. */
function indentationOf(value: Json, margin: number): number {
  if (typeof value !== "object" || value === null) return 0;
  const members = Array.isArray(value) ? value : Object.values(value);
  return members.reduce(
    (sum: number, member) => sum + margin + INDENT.length + indentationOf(member, margin + INDENT.length),
    margin,
  );
}

/** `margin` is what starts a line at this depth; it is absent in compact JSON. */
export function writeJson(run: Run, sink: Sink, value: Json, margin: string | undefined): void {
  if (margin === undefined || typeof value !== "object") return writeValue(sink, JSON_VALUE, value);
  run.afford({ values: 0, characters: indentationOf(value, margin.length) });
  sink.text(replaceCharacter(stringify(value, INDENT), "\n", margin));
}
