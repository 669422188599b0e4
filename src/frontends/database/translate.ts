import type { Config } from "../../config/config.js";
import type { Seed } from "../../../operators/random/key.js";
import type { Catalog, Contents } from "./catalog.js";

export interface Wishes {
  /** The rows to add to each table. Any other table is only read, as a parent. */
  readonly counts: ReadonlyMap<string, number>;
  /** Tables in which all columns that can be are left to their defaults or NULL. */
  readonly bare?: ReadonlySet<string>;
  readonly seed?: Seed;
  /** In milliseconds. */
  readonly now: number;
}

export interface CatalogTranslation {
  /** Its `schema` is an object of tables, parents first. It has no `metadata`. */
  readonly config: Config;
  /** Why a table gets fewer rows than wished, as a clause: "its key film_pkey allows no more". */
  readonly short: ReadonlyMap<string, string>;
  /** Why a table is not in the config, as a clause: "it needs a row of users, which has none". */
  readonly leftOut: ReadonlyMap<string, string>;
}

export declare function translateCatalog(
  catalog: Catalog,
  contents: Contents,
  wishes: Wishes,
): Promise<CatalogTranslation>;
