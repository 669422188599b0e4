import type { CharacterSet } from "../../../operators/text/transliterate.js";
import type { Json } from "../../../operators/value/json.js";
import type { SchemaTraits } from "./traits.js";

export type IntervalField = "year" | "month" | "day" | "hour" | "minute";

/** A domain is given as its base type, with its checks among the table's. */
export interface ColumnType {
  /**
   * One of our own names, which the tables in `types/` list. Each database maps its types to the nearest of them. Most
   * are borrowed from PostgreSQL, such as `int4`, `varchar` and `timestamptz`. Others are `enum`, `array`, `composite`,
   * and `any` for a column without a type.
   */
  readonly name: string;
  /** As the schema writes it, for messages. */
  readonly declared: string;
  /** In characters, bytes or bits. */
  readonly length?: number;
  readonly precision?: number;
  /** Of `numeric`; or of `money`, by the database's locale. */
  readonly scale?: number;
  /** What that locale puts before the decimals of `money`. */
  readonly decimalMark?: string;
  /** The smallest unit that an interval keeps, if it keeps no seconds. */
  readonly lastField?: IntervalField;
  /** Of text: whether the database makes a number of what looks like one, as SQLite does in a `STRING` column. */
  readonly readsNumbers?: boolean;
  /** Of numbers or moments: where the type holds fewer than its name says. */
  readonly min?: number | string;
  readonly max?: number | string;
  /** Of text: the characters that it holds, if not all, and a form that it is known to have. */
  readonly characters?: CharacterSet;
  readonly pattern?: string;
  readonly labels?: readonly string[];
  /** Of an array, a range or a multirange. */
  readonly element?: ColumnType;
  readonly fields?: readonly { readonly name: string; readonly type: ColumnType }[];
}

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  readonly isNullable: boolean;
  /** Computed by the database, so it takes no value. */
  readonly isGenerated: boolean;
  /** In SQL. */
  readonly default?: string;
  /** The name of what numbers it: a serial or identity column's sequence, or in SQLite its table's. */
  readonly sequence?: string;
}

/** A CHECK constraint, or the bounds of a table's partitions. */
export interface Check {
  readonly name: string;
  /** The condition, without the word CHECK. */
  readonly sql: string;
  /** For a domain's check, the column that `VALUE` stands for. */
  readonly column?: string;
}

/** A primary key, a unique constraint or index, or an exclusion constraint. */
export interface UniqueKey {
  readonly name: string;
  /** For an index on expressions, the columns that they read. */
  readonly columns: readonly string[];
  readonly isPrimary: boolean;
  /** Whether it compares something other than the plain values, as with `lower(email)`, `citext` or NOCASE. */
  readonly isLoose: boolean;
  /** Whether accents and final spaces make no difference to it either. */
  readonly isCollated?: boolean;
  /** Of an exclusion constraint: what it compares that is no plain column, in SQL. */
  readonly expressions?: readonly string[];
  /** The condition of a partial index, in SQL. */
  readonly where?: string;
}

export interface ForeignKey {
  readonly name: string;
  readonly columns: readonly string[];
  /** The `name` of a table. */
  readonly parent: string;
  readonly parentColumns: readonly string[];
  readonly isDeferrable: boolean;
}

export interface Table {
  /** What configs and flags call it: `schema.table`, or `table` where the search path finds it. No two are equal. */
  readonly name: string;
  readonly schema: string;
  readonly localName: string;
  readonly columns: readonly Column[];
  readonly keys: readonly UniqueKey[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly checks: readonly Check[];
  /** Why it can take no rows, as a clause: "it has no partitions", "the role may not insert into it". */
  readonly obstacle?: string;
  /** Whether row-level security may hide some of its rows from the role. */
  readonly hidesRows?: boolean;
  /** The schemas other than its own that hold its partitions. */
  readonly partitionSchemas?: readonly string[];
  /** The code of its triggers. */
  readonly triggerCode?: string;
  /** Whether a rollback leaves its changes in place. */
  readonly cannotRollBack?: boolean;
  /** The extension that it is a part of. */
  readonly extension?: string;
}

/** The tables that hold rows, in order of name. Views and partitions are not among them. */
export interface Catalog {
  readonly traits: SchemaTraits;
  readonly tables: readonly Table[];
}

/**
 * What the tables hold, without the rows of tables that inherit from them. A value is given as a config would give it:
 * a number where a double holds it exactly, a boolean, bytes as `\x` and hexadecimal digits, and else the database's text.
 */
export interface Contents {
  count(table: Table): Promise<number>;
  /** The first different combinations of these columns that hold no NULL, in their order. */
  values(table: Table, columns: readonly string[], limit: number): Promise<Json[][]>;
  /** Of a column of numbers, dates or times; `null` for none. */
  greatest(table: Table, column: string): Promise<Json>;
}

/** Whether each row must have a parent by this key. */
export const isRequiredKey = ({ columns }: Table, key: Pick<ForeignKey, "columns">): boolean =>
  key.columns.every((name) => columns.some((column) => column.name === name && !column.isNullable));

/** Whether a check may name the column. */
export const isChecked = (checks: readonly Check[], { name }: Column): boolean =>
  checks.some(({ sql }) => sql.toLowerCase().includes(name.toLowerCase()));
