/** A JSON value. An integer beyond 2^53 is a `bigint`. */
export type Json = null | boolean | number | bigint | string | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}

/** What is known of a value before it is made. `bigInteger` may pass 2^53; a `decimal` is exactly what it prints as; `list` is any array. */
export type ValueType =
  "text" | "uuid" | "date" | "datetime" | "integer" | "bigInteger" | "decimal" | "number" | "boolean" | "list" | "any";

/** How a value follows from a call's arguments: an `element` of the first, a list of its `elements`, or the `members` of all. */
export type Derivation = "element" | "elements" | "members";

export function isTextType(type: ValueType): boolean {
  return type === "text" || type === "uuid" || type === "date" || type === "datetime";
}

export function isNumberType(type: ValueType): boolean {
  return type === "integer" || type === "decimal" || type === "number";
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** Assigns a member, treating `__proto__` as an ordinary key. */
export function setMember<T>(object: Record<string, T>, key: string, value: T): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

const LARGEST_EXACT = 2n ** 53n;

/** A `bigint` only where a number would not be exact. */
export function narrowInteger(value: bigint): number | bigint {
  return value > LARGEST_EXACT || value < -LARGEST_EXACT ? value : Number(value);
}
