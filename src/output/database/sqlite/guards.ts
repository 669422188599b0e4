// Triggers and cascades can delete from any table. A temporary trigger, which is not stored in the file, stops that.
import { quoteName } from "../../../../operators/value/describe.js";
import type { Table } from "../../../frontends/database/catalog.js";
import { SqliteError, type SqliteFile } from "./file.js";
import { quote } from "./tokens.js";

const guardOf = (table: string): string => quote(`guard of ${table}`);

async function mayHaveRows(file: SqliteFile, table: string): Promise<boolean> {
  try {
    return (await file.select(["1"], `FROM ${quote(table)} LIMIT 1`)).length > 0;
  } catch (error) {
    // Reading it may take a collation that only the application has.
    if (error instanceof SqliteError) return true;
    throw error;
  }
}

/** Guards the tables that have rows now. In an empty one, a trigger can delete only what this run has added. */
export async function guardRows(file: SqliteFile): Promise<void> {
  const from = `FROM pragma_table_list WHERE schema = 'main' AND type = 'table' AND name NOT LIKE 'sqlite!_%' ESCAPE '!'`;
  for (const [table] of await file.select<[string]>(["name"], from)) {
    if (!(await mayHaveRows(file, table))) continue;
    const problem = `a trigger would delete rows of ${quoteName(table)}, which is outside this run`;
    await file.execute(`CREATE TEMP TRIGGER ${guardOf(table)} AFTER DELETE ON main.${quote(table)}
      BEGIN SELECT RAISE(ABORT, '${problem.replaceAll("'", "''")}'); END`);
  }
}

/** For the tables that the run is asked to change. */
export async function liftGuards(file: SqliteFile, tables: readonly Table[]): Promise<void> {
  for (const { name } of tables) await file.execute(`DROP TRIGGER IF EXISTS temp.${guardOf(name)}`);
}
