// Reads the keywords of a string, a number or a boolean into a field.
import { EARLIEST, LATEST } from "../../../operators/date/calendar.js";
import type { Constraints, Field } from "../values/field.js";
import { dateFormatIn, formatsOf } from "../values/text/formats.js";
import { valuesListedIn } from "../values/members/described.js";
import { MOST_OPTIONS } from "../values/options.js";
import type { Schema } from "./schema.js";

export type ScalarType = "string" | "integer" | "number" | "boolean";

function keywords<Key extends keyof Schema>(schemas: readonly Schema[], key: Key): NonNullable<Schema[Key]>[] {
  return [...new Set(schemas.map((schema) => schema[key]))].filter((value) => value !== undefined && value !== null);
}

function nextAbove(number: number): number {
  if (number === 0) return Number.MIN_VALUE;
  if (!Number.isFinite(number)) return number;
  const bits = new BigInt64Array(Float64Array.of(number).buffer);
  bits[0] += number > 0 ? 1n : -1n;
  return new Float64Array(bits.buffer)[0];
}

/** The ranges of formats such as `int32`. */
function integerRangesIn(schemas: readonly Schema[]): { min: number; max: number }[] {
  return keywords(schemas, "format").flatMap((format) => {
    const [, unsigned, bits] = /^(u?)int(8|16|32|64)$/.exec(format) ?? [];
    if (!bits) return [];
    const end = 2 ** (Number(bits) - (unsigned ? 0 : 1));
    return { min: unsigned ? 0 : -end, max: end - 1 };
  });
}

function numberBoundsIn(schemas: readonly Schema[]): { min: number; max: number } {
  const ranges = integerRangesIn(schemas);
  const above = keywords(schemas, "exclusiveMinimum").map(nextAbove);
  const below = keywords(schemas, "exclusiveMaximum").map((bound) => -nextAbove(-bound));
  return {
    min: Math.max(-Number.MAX_VALUE, ...ranges.map(({ min }) => min), ...keywords(schemas, "minimum"), ...above),
    max: Math.min(Number.MAX_VALUE, ...ranges.map(({ max }) => max), ...keywords(schemas, "maximum"), ...below),
  };
}

/** Nothing unless the member is a date with a bound. */
function dateBoundsIn(schemas: readonly Schema[]): Constraints | undefined {
  const starts = keywords(schemas, "earliest");
  const ends = keywords(schemas, "latest");
  if (starts.length + ends.length === 0 || !dateFormatIn(formatsOf(keywords(schemas, "format")))) return undefined;
  const written = (time: number): string => new Date(Math.max(EARLIEST, Math.min(LATEST, time))).toISOString();
  return {
    min: starts.length > 0 ? written(Math.max(...starts)) : undefined,
    max: ends.length > 0 ? written(Math.min(...ends)) : undefined,
  };
}

/** What limits a member's dates or numbers, whatever its type. */
export function boundsIn(schemas: readonly Schema[]): Constraints {
  return dateBoundsIn(schemas) ?? { ...numberBoundsIn(schemas), options: schemas.find((schema) => schema.enum)?.enum };
}

function textField(name: string, schemas: readonly Schema[]): Field {
  const formats = keywords(schemas, "format");
  const isEncoded = keywords(schemas, "contentEncoding").some((encoding) => encoding.toLowerCase() === "base64");
  return {
    name,
    kind: "text",
    ...dateBoundsIn(schemas),
    minLength: Math.ceil(Math.max(0, ...keywords(schemas, "minLength"))),
    maxLength: Math.floor(Math.min(...keywords(schemas, "maxLength"))),
    patterns: keywords(schemas, "pattern"),
    // An encoding is only an annotation, so it gives way to a format.
    formats: isEncoded && formatsOf(formats).length === 0 ? ["byte"] : formats,
  };
}

function numberField(name: string, type: ScalarType, schemas: readonly Schema[]): Field {
  const multiplesOf = keywords(schemas, "multipleOf").filter((divisor) => divisor > 0 && divisor < Infinity);
  const { min, max } = numberBoundsIn(schemas);
  // Adding 0 turns -0 into 0.
  if (type === "integer" || integerRangesIn(schemas).length > 0 || multiplesOf.includes(1))
    return { name, kind: "integer", min: Math.ceil(min) + 0, max: Math.floor(max) + 0, multiplesOf };
  return { name, kind: "number", min: min + 0, max: max + 0, multiplesOf };
}

/** The keywords that all `schemas` have for the type. Their `enum`, `allOf` and the like are the caller's job. */
export function memberField(name: string, type: ScalarType, schemas: readonly Schema[]): Field {
  const examples = keywords(schemas, "examples").flatMap((some) => some.slice(0, MOST_OPTIONS));
  const [description] = keywords(schemas, "description");
  const [fallback] = keywords(schemas, "default");
  if (type === "string" && examples.every((example) => example === fallback))
    examples.unshift(...valuesListedIn(description ?? ""));
  const hints = { examples, default: fallback, description, fakes: keywords(schemas, "fake") };
  if (type === "boolean") return { name, kind: "boolean", ...hints };
  if (type === "string") return { ...textField(name, schemas), ...hints };
  return { ...numberField(name, type, schemas), formats: keywords(schemas, "format"), ...hints };
}
