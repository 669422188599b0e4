export interface LoadOptions {
  /** Loads only this table. For a schema that is one table, or records, it is the table's name in the database. */
  table?: string;
  /** The number of records; or the length of the table, where the schema is one or `table` names one. */
  count?: number;
  /** The lengths of tables, by name. */
  rows?: Readonly<Record<string, number>>;
  /** Input data for `var`. */
  data?: unknown;
  /** Creates the tables that the database lacks, and a SQLite file. */
  createTables?: boolean;
  /** First deletes the rows of the tables that are loaded. */
  replace?: boolean;
  /** Does all the work, and rolls back. */
  dryRun?: boolean;
}

export interface TableRows {
  readonly name: string;
  readonly rows: number;
}

export interface LoadResult {
  /** The rows that each table took, parents first. */
  readonly tables: readonly TableRows[];
}
