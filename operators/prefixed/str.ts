import { textual } from "../logic/operands.js";
import { toResult } from "../logic/result.js";
import type { Run } from "../run.js";
import { transliterate } from "../text/transliterate.js";
import { isCount } from "../value/json.js";
import { stringify } from "../value/stringify.js";
import { type PrefixedOperator, wrongArgument } from "./definition.js";

function readText(run: Run, value: unknown): string {
  if (typeof value === "object" && value !== null) throw wrongArgument("text (`str.from` gives JSON text)", value);
  return textual(run, value);
}

function readWidth(value: unknown): number {
  if (isCount(value)) return value;
  throw wrongArgument("a width that is a whole number from 0 up", value);
}

/** A letter with no Latin spelling becomes its code point in base 36, so that no name gives an empty slug. */
function slug(run: Run, text: string): string {
  // Its several passes take as long as a value for each character, and one character can decompose into 18.
  run.spendValues(text.length);
  const latin = transliterate(text);
  run.spendValues(Math.max(0, latin.length - text.length));
  return latin
    .replace(/(?![a-z0-9])[\p{L}\p{N}]/gu, (letter) => (letter.codePointAt(0) as number).toString(36))
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "");
}

function jsonText(run: Run, value: unknown): string {
  return textual(run, typeof value === "string" ? value : stringify(toResult(run, value)));
}

export const STR_OPERATORS: Record<string, PrefixedOperator> = {
  "str.lower": {
    parameters: ["text"],
    description: "The text in lower case.",
    type: "text",
    apply: (run, [text]) => textual(run, readText(run, text).toLowerCase()),
  },
  "str.upper": {
    parameters: ["text"],
    description: "The text in upper case.",
    type: "text",
    apply: (run, [text]) => textual(run, readText(run, text).toUpperCase()),
  },
  "str.slug": {
    parameters: ["text"],
    description: "Lower-case ASCII letters and digits, with a hyphen for all else.",
    type: "text",
    apply: (run, [text]) => textual(run, slug(run, readText(run, text))),
  },
  "str.pad": {
    parameters: ["text", "width", "fill?"],
    description: "The text, filled on the left up to the width; with spaces by default.",
    type: "text",
    checkSecond: readWidth,
    apply(run, [text, width, fill = " "]) {
      run.spendCharacters(readWidth(width));
      return readText(run, text).padStart(readWidth(width), readText(run, fill));
    },
  },
  "str.join": {
    parameters: ["list", "separator?"],
    description: "The elements as one text, with nothing between them by default.",
    type: "text",
    apply(run, [list, separator = ""]) {
      if (!Array.isArray(list)) throw wrongArgument("an array to join", list);
      const between = readText(run, separator);
      run.spend({ values: 1, characters: between.length }, list.length);
      return list.map((item: unknown) => (item === null ? "" : jsonText(run, item))).join(between);
    },
  },
  "str.from": {
    parameters: ["value"],
    description: "A string as it is, and any other value as JSON text.",
    type: "text",
    takesNull: true,
    apply: (run, [value]) => jsonText(run, value),
  },
};
