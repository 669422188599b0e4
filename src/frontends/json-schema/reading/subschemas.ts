import { isObject } from "../../../../operators/value/json.js";
import type { Schema } from "../schema.js";
import type { Documents } from "./documents.js";
import type { DocumentPlace } from "./places.js";
import { keywordOf, type MutableSchema, readNames, refuseShape } from "./keywords.js";

const SINGLES = [
  ...(["contains", "unevaluatedItems", "additionalProperties", "unevaluatedProperties", "propertyNames"] as const),
  ...(["not", "if", "then", "else"] as const),
];

/** Reads the keywords that hold schemas. `schemaAt` gives the schema of a place, which may be filled in later. */
export function readSubschemas(
  place: DocumentPlace,
  schema: MutableSchema,
  schemaAt: (place: DocumentPlace) => Schema,
  documents: Documents,
): void {
  function membersOf(name: string, shape: "an array" | "an object"): DocumentPlace[] {
    const keyword = keywordOf(place, name);
    if (!keyword) return [];
    const { value } = keyword;
    // Some languages write an empty object as `[]`.
    const isEmptyList = Array.isArray(value) && value.length === 0;
    const fits = shape === "an array" ? Array.isArray(value) : isObject(value) || isEmptyList;
    if (!fits) refuseShape(keyword, `${shape} of schemas`, documents);
    return fits ? keyword.members() : [];
  }

  for (const name of ["properties", "patternProperties"] as const) {
    const members = membersOf(name, "an object");
    if (members.length > 0) schema[name] = new Map(members.map((member) => [member.key, schemaAt(member)]));
  }
  for (const name of SINGLES) {
    const keyword = keywordOf(place, name);
    if (keyword) schema[name] = schemaAt(keyword);
  }
  for (const name of ["allOf", "anyOf", "oneOf"] as const) {
    const branches = membersOf(name, "an array").map(schemaAt);
    if (branches.length > 0) schema[name] = [...(schema[name] ?? []), ...branches];
  }

  const isTuple = Array.isArray(place.child("items")?.value);
  const prefix = membersOf(isTuple ? "items" : "prefixItems", "an array");
  const rest = keywordOf(place, isTuple ? "additionalItems" : "items");
  if (prefix.length > 0) schema.prefixItems = prefix.map(schemaAt);
  if (rest) schema.items = schemaAt(rest);

  const dependents = new Map<string, Schema>();
  for (const name of ["dependencies", "dependentRequired", "dependentSchemas"]) {
    for (const member of membersOf(name, "an object")) {
      const pointer = documents.pointerOf(member);
      const isList = name === "dependentRequired" || Array.isArray(member.value);
      const dependent = isList ? { pointer, required: readNames(member, documents) } : schemaAt(member);
      const earlier = dependents.get(member.key);
      dependents.set(member.key, earlier ? { pointer, allOf: [earlier, dependent] } : dependent);
    }
  }
  if (dependents.size > 0) schema.dependentSchemas = dependents;
}
