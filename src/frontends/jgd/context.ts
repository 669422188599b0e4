import type { Json, JsonObject } from "../../../operators/value/json.js";
import type { CheckedOptions } from "../../config/options.js";
import type { Problems } from "../../source/problems.js";

/** What the translation of one definition shares. */
export interface Translation {
  readonly options: CheckedOptions;
  readonly problems: Problems;
  /** What a placeholder's path starts from: the entities, or the root's fields. */
  readonly pathStart: JsonObject;
  /** For each object and array of the config, the pointer of what it stands for in the definition. */
  readonly origins: WeakMap<object, string>;
}

/** Where a field stands in the definition. */
export interface FieldContext {
  readonly path: string;
  readonly entityName: string;
  readonly fieldName: string;
  /** The entities and arrays around it, innermost first. `once` is an entity without a count. */
  readonly levels: readonly ("repeat" | "once" | "record")[];
}

export function traced<T extends Json>({ origins }: Translation, path: string, value: T): T {
  if (typeof value === "object" && value !== null && !origins.has(value)) origins.set(value, path);
  return value;
}
