import type { Json } from "../../../../operators/value/json.js";
import { cat, fake, spelled } from "../../values/expressions.js";
import type { Values } from "../../values/field.js";
import { oneOf } from "../../values/options.js";
import { UUID } from "../../values/rules/internet.js";
import { columnText } from "./fields.js";
import { lengthNear, type Slot, type TypeTable, wrapped } from "./type.js";

function digits(prefix: string, alphabet: string, range: string, length: number): Values {
  return {
    value: fake("regex", `${prefix.replace("\\", "\\\\")}[${range}]{${length}}`),
    variety: Math.min(alphabet.length ** length, 1e15),
    numbered: (number, most) => spelled(number, most, [...prefix, ...Array<string>(length).fill(alphabet)]),
  };
}

/** Lower-case words in ASCII, with this between them. */
function lexemes(separator: string): Values {
  const value: Json = cat(fake("keyword"), separator, fake("keyword"), separator, fake("keyword"));
  return { value, variety: 500, numbered: (number) => cat(value, separator, "n", number) };
}

/** A column without a type holds what its bounds or its name suggest. */
function any({ name, type, constraints, choose }: Slot): Values {
  const { min, max, patterns, minLength, maxLength } = constraints;
  const text = columnText(type, constraints);
  if ((patterns ?? minLength ?? maxLength) !== undefined) return choose(text);
  const number = choose({ kind: "number" });
  const isTime = /(_at|At|date|time|timestamp)$/.test(name);
  return typeof (min ?? max) === "number" || (number.isKnown && !isTime) ? number : choose(text);
}

export const TEXT_COLUMNS: TypeTable = {
  any,
  uuid: () => UUID,
  enum: ({ type: { labels = [] } }) => (labels.length > 0 ? oneOf(labels) : undefined),
  bytea: ({ type, constraints }) =>
    digits("\\x", "0123456789abcdef", "0-9a-f", 2 * (type.length ?? lengthNear(16, constraints))),
  bit: ({ type }) => digits("", "01", "01", type.length ?? 1),
  varbit: ({ type, constraints }) =>
    digits("", "01", "01", Math.min(type.length ?? Infinity, lengthNear(24, constraints))),
  xml: () => wrapped(lexemes(" "), (words) => cat("<note>", words, "</note>")),
  tsvector: () => lexemes(" "),
  tsquery: () => lexemes(" & "),
  ltree: () => lexemes("."),
  jsonpath: () => wrapped(lexemes("_"), (key) => cat('$."', key, '"')),
  pg_lsn: () => digits("0/", "0123456789ABCDEF", "0-9A-F", 8),
};
