import type { Seed } from "../../../operators/random/key.js";
import type { Json } from "../../../operators/value/json.js";
import type { Timeline } from "../values/agreements/timeline.js";
import type { Column, Table, UniqueKey } from "./catalog.js";
import type { ColumnSource } from "./checks/context.js";
import type { ParsedCheck } from "./checks/parse.js";
import type { RelationOutcome } from "./relations/relation.js";
import type { SteeredPlan, Steering } from "./steering/steering.js";

export interface CatalogRequest {
  /** The rows to add to each table. Any other table is only read, as a parent. */
  readonly counts: ReadonlyMap<string, number>;
  /** Tables in which all columns that can be are left to their defaults or NULL. */
  readonly bare?: ReadonlySet<string>;
  /** Tables in which no relation is inferred. */
  readonly unlinked?: ReadonlySet<string>;
  /** Tables whose keys are drawn with no regard to tenants, totals and counts. */
  readonly plain?: ReadonlySet<string>;
  readonly steering?: Steering;
  readonly seed?: Seed;
  /** What each column for a password's hash gets. */
  readonly passwordHash?: string;
  /** In milliseconds. */
  readonly now: number;
}

/** A table that gets rows. */
export interface TablePlan extends SteeredPlan {
  readonly table: Table;
  /** Those that the config gives values to. */
  readonly columns: readonly Column[];
  readonly keys: readonly UniqueKey[];
  readonly checks: readonly ParsedCheck[];
  readonly periods: readonly PeriodColumns[];
  count: number;
  links: Link[];
  /** The columns of foreign keys that have no row to refer to. */
  readonly nulls: Set<string>;
  /** The columns that other rows refer to. */
  readonly referred: Set<string>;
  /** The columns whose values follow from other columns. */
  readonly derived: Map<string, Derived>;
  /** Those, and the columns that they read, which have a value wherever the checks allow one. */
  readonly present: Set<string>;
  /** Where its rows must follow their parents in time, or leave time for their children. */
  timeline?: Timeline;
  /** Those that hold have a link. */
  readonly inferred: RelationOutcome[];
  /** What inferred relations do to columns besides linking them, as to the type of a polymorphic pair. */
  readonly changes: Map<string, SourceChange>;
  lanes?: Lanes;
  existing?: ExistingRows;
}

export interface Derived {
  readonly value: Json;
  /** The columns of its own row that it reads. */
  readonly reads: readonly string[];
  /** Of a number: what it is not expected to pass. */
  readonly largest?: number;
}

export type SourceChange = (source: ColumnSource) => ColumnSource;

/** Two columns that an exclusion constraint makes a range of. */
export interface PeriodColumns {
  readonly start: Column;
  readonly end: Column;
}

/** A foreign key, with the rows that it may refer to. */
export interface Link {
  columns: readonly string[];
  readonly parentName: string;
  parentColumns: readonly string[];
  /** The last of its columns, which were added so that a row and its parent have one tenant. */
  tenantColumns?: readonly string[];
  /** Whether the parent finds its children by it, to add them up or only to count them. */
  followedAs?: "lines" | "counted";
  /** Whether a row reads more of its parent than the key, and so must keep its pick. */
  isRead?: boolean;
  /** A table that gets rows, or the values of `parentColumns` in one that has them. */
  parent: TablePlan | readonly (readonly Json[])[];
  /** Its columns whose values in the parent come from this very column, as a tenant's id does to the tenant's owner. */
  circularColumns?: readonly string[];
  /** The key that allows one row for each of the parent's. */
  oneToOne?: UniqueKey;
  /** Whether only its name suggests it. It then has one column, and is given up where it would cost rows. */
  readonly isInferred?: boolean;
}

/**
 * How columns that two foreign keys share come to agree. Row n of each table is in lane n modulo `count`, the shared
 * columns have one value in a lane, and a row refers only to rows of its own lane.
 */
export interface Lanes {
  readonly count: number;
  /** This table's columns that follow from the lane. */
  readonly columns: ReadonlySet<string>;
}

/** What a table holds already, which new rows must not clash with. */
export interface ExistingRows {
  readonly count: number;
  readonly greatest: ReadonlyMap<string, number>;
  readonly taken: ReadonlyMap<UniqueKey, readonly (readonly Json[])[]>;
}

export const isPlan = (parent: Link["parent"]): parent is TablePlan => !Array.isArray(parent);

export const parentCount = ({ parent }: Link): number => (isPlan(parent) ? parent.count : parent.length);

export const isSubset = (some: readonly string[], all: readonly string[]): boolean =>
  some.every((name) => all.includes(name));

/** The parent's columns that these columns refer to. */
export const inParent = (link: Link, columns: readonly string[]): string[] =>
  columns.map((column) => link.parentColumns[link.columns.indexOf(column)]);

export const followsLane = ({ lanes }: TablePlan, column: string): boolean => lanes?.columns.has(column) ?? false;

export const isInLanes = (plan: TablePlan, link: Link): boolean =>
  link.columns.some((column) => followsLane(plan, column));

/** Whether a key allows one row in a lane, so that only the table's first rows can be referred to. */
export const hasOneRowALane = (plan: TablePlan): boolean =>
  plan.keys.some((key) => key.columns.every((column) => followsLane(plan, column)));

/** Whether the rows are dealt out to their parents. A parent of one row, or of one lane, finds them without that. */
export function isDealt(plan: TablePlan, link: Link): boolean {
  if (!link.followedAs || link.oneToOne || !isPlan(link.parent)) return false;
  return !(isInLanes(plan, link) && hasOneRowALane(link.parent));
}

export const declaredColumns = ({ columns, tenantColumns = [] }: Link): readonly string[] =>
  columns.slice(0, columns.length - tenantColumns.length);

export const givesValuesTo = ({ columns, circularColumns }: Link, column: string): boolean =>
  columns.includes(column) && !circularColumns?.includes(column);

/** Whether a column is a key by itself. */
export const isKeyAlone = ({ keys }: TablePlan, column: string): boolean =>
  keys.some((key) => isSubset(key.columns, [column]));

export const isInKeys = (keys: readonly { readonly columns: readonly string[] }[], column: string): boolean =>
  keys.some((key) => key.columns.includes(column));
