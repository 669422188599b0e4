import type { Json } from "../../operators/value/json.js";
import type { Catalog, Column, Contents, Table } from "../frontends/database/catalog.js";
import type { Output } from "../output/node/destination.js";
import type { DatabaseName } from "./all-traits.js";

export interface DatabaseCatalog extends Catalog {
  /** The key to its traits and its driver. */
  readonly database: DatabaseName;
}

/** A table of a config, on its way into a table of the database. */
export interface Feed {
  readonly table: Table;
  readonly columns: readonly Column[];
  /** The values of each row as the config gives them, in the order of `columns`. */
  rows(): Iterable<Json[]>;
  /** Writes the same rows in the database's bulk format, if it has one, on several threads if they are many. */
  readonly writeBulk?: (output: Output) => Promise<void>;
}

/**
 * One transaction, which begins when it is opened. After a `Refusal` it can go on from before the `attempt`. Any other
 * failure is a `FakelogicError`, and ends it.
 */
export interface Connection extends Contents {
  /** The schema that the URL names. */
  readonly schema?: string;
  /** The first schema of a search path that the client has set in another way, or `null` if none of it exists. */
  readonly searchedSchema?: string | null;
  readCatalog(): Promise<DatabaseCatalog>;
  /** The names of the schemas, where the database has more than its default one. */
  readSchemas?(): Promise<string[]>;
  /** Undoes the work if it throws. */
  attempt<T>(work: () => Promise<T>): Promise<T>;
  execute(sql: string): Promise<void>;
  /** Notes a table that was just created, where a rollback would not remove it. */
  dropUnlessCommitted?(name: string): void;
  /** Names the run's tables. `empty` and `write` refuse to let a trigger or rule delete rows of any other. */
  confineTo(tables: readonly Table[]): Promise<void>;
  /** Deletes all rows of these tables, which may refer to each other. */
  empty(tables: readonly Table[]): Promise<void>;
  /** Writes one table, or a cycle of tables, and has all constraints checked. It gives the rows that each one took. */
  write(feeds: readonly Feed[]): Promise<number[]>;
  /** Moves the sequences of these tables above their ids, and commits. */
  commit(tables: readonly Table[]): Promise<void>;
  /** Rolls back what is not committed. */
  close(): Promise<void>;
}
