import type { Json } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import type { FieldEntry } from "../../../config/fields.js";
import type { Table } from "../catalog.js";

/** A row of the option `fixed`. */
export interface FixedRow {
  /** By column. */
  readonly values: ReadonlyMap<string, Json>;
  /** A JSON Pointer into the options. */
  readonly pointer: string;
}

/** What the user has set in one table. */
export interface TableSteering {
  /** The entry of `fields` for each column that has one. */
  readonly steered: ReadonlyMap<string, FieldEntry>;
  /** The table's first rows. */
  readonly fixed: readonly FixedRow[];
}

/** The options `fields` and `fixed`, with their names looked up. */
export interface Steering {
  readonly tables: ReadonlyMap<string, TableSteering>;
  /** The table that a user means by a name. */
  readonly tableNamed: (typed: string) => Table | undefined;
}

/** A column's entry of `fields`, as a config can say it. */
export interface SetColumn {
  readonly entry: FieldEntry;
  readonly expression: Json;
  /** The columns that it reads from `row`. */
  readonly reads: readonly string[];
}

/** The part of a table's plan that comes from the user. */
export interface SteeredPlan extends TableSteering {
  /** Those of `steered` that are not left out. `translateFields` fills it. */
  readonly setColumns: Map<string, SetColumn>;
  /** The columns that the user's expressions read, from any table, each with an entry that does. */
  readonly readByUser: Map<string, FieldEntry>;
}

export function steeredPlan({ name }: Table, steering?: Steering): SteeredPlan {
  const { steered = new Map<string, FieldEntry>(), fixed = [] } = steering?.tables.get(name) ?? {};
  return { steered, fixed, setColumns: new Map(), readByUser: new Map() };
}

/** Whether `fields` leaves a column to its default. */
export function isOmitted({ steered }: TableSteering, column: string): boolean {
  return stringify(steered.get(column)?.expression ?? null) === '{"gen.omit":[]}';
}

/** Whether `fixed` sets a column in any of the first rows. */
export const isFixed = ({ fixed }: TableSteering, column: string): boolean =>
  fixed.some(({ values }) => values.has(column));

/** Whether the user decides a column's value in some rows or in all. */
export const isUserSet = (plan: TableSteering, column: string): boolean =>
  plan.steered.has(column) || isFixed(plan, column);

/** A foreign key without the columns that `fields` sets, if it has others. Those still come from a parent. */
export function unsetPartOf<
  Key extends { readonly columns: readonly string[]; readonly parentColumns: readonly string[] },
>({ steered }: TableSteering, key: Key): Key[] {
  const isUnset = (_: string, at: number): boolean => !steered.has(key.columns[at]);
  if (key.columns.every(isUnset)) return [key];
  const columns = key.columns.filter(isUnset);
  return columns.length === 0 ? [] : [{ ...key, columns, parentColumns: key.parentColumns.filter(isUnset) }];
}
