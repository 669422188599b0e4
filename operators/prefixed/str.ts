import { textual } from "../logic/operands.js";
import { toResult } from "../logic/result.js";
import { getPart } from "../parts/registry.js";
import type { Run } from "../run.js";
import { type CharacterSet, LACKING_IN, restricted, slugOfLatin, transliterate } from "../text/transliterate.js";
import { splitText } from "../text/split.js";
import { compareVersions, readVersion } from "../text/versions.js";
import { isCount } from "../value/json.js";
import { stringify } from "../value/stringify.js";
import { type PrefixedOperator, wrongArgument } from "./definition.js";
import { readNumber, round } from "./math.js";

function readText(run: Run, value: unknown): string {
  if (typeof value === "object" && value !== null) throw wrongArgument("text (`str.from` gives JSON text)", value);
  return textual(run, value);
}

function readPattern(value: unknown): string {
  if (typeof value === "string" && value.length <= 10_000) return value;
  throw wrongArgument("a pattern that is text of up to 10,000 characters", value);
}

function readWidth(value: unknown): number {
  if (isCount(value)) return value;
  throw wrongArgument("a width that is a whole number from 0 up", value);
}

function slug(run: Run, text: string): string {
  // Its several passes take as long as a value for each character, and one character can decompose into 18.
  run.spendValues(text.length);
  const latin = transliterate(text);
  run.spendValues(Math.max(0, latin.length - text.length));
  return slugOfLatin(latin);
}

function readCharacterSet(value: unknown): CharacterSet {
  if (typeof value === "string" && Object.hasOwn(LACKING_IN, value)) return value as CharacterSet;
  throw wrongArgument('"ascii", "latin1" or "bmp"', value);
}

function jsonText(run: Run, value: unknown): string {
  return textual(run, typeof value === "string" ? value : stringify(toResult(run, value)));
}

function readPart(run: Run, value: unknown): string {
  if (value === null || value === undefined) throw wrongArgument("text", value);
  return readText(run, value);
}

function readDecimals(value: unknown): number {
  if (isCount(value) && value <= 100) return value;
  throw wrongArgument("a whole number of digits from 0 to 100", value);
}

/** The digits that the rounded number prints as, and then zeros. `toFixed` would show its binary error, or an exponent. */
function fixed(value: unknown, digits: number): string {
  const number = typeof value === "bigint" ? value : round(readNumber(value), digits);
  if (typeof number === "number" && !Number.isFinite(number)) throw wrongArgument("a finite number", value);
  const [, sign, whole, fraction = "", exponent = "0"] = /^(-?)(\d+)\.?(\d+)?(?:e(.+))?$/.exec(
    String(number),
  ) as string[];
  const units = (whole + fraction + "0".repeat(Math.max(0, Number(exponent) + digits - fraction.length))).padStart(
    digits + 1,
    "0",
  );
  const point = units.length - digits;
  return `${sign}${units.slice(0, point)}${digits > 0 ? "." : ""}${units.slice(point)}`;
}

function replace(run: Run, text: string, search: string, replacement: string): string {
  const pieces = search === "" ? ["", ...splitText(run, text, ""), ""] : splitText(run, text, search);
  run.spendCharacters(text.length + replacement.length * (pieces.length - 1));
  return pieces.join(replacement);
}

function padded(text: string, width: number, fill: string): string {
  const missing = width - text.length;
  const cutsPair = missing > 0 && (fill.codePointAt((missing - 1) % fill.length) ?? 0) > 0xffff;
  return text.padStart(width - Number(cutsPair), fill);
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
  "str.trim": {
    parameters: ["text"],
    description: "The text without white space at its ends.",
    type: "text",
    apply: (run, [text]) => readText(run, text).trim(),
  },
  "str.startsWith": {
    parameters: ["text", "part"],
    description: "Whether the text starts with the part.",
    type: "boolean",
    checks: { part: (part, run) => readPart(run, part) },
    apply: (run, [text, part]) => readText(run, text).startsWith(readPart(run, part)),
  },
  "str.endsWith": {
    parameters: ["text", "part"],
    description: "Whether the text ends with the part.",
    type: "boolean",
    checks: { part: (part, run) => readPart(run, part) },
    apply: (run, [text, part]) => readText(run, text).endsWith(readPart(run, part)),
  },
  "str.matches": {
    parameters: ["text", "pattern"],
    description: "Whether the regular expression is found in the text.",
    type: "boolean",
    checks: { pattern: (pattern, run) => getPart("regex").testPattern(run, readPattern(pattern), "") },
    apply: (run, [text, pattern]) => getPart("regex").testPattern(run, readPattern(pattern), readText(run, text)),
  },
  "str.split": {
    parameters: ["text", "separator"],
    description: 'The pieces between separators, which are plain text. `""` gives the code points.',
    type: "list",
    apply: (run, [text, separator]) => splitText(run, readText(run, text), readPart(run, separator)),
  },
  "str.replace": {
    parameters: ["text", "search", "replacement"],
    description: "The text with every occurrence replaced. All three are plain text, `$&` too.",
    type: "text",
    apply: (run, [text, search, by]) => replace(run, readText(run, text), readPart(run, search), readPart(run, by)),
  },
  "str.fixed": {
    parameters: ["number", "digits"],
    description: 'The number with exactly so many decimals, rounded as by `math.round`: `"12.50"`.',
    type: "text",
    checks: { digits: readDecimals },
    apply: (run, [value, digits]) => (run.spendValues(8), textual(run, fixed(value, readDecimals(digits)))),
  },
  "str.slug": {
    parameters: ["text"],
    description: "Lower-case ASCII letters and digits, with a hyphen for all else.",
    type: "text",
    apply: (run, [text]) => textual(run, slug(run, readText(run, text))),
  },
  "str.restrict": {
    parameters: ["text", "characters"],
    description:
      'The text within `"ascii"`, `"latin1"` or `"bmp"`, which lacks emoji. Any other character becomes a like one, or `?`.',
    type: "text",
    checks: { characters: readCharacterSet },
    apply(run, [value, characters]) {
      const text = readText(run, value);
      run.spendValues(text.length);
      return restricted(text, readCharacterSet(characters));
    },
  },
  "str.pad": {
    parameters: ["text", "width", "fill?"],
    description: "The text, filled on the left up to the width; with spaces by default.",
    type: "text",
    checks: { width: readWidth },
    apply(run, [text, width, fill = " "]) {
      run.spendCharacters(readWidth(width));
      return padded(readText(run, text), readWidth(width), readText(run, fill));
    },
  },
  "str.compareVersions": {
    parameters: ["a", "b"],
    description: '-1, 0 or 1, by semantic versioning: `"v1.10.0"` follows `"1.9.0"` and `"1.10.0-rc.1"`.',
    type: "integer",
    checks: { b: readVersion },
    apply: (run, [a, b]) => (run.spendValues(40), compareVersions(a, b)),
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
