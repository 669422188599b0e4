import { member } from "../../operators/logic/member.js";
import type { Json } from "../../operators/value/json.js";
import type { Config } from "../config/config.js";
import { pointerSegments } from "../source/pointer.js";

/** For objects and arrays of a translation, the pointer of what they stand for in the source. */
export type Origins = WeakMap<object, string>;

/** Notes where a value comes from, unless that is known already, and gives it back. */
export function traced<T extends Json>(origins: Origins, pointer: string, value: T): T {
  if (typeof value === "object" && value !== null && !origins.has(value)) origins.set(value, pointer);
  return value;
}

/** The value at each step of a path into the config. */
export function valuesAlong(path: string, config: Config): unknown[] {
  let value: unknown = config;
  return pointerSegments(path).map((segment) => {
    value = member(value, segment);
    return value;
  });
}

/** The origin of the innermost of these values that has one. */
export function innermostOrigin(values: readonly unknown[], origins: Origins): string | undefined {
  return values.map((value) => origins.get(value as object)).findLast(Boolean);
}
