import type { Json } from "../../../../operators/value/json.js";
import type { Constraints } from "../../values/field.js";
import type { Column, ColumnType } from "../catalog.js";
import type { SchemaTraits } from "../traits.js";

/** How a column gets its values, before any check. */
export interface ColumnSource {
  readonly column: Column;
  /** An expression, which is `null` only for a key with no row to refer to. A key may ignore the constraints. */
  readonly draw: (constraints: Constraints) => Json;
  /** Values that owe nothing to the other columns, for where `draw` gives the same one however often it is tried. */
  readonly drawAlone?: (constraints: Constraints) => Json;
  /** How often it has a value, unless a check decides: 1 for NOT NULL, and 0 if it can have none. */
  readonly presence: number;
  /**
   * `free` values may be replaced by any others, `key` values only drawn again, and `fixed` ones only made NULL. `given`
   * ones are the user's, and the row takes a case that suits them.
   */
  readonly freedom: "free" | "key" | "fixed" | "given";
  /** Of a `key`: its values are not another row's, so they meet the constraints, and may change their case. */
  readonly isOwn?: boolean;
  /** Whether the draw is `null` in some rows, as a reference to an earlier row is in the first. */
  readonly mayLack?: boolean;
}

/** The table whose checks are read. */
export interface CheckContext {
  /** By the name of the column. */
  readonly sources: ReadonlyMap<string, ColumnSource>;
  readonly traits: SchemaTraits;
  /** In milliseconds. */
  readonly now: number;
}

/** The expression that gives a column's value. */
export type ReadColumn = (name: string) => Json;

export const columnSource = ({ sources }: CheckContext, name: string): ColumnSource =>
  sources.get(name) as ColumnSource;
export const columnType = (context: CheckContext, name: string): ColumnType => columnSource(context, name).column.type;
