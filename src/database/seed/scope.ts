import { FakelogicError } from "../../../operators/errors.js";
import { listNames } from "../../../operators/value/describe.js";
import type { Table } from "../../frontends/database/catalog.js";
import { DATABASES } from "../all-traits.js";
import type { Connection, DatabaseCatalog } from "../connection.js";
import { managedSchemas } from "./managed.js";
import { foldName, unknownSchema } from "../names.js";

/** The schemas in which a run chooses tables by itself. */
export interface SchemaScope {
  readonly catalog: DatabaseCatalog;
  /** Those that the options or the URL name. With none, it is all but the managed ones. */
  readonly schemas: readonly string[];
  /** Whether the options name them. Then not even a table that is asked for by name may lie outside. */
  readonly isStrict: boolean;
  /** The schemas that are outside for being managed, each with its manager. */
  readonly managed: ReadonlyMap<string, string>;
}

/** `typed` replace the URL's schema, since an application's URL often has `?schema=public` whatever else there is. */
export async function readScope(
  catalog: DatabaseCatalog,
  connection: Connection,
  typed: readonly string[],
): Promise<SchemaScope> {
  if (typed.length > 0) {
    const known = (await connection.readSchemas?.()) ?? [DATABASES[catalog.database].defaultSchema];
    const schemas = typed.map((name) => foldName(catalog, name));
    const unknown = schemas.find((name) => !known.includes(name));
    if (unknown !== undefined) throw unknownSchema("InvalidConfig", unknown, known);
    return { catalog, schemas, isStrict: true, managed: new Map() };
  }
  if (connection.schema !== undefined)
    return { catalog, schemas: [connection.schema], isStrict: false, managed: new Map() };
  return { catalog, schemas: [], isStrict: false, managed: managedSchemas(catalog) };
}

/**
 * A search path may be meant to keep a connection in one schema, or only to shorten names. So where nothing else tells,
 * `replaced` may hold no rows beyond its first schema.
 */
export async function checkSearchPath(connection: Connection, replaced: readonly Table[]): Promise<void> {
  if (connection.searchedSchema === undefined) return;
  const beyond = new Set<string>();
  for (const table of replaced)
    if (table.schema !== connection.searchedSchema && (await connection.count(table)) > 0) beyond.add(table.schema);
  if (beyond.size === 0) return;
  const problem = `The connection sets a search_path, and --replace would also delete rows in ${listNames([...beyond])}`;
  throw new FakelogicError(
    "DatabaseError",
    `${problem}. Name the schemas to empty with --schema. Nothing was changed.`,
  );
}

export function isInScope({ schemas, managed }: SchemaScope, table: Table): boolean {
  return schemas.length > 0 ? schemas.includes(table.schema) : !managed.has(table.schema);
}
