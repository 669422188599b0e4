// An override may need another record than the one that was drawn: another branch of a union, or an object that is missing.
import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import type { RecordPlace } from "./builder.js";
import { placeBelow } from "./builder.js";
import { conjoin, type Conjunction, memberSchemas, typesOf } from "./conjunction.js";
import type { Judge } from "./judge.js";
import type { Schema } from "./schema.js";
import { intoContainer, intoMember } from "./steering/paths.js";

export interface Reshaping {
  readonly judge: Judge;
  /** A new value of these schemas, or nothing if none can be made. */
  generate(all: Conjunction, place: RecordPlace): Json | undefined;
}

const AN_OBJECT: Schema = { pointer: "", types: ["object"] };

/** Whether a branch takes the tags that an override gives. A tag is a member with listed values. */
function takesTags(branch: Schema, override: JsonObject, judge: Judge): boolean {
  const all = conjoin([branch]);
  const takes = ([name, value]: [string, Json]): boolean =>
    all.every(({ tag }) => tag?.[0] !== name || tag[1] === value) &&
    memberSchemas(all, name, judge).every((schema) => !schema.enum || judge.accepts(schema, value));
  return typesOf(all).includes("object") && Object.entries(override).every(takes);
}

/** The schemas with a branch of each union that suits the override, and whether the record must change for that. */
function chooseBranches(start: Conjunction, record: Json, override: JsonObject, judge: Judge): [Conjunction, boolean] {
  const all = new Set(start);
  let isOther = false;
  for (const { anyOf, oneOf } of all) {
    for (const branches of [anyOf ?? [], oneOf ?? []]) {
      const suited = branches.filter((branch) => takesTags(branch, override, judge));
      const isCurrent = (branch: Schema): boolean =>
        isObject(record) && judge.accepts(branch, record) && takesTags(branch, record, judge);
      const current = suited.find(isCurrent);
      const knowsAll = (branch: Schema): boolean =>
        Object.keys(override).every((name) => conjoin([branch]).some(({ properties }) => properties?.has(name)));
      // Without a tag that rules one out, a record that an earlier override has spoilt stays in its branch.
      if (!current && isObject(record) && suited.length === branches.length) continue;
      isOther ||= !current && suited.length > 0;
      for (const schema of conjoin([current ?? suited.find(knowsAll) ?? suited[0]])) all.add(schema);
    }
  }
  return [[...all], isOther];
}

/** The record that the override is to be merged into. It is the same object where nothing needs to change. */
export function reshape(
  schemas: Conjunction,
  record: Json,
  override: Json,
  outer: RecordPlace,
  reshaping: Reshaping,
): Json {
  const { judge } = reshaping;
  if (!isObject(override)) return record;
  if (!isObject(record) && schemas.every((schema) => judge.accepts(schema, override))) return record;
  const [all, isOther] = chooseBranches(schemas, record, override, judge);
  const drawn = isObject(record) && !isOther ? record : reshaping.generate(conjoin(all, [AN_OBJECT]), outer);
  if (!isObject(drawn)) return record;

  const path = intoContainer(outer.path, all);
  const changes = Object.entries(override).flatMap(([name, given]) => {
    const own = Object.hasOwn(drawn, name) ? drawn[name] : null;
    const place = { ...placeBelow(outer, name), path: intoMember(path, name) };
    const changed = reshape(memberSchemas(all, name, judge), own, given, place, reshaping);
    return changed === own ? [] : [[name, changed] as const];
  });
  return changes.length === 0 ? drawn : { ...drawn, ...Object.fromEntries(changes) };
}
