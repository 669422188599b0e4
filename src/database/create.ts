import { addForeignKeys, createTable } from "../output/sql/definitions.js";
import { checkDistinctNames } from "../output/sql/names.js";
import type { SqlTable } from "../output/sql/tables.js";
import { DATABASES } from "./all-traits.js";
import type { Connection, DatabaseCatalog } from "./connection.js";
import { findTable } from "./names.js";

/** Creates those of the config's tables that the database lacks. It gives the statements that follow their rows. */
export async function createTables(
  connection: Connection,
  catalog: DatabaseCatalog,
  tables: readonly SqlTable[],
): Promise<string[]> {
  const { sql } = DATABASES[catalog.database];
  const schemas = (await connection.readSchemas?.()) ?? [];
  const missing = tables.filter(({ name }) => !findTable(catalog, name));
  checkDistinctNames(missing, sql);
  const inSchema = (table: SqlTable): SqlTable => {
    const schema = schemas.find((each) => table.name.startsWith(`${each}.`));
    return schema === undefined ? table : { ...table, schema, name: table.name.slice(schema.length + 1) };
  };
  // A table that was there before may lack the key that the config has.
  const created = missing.map((table) => ({
    ...inSchema(table),
    foreignKeys: table.foreignKeys
      .filter(({ parent }) => missing.includes(parent))
      .map((key) => ({ ...key, parent: inSchema(key.parent) })),
  }));
  for (const table of created) {
    await connection.execute(createTable(table, sql, false));
    connection.dropUnlessCommitted?.(table.name);
  }
  const keys = created.flatMap((table) => addForeignKeys(table, sql));
  if (!sql.ddlCommits) return keys;
  // After the rows, these would commit them.
  for (const statement of keys) await connection.execute(statement);
  return [];
}
