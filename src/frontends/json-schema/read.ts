import type { Run } from "../../../operators/run.js";
import { isObject, type Json } from "../../../operators/value/json.js";
import type { Problems } from "../../source/problems.js";
import { NATIVE_KEYWORD, NATIVE_TYPES } from "./libraries/natives.js";
import { createNamer, type Namer } from "./names.js";
import { Documents } from "./reading/documents.js";
import { type DynamicReference, type DynamicScope, dynamicTarget, enclosingAnchor } from "./reading/dynamic.js";
import { handDownExamples } from "./reading/examples.js";
import { readFake } from "./reading/faker.js";
import { hideMembers } from "./reading/hidden.js";
import { type MutableSchema, readValueKeywords, refuseShape } from "./reading/keywords.js";
import { settleOverlaps } from "./reading/overlaps.js";
import { type DocumentPlace, isDefinition } from "./reading/places.js";
import { type SchemaChoice, selectSchema } from "./reading/selection.js";
import { settleSiblings } from "./reading/siblings.js";
import { readSubschemas } from "./reading/subschemas.js";
import { isExtension, type SubtypeFinder, subtypeFinder } from "./reading/subtypes.js";
import { addTags, tagMemberOf } from "./reading/tags.js";
import { warnOfTypos } from "./reading/typos.js";
import type { Schema } from "./schema.js";

export interface SchemaSelection extends SchemaChoice {
  /** Other documents, by URI, which may be relative to the source. */
  readonly references: ReadonlyMap<string, Json>;
  readonly customFakes?: ReadonlySet<string>;
}

interface SchemaReading {
  readonly documents: Documents;
  readonly run: Run;
  readonly claim: Namer;
  readonly subtypesOf: SubtypeFinder;
  readonly customFakes?: ReadonlySet<string>;
  /** Schemas are filled in the order in which they are met, so no chain of references deepens the stack. */
  readonly met: Map<DocumentPlace, { schema: MutableSchema; scope: DynamicScope }>;
  readonly dynamics: DynamicReference[];
}

function nameFor(place: DocumentPlace): string {
  if (place.parent) return place.key;
  const title = place.child("title")?.value;
  const file = place.key.slice(place.key.lastIndexOf("/") + 1).split(".")[0];
  return file || (typeof title === "string" ? title : "root");
}

/** The schema of a place, which is empty until its turn comes to be filled. */
function schemaAt(place: DocumentPlace, outer: DynamicScope | undefined, reading: SchemaReading): MutableSchema {
  const known = reading.met.get(place);
  if (known) return known.schema;
  const schema = { pointer: reading.documents.pointerOf(place) };
  const scope = outer?.resource === place.resource ? outer : { resource: place.resource, outer };
  reading.met.set(place, { schema, scope });
  return schema;
}

/** Only a base that stands for a value needs its subtypes, which nothing else may lead to. */
function readSubtypes(place: DocumentPlace, scope: DynamicScope | undefined, reading: SchemaReading): void {
  const member = tagMemberOf(place);
  const base = schemaAt(place, scope, reading);
  if (member === undefined || base.subtypes) return;
  const subtypes = [...reading.subtypesOf(place)].map(([at, value]): Schema => {
    const subtype = schemaAt(at, scope, reading);
    subtype.name ??= reading.claim(nameFor(at));
    return { pointer: subtype.pointer, allOf: [subtype], tag: [member, value] };
  });
  if (subtypes.length > 0) base.subtypes = subtypes;
}

function followReferences(place: DocumentPlace, scope: DynamicScope, reading: SchemaReading): Schema[] {
  const { documents, run, claim, dynamics } = reading;
  return ["$ref", "$recursiveRef", "$dynamicRef"].flatMap((name) => {
    const keyword = place.child(name);
    let target = keyword && (enclosingAnchor(keyword) ?? documents.follow(keyword));
    if (!keyword || !target) return [];
    if (name !== "$ref") {
      dynamics.push({ keyword, target });
      target = dynamicTarget({ keyword, target }, scope, documents, run);
    }
    const schema = schemaAt(target, scope, reading);
    schema.name ??= claim(nameFor(target));
    if (!isExtension(place)) readSubtypes(target, scope, reading);
    return schema;
  });
}

function fill(schema: MutableSchema, place: DocumentPlace, scope: DynamicScope, reading: SchemaReading): void {
  const { documents, run } = reading;
  const { value } = place;
  run.spendValues(1);
  if (value === false) schema.types = [];
  if (typeof value === "boolean") return;
  if (!isObject(value)) return refuseShape(place, "a schema: an object, true or false", documents);
  for (const member of Object.values(value)) run.spendValues(Array.isArray(member) ? 1 + member.length : 1);
  const targets = followReferences(place, scope, reading);
  if (targets.length > 0) schema.allOf = targets;
  warnOfTypos(place, value, documents);
  readValueKeywords(place, value, schema, documents);
  readSubschemas(place, schema, (inner) => schemaAt(inner, scope, reading), documents);
  if (value.const !== undefined) {
    if (schema.enum) schema.allOf = [...(schema.allOf ?? []), { pointer: schema.pointer, enum: schema.enum }];
    schema.enum = [value.const];
  }
  const native = NATIVE_TYPES.find((type) => type === value[NATIVE_KEYWORD]);
  if (native) schema.native = native;
  const fake = readFake(place.child("x-faker"), documents, reading.customFakes);
  if (fake) schema.fake = fake;
}

/** A place is read once, so its dynamic reference can have only one meaning. */
function checkDynamics(
  chosen: DocumentPlace,
  { documents, run, met, dynamics }: SchemaReading,
  problems: Problems,
): void {
  const resources = [...new Set([...met.keys()].map(({ resource }) => resource))];
  for (const reference of dynamics) {
    const fromChosen = dynamicTarget(reference, { resource: chosen.resource }, documents, run);
    if (fromChosen.resource === chosen.resource) continue;
    const targets = resources.map((resource) => dynamicTarget(reference, { resource }, documents, run));
    // One is its target as a `$ref`, and the other overrides that.
    if (new Set(targets).size <= 2) continue;
    const message =
      "This dynamic reference has several meanings in one schema. Give each use a copy with a plain `$ref`.";
    problems.error("InvalidConfig", message, documents.pointerOf(reference.keyword));
  }
}

export interface SchemaPurpose {
  readonly customFakes?: ReadonlySet<string>;
  /** The mark of the members that an operation's body leaves out. */
  readonly hidden?: "readOnly" | "writeOnly";
}

/** The schemas at these places, and the places of all that they lead to. Nothing else is read. */
export function readSchemasAt(
  chosen: readonly DocumentPlace[],
  documents: Documents,
  { customFakes, hidden }: SchemaPurpose,
  problems: Problems,
  run: Run,
): { roots: Schema[]; places: ReadonlyMap<Schema, DocumentPlace>; isDynamic: boolean } {
  const subtypesOf = subtypeFinder(documents, run);
  const claim = createNamer();
  const reading: SchemaReading = { documents, run, claim, subtypesOf, customFakes, met: new Map(), dynamics: [] };
  const roots = chosen.map((place) => {
    const root = schemaAt(place, undefined, reading);
    if (isDefinition(place)) root.name ??= claim(nameFor(place));
    readSubtypes(place, undefined, reading);
    return root;
  });
  const places = new Map<Schema, DocumentPlace>();
  for (const [place, { schema, scope }] of reading.met) {
    fill(schema, place, scope, reading);
    places.set(schema, place);
  }
  if (chosen.length === 1) checkDynamics(chosen[0], reading, problems);
  handDownExamples(places, documents, run);
  addTags(places, documents, claim, run);
  settleSiblings(places, documents.source, claim, run);
  if (hidden) hideMembers(places, hidden, claim, run);
  settleOverlaps(places.keys(), run);
  return { roots, places, isDynamic: reading.dynamics.length > 0 };
}

/** The schema that is chosen in a JSON Schema or an OpenAPI document. */
export function readSchema(document: Json, selection: SchemaSelection, problems: Problems, run: Run): Schema {
  const { references, customFakes, operation, request } = selection;
  const documents = new Documents(document, references, problems, run);
  const body = selectSchema(documents, selection);
  if (!body) return { pointer: "" };
  if ("examples" in body)
    return { pointer: documents.pointerOf(body.examples[0]), enum: body.examples.map(({ value }) => value) };
  const mark = request ? "readOnly" : "writeOnly";
  const hidden = operation === undefined ? undefined : mark;
  return readSchemasAt([body.schema], documents, { customFakes, hidden }, problems, run).roots[0];
}
