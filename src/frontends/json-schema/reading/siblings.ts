import type { Run } from "../../../../operators/run.js";
import { conflictTest } from "../conflicts.js";
import { conjoin, keywordsOf } from "../conjunction.js";
import { createJudge } from "../judge.js";
import type { Namer } from "../names.js";
import type { Schema } from "../schema.js";
import { reachableFrom } from "./inheritance.js";
import type { MutableSchema } from "./keywords.js";
import type { DocumentPlace } from "./places.js";

// Up to draft 7 and OpenAPI 3.0, keywords beside a `$ref` are ignored. Many validators apply them, so a value meets both
// readings where it can.

/** The keywords under which a looser schema makes the whole looser. */
const LISTS = ["allOf", "anyOf", "prefixItems"] as const;
const MAPS = ["properties", "patternProperties", "dependentSchemas"] as const;
const SINGLES = ["items", "contains", "additionalProperties", "propertyNames", "then", "else"] as const;

function ignoresSiblings({ resource }: DocumentPlace, source: DocumentPlace): boolean {
  if (resource.draft !== undefined) return resource.draft <= 7;
  const version = source.child("openapi")?.value;
  return source.child("swagger") !== undefined || (typeof version !== "object" && /^3(\.0|$)/.test(String(version)));
}

const siblingsOf = (schema: Schema): (keyof Schema)[] => keywordsOf(schema).filter((key) => key !== "tag");

function dropSiblings(schema: MutableSchema): void {
  for (const key of siblingsOf(schema)) Object.assign(schema, { [key]: undefined });
  schema.allOf = schema.allOf?.slice(0, 1);
}

const partsOf = (schema: Schema): Schema[] => [
  ...LISTS.flatMap((key) => schema[key] ?? []),
  ...MAPS.flatMap((key) => [...(schema[key]?.values() ?? [])]),
  ...SINGLES.flatMap((key) => schema[key] ?? []),
];

/** A copy in which the references stand alone. What fails it fails the schema on both readings. */
function loosened(start: Schema, references: ReadonlySet<Schema>, claim: Namer, run: Run): Schema {
  const reached = [...reachableFrom([start], partsOf, run)];
  if (!reached.some((schema) => references.has(schema))) return start;
  const copies = new Map<Schema, MutableSchema>(
    reached.map((schema) => [schema, { ...schema, name: schema.name && claim(schema.name) }]),
  );
  const copyOf = (schema: Schema): Schema => copies.get(schema) ?? schema;
  for (const [schema, copy] of copies) {
    if (references.has(schema)) dropSiblings(copy);
    for (const key of LISTS) copy[key] &&= copy[key].map(copyOf);
    for (const key of MAPS) copy[key] &&= new Map([...copy[key]].map(([name, part]) => [name, copyOf(part)]));
    for (const key of SINGLES) copy[key] &&= copyOf(copy[key]);
  }
  return copyOf(start);
}

/** Where the draft ignores the keywords beside a `$ref`, drops those that cannot be met, and those under a `not`. */
export function settleSiblings(
  places: ReadonlyMap<MutableSchema, DocumentPlace>,
  source: DocumentPlace,
  claim: Namer,
  run: Run,
): void {
  const references = new Set<MutableSchema>();
  for (const [schema, place] of places) {
    const hasSiblings = siblingsOf(schema).length > 0 || (schema.allOf?.length ?? 0) > 1;
    if (hasSiblings && place.child("$ref") && ignoresSiblings(place, source)) references.add(schema);
  }
  if (references.size === 0) return;
  for (const schema of [...places.keys()].reverse()) schema.not &&= loosened(schema.not, references, claim, run);
  let conflicts = conflictTest(createJudge(run), run);
  // The innermost come first, since their conflict is also one of all that leads to them.
  for (const schema of [...references].reverse()) {
    if (!conflicts(conjoin([schema]))) continue;
    dropSiblings(schema);
    // The test remembers its answers.
    conflicts = conflictTest(createJudge(run), run);
  }
}
