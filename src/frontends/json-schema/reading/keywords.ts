import { parseIso } from "../../../../operators/date/instant.js";
import { didYouMean, nearest } from "../../../../operators/suggest.js";
import { describe, quoteName } from "../../../../operators/value/describe.js";
import { isNumeric, isObject, type Json, type JsonObject } from "../../../../operators/value/json.js";
import { JSON_TYPES, type JsonType, type Schema } from "../schema.js";
import type { Documents } from "./documents.js";
import type { DocumentPlace } from "./places.js";

/** A schema that is being read. */
export type MutableSchema = { -readonly [Keyword in keyof Schema]: Schema[Keyword] };

const COUNTS = [
  ...(["minLength", "maxLength", "minItems", "maxItems"] as const),
  ...(["minProperties", "maxProperties", "minContains", "maxContains"] as const),
];
/** `inward` is the direction from a bound to the values that meet it. */
const BOUNDS = [
  { inclusive: "minimum", exclusive: "exclusiveMinimum", inward: 1 },
  { inclusive: "maximum", exclusive: "exclusiveMaximum", inward: -1 },
] as const;
/** `shift` is the milliseconds that make a bound inclusive. */
const DATE_BOUNDS = [
  { name: "formatMinimum", end: "earliest", shift: 0 },
  { name: "formatExclusiveMinimum", end: "earliest", shift: 1 },
  { name: "formatMaximum", end: "latest", shift: 0 },
  { name: "formatExclusiveMaximum", end: "latest", shift: -1 },
] as const;

/** The first draft of keywords that a validator of an earlier one ignores. */
const SINCE: Readonly<Record<string, number>> = {
  minContains: 2019,
  maxContains: 2019,
  dependentRequired: 2019,
  dependentSchemas: 2019,
  unevaluatedItems: 2019,
  unevaluatedProperties: 2019,
  prefixItems: 2020,
};

/** A keyword, if the schema's draft has it. One that is left empty in YAML is null, and counts as absent. */
export function keywordOf(place: DocumentPlace, name: string): DocumentPlace | undefined {
  const keyword = place.child(name);
  const isKnown = (place.resource.draft ?? Infinity) >= (SINCE[name] ?? 0);
  return isKnown && keyword?.value !== null ? keyword : undefined;
}

export function refuseShape(place: DocumentPlace, shape: string, documents: Documents): undefined {
  const { key, parent, value } = place;
  const subject = parent && Array.isArray(parent.value) ? `An element of ${quoteName(parent.key)}` : quoteName(key);
  return documents.fail(place, `${parent ? subject : "The document"} must be ${shape}, not ${describe(value)}.`);
}

export function readNames(list: DocumentPlace, documents: Documents): string[] {
  if (!Array.isArray(list.value)) return refuseShape(list, "an array of names", documents) ?? [];
  // YAML reads a name such as 200 as a number.
  const names = list.members().flatMap((name) => {
    const { value } = name;
    if (typeof value === "string" || isNumeric(value)) return String(value);
    return refuseShape(name, "a name", documents) ?? [];
  });
  return [...new Set(names)];
}

/** A bound that no double equals moves in the direction `inward`, so that what meets it meets the exact one. */
function toDouble(bound: number | bigint, inward: number): number {
  const rounded = Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, Number(bound)));
  const isOutside = inward > 0 ? rounded < bound : rounded > bound;
  const moved = rounded + inward * Math.abs(rounded) * Number.EPSILON;
  return isOutside && Number.isFinite(moved) ? moved : rounded;
}

function readTypes(keyword: DocumentPlace, isNullable: boolean, documents: Documents): JsonType[] | undefined {
  const types = new Set<JsonType>();
  for (const place of Array.isArray(keyword.value) ? keyword.members() : [keyword]) {
    // `any` is draft 3's, `file` is Swagger's, and an unquoted `null` is YAML's.
    if (place.value === "any") return undefined;
    const name = place.value === "file" ? "string" : (place.value ?? "null");
    const type = JSON_TYPES.find((known) => known === name);
    if (type) types.add(type);
    else if (typeof name !== "string") refuseShape(place, "the name of a type", documents);
    else {
      const ending = didYouMean(nearest(name, JSON_TYPES), `The types are ${JSON_TYPES.join(", ")}.`);
      documents.fail(place, `Unknown type ${quoteName(name)}${ending}`);
    }
  }
  if (types.size === 0) return undefined;
  if (isNullable) types.add("null");
  return [...types];
}

function readAnnotations(source: JsonObject, schema: MutableSchema): void {
  for (const name of ["title", "description", "format", "contentEncoding"] as const) {
    const text = source[name];
    if (typeof text === "string") schema[name] = text;
  }
  const listed = Array.isArray(source.examples) ? source.examples : [];
  const examples = [...listed, source.example, source["x-example"], source.default].filter(
    (example) => example !== undefined,
  );
  if (examples.length > 0) schema.examples = examples;
  if (source.default !== undefined && examples.indexOf(source.default) === examples.length - 1)
    schema.default = source.default;
}

function readPeriod(place: DocumentPlace, schema: MutableSchema, documents: Documents): void {
  for (const { name, end, shift } of DATE_BOUNDS) {
    const keyword = keywordOf(place, name);
    if (typeof keyword?.value !== "string") continue;
    const time = (parseIso(keyword.value) ?? NaN) + shift;
    const tighter = end === "earliest" ? Math.max : Math.min;
    if (!Number.isNaN(time)) schema[end] = tighter(time, schema[end] ?? time);
    else if (/^(iso-)?date/.test(schema.format ?? ""))
      refuseShape(keyword, 'a date such as "2025-01-31" or "2025-01-31T12:00:00Z"', documents);
  }
}

function readRequired(place: DocumentPlace, source: JsonObject, schema: MutableSchema, documents: Documents): void {
  // In draft 3, a member says itself that it is required.
  const flagged = Object.entries(isObject(source.properties) ? source.properties : {})
    .filter(([, member]) => isObject(member) && member.required === true)
    .map(([name]) => name);
  const list = typeof source.required === "boolean" ? undefined : keywordOf(place, "required");
  const required = new Set([...(list ? readNames(list, documents) : []), ...flagged]);
  if (required.size > 0) schema.required = [...required];
}

const isCount = (value: Json): value is number | bigint => isNumeric(value) && value >= 0 && !(Number(value) % 1);
const isPositive = (value: Json): value is number | bigint => isNumeric(value) && value > 0;

/** Reads the keywords that hold no schema. */
export function readValueKeywords(
  place: DocumentPlace,
  source: JsonObject,
  schema: MutableSchema,
  documents: Documents,
): void {
  function read<T extends Json>(name: string, shape: string, fits: (value: Json) => value is T): T | undefined {
    const keyword = keywordOf(place, name);
    if (!keyword) return undefined;
    return fits(keyword.value) ? keyword.value : refuseShape(keyword, shape, documents);
  }

  readAnnotations(source, schema);
  readPeriod(place, schema, documents);
  const type = place.child("type");
  const types = type && readTypes(type, source.nullable === true, documents);
  if (types) schema.types = types;
  const values = read("enum", "an array", (value) => Array.isArray(value));
  if (values) schema.enum = values;
  const pattern = read("pattern", "a string", (value) => typeof value === "string");
  if (pattern !== undefined) schema.pattern = pattern;
  const isUnique = read("uniqueItems", "true or false", (value) => typeof value === "boolean");
  if (isUnique !== undefined) schema.uniqueItems = isUnique;

  for (const name of COUNTS) {
    const count = read(name, "a whole number from 0", isCount);
    if (count !== undefined) schema[name] = Math.min(Number(count), Number.MAX_SAFE_INTEGER);
  }
  for (const { inclusive, exclusive, inward } of BOUNDS) {
    // In draft 4, the exclusive keyword is a flag on the other.
    const bound = read(inclusive, "a number", isNumeric);
    if (bound !== undefined) schema[source[exclusive] === true ? exclusive : inclusive] = toDouble(bound, inward);
    const open = typeof source[exclusive] === "boolean" ? undefined : read(exclusive, "a number", isNumeric);
    if (open !== undefined) schema[exclusive] = toDouble(open, inward);
  }
  const step = read("multipleOf", "a number above 0", isPositive);
  if (step !== undefined) schema.multipleOf = toDouble(step, 0);
  readRequired(place, source, schema, documents);
}
