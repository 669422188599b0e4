import type { Json } from "../../../../operators/value/json.js";
import type { FieldEntry } from "../../../config/fields.js";
import { childPointer, pointerSegments } from "../../../source/pointer.js";

/** A place in an entry of `fields`. */
export interface Origin {
  readonly entry: FieldEntry;
  /** A JSON Pointer into its expression. */
  readonly within: string;
}

/** A translation is a plain config, so which of its parts are the user's is kept beside it. */
const entries = new WeakMap<object, FieldEntry>();

export function noteOrigin(expression: Json, entry: FieldEntry): Json {
  if (typeof expression === "object" && expression !== null) entries.set(expression, entry);
  return expression;
}

const childOf = (value: unknown, key: string): unknown =>
  typeof value === "object" && value !== null && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined;

/** The nearest place that the user wrote to a path in a translation, if that lies in one of their expressions. */
export function originAt(config: object, path: string): Origin | undefined {
  let origin: Origin | undefined;
  let value: unknown = config;
  let written: unknown;
  for (const segment of pointerSegments(path)) {
    value = childOf(value, segment);
    written = childOf(written, segment);
    const entry = entries.get(value as object);
    if (entry) {
      origin = { entry, within: "" };
      written = entry.expression;
    } else if (origin && written !== undefined) origin = { ...origin, within: childPointer(origin.within, segment) };
  }
  return origin;
}
