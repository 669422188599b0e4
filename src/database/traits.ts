import type { ValueType } from "../../operators/value/json.js";
import type { SchemaTraits } from "../frontends/database/traits.js";

/** The kinds of column that a config's tables can have. */
export type SqlType = Exclude<ValueType, "list"> | "json";

/** How a database's SQL is written. */
export interface SqlTraits {
  /** Starts a transaction. Constraints are checked at its end where they can be, so that tables may refer to each other. */
  readonly begin: string;
  /** Goes before the transaction, where the script holds all that its foreign keys point at. */
  readonly enforceKeys: string;
  /** Ends a foreign key's definition, so that the key is checked at the end of a transaction. */
  readonly deferKey: string;
  /** Whether a foreign key can be added to a table that exists, and so after its rows. */
  readonly addsKeysLater: boolean;
  /** Whether creating or altering a table commits the transaction. */
  readonly ddlCommits: boolean;
  readonly types: Readonly<Record<SqlType, string>>;
  /** For a column in a key, where its usual type cannot be in one. */
  readonly keyTypes?: Readonly<Partial<Record<SqlType, string>>>;
  /** Follows a table's columns. */
  readonly tableOptions?: string;
  /** The text of a date-time, where the database does not read ISO 8601. */
  readonly datetime?: (text: string) => string;
  /** A name in quotes. */
  readonly identifier: (name: string) => string;
  /** Gives equal text for names that two tables, or two columns of a table, cannot have. */
  readonly nameKey: (name: string) => string;
  /** Text without an apostrophe, a backslash or a control character may skip this, and just get single quotes. */
  readonly text: (text: string) => string;
  readonly integer: (value: bigint) => string;
  /** `undefined` where the database takes any id, and moves its counters itself. */
  readonly sequences: SequenceTraits | undefined;
}

export interface SequenceTraits {
  /** Goes before VALUES, so that a column which the database numbers takes the given ids. */
  readonly overrideIds: string;
  /** The statements that move the sequences of these tables past their ids. */
  readonly move: (tables: readonly string[]) => string;
}

/** All that shared code knows of a database. The browser gets these too, so they import no driver or `node:` module. */
export interface DatabaseTraits {
  /** Its name in messages. */
  readonly title: string;
  /** The schema that an application's tables are in, unless it names another. */
  readonly defaultSchema: string;
  /** Gives equal text for all spellings by which the database finds a table or a column. */
  readonly foldName: (name: string) => string;
  readonly sql: SqlTraits;
  readonly schema: SchemaTraits;
}
