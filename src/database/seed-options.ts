import type { Seed } from "../../operators/random/key.js";
import type { InferredRelation } from "../frontends/database/relations/relation.js";
import type { LoadResult } from "./options.js";

export interface TranslateDatabaseOptions {
  /** The rows for each table; 10 by default. */
  count?: number;
  /** The rows for single tables. A table that has rows gets so many more. */
  rows?: Readonly<Record<string, number>>;
  /** Only these schemas, and the empty parents that their tables need. It replaces the URL's `schema`. */
  schemas?: readonly string[];
  /** Only these tables, those in `rows`, and the empty parents that they need. `*` stands for any text. */
  tables?: readonly string[];
  /** `*` stands for any text. */
  exclude?: readonly string[];
  /**
   * An expression for each column that is named, as `table.column`, where `*` stands for any text. It reads the row's
   * other columns from `row`.
   *
   * @example { "users.handle": { "str.slug": { var: "row.name" } }, "*.currency": "EUR" }
   */
  fields?: Readonly<Record<string, unknown>>;
  /** Values for the first rows of tables, which win over `fields`. */
  fixed?: Readonly<Record<string, readonly Readonly<Record<string, unknown>>[]>>;
  /** `seed` first deletes the rows of the chosen tables, and `translateDatabase` takes them to be empty. */
  replace?: boolean;
  /** Fails if a table is left out. */
  strict?: boolean;
  seed?: Seed;
  /** The moment that relative dates count from: an ISO date or date-time, Unix seconds or a `Date`. */
  now?: string | number | Date;
  locale?: string;
  /** Every new user gets this password's hash. Without it, no password matches. */
  userPassword?: string;
}

export interface SeedOptions extends TranslateDatabaseOptions {
  /** Does all the work, and rolls back. */
  dryRun?: boolean;
}

/** Why a table did not simply get its rows. */
export interface TableNote {
  /** For a managed schema, the pattern for its tables, such as `auth.*`. */
  readonly table: string;
  /**
   * It had rows and was `kept`; it may have `hidden` rows; it is a `migration` tool's; its schema is `managed`; it was
   * `leftOut`; it is `short` of rows; it is `bare` of optional values; `triggers` added rows; its totals are `missummed`;
   * it has `dangling` columns, whose inferred relation could not be kept; the note tells of the `login` with `userPassword`;
   * or it cannot roll back, and so is written `last`.
   */
  readonly kind:
    | "kept"
    | "hidden"
    | "migration"
    | "managed"
    | "leftOut"
    | "short"
    | "bare"
    | "triggers"
    | "missummed"
    | "dangling"
    | "login"
    | "last";
  /** A sentence that names the table. */
  readonly message: string;
}

export interface SeedResult extends LoadResult {
  readonly notes: readonly TableNote[];
  /** The inferred relations that the new rows follow, if there are any. */
  readonly relations?: readonly InferredRelation[];
}
