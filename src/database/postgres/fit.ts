import type { Notation } from "../../../operators/text/notation.js";
import { describe, listNames, quoteName } from "../../../operators/value/describe.js";
import { isObject, type Json } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import type { Column, ColumnType } from "../../frontends/database/catalog.js";
import { Refusal } from "../../output/refusal.js";
import { decimalsOf } from "../decimals.js";
import { keepsInterval } from "./interval.js";
import { mapBounds, mapElements, mapFields, quoted } from "./literals.js";
import { readAmount, spellAmount } from "./money.js";
import { NAME_BYTES } from "./traits.js";

/** Gives the text that a type's input function reads. It throws where PostgreSQL would round or cut without a word. */
type Fit = (value: Json) => string;

/** The most decimals of a second that any type holds. */
const TIME_DECIMALS = 6;
const [POINT, ZERO, NINE] = Buffer.from(".09");
const DATE_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(\.\d+)? ?(Z|[+-]\d\d(?::?\d\d)?)?$/i;
const AFTER_CLOCK = /(?:\d:\d\d|T\d{4}|^\d{6}\b)[\d:.]*(.*)/is;
/** After `1:2:3` or `010203`. A point elsewhere may part the fields of a date. */
const SECONDS_FRACTION = /(?::\d+|(?<!\d)\d{6})(\.\d+)/;
/** A time of day, but not a zone's offset. */
const CLOCK = /(?:(?<![\d+-])\d+:|(?<=\d)T\d)[\d:.]*( ?PM)?/i;

class Misfit extends Error {}

function textOf(value: Json): string {
  if (typeof value === "string") return value;
  return typeof value === "object" ? stringify(value) : String(value);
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

function fitMoney(type: ColumnType): Fit {
  const { scale = 2, declared } = type;
  const fitDecimals = fitScale(scale, type);
  return (value) => {
    const amount = typeof value === "number" ? value : readAmount(textOf(value));
    if (amount === undefined) throw new Misfit(`${declared} takes a number such as 1234.5, not ${describe(value)}`);
    const text = fitDecimals(amount);
    return spellAmount(typeof amount === "number" && decimalsOf(text) > scale ? amount.toFixed(scale) : text, type);
  };
}

function fitInterval(type: ColumnType): Fit {
  return (value) => {
    const text = textOf(value);
    if (keepsInterval(text, type)) return text;
    throw new Misfit(
      `${type.declared} would round or cut ${describe(value)}. Give it in whole units that the type keeps`,
    );
  };
}

/** Whether an offset or a zone's name, other than UTC's, follows the time of day. */
function hasOtherZone(text: string): boolean {
  const ending = (AFTER_CLOCK.exec(text)?.[1] ?? "").replace(/\b([AP]M|AD|BC|Z|UTC|GMT)\b/gi, "");
  return /[a-z]|[+-][ 0:]*[1-9]/i.test(ending);
}

/** Whether a `date` is given a time other than midnight, or a time of day is given a date. */
function dropsPart(type: string, text: string): boolean {
  if (type === "date") return /[1-9p]/i.test(CLOCK.exec(text)?.[0] ?? "");
  // There the date says which of a named zone's offsets is meant.
  if (type === "timetz") return DATE_TIME.test(text);
  return type === "time" && /^\d{4}-\d\d-\d\d/.test(text);
}

function fitTime({ name, precision = TIME_DECIMALS, declared }: ColumnType): Fit {
  return (value) => {
    const text = textOf(value);
    if (decimalsOf(SECONDS_FRACTION.exec(text)?.[1] ?? "") > precision)
      throw new Misfit(`${declared} would round the seconds of ${describe(value)}. Give it fewer decimals`);
    if (name === "timestamptz") return text;
    if (dropsPart(name, text))
      throw new Misfit(`${declared} would keep only a part of ${describe(value)}. Give a ${name.slice(0, 4)} alone`);
    if (name === "timetz") return text;
    const match = DATE_TIME.exec(text);
    if (!match && hasOtherZone(text))
      throw new Misfit(`${declared} would drop the zone of ${describe(value)}. Give it in UTC, or without a zone`);
    if (!match) return text;
    const [, date, time, fraction = "", zone = "Z"] = match;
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

/** For a member within PostgreSQL's own text, where JSON and bytes are spelled already. */
function fitSpelled(type: ColumnType): Fit {
  return ["json", "jsonb", "bytea"].includes(type.name) ? textOf : fitOf(type);
}

function fitRange(element: ColumnType): Fit {
  const fit = fitSpelled(element);
  return fit === textOf ? textOf : (value) => mapBounds(textOf(value), fit);
}

function fitArray(element: ColumnType): Fit {
  const fit = fitOf(element);
  const fitMember = fitSpelled(element);
  const holdsLists = ["json", "jsonb", "array"].includes(element.name);
  const itemOf = (item: Json): string => {
    if (item === null) return "NULL";
    return Array.isArray(item) && !holdsLists ? listOf(item) : quoted(fit(item));
  };
  const listOf = (items: Json[]): string => `{${items.map(itemOf).join(element.name === "box" ? ";" : ",")}}`;
  return (value) => {
    if (Array.isArray(value)) return listOf(value);
    return fitMember === textOf ? textOf(value) : mapElements(textOf(value), fitMember);
  };
}

function fitComposite({ fields = [], declared }: ColumnType): Fit {
  const fits = new Map(fields.map(({ name, type }) => [name, fitOf(type)]));
  const memberFits = fields.map(({ type }) => fitSpelled(type));
  return (value) => {
    if (!isObject(value)) return mapFields(textOf(value), (member, at) => memberFits[at]?.(member) ?? member);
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
  if (type.element) return fitRange(type.element);
  if (name === "money") return fitMoney(type);
  if (name === "numeric" && scale !== undefined) return fitScale(scale, type);
  if (name === "interval") return fitInterval(type);
  if (/^(date|time(stamp)?(tz)?)$/.test(name)) return fitTime(type);
  if (name === "varchar") return fitLength((text) => text.length > length && [...text].length > length, type);
  if (name === "name" || name === "char")
    return fitLength((text) => Buffer.byteLength(text) > (name === "name" ? NAME_BYTES : 1), type);
  return textOf;
}

/** It looks for a digit in the seventh place after a point, and leaves the few texts that have one to `fitTime`. */
function hasFewDecimals(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start + TIME_DECIMALS + 1; at < end; at += 1)
    if (bytes[at - TIME_DECIMALS - 1] === POINT && bytes[at] >= ZERO && bytes[at] <= NINE) return false;
  return true;
}

/** Which texts and numbers go into the type as they are, with no fitting. */
export function plainValuesOf(type: ColumnType): Pick<Notation, "accepts" | "hasBareNumbers"> {
  const { name, length, precision = TIME_DECIMALS } = type;
  if (name === "varchar" && length !== undefined)
    return { accepts: (_, start, end) => end - start <= length, hasBareNumbers: false };
  if (name === "varchar" || fitOf(type) === textOf) return { accepts: undefined, hasBareNumbers: true };
  const isUsualInstant = name === "timestamptz" && precision === TIME_DECIMALS;
  return { accepts: isUsualInstant ? hasFewDecimals : () => false, hasBareNumbers: false };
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
