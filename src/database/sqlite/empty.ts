import { FakelogicError } from "../../../operators/errors.js";
import { listNames, quoteName } from "../../../operators/value/describe.js";
import type { Table } from "../../frontends/database/catalog.js";
import { Refusal } from "../../output/refusal.js";
import { doubleQuoted } from "../quotes.js";
import { readCatalog } from "./catalog.js";
import { countRows } from "./contents.js";
import type { SqliteFile } from "./file.js";
import { deferringKeys } from "./foreign-keys.js";
import { refusing } from "./refusal.js";

/** Deleting would cascade into such a table, change it, or leave it without parents. */
async function checkNoOutsideChildren(file: SqliteFile, tables: readonly Table[]): Promise<void> {
  const names = new Set(tables.map(({ name }) => name));
  const problems = new Set<string>();
  for (const child of (await readCatalog(file)).tables.filter(({ name }) => !names.has(name))) {
    for (const { parent, columns, parentColumns } of child.foreignKeys.filter((key) => names.has(key.parent))) {
      const matches = columns
        .map((column, at) => `p.${doubleQuoted(parentColumns[at])} = c.${doubleQuoted(column)}`)
        .join(" AND ");
      const from = `FROM ${doubleQuoted(child.name)} c JOIN ${doubleQuoted(parent)} p ON ${matches} LIMIT 1`;
      if ((await file.select(["1"], from)).length > 0)
        problems.add(`${quoteName(parent)} cannot be emptied: rows of ${quoteName(child.name)} refer to it.`);
    }
  }
  const advice = "Add each table that refers to it to the run, or empty that table first.";
  if (problems.size > 0) throw new FakelogicError("DatabaseError", [...problems, advice].join("\n"));
}

async function withRows(file: SqliteFile, tables: readonly Table[]): Promise<Table[]> {
  const counts = await Promise.all(tables.map((table) => countRows(file, table)));
  return tables.filter((_, at) => counts[at] > 0);
}

async function deleteRows(file: SqliteFile, tables: readonly Table[]): Promise<void> {
  // A trigger may log one table's deletions in another that is empty already.
  for (let round = 0; round < 2; round += 1)
    for (const table of await withRows(file, tables))
      await refusing(file, table, () => file.execute(`DELETE FROM ${doubleQuoted(table.name)}`));
}

export async function emptySqliteTables(file: SqliteFile, tables: readonly Table[]): Promise<void> {
  await checkNoOutsideChildren(file, tables);
  try {
    await deferringKeys(file, tables, () => deleteRows(file, tables));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const problem = `Cannot empty ${quoteName(error.about.table as string)}: ${error.message.replace(/\.$/, "")}`;
    throw new FakelogicError("DatabaseError", `${problem}. Nothing was changed.`);
  }
  const kept = (await withRows(file, tables)).map(({ name }) => name);
  if (kept.length > 0)
    throw new FakelogicError("DatabaseError", `Triggers keep ${listNames(kept)} from being emptied.`);
}
