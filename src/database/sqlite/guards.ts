// Triggers and cascades can delete from any table. A temporary trigger, which is not stored in the file, stops that.
import { quoteName } from "../../../operators/value/describe.js";
import type { Table } from "../../frontends/database/catalog.js";
import { doubleQuoted, singleQuoted } from "../quotes.js";
import { SqliteError, type SqliteFile } from "./file.js";

async function mayHaveRows(file: SqliteFile, table: string): Promise<boolean> {
  try {
    return (await file.select(["1"], `FROM ${doubleQuoted(table)} LIMIT 1`)).length > 0;
  } catch (error) {
    // Reading it may take a collation that only the application has.
    if (error instanceof SqliteError) return true;
    throw error;
  }
}

/** Guards all other tables that have rows. In an empty one, a trigger can delete only what this run has added. */
export async function confineTo(file: SqliteFile, chosen: readonly Table[]): Promise<void> {
  const from = `FROM pragma_table_list WHERE schema = 'main' AND type = 'table' AND name NOT LIKE 'sqlite!_%' ESCAPE '!'`;
  for (const [table] of await file.select<[string]>(["name"], from)) {
    if (chosen.some(({ name }) => name === table) || !(await mayHaveRows(file, table))) continue;
    const problem = `a trigger would delete rows of ${quoteName(table)}, which is outside this run. Add it to the run, or empty it first`;
    await file.execute(`CREATE TEMP TRIGGER ${doubleQuoted(`guard of ${table}`)} AFTER DELETE ON main.${doubleQuoted(table)}
      BEGIN SELECT RAISE(ABORT, ${singleQuoted(problem)}); END`);
  }
}
