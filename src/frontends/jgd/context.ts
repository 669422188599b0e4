import type { JsonObject } from "../../../operators/value/json.js";
import type { CheckedOptions } from "../../config/options.js";
import type { Problems } from "../../source/problems.js";
import type { Origins } from "../origins.js";

/** What the translation of one definition shares. */
export interface Translation {
  readonly options: CheckedOptions;
  readonly problems: Problems;
  /** What a placeholder's path starts from: the entities, or the root's fields. */
  readonly pathStart: JsonObject;
  readonly origins: Origins;
}

/** Where a field stands in the definition. */
export interface FieldContext {
  readonly path: string;
  readonly entityName: string;
  readonly fieldName: string;
  /** The entities and arrays around it, innermost first. `once` is an entity without a count. */
  readonly levels: readonly ("repeat" | "once" | "record")[];
}
