import { describe, listNames, quoteName } from "../../../../operators/value/describe.js";
import { isObject, type Json } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import type { Column, ColumnType } from "../../../frontends/database/catalog.js";
import { replaceCharacter } from "../../../../operators/text/escape.js";
import { Refusal } from "../connection.js";

/** Gives the text that a type's input function reads. It throws where PostgreSQL would round or cut without a word. */
type Fit = (value: Json) => string;

const NAME_BYTES = 63;
const DECIMAL = /^\s*[+-]?(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?\s*$/i;
const DATE_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(\.\d+)? ?(Z|[+-]\d\d(?::?\d\d)?)?$/i;
const AFTER_CLOCK = /(?:\d:\d\d|T\d{4}|^\d{6}\b)[\d:.]*(.*)/is;

class Misfit extends Error {}

function textOf(value: Json): string {
  return typeof value === "string" ? value : typeof value === "object" ? stringify(value) : String(value);
}

function quoted(text: string): string {
  return `"${replaceCharacter(replaceCharacter(text, "\\", "\\\\"), '"', '\\"')}"`;
}

/** Below zero for a multiple of ten. */
function decimalsOf(text: string): number {
  const [, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  const digits = whole + fraction;
  let length = digits.length;
  while (digits[length - 1] === "0") length -= 1;
  return length === 0 ? -Infinity : length - whole.length - Number(exponent);
}

function fitScale(scale: number, { declared }: ColumnType): Fit {
  const unit = 10 ** scale;
  return (value) => {
    const text = textOf(value);
    if (typeof value === "number" && Math.round(value * unit) / unit === value) return text;
    // Digits past the fifteenth are a double's noise, as in 0.1 + 0.2.
    if (decimalsOf(typeof value === "number" ? value.toPrecision(15) : text) <= scale) return text;
    throw new Misfit(`${declared} would round ${describe(value)}. Round it in the config, with \`math.round\``);
  };
}

/** Whether an offset or a zone's name, other than UTC's, follows the time of day. */
function hasOtherZone(text: string): boolean {
  const ending = (AFTER_CLOCK.exec(text)?.[1] ?? "").replace(/\b([AP]M|AD|BC|Z|UTC|GMT)\b/gi, "");
  return /[a-z]|[+-][ 0:]*[1-9]/i.test(ending);
}

function fitTime({ name, precision, declared }: ColumnType): Fit {
  return (value) => {
    const text = textOf(value);
    if (precision !== undefined && decimalsOf(/:\d\d(\.\d+)/.exec(text)?.[1] ?? "") > precision)
      throw new Misfit(`${declared} would round the seconds of ${describe(value)}. Give it fewer decimals`);
    if (name.endsWith("tz")) return text;
    const match = DATE_TIME.exec(text);
    if (!match && hasOtherZone(text))
      throw new Misfit(`${declared} would drop the zone of ${describe(value)}. Give it in UTC, or without a zone`);
    if (!match) return text;
    const [, date, time, fraction = "", zone = "Z"] = match;
    if (name !== "timestamp" && (name === "time" || /[1-9]/.test(time + fraction)))
      throw new Misfit(`${declared} would keep only a part of ${describe(value)}. Give a ${name} alone`);
    if (name === "date" || !/[1-9]/.test(zone)) return text;
    const instant = new Date(`${date}T${time}${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}`);
    // JavaScript would take 30 February for a day in March, where the server refuses it.
    const isReal = !Number.isNaN(instant.getTime()) && new Date(date).toISOString().startsWith(date);
    return isReal ? instant.toISOString().replace(/^\+0*|\.000Z$/g, "") + fraction : text;
  };
}

function fitLength(isTooLong: (text: string) => boolean, { declared }: ColumnType): Fit {
  return (value) => {
    const text = textOf(value);
    if (isTooLong(text)) throw new Misfit(`${describe(text)} is too long for ${declared}`);
    return text;
  };
}

function fitArray(element: ColumnType): Fit {
  const fit = fitOf(element);
  const holdsLists = ["json", "jsonb", "array"].includes(element.name);
  const itemOf = (item: Json): string =>
    item === null ? "NULL" : Array.isArray(item) && !holdsLists ? listOf(item) : quoted(fit(item));
  const listOf = (items: Json[]): string => `{${items.map(itemOf).join(element.name === "box" ? ";" : ",")}}`;
  return (value) => (Array.isArray(value) ? listOf(value) : textOf(value));
}

function fitComposite({ fields = [], declared }: ColumnType): Fit {
  const fits = new Map(fields.map(({ name, type }) => [name, fitOf(type)]));
  return (value) => {
    if (!isObject(value)) return textOf(value);
    const unknown = Object.keys(value).find((key) => !fits.has(key));
    if (unknown !== undefined)
      throw new Misfit(`${declared} has no member ${quoteName(unknown)}. It has ${listNames([...fits.keys()])}`);
    const isGiven = (name: string): boolean => Object.hasOwn(value, name) && value[name] !== null;
    return `(${[...fits].map(([name, fit]) => (isGiven(name) ? quoted(fit(value[name])) : "")).join()})`;
  };
}

function fitHstore(value: Json): string {
  if (!isObject(value)) return textOf(value);
  return Object.entries(value)
    .map(([key, member]) => `${quoted(key)}=>${member === null ? "NULL" : quoted(textOf(member))}`)
    .join();
}

function fitBytes(value: Json): string {
  const text = textOf(value);
  const isHexadecimal = text.length % 2 === 0 && /^\\x[\da-f]*$/i.test(text);
  return isHexadecimal ? text.toLowerCase() : `\\x${Buffer.from(encodable(text)).toString("hex")}`;
}

function encodable(text: string): string {
  if (text.isWellFormed()) return text;
  throw new Misfit(`${describe(text)} holds half a surrogate pair. Check for a \`substr\` that cuts through an emoji`);
}

function fitOf(type: ColumnType): Fit {
  const { name, length = Infinity, scale } = type;
  if (name === "json" || name === "jsonb") return (value) => stringify(value);
  if (name === "array") return fitArray(type.element as ColumnType);
  if (name === "composite") return fitComposite(type);
  if (name === "hstore") return fitHstore;
  if (name === "bytea") return fitBytes;
  if (name === "money" || (name === "numeric" && scale !== undefined)) return fitScale(scale ?? 2, type);
  if (/^(date|time(stamp)?(tz)?)$/.test(name)) return fitTime(type);
  if (name === "varchar") return fitLength((text) => text.length > length && [...text].length > length, type);
  if (name === "name" || name === "char")
    return fitLength((text) => Buffer.byteLength(text) > (name === "name" ? NAME_BYTES : 1), type);
  return textOf;
}

/** The most bytes of text, a number or a boolean that go into the type as they are; -1 where any may need fitting. */
export function plainBytesOf(type: ColumnType): number {
  if (type.name === "varchar") return type.length ?? Infinity;
  return fitOf(type) === textOf || (type.name === "timestamptz" && type.precision === undefined) ? Infinity : -1;
}

/** Turns a column's values, but for `null`, into PostgreSQL's text. It throws a `Refusal` for one that does not fit. */
export function fitterOf(table: string, { name, type }: Column): Fit {
  const fit = fitOf(type);
  return (value) => {
    try {
      const text = fit(value);
      if (typeof value === "number") return text;
      if (text.includes("\0")) throw new Misfit(`PostgreSQL cannot hold the character U+0000 of ${describe(text)}`);
      return encodable(text);
    } catch (error) {
      throw error instanceof Misfit ? new Refusal(error.message, { table, columns: [name] }) : error;
    }
  };
}
