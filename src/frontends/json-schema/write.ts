import type { Run } from "../../../operators/run.js";
import { isObject, type Json, type JsonObject, setMember } from "../../../operators/value/json.js";
import { createNamer } from "./names.js";
import type { Schema } from "./schema.js";

/** The keywords that hold a number or a text, and those that hold one schema. */
const PLAIN = [
  ...(["format", "pattern", "minLength", "maxLength", "minProperties", "maxProperties"] as const),
  ...(["minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum", "multipleOf"] as const),
  ...(["minItems", "maxItems", "minContains", "maxContains"] as const),
];
const SINGLES = [
  ...(["items", "contains", "unevaluatedItems", "additionalProperties", "unevaluatedProperties"] as const),
  ...(["propertyNames", "not", "if", "then", "else"] as const),
];

export interface SchemaWriter {
  /** A schema as 2020-12, without annotations. The same schema gives the same object. */
  readonly write: (schema: Schema) => Json;
  /** The named schemas that all written so far lead to. */
  readonly references: JsonObject;
}

function hasOnly(written: Json, keyword: string): written is JsonObject {
  return isObject(written) && Object.hasOwn(written, keyword) && Object.keys(written).length === 1;
}

/** `refer` gives what stands for each schema within it. */
function spell(schema: Schema, refer: (inner: Schema) => Json, run: Run): Json {
  const { types, enum: values, required } = schema;
  if ([types, values, schema.anyOf, schema.oneOf].some((list) => list?.length === 0)) return false;
  run.spendValues((values?.length ?? 0) + (required?.length ?? 0));
  const json: JsonObject = {};
  if (types) json.type = types.length === 1 ? types[0] : [...types];
  if (values?.length === 1) json.const = values[0];
  else if (values) json.enum = [...values];
  for (const name of PLAIN) if (schema[name] !== undefined) json[name] = schema[name];
  if (schema.uniqueItems) json.uniqueItems = true;
  if (required?.length) json.required = [...required];
  for (const name of ["properties", "patternProperties"] as const) {
    const members = [...(schema[name] ?? [])];
    if (members.length > 0) json[name] = Object.fromEntries(members.map(([key, member]) => [key, refer(member)]));
  }
  for (const [key, dependent] of schema.dependentSchemas ?? []) {
    const demand = refer(dependent);
    const isList = hasOnly(demand, "required");
    const keyword = isList ? "dependentRequired" : "dependentSchemas";
    json[keyword] ??= {};
    setMember(json[keyword] as JsonObject, key, isList ? demand.required : demand);
  }
  for (const name of ["prefixItems", "anyOf", "oneOf"] as const) {
    if (schema[name]?.length) json[name] = schema[name].map(refer);
  }
  for (const name of SINGLES) if (schema[name]) json[name] = refer(schema[name]);

  const parts = [...new Set(schema.allOf?.map(refer))].filter((part) => part !== true);
  if (Object.keys(json).length === 0 && parts.length < 2) return parts[0] ?? true;
  if (parts.length === 1 && hasOnly(parts[0], "$ref")) return { ...parts[0], ...json };
  return parts.length === 0 ? json : { ...json, allOf: parts };
}

export function createSchemaWriter(run: Run): SchemaWriter {
  const references: JsonObject = {};
  const written = new WeakMap<Schema, Json>();
  const claim = createNamer();
  /** Named schemas wait here, so that cycles end and long chains do not deepen the stack. */
  const waiting = new Map<string, Schema>();

  function refer(schema: Schema): Json {
    run.spendValues(1);
    let json = written.get(schema);
    if (json !== undefined) return json;
    if (schema.name === undefined) json = spell(schema, refer, run);
    else {
      const name = claim(schema.name);
      waiting.set(name, schema);
      json = { $ref: name };
    }
    written.set(schema, json);
    return json;
  }

  function write(schema: Schema): Json {
    const json = refer(schema);
    for (const [name, named] of waiting) {
      references[name] = spell(named, refer, run);
      waiting.delete(name);
    }
    return json;
  }

  return { write, references };
}
