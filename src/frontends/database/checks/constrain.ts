import type { Json, JsonObject } from "../../../../operators/value/json.js";
import type { Catalog, Check, Column } from "../catalog.js";
import type { Narrowing } from "../values.js";

/** How a column gets its values, before any check. */
export interface Supply {
  readonly column: Column;
  /** An expression, which is `null` only for a key with no row to refer to. A key may ignore the narrowing. */
  readonly draw: (narrowing: Narrowing) => Json;
  /** How often it has a value, unless a check decides: 1 for NOT NULL, and 0 if it can have none. */
  readonly presence: number;
  /** `free` values may be replaced by any others, `key` values only drawn again, and `fixed` ones only made NULL. */
  readonly freedom: "free" | "key" | "fixed";
}

export interface Constrained {
  /** For a `gen.let` around the row, after those that the supplies read. A column that others read is bound under its own name. */
  readonly bindings: JsonObject;
  /** An expression for each supply's column, in order, but for those left to their defaults. */
  readonly members: ReadonlyMap<string, Json>;
  /** Of each column: what holds in every row. */
  readonly narrowings: ReadonlyMap<string, Narrowing>;
  /** The checks that only the database can judge. Their free columns are left to their defaults or NULL, where they can be. */
  readonly unread: readonly Check[];
}

/** A row that meets the checks. `now` is in milliseconds. */
export declare function constrain(
  supplies: readonly Supply[],
  checks: readonly Check[],
  dialect: Catalog["dialect"],
  now: number,
): Constrained;
