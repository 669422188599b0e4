import { quoteName } from "../../../operators/value/describe.js";
import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import { template } from "../expressions.js";
import { childPointer } from "../../source/pointer.js";
import { validate } from "../../source/validate.js";
import { traced } from "../origins.js";
import type { FieldContext, Translation } from "./context.js";
import { mistypedSpecWarning, specKindOf, type WrappedSpec } from "./specs.js";
import { translateTemplate } from "./template.js";

const LARGEST_I64 = 2n ** 63n - 1n;

function at(context: FieldContext, segment: string | number): FieldContext {
  return { ...context, path: childPointer(context.path, segment) };
}

function translateCount(count: Json, context: FieldContext, translation: Translation): Json {
  const plain = isObject(count) ? (count.range ?? count.fixed) : count;
  return traced(translation.origins, at(context, "count").path, Array.isArray(plain) ? [...plain] : plain);
}

function translateNumber({ min, max, integer }: JsonObject, { path }: FieldContext, { problems }: Translation): Json {
  if (!integer) return { fake: ["f64", min, max] };
  // Adding 0 turns -0 into 0.
  const low = typeof min === "number" ? Math.ceil(min) + 0 : (min as bigint);
  const high = typeof max === "number" ? Math.floor(max) + 0 : (max as bigint);
  // Bounds in the wrong order are left for the type to report.
  const isReversed = (min as number) > (max as number);
  if (low <= high || isReversed) return { fake: [high > LARGEST_I64 && low >= 0 ? "u64" : "i64", low, high] };
  problems.error(
    "InvalidConfig",
    `No integer lies from ${min as number} to ${max as number}. Widen the bounds, or remove \`integer\`.`,
    path,
  );
  return null;
}

export function objectOf(
  members: JsonObject,
  translateMember: (name: string) => Json,
  translation: Translation,
): JsonObject {
  return template(
    Object.keys(members).map((name) => [name, translateMember(name)]),
    translation.options.operators,
  );
}

function translateMembers(members: JsonObject, context: FieldContext, translation: Translation): Json {
  const translateMember = (name: string): Json =>
    translateField(members[name], { ...at(context, name), fieldName: name }, translation);
  return traced(translation.origins, context.path, objectOf(members, translateMember, translation));
}

function translateUniqueBy(entity: JsonObject, context: FieldContext, translation: Translation): Json[] {
  const spellings = ["uniqueBy", "unique_by"].filter((key) => Array.isArray(entity[key]));
  const fields = [...new Set(spellings.flatMap((key) => entity[key] as string[]))];
  if (fields.length === 0) return [];
  return [{ uniqueBy: traced(translation.origins, at(context, spellings[0]).path, fields) }];
}

/** `single` is the level that the entity makes when it has no count. */
export function translateEntity(
  entity: Json,
  context: FieldContext,
  translation: Translation,
  single: "once" | "record" = "once",
): Json {
  const isValid = validate("entity", entity, context.path, translation.problems);
  if (!isObject(entity) || !isObject(entity.fields)) return null;
  const { fields, count = null, seed = null } = entity;
  const levels = [count === null ? single : "repeat", ...context.levels] as const;
  const row = translateMembers(fields, { ...at(context, "fields"), levels }, translation);
  if (!isValid) return count === null ? row : { "gen.repeat": [1, row] };
  let rows = row;
  if (count !== null) {
    const times = translateCount(count, context, translation);
    rows = { "gen.repeat": [times, row, ...translateUniqueBy(entity, context, translation)] };
  }
  traced(translation.origins, context.path, rows);
  return seed === null ? rows : traced(translation.origins, at(context, "seed").path, { "gen.seed": [seed, rows] });
}

function translateWrapped(kind: WrappedSpec, spec: Json, context: FieldContext, translation: Translation): Json {
  if (!validate(kind, spec, context.path, translation.problems)) return null;
  if (kind === "number") return translateNumber(spec, context, translation);
  if (kind === "optional")
    return { "gen.optional": [spec.prob ?? 0.5, translateField(spec.of, at(context, "of"), translation)] };
  const element = translateField(spec.of, { ...at(context, "of"), levels: ["repeat", ...context.levels] }, translation);
  return { "gen.repeat": [translateCount(spec.count ?? 1, context, translation), element] };
}

function translateObject(object: JsonObject, context: FieldContext, translation: Translation): Json {
  const { problems } = translation;
  const kind = specKindOf(object);
  if (kind === "entity") return translateEntity(object, context, translation);
  if (kind === "bareNumber") return translateWrapped("number", object, context, translation);
  if (kind === undefined) {
    const warning = problems.wantsWarnings && mistypedSpecWarning(object);
    if (warning) problems.warn("InvalidConfig", warning, context.path);
    return translateMembers(object, context, translation);
  }
  for (const key of Object.keys(object).filter((name) => name !== kind)) {
    problems.warn(
      "InvalidConfig",
      `${quoteName(key)} stands beside ${quoteName(kind)}, and is ignored. Move it inside, or remove it.`,
      at(context, key).path,
    );
  }
  const inner = at(context, kind);
  const call = kind === "ref" ? { "gen.ref": [object.ref] } : translateWrapped(kind, object[kind], inner, translation);
  return traced(translation.origins, inner.path, call);
}

function translateField(field: Json, context: FieldContext, translation: Translation): Json {
  if (typeof field === "string") return translateTemplate(field, context, translation);
  if (typeof field !== "object" || field === null) return field;
  const translated = Array.isArray(field)
    ? field.map((item, index) => translateField(item, at(context, index), translation))
    : translateObject(field, context, translation);
  return traced(translation.origins, context.path, translated);
}
