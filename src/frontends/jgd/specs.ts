import { nearest } from "../../../operators/suggest.js";
import { quoteName } from "../../../operators/value/describe.js";
import { isNumeric, isObject, type Json, type JsonObject } from "../../../operators/value/json.js";

// A field's object is a spec or else plain data, and both may use the same words: an address has a `number`.

const INNER_KEYS = {
  array: ["of", "count"],
  optional: ["of", "prob"],
  number: ["min", "max", "integer"],
} as const;

export type WrappedSpec = keyof typeof INNER_KEYS;
export type SpecKind = WrappedSpec | "entity" | "bareNumber" | "ref";

const WRAPPED_SPECS = Object.keys(INNER_KEYS) as WrappedSpec[];
const NOTE = /^(\$.*|_?comment|description|\/\/.*)$/;

function hasInnerKey(kind: WrappedSpec, inner: Json): boolean {
  return isObject(inner) && INNER_KEYS[kind].some((key) => Object.hasOwn(inner, key));
}

function isTemplate(value: Json): boolean {
  return typeof value === "string" && value.includes("${");
}

function isBareNumber(object: JsonObject): boolean {
  return isNumeric(object.min) && isNumeric(object.max);
}

export function specKindOf(object: JsonObject): SpecKind | undefined {
  if (isObject(object.fields)) return "entity";
  const keys = Object.keys(object).filter((key) => !NOTE.test(key));
  const wrapped = WRAPPED_SPECS.find((kind) => {
    const inner = object[kind];
    if (keys.length === 1) return hasInnerKey(kind, inner);
    return kind !== "number" && isObject(inner) && Object.hasOwn(inner, "of");
  });
  if (wrapped) return wrapped;
  if (keys.length === 1 && typeof object.ref === "string" && !isTemplate(object.ref)) return "ref";
  const numberKeys: readonly string[] = INNER_KEYS.number;
  return isBareNumber(object) && keys.every((key) => numberKeys.includes(key)) ? "bareNumber" : undefined;
}

function meantSpec(object: JsonObject, key: string, isAlone: boolean): string | undefined {
  const value = object[key];
  const isPath = typeof value === "string" && /^\w+\.[\w.]+$/.test(value);
  if (isPath) return isAlone && (nearest(key, ["ref"]) || key === "reference") ? "ref" : undefined;
  if (!isObject(value)) return undefined;
  if (nearest(key, ["fields"]) && (isAlone ? key !== "field" : "count" in object)) return "fields";
  const kind = nearest(key, WRAPPED_SPECS) as WrappedSpec | undefined;
  return kind && isAlone && (kind === key || hasInnerKey(kind, value)) ? kind : undefined;
}

/** A warning for an object that is plain data, but looks meant as a spec. */
export function mistypedSpecWarning(object: JsonObject): string | undefined {
  const keys = Object.keys(object);
  if (keys.length > 4) return undefined;
  const start = "This object is not a spec, so its members are fields";
  if (Object.hasOwn(object, "of") && ("count" in object || "prob" in object)) {
    return `${start}: did you mean to put it under ${"prob" in object ? "`optional`" : "`array`"}?`;
  }
  if (hasInnerKey("number", object.number) && typeof object.integer === "boolean")
    return `${start}: did you mean to put \`integer\` inside \`number\`?`;
  if (keys.length === 1 && /^(optional|array)$/.test(keys[0]) && isTemplate(object[keys[0]])) {
    return `${start}: did you mean {"${keys[0]}": {"of": ...}}?`;
  }
  if (isBareNumber(object)) {
    const slip = keys.find(
      (key) => key !== "integer" && (/^(int|precision|decimals|step)$/.test(key) || nearest(key, ["integer"])),
    );
    return slip && `${start}. A number takes only \`min\`, \`max\` and \`integer\`, not ${quoteName(slip)}.`;
  }
  for (const key of keys) {
    const meant = meantSpec(object, key, keys.length === 1);
    if (meant === key)
      return `${start}. The spec ${quoteName(key)} takes ${INNER_KEYS[key as WrappedSpec].map(quoteName).join(" and ")}.`;
    if (meant) return `${start}: did you mean ${quoteName(meant)} by ${quoteName(key)}?`;
  }
  return undefined;
}

/** The fields that a spec holds by name, looking through arrays and optional values. */
export function fieldsOf(field: Json): JsonObject[] {
  if (Array.isArray(field)) return field.flatMap(fieldsOf);
  if (!isObject(field)) return [];
  const kind = specKindOf(field);
  if (kind === "entity") return [field.fields as JsonObject];
  if (kind === "array" || kind === "optional") return fieldsOf((field[kind] as JsonObject).of);
  return kind === undefined ? [field] : [];
}
