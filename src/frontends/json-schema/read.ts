import type { Run } from "../../../operators/run.js";
import { isObject, type Json } from "../../../operators/value/json.js";
import type { Problems } from "../../source/problems.js";
import { createNamer } from "./names.js";
import { selectSchema } from "./reading/selection.js";
import { Documents } from "./reading/documents.js";
import { readFake } from "./reading/faker.js";
import { hideWriteOnly } from "./reading/hidden.js";
import { findDefinition, type DocumentPlace, type Resource } from "./reading/places.js";
import { readSubschemas } from "./reading/subschemas.js";
import { addTags } from "./reading/tags.js";
import { warnOfTypos } from "./reading/typos.js";
import { type MutableSchema, readValueKeywords, refuseShape } from "./reading/keywords.js";
import type { Schema } from "./schema.js";

export interface SchemaSelection {
  readonly component?: string;
  readonly operation?: string;
  /** Other documents, by URI, which may be relative to the source. */
  readonly references: ReadonlyMap<string, Json>;
}

/** The resources on the way by which a schema was first reached, innermost first. */
interface DynamicScope {
  readonly resource: Resource;
  readonly outer: DynamicScope | undefined;
}

const REFERENCES = ["$ref", "$recursiveRef", "$dynamicRef"];

/** Where a dynamic reference leads, given where it would as a `$ref`. */
function outermost(
  keyword: DocumentPlace,
  target: DocumentPlace,
  scope: DynamicScope,
  documents: Documents,
  run: Run,
): DocumentPlace {
  const isRecursive = keyword.key === "$recursiveRef";
  const anchor = isRecursive ? "$recursiveAnchor" : "$dynamicAnchor";
  const wanted = isRecursive || (keyword.value as string).split("#")[1];
  if (wanted === undefined || target.child(anchor)?.value !== wanted) return target;
  let found = target;
  for (let at: DynamicScope | undefined = scope; at; at = at.outer) {
    run.spendValues(1);
    const candidate = wanted === true ? at.resource.root : documents.anchor(at.resource, wanted);
    if (candidate?.child(anchor)?.value === wanted) found = candidate;
  }
  return found;
}

function nameFor(place: DocumentPlace): string {
  if (place.parent) return place.key;
  const title = place.child("title")?.value;
  const file = place.key.slice(place.key.lastIndexOf("/") + 1).split(".")[0];
  return file || (typeof title === "string" ? title : "root");
}

/** The schema that is chosen in a JSON Schema or an OpenAPI document. Only what it leads to is read. */
export function readSchema(document: Json, selection: SchemaSelection, problems: Problems, run: Run): Schema {
  const documents = new Documents(document, selection.references, problems, run);
  const chosen = selectSchema(documents, selection.component, selection.operation);
  if (!chosen) return { pointer: "" };
  const claim = createNamer();
  // Schemas are filled in the order in which they are met, so no chain of references deepens the stack.
  const met = new Map<DocumentPlace, { schema: MutableSchema; scope: DynamicScope }>();

  const dynamics: { keyword: DocumentPlace; target: DocumentPlace }[] = [];

  function schemaAt(place: DocumentPlace, outer: DynamicScope | undefined, isNamed = false): Schema {
    let entry = met.get(place);
    if (!entry) {
      const scope = outer?.resource === place.resource ? outer : { resource: place.resource, outer };
      met.set(place, (entry = { schema: { pointer: documents.pointerOf(place) }, scope }));
    }
    if (isNamed) entry.schema.name ??= claim(nameFor(place));
    return entry.schema;
  }

  function fill(place: DocumentPlace, schema: MutableSchema, scope: DynamicScope): void {
    const { value } = place;
    run.spendValues(1);
    if (value === false) schema.types = [];
    if (typeof value === "boolean") return;
    if (!isObject(value)) return refuseShape(place, "a schema: an object, true or false", documents);
    for (const member of Object.values(value)) run.spendValues(Array.isArray(member) ? 1 + member.length : 1);
    const targets = REFERENCES.flatMap((name) => {
      const keyword = place.child(name);
      const target = keyword && documents.follow(keyword);
      if (!target) return [];
      if (name !== "$ref") dynamics.push({ keyword, target });
      return schemaAt(name === "$ref" ? target : outermost(keyword, target, scope, documents, run), scope, true);
    });
    if (targets.length > 0) schema.allOf = targets;
    warnOfTypos(place, value, documents);
    readValueKeywords(place, value, schema, documents);
    readSubschemas(place, schema, (inner) => schemaAt(inner, scope), documents);
    if (value.const !== undefined) {
      if (schema.enum) schema.allOf = [...(schema.allOf ?? []), { pointer: schema.pointer, enum: schema.enum }];
      schema.enum = [value.const];
    }
    const fake = readFake(place.child("x-faker"), documents);
    if (fake) schema.fake = fake;
  }

  const root = schemaAt(chosen, undefined, findDefinition(chosen.top, chosen.key) === chosen);
  const places = new Map<Schema, DocumentPlace>();
  for (const [place, { schema, scope }] of met) {
    fill(place, schema, scope);
    places.set(schema, place);
  }
  const resources = [...new Set([...met.keys()].map(({ resource }) => resource))];
  // A place is read once, so its dynamic reference can have only one meaning.
  for (const { keyword, target } of dynamics) {
    const from = (resource: DocumentPlace["resource"]): DocumentPlace =>
      outermost(keyword, target, { resource, outer: undefined }, documents, run);
    const isSettled = from(chosen.resource).resource === chosen.resource;
    if (isSettled || new Set(resources.map(from)).size <= 2) continue;
    const message =
      "This dynamic reference has several meanings in one schema. Give each use a copy with a plain `$ref`.";
    problems.error("InvalidConfig", message, documents.pointerOf(keyword));
  }
  addTags(places, documents, claim, run);
  if (selection.operation !== undefined) hideWriteOnly(places, claim, run);
  return root;
}
