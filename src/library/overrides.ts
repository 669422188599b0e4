import { FakelogicError } from "../../operators/errors.js";
import { describe } from "../../operators/value/describe.js";
import { isObject, type Json, type JsonObject, setMember } from "../../operators/value/json.js";

/** Values that an override replaces whole. */
type Whole =
  readonly unknown[] | Date | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | CallableFunction;

type DeepPartial<T> = T extends Whole ? T : T extends object ? { readonly [Key in keyof T]?: DeepPartial<T[Key]> } : T;

/** Any of the members of `T`, at any depth. A factory without a type takes any members. */
export type Overrides<T> = Json extends T
  ? unknown
  : JsonObject extends T
    ? string extends keyof T
      ? object
      : DeepPartial<T>
    : DeepPartial<T>;

type Members = Record<string, unknown>;

/** An object literal, of this realm or another. */
function isPlainObject(value: unknown): value is Members {
  const prototype: unknown = isObject(value) && Object.getPrototypeOf(value);
  return prototype === null || (prototype !== false && Object.getPrototypeOf(prototype) === null);
}

/** Plain objects and arrays are copied, so that no two records share one. They may be circular. */
function copy(value: unknown, copies: Map<unknown, unknown>): unknown {
  const isPlain = Array.isArray(value) ? Array.isArray(Object.getPrototypeOf(value)) : isPlainObject(value);
  if (!isPlain || copies.has(value)) return copies.get(value) ?? value;
  const twin = Array.isArray(value) ? new Array<unknown>(value.length) : {};
  copies.set(value, twin);
  for (const [key, member] of Object.entries(value as Members)) setMember(twin, key, copy(member, copies));
  return twin;
}

function merge(base: unknown, override: unknown, merged: Set<unknown>): unknown {
  if (!isPlainObject(base) || !isPlainObject(override) || merged.has(base)) return override;
  // An earlier override may have put one object in two places, and this one changes only one of them.
  const result = { ...base };
  merged.add(base);
  for (const [key, member] of Object.entries(override))
    setMember(result, key, merge(Object.hasOwn(base, key) ? base[key] : undefined, member, merged));
  merged.delete(base);
  return result;
}

/** Objects merge, and all else replaces. */
export function applyOverrides(record: unknown, overrides: unknown): unknown {
  if (overrides === undefined) return record;
  if (isPlainObject(record) && !isPlainObject(overrides)) {
    const advice = typeof overrides === "number" ? " For several records, use `buildList`." : "";
    const given = isObject(overrides) ? "a promise or an instance of a class" : describe(overrides);
    throw new FakelogicError("InvalidConfig", `Overrides come as a plain object, not ${given}.${advice}`);
  }
  return merge(record, copy(overrides, new Map()), new Set());
}
