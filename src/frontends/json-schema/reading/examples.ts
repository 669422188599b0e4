// The examples of an object, a list, a parameter or a response count for what those hold.
import type { Run } from "../../../../operators/run.js";
import { isObject, type Json } from "../../../../operators/value/json.js";
import { MOST_OPTIONS } from "../../values/options.js";
import type { Schema } from "../schema.js";
import type { Documents } from "./documents.js";
import type { MutableSchema } from "./keywords.js";
import type { DocumentPlace } from "./places.js";

/** Those beside a `schema`, in a parameter or a media type. Swagger 2 lists a response's by media type. */
function examplesBeside({ key, parent }: DocumentPlace, documents: Documents): Json[] {
  if (key !== "schema" || !parent || parent.key === "properties") return [];
  const listed = (parent.child("examples")?.members() ?? []).map((example) =>
    example.key.includes("/") ? example : (documents.targetOf(example) ?? example).child("value"),
  );
  return [parent.child("example"), ...listed].flatMap((example) => (example ? [example.value] : []));
}

function partsOf(schema: Schema, example: Json): [Schema | undefined, Json][] {
  if (Array.isArray(example))
    return example.slice(0, MOST_OPTIONS).map((item, at) => [schema.prefixItems?.[at] ?? schema.items, item]);
  return isObject(example)
    ? Object.entries(example).map(([name, member]) => [schema.properties?.get(name), member])
    : [];
}

export function handDownExamples(places: ReadonlyMap<Schema, DocumentPlace>, documents: Documents, run: Run): void {
  const handed = new Map<MutableSchema, Set<Json>>();
  const waiting: [Schema | undefined, Json][] = [];
  for (const [schema, place] of places) {
    const own = (schema.examples ?? []).filter((example) => typeof example === "object" && example !== schema.default);
    for (const example of [...own, ...examplesBeside(place, documents)]) waiting.push([schema, example]);
  }
  for (const [schema, example] of waiting) {
    if (!schema || example === null) continue;
    const examples = handed.get(schema) ?? new Set();
    if (examples.has(example) || examples.size >= MOST_OPTIONS) continue;
    handed.set(schema, examples.add(example));
    // A scalar stops here: what a reference leads to may serve members of other meanings too.
    if (typeof example !== "object") continue;
    const branches = [...(schema.anyOf ?? []), ...(schema.oneOf ?? [])].filter(({ types }) => types?.join() !== "null");
    const inner = [...(schema.allOf ?? []), ...(branches.length === 1 ? branches : [])];
    const parts = partsOf(schema, example);
    run.spendValues(parts.length + inner.length);
    for (const part of parts) waiting.push(part);
    for (const included of inner) waiting.push([included, example]);
  }
  for (const [schema, examples] of handed) {
    const own = schema.examples ?? [];
    const scalars = [...examples].filter((example) => typeof example !== "object");
    if (scalars.length > 0 && own.every((example) => example === schema.default))
      schema.examples = [...scalars, ...own];
  }
}
