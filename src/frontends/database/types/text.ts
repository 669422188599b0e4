import type { Json } from "../../../../operators/value/json.js";
import { cat, fake, spelled } from "../../values/expressions.js";
import type { Values } from "../../values/guess.js";
import { oneOf } from "../../values/options.js";
import { fitPattern, longestFor } from "../../values/patterns/fit.js";
import { UUID } from "../../values/rules/internet.js";
import { lengthNear, type Slot, type TypeTable, wrapped } from "./type.js";

/** A `name` holds 63 bytes, and a letter may take three. */
const LONGEST_NAME = 21;

const DAY_PATTERN = "^(19|20)\\d\\d-(0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])";
/** Text that SQLite's functions of these names leave as it is. */
export const DATE_PATTERNS = [
  { kind: "date", pattern: `${DAY_PATTERN}$` },
  { kind: "datetime", pattern: `${DAY_PATTERN} ([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d$` },
] as const;

function text({ type, narrowing, guess }: Slot, maxLength = Infinity): Values {
  const [wanted] = narrowing.patterns ?? [];
  if (wanted === undefined) return guess({ kind: "text", maxLength, readsNumbers: type.readsNumbers });
  const date = DATE_PATTERNS.find(({ pattern }) => pattern === wanted);
  if (date) return guess({ kind: date.kind });
  const cut = guess({ kind: "text", maxLength: Math.min(maxLength, longestFor(wanted)) });
  const guessed = cut.isKnown ? cut : guess({ kind: "text", maxLength });
  const bounds = { ...narrowing, maxLength: Math.min(maxLength, narrowing.maxLength ?? Infinity) };
  return { ...guessed, ...fitPattern(wanted, guessed, bounds) };
}

function digits(prefix: string, alphabet: string, range: string, length: number): Values {
  return {
    value: fake("regex", `${prefix.replace("\\", "\\\\")}[${range}]{${length}}`),
    variety: Math.min(alphabet.length ** length, 1e15),
    numbered: (number, most) => spelled(number, most, [...prefix, ...Array<string>(length).fill(alphabet)]),
  };
}

/** Lower-case words in ASCII, with this between them. */
function lexemes(separator: string): Values {
  const value: Json = { "str.replace": [{ "str.slug": [fake("bs")] }, "-", separator] };
  return { value, variety: 500, numbered: (number) => cat(value, separator, "n", number) };
}

/** A column without a type holds what its bounds or its name suggest. */
function any(slot: Slot): Values {
  const { min, max, patterns, minLength, maxLength } = slot.narrowing;
  if ((patterns ?? minLength ?? maxLength) !== undefined) return text(slot);
  const number = slot.guess({ kind: "number" });
  const isTime = /(_at|At|date|time|timestamp)$/.test(slot.name);
  return typeof (min ?? max) === "number" || (number.isKnown && !isTime) ? number : text(slot);
}

const sized = (slot: Slot): Values => text(slot, slot.type.length);

export const TEXT_TYPES: TypeTable = {
  text: sized,
  varchar: sized,
  bpchar: sized,
  citext: sized,
  name: (slot) => text(slot, LONGEST_NAME),
  char: (slot) => text(slot, 1),
  any,
  uuid: () => UUID,
  enum: ({ type: { labels = [] } }) => (labels.length > 0 ? oneOf(labels) : undefined),
  bytea: ({ narrowing }) => digits("\\x", "0123456789abcdef", "0-9a-f", 2 * lengthNear(16, narrowing)),
  bit: ({ type }) => digits("", "01", "01", type.length ?? 1),
  varbit: ({ type, narrowing }) => digits("", "01", "01", Math.min(type.length ?? Infinity, lengthNear(24, narrowing))),
  xml: () => wrapped(lexemes(" "), (words) => cat("<note>", words, "</note>")),
  tsvector: () => lexemes(" "),
  tsquery: () => lexemes(" & "),
  ltree: () => lexemes("."),
  jsonpath: () => wrapped(lexemes("_"), (key) => cat('$."', key, '"')),
  pg_lsn: () => digits("0/", "0123456789ABCDEF", "0-9A-F", 8),
};
