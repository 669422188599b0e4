// The types that JavaScript has and JSON lacks. Each is generated as JSON, under a keyword that says what it stands for.
import { isObject, type Json } from "../../../../operators/value/json.js";

export const NATIVE_KEYWORD = "x-native";
export const NATIVE_TYPES = ["date", "bigint", "set", "map"] as const;
export type NativeType = (typeof NATIVE_TYPES)[number];

export type Keywords = Record<string, unknown>;

/** Converts a schema within a set or a map, which the libraries' converters do not enter. */
export type ConvertInner = (schema: unknown) => object;

export const dateForm = (): Keywords => ({ type: "string", format: "date-time", [NATIVE_KEYWORD]: "date" });

export const bigintForm = (): Keywords => ({ type: "integer", [NATIVE_KEYWORD]: "bigint" });

export const setForm = (items: object): Keywords => ({
  type: "array",
  items,
  uniqueItems: true,
  [NATIVE_KEYWORD]: "set",
});

export const mapForm = (key: object, value: object): Keywords => ({
  type: "array",
  items: { type: "array", prefixItems: [key, value], items: false, minItems: 2 },
  uniqueItems: true,
  [NATIVE_KEYWORD]: "map",
});

/** The keyword for a bound on a date, a bigint, or the size of a set or a map. */
export function boundOn(form: Keywords, end: "min" | "max", limit: unknown, isInclusive = true): Keywords {
  const imum = end === "min" ? "Minimum" : "Maximum";
  const native = form[NATIVE_KEYWORD];
  if (native === "date")
    return { [`format${isInclusive ? "" : "Exclusive"}${imum}`]: new Date(Number(limit)).toISOString() };
  if (native === "bigint") return { [isInclusive ? `${end}imum` : `exclusive${imum}`]: Number(limit) };
  return native === undefined ? {} : { [`${end}Items`]: limit };
}

const DEEPEST = 200;

/** A value in the form in which it is generated. What has no such form, as a function or a circle, becomes `null`. */
export function asGenerated(value: unknown, around: readonly unknown[] = []): Json {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value : null;
  if (typeof value !== "object" || value === null || around.includes(value) || around.length > DEEPEST) return null;
  const inner = (part: unknown): Json => asGenerated(part, [...around, value]);
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, inner);
  if ("toJSON" in value && typeof value.toJSON === "function") return inner(value.toJSON());
  const members = Object.entries(isObject(value) ? value : {}).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([name, member]) => [name, inner(member)]));
}
