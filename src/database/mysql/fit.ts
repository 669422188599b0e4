// A config's values as SQL literals for their columns. What MySQL would change without a word is refused.
import { BACKSLASH, APOSTROPHE, CONTROL } from "../../../operators/text/marks.js";
import type { Notation } from "../../../operators/text/notation.js";
import { describe, listNames } from "../../../operators/value/describe.js";
import type { Json } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import type { Column, ColumnType } from "../../frontends/database/catalog.js";
import { checkEncodable } from "../../output/characters.js";
import { Refusal } from "../../output/refusal.js";
import { decimalsOf } from "../decimals.js";
import type { BulkFormat } from "../driver.js";
import { inUtc } from "../utc.js";
import { BINARY, GEOMETRY, INTEGER_BITS, labelsOf, readWrittenType, type WrittenType } from "./types.js";

type Spell = (value: Json) => string;

const NUMERAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(\.\d+)?)?$/;
const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "'": "''", "\n": "\\n", "\r": "\\r", "\0": "\\0" };

class UnfitValue extends Error {}

const textOf = (value: Json): string => (typeof value === "string" ? checkEncodable(value) : stringify(value));

/** For a session without NO_BACKSLASH_ESCAPES. It holds no line end. */
const quoted = (text: string): string => `'${text.replace(/[\\'\n\r\0]/g, (character) => ESCAPES[character])}'`;

function spellNumber({ declared }: ColumnType, scale: number, [min, max] = [-Infinity, Infinity]): Spell {
  return (value) => {
    const text = typeof value === "boolean" ? String(Number(value)) : textOf(value).trim();
    if (!NUMERAL.test(text)) throw new UnfitValue(`${declared} takes a number, not ${describe(value)}`);
    if (Number(text) < min || Number(text) > max)
      throw new UnfitValue(`${describe(value)} is out of range for ${declared}`);
    if (scale === Infinity || decimalsOf(text) <= scale) return text;
    // Digits past the fifteenth are a double's noise, as in 0.1 + 0.2.
    if (typeof value === "number" && decimalsOf(value.toPrecision(15)) <= scale) return value.toFixed(scale);
    throw new UnfitValue(`${declared} would round ${describe(value)}. Round it in the config, with \`math.round\``);
  };
}

function spellMoment({ declared }: ColumnType, { base, size = 0 }: WrittenType): Spell {
  return (value) => {
    const text = textOf(value);
    // A day is the same in every zone only at UTC's midnight, which is checked below.
    const [, day, clock = "", fraction = ""] = MOMENT.exec(inUtc(text)) ?? [];
    if (day === undefined) throw new UnfitValue(`${declared} takes a date such as 2025-01-31, not ${describe(value)}`);
    if (base === "date" && /[1-9]/.test(clock + fraction))
      throw new UnfitValue(`${declared} would keep only a part of ${describe(value)}. Give a date alone`);
    if (decimalsOf(fraction) > size)
      throw new UnfitValue(`${declared} would round the seconds of ${describe(value)}. Give it fewer decimals`);
    return `'${day}${base === "date" || !clock ? "" : ` ${clock}${fraction.slice(0, size + 1).replace(/\.$/, "")}`}'`;
  };
}

function spellTime({ declared }: ColumnType, { size = 0 }: WrittenType): Spell {
  return (value) => {
    const [, clock, fraction = ""] = /^(-?\d+:\d\d(?::\d\d)?)(\.\d+)?(?:Z|\+00(?::?00)?)?$/.exec(textOf(value)) ?? [];
    if (clock !== undefined && decimalsOf(fraction) <= size) return `'${clock}${fraction}'`;
    throw new UnfitValue(`${declared} cannot hold all of ${describe(value)}. Give a time such as 09:30:00`);
  };
}

function spellBytes({ declared }: ColumnType, { base, size = Infinity }: WrittenType): Spell {
  return (value) => {
    const text = textOf(value);
    const isUuid = base === "binary" && size === 16 && UUID.test(text);
    const isHexadecimal = isUuid || (text.length % 2 === 0 && /^\\x[\da-f]*$/i.test(text));
    const digits = isHexadecimal ? text.replace(/\\x|-/g, "") : Buffer.from(text).toString("hex");
    if (digits.length > 2 * size) throw new UnfitValue(`${describe(text)} is too long for ${declared}`);
    return `X'${digits}'`;
  };
}

/** The server would take a number for a label's position. */
function spellLabels({ declared }: ColumnType, isSet: boolean): Spell {
  const labels = labelsOf(declared);
  return (value) => {
    const text = isSet && Array.isArray(value) ? value.map(textOf).join() : textOf(value);
    const unknown = (isSet ? text.split(",").filter(Boolean) : [text]).find((label) => !labels.includes(label));
    if (unknown === undefined) return quoted(text);
    throw new UnfitValue(`${describe(unknown)} is none of ${listNames(labels)}`);
  };
}

function spellText({ declared }: ColumnType, { size = Infinity }: WrittenType): Spell {
  return (value) => {
    const text = textOf(value);
    if (text.length > size && [...text].length > size)
      throw new UnfitValue(`${describe(text)} is too long for ${declared}`);
    return quoted(text);
  };
}

function spellingOf(type: ColumnType): Spell {
  const written = readWrittenType(type.declared);
  const { base, size, scale, isUnsigned } = written;
  const bits = INTEGER_BITS.get(base);
  if (type.name === "json") return (value) => quoted(stringify(value));
  if (bits) return spellNumber(type, 0, isUnsigned ? [0, 2 ** bits - 1] : [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1]);
  if (base === "bit") return spellNumber(type, 0, [0, 2 ** (size ?? 1) - 1]);
  if (base === "year") return spellNumber(type, 0, [1901, 2155]);
  if (/^(decimal|float|double)$/.test(base)) return spellNumber(type, scale ?? Infinity);
  if (/^(date|datetime|timestamp)$/.test(base)) return spellMoment(type, written);
  if (base === "time") return spellTime(type, written);
  if (base === "enum" || base === "set") return spellLabels(type, base === "set");
  if (BINARY.test(base)) return spellBytes(type, written);
  if (base === "inet6") return (value) => quoted(textOf(value).replace(/^(?=[\d.]+$)/, "::ffff:"));
  if (!GEOMETRY.test(base)) return spellText(type, written);
  return (value) => `ST_GeomFromText(${quoted(textOf(value))}, ${/SRID (\d+)/.exec(type.declared)?.[1] ?? 0})`;
}

/** It throws a `Refusal` for a value that does not fit. */
export function literalFor(table: string, { name, type, isNullable }: Column): Spell {
  const spell = spellingOf(type);
  // An old server would store the present time.
  const takesNull = isNullable || readWrittenType(type.declared).base !== "timestamp";
  return (value) => {
    try {
      if (value === null && !takesNull) throw new UnfitValue("it cannot be NULL");
      return value === null ? "NULL" : spell(value);
    } catch (error) {
      throw error instanceof UnfitValue ? new Refusal(error.message, { table, columns: [name] }) : error;
    }
  };
}

function notationOf(table: string, column: Column): Notation {
  const { base, size = Infinity } = readWrittenType(column.type.declared);
  const isText = column.type.name !== "json" && /^(uuid|(var)?char|\w*text)$/.test(base);
  return {
    spell: literalFor(table, column),
    quote: "'",
    marks: APOSTROPHE | BACKSLASH | CONTROL,
    accepts: (_, start, end) => isText && end - start <= size,
    hasBareNumbers: false,
  };
}

/** Each line is what a row of VALUES has between its parentheses. */
export const VALUE_LINES: BulkFormat = { separator: ",", notationOf };
