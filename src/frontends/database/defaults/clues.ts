import type { Json } from "../../../../operators/value/json.js";
import type { Catalog, Column, Contents } from "../catalog.js";
import type { CatalogRequest } from "../plan.js";
import { readCodes } from "./codes.js";

/** What a database tells of its columns, beyond their names, types and constraints. */
export interface SchemaClues {
  readonly catalog: Catalog;
  /** The values that short codes have in existing rows. */
  readonly codes: ReadonlyMap<Column, readonly Json[]>;
  readonly passwordHash?: string;
}

export async function readClues(
  catalog: Catalog,
  contents: Contents,
  { counts, passwordHash }: CatalogRequest,
): Promise<SchemaClues> {
  const filled = catalog.tables.filter(({ name }) => counts.get(name));
  return { catalog, codes: await readCodes(filled, contents), passwordHash };
}

export const isDjango = ({ tables }: Catalog): boolean =>
  tables.some(({ localName }) => localName === "django_migrations" || localName === "django_content_type");
