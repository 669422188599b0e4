import type { Seed } from "../../../operators/random/key.js";
import type { LoadResult } from "./options.js";

export interface TranslateDatabaseOptions {
  /** The rows for each table; 10 by default. */
  count?: number;
  /** The rows for single tables. A table that has rows gets so many more. */
  rows?: Readonly<Record<string, number>>;
  /** Only these tables, those in `rows`, and the empty parents that they need. */
  tables?: readonly string[];
  exclude?: readonly string[];
  /** `seed` first deletes the rows of the chosen tables, and `translateDatabase` takes them to be empty. */
  replace?: boolean;
  /** Fails if a table is left out. */
  strict?: boolean;
  seed?: Seed;
  /** The moment that relative dates count from: an ISO date or date-time, Unix seconds or a `Date`. */
  now?: string | number | Date;
  locale?: string;
}

export interface SeedOptions extends TranslateDatabaseOptions {
  /** Does all the work, and rolls back. */
  dryRun?: boolean;
}

/** Why a table did not simply get its rows. */
export interface TableNote {
  readonly table: string;
  /** It had rows and was `kept`; it is a `migration` tool's; it was `leftOut`; it is `short` of rows; it is `bare` of optional values; or `triggers` added rows. */
  readonly kind: "kept" | "migration" | "leftOut" | "short" | "bare" | "triggers";
  /** A sentence that names the table. */
  readonly message: string;
}

export interface SeedResult extends LoadResult {
  readonly notes: readonly TableNote[];
}
