import type { Catalog } from "../frontends/database/catalog.js";
import { POSTGRES, SQLITE } from "../output/sql/dialects.js";
import { addForeignKeys, checkDistinct, createTable } from "../output/sql/sql.js";
import type { Table } from "../output/sql/tables.js";
import type { Connection } from "./connection.js";
import { findTable } from "./names.js";

/** Creates those of the config's tables that the database lacks. It gives the SQL that follows their rows. */
export async function createTables(
  connection: Connection,
  catalog: Catalog,
  tables: readonly Table[],
): Promise<string> {
  const dialect = catalog.traits.ignoresCaseOfNames ? SQLITE : POSTGRES;
  const schemas = (await connection.readSchemas?.()) ?? [];
  const missing = tables.filter(({ name }) => !findTable(catalog, name));
  for (const named of [missing, ...missing.map(({ columns }) => columns)]) checkDistinct(named, dialect);
  const inSchema = (table: Table): Table => {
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
  for (const table of created) await connection.execute(createTable(table, dialect, false));
  return dialect.addsKeysLater ? created.map(addForeignKeys).join("") : "";
}
