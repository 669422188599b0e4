import type { Notation } from "../../operators/text/notation.js";
import type { Column } from "../frontends/database/catalog.js";
import type { DatabaseName } from "./all-traits.js";
import type { Connection } from "./connection.js";

export interface OpenOptions {
  /** Allows a new file. It is left out where the command has no way to make one. */
  readonly create?: boolean;
  /** Takes no lock for writing. */
  readonly readOnly?: boolean;
}

/** Where a database is. */
export interface DatabaseAddress {
  readonly kind: DatabaseName;
  /** Of a database that is a file. */
  readonly path?: string;
  /** Begins a transaction. */
  open(options: OpenOptions): Promise<Connection>;
}

/** Lines of text that a database loads faster than statements. */
export interface BulkFormat {
  readonly separator: string;
  notationOf(table: string, column: Column): Notation;
}

/** How Node.js reaches a database. Every command loads this, so it imports its connection only in `open`. */
export interface DatabaseDriver {
  /** How a user names such a database. It completes "Give …". */
  readonly form: string;
  /** The start of text that is meant as its URL, even a broken one, and so is no path. */
  readonly scheme: RegExp;
  /** `undefined` for text that is not its URL. */
  readUrl(text: string): DatabaseAddress | undefined;
  readonly bulkFormat: BulkFormat | undefined;
}
