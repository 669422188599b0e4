import type { Json } from "../../../operators/value/json.js";
import type { Judge } from "./judge.js";
import { JSON_TYPES, type JsonType, type Schema } from "./schema.js";

/** Schemas that one value must all meet, with those that they include by `allOf` and `$ref`. */
export type Conjunction = readonly Schema[];

const ANNOTATIONS = new Set("pointer name title description examples default isHidden native allOf".split(" "));

export const NOTHING: Schema = { pointer: "", types: [] };

export function conjoin(...lists: readonly (readonly (Schema | undefined)[])[]): Conjunction {
  const all = new Set(lists.flat().filter((schema) => schema !== undefined));
  for (const schema of all) for (const included of schema.allOf ?? []) all.add(included);
  return [...all];
}

export function keywordsOf(schema: Schema): (keyof Schema)[] {
  const keys = Object.keys(schema) as (keyof Schema)[];
  return keys.filter((key) => !ANNOTATIONS.has(key) && schema[key] !== undefined);
}

export const hasKeywords = (schema: Schema): boolean => keywordsOf(schema).length > 0;

export const allowsAnything = (all: Conjunction): boolean => !all.some(hasKeywords);

/** Whether it is the schema `false`, which no value meets. */
export const isFalse = (schema: Schema | undefined): boolean => schema?.types?.length === 0;

/** The schemas that another of them includes. */
export const includedIn = (all: Conjunction): Set<Schema> => new Set(all.flatMap(({ allOf = [] }) => allOf));

const ids = new WeakMap<Schema, number>();
let lastId = 0;

/** A number of its own for each schema that has keywords, and 0 for the others. */
function idOf(schema: Schema): number {
  if (!ids.has(schema)) {
    lastId += 1;
    ids.set(schema, hasKeywords(schema) ? lastId : 0);
  }
  return ids.get(schema) as number;
}

/** Equal for conjunctions that differ only in order and annotations. */
export function signatureOf(all: Conjunction): string {
  const numbers = all.map(idOf).filter((id) => id !== 0);
  return numbers.sort((a, b) => a - b).join();
}

type NumericKeyword = { [Key in keyof Schema]-?: Schema[Key] extends number | undefined ? Key : never }[keyof Schema];

export const lowerBound = (all: Conjunction, keyword: NumericKeyword, open = 0): number =>
  all.reduce((bound, schema) => Math.max(bound, schema[keyword] ?? open), open);

export const upperBound = (all: Conjunction, keyword: NumericKeyword): number =>
  all.reduce((bound, schema) => Math.min(bound, schema[keyword] ?? Infinity), Infinity);

export const allows = ({ types }: Schema, type: JsonType): boolean =>
  !types || types.includes(type) || (type === "integer" && types.includes("number"));

export const typesOf = (all: Conjunction): JsonType[] =>
  JSON_TYPES.filter((type) => all.every((schema) => allows(schema, type)));

/** The values of an `enum` that meet everything, or nothing if there is no `enum`. */
export function enumValuesOf(all: Conjunction, judge: Judge): Json[] | undefined {
  const listing = all.find((schema) => schema.enum);
  if (!listing) return undefined;
  // Looking each value up in its own list would take the square of the list's length.
  const others = all.map((schema) => ({
    ...schema,
    name: undefined,
    allOf: undefined,
    ...(schema === listing && { enum: undefined }),
  }));
  const tests = others.filter(hasKeywords);
  return listing.enum?.filter((value) => tests.every((schema) => judge.accepts(schema, value)));
}

export const requiredIn = (all: Conjunction): Set<string> => new Set(all.flatMap(({ required = [] }) => required));

export const declaredIn = (all: Conjunction): Set<string> =>
  new Set(all.flatMap(({ properties }) => [...(properties?.keys() ?? [])]));

function ownSchemasFor(schema: Schema, name: string, judge: Judge): (Schema | undefined)[] {
  const patterned = [...(schema.patternProperties ?? [])].filter(([pattern]) => judge.matches(pattern, name));
  const named = [schema.properties?.get(name), ...patterned.map(([, member]) => member)].filter(Boolean);
  return named.length > 0 ? named : [schema.additionalProperties];
}

/** A schema, and all that may be applied to the same value through it. */
function appliedThrough(schema: Schema): Schema[] {
  const reach = new Set([schema]);
  for (const each of reach) {
    const { allOf = [], anyOf = [], oneOf = [] } = each;
    const conditional = [...(each.dependentSchemas?.values() ?? []), each.if, each.then, each.else];
    for (const next of [...allOf, ...anyOf, ...oneOf, ...conditional]) if (next) reach.add(next);
  }
  return [...reach];
}

/** What a member must meet. Of `unevaluatedProperties` it has only what is certain. */
export function memberSchemas(all: Conjunction, name: string, judge: Judge): Conjunction {
  if (all.some(({ propertyNames }) => propertyNames && !judge.accepts(propertyNames, name))) return [NOTHING];
  const mayBeEvaluated = (schema: Schema): boolean =>
    appliedThrough(schema).some(
      (each) => ownSchemasFor(each, name, judge)[0] ?? (each !== schema && each.unevaluatedProperties),
    );
  const unevaluated = all.filter((schema) => schema.unevaluatedProperties && !mayBeEvaluated(schema));
  return conjoin(
    all.flatMap((schema) => ownSchemasFor(schema, name, judge)),
    unevaluated.map((schema) => schema.unevaluatedProperties),
  );
}

/** What the element at an index must meet. */
export function elementSchemas(all: Conjunction, index: number): Conjunction {
  const own = all.map(({ prefixItems, items }) => prefixItems?.[index] ?? items);
  return conjoin(own, own.some(Boolean) ? [] : all.map(({ unevaluatedItems }) => unevaluatedItems));
}
