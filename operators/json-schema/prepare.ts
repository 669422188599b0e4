import { FakelogicError } from "../errors.js";
import { describe } from "../value/describe.js";
import { isNumeric, isObject, type Json, type JsonObject } from "../value/json.js";
import { type ValidatorDocuments, type Subschema, subschemaOf } from "./documents.js";
import { type Assertion, assertionsOf } from "./assertions.js";

/** One schema, with its keywords checked and put in the terms of 2020-12. */
export interface PreparedSchema {
  /** What the library interprets. */
  readonly keywords: Record<string, unknown>;
  readonly assertions: readonly Assertion[];
  readonly children: readonly Subschema[];
  /** The target of `$dynamicRef` or `$recursiveRef`, unless an outer resource has the anchor. */
  readonly dynamic?: { readonly target: Subschema; readonly anchor: string };
  /** What a visit costs, in values. */
  readonly cost: number;
}

type KeywordShape = readonly [wanted: string, fits: (value: Json) => boolean, keywords: string];

const VISIT_COST = 8;

const isText = (value: Json): value is string => typeof value === "string";
const isSchema = (value: Json): boolean => typeof value === "boolean" || isObject(value);
const listOf = (fits: KeywordShape[1]) => (value: Json) => Array.isArray(value) && value.every(fits);
const mapOf = (fits: KeywordShape[1]) => (value: Json) => isObject(value) && Object.values(value).every(fits);
const either = (a: KeywordShape[1], b: KeywordShape[1]) => (value: Json) => a(value) || b(value);
const isBoolean = (value: Json): boolean => typeof value === "boolean";

const COUNTS = "minLength maxLength minItems maxItems minProperties maxProperties minContains maxContains";
const SINGLE =
  "not if then else contains propertyNames additionalProperties additionalItems unevaluatedProperties unevaluatedItems";
const LISTS = "allOf anyOf oneOf prefixItems";
const MAPS = "properties patternProperties dependentSchemas";

const SHAPES: readonly KeywordShape[] = [
  ["a schema", isSchema, SINGLE],
  ["a list of schemas", listOf(isSchema), LISTS],
  ["an object of schemas", mapOf(isSchema), MAPS],
  ["a schema or a list of schemas", either(isSchema, listOf(isSchema)), "items"],
  ["an object of schemas or lists of names", mapOf(either(isSchema, listOf(isText))), "dependencies"],
  ["an object of lists of names", mapOf(listOf(isText)), "dependentRequired"],
  ["a list of names", listOf(isText), "required"],
  ["a type's name or a list of them", either(isText, listOf(isText)), "type"],
  ["a list", Array.isArray, "enum"],
  ["text", isText, "$ref $dynamicRef $recursiveRef pattern format"],
  ["a number", isNumeric, `${COUNTS} minimum maximum`],
  ["a number", either(isNumeric, isBoolean), "exclusiveMinimum exclusiveMaximum"],
  ["a number above 0", (value) => isNumeric(value) && value > 0, "multipleOf"],
  ["true or false", isBoolean, "uniqueItems"],
];

const SHAPE_OF = new Map(SHAPES.flatMap((shape) => shape[2].split(" ").map((keyword) => [keyword, shape] as const)));
const APPLICATORS = new Set(`${SINGLE} ${LISTS} items`.split(" "));
const NAMED_APPLICATORS = new Set(MAPS.split(" "));
const PLAIN = new Set(`${COUNTS} type required dependentRequired`.split(" "));

function firstDraftOf(keyword: string): number {
  if (keyword === "prefixItems") return 2020;
  return /^(unevaluated|dependent[RS]|m..Contains|\$(dynamic|recursive)Ref)/.test(keyword) ? 2019 : 4;
}

function knownKeywords(schema: JsonObject, draft: number): JsonObject {
  const known: JsonObject = {};
  for (const [keyword, value] of Object.entries(schema)) {
    const shape = SHAPE_OF.get(keyword);
    if (!shape || firstDraftOf(keyword) > draft) continue;
    if (!shape[1](value))
      throw new FakelogicError("InvalidConfig", `A schema's \`${keyword}\` is ${shape[0]}, not ${describe(value)}.`);
    known[keyword] = value;
  }
  if (!Array.isArray(known.items)) delete known.additionalItems;
  if (known.then === undefined && known.else === undefined) delete known.if;
  if (schema.nullable === true && known.type !== undefined) known.type = [known.type, "null"].flat();
  return known;
}

/** The entries of a keyword's value, and of the lists in it. */
function sizeOf(value: Json): number {
  if (typeof value !== "object" || value === null) return 1;
  return Object.values(value).reduce<number>((sum, entry) => sum + (Array.isArray(entry) ? entry.length : 0) + 1, 1);
}

export function prepareSchema({ schema, resource }: Subschema, documents: ValidatorDocuments): PreparedSchema {
  if (typeof schema === "boolean") return { keywords: {}, assertions: [], children: [], cost: 1 };
  if (!isObject(schema))
    throw new FakelogicError("InvalidConfig", `A schema is an object, true or false, not ${describe(schema)}.`);
  const known = knownKeywords(schema, resource.draft);
  const children: Subschema[] = [];
  const noted = (subschema: Subschema): Subschema => (children.push(subschema), subschema);
  const child = (value: Json): Subschema => noted(subschemaOf(value, resource));
  const target = (reference: string): Subschema => noted(documents.resolve(reference, resource));
  const mapped = (map: Json, change: (value: Json) => unknown): unknown =>
    Object.fromEntries(Object.entries(map as JsonObject).map(([key, value]) => [key, change(value)]));

  const keywords: Record<string, unknown> = {};
  let cost = VISIT_COST;
  for (const [keyword, value] of Object.entries(known)) {
    cost += APPLICATORS.has(keyword) && isObject(value) ? 1 : sizeOf(value);
    if (PLAIN.has(keyword)) keywords[keyword] = value;
    else if (APPLICATORS.has(keyword)) keywords[keyword] = Array.isArray(value) ? value.map(child) : child(value);
    else if (NAMED_APPLICATORS.has(keyword)) keywords[keyword] = mapped(value, child);
    else if (keyword === "dependencies")
      keywords[keyword] = mapped(value, (needs) => (Array.isArray(needs) ? needs : child(needs)));
  }
  if (isText(known.$ref)) keywords.allOf = [target(known.$ref), ...((keywords.allOf ?? []) as Subschema[])];
  const reference = known.$dynamicRef ?? known.$recursiveRef;
  const dynamic = isText(reference) ? { target: target(reference), anchor: reference.split("#")[1] ?? "" } : undefined;
  return { keywords, assertions: assertionsOf(schema), children, dynamic, cost };
}
