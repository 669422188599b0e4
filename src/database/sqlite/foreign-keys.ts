import { messageOf } from "../../../operators/value/describe.js";
import type { Table } from "../../frontends/database/catalog.js";
import { Refusal } from "../../output/refusal.js";
import { doubleQuoted } from "../quotes.js";
import { foreignKeyName } from "./catalog.js";
import type { SqliteFile } from "./file.js";
import type { Stored } from "./process/protocol.js";
import { mentionedNames, sqliteTokensOf } from "./tokens.js";

/** A row without a parent, and the number of its key. In a table WITHOUT ROWID the row is `null`. */
type Orphan = [key: bigint, rowid: Stored];

/** Whether a key points at columns that are not unique. */
export const isKeyMismatch = (error: unknown): boolean => messageOf(error).startsWith("foreign key mismatch");

/** The tables that writing to these may leave with orphans: they, those that triggers write to, and their children. */
async function reachOf(file: SqliteFile, tables: readonly Table[]): Promise<Set<string>> {
  const names = (await file.select<[string]>(["name"], "FROM sqlite_schema WHERE type IN ('table', 'view')")).flat();
  const reach = new Set(tables.map(({ name }) => name));
  const triggered = new Set<string>();
  for (const name of reach) {
    const from = "FROM sqlite_schema WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE";
    for (const [sql] of await file.select<[string]>(["sql"], from, name)) {
      const words = sqliteTokensOf(sql).filter(({ kind }) => kind !== "group");
      for (const mentioned of mentionedNames(words, names)) {
        reach.add(mentioned);
        triggered.add(mentioned);
      }
    }
  }
  // Inserting takes no parent away, but a trigger's statement may.
  const from = `FROM sqlite_schema s, pragma_foreign_key_list(s.name) k WHERE s.type = 'table' AND k."table" = ? COLLATE NOCASE`;
  for (const name of triggered)
    for (const [child] of await file.select<[string]>(["s.name"], from, name)) reach.add(child);
  return reach;
}

async function orphansOf(file: SqliteFile, table: string): Promise<Orphan[]> {
  try {
    return await file.select(["fkid", '"rowid"'], "FROM pragma_foreign_key_check(?)", table);
  } catch (error) {
    // SQLite takes no row into such a table, and says why then.
    if (isKeyMismatch(error)) return [];
    throw error;
  }
}

async function checkNoNewOrphans(
  file: SqliteFile,
  table: string,
  before: readonly Orphan[],
  blamed: string,
): Promise<void> {
  const known = new Map<string, number>();
  for (const orphan of before) known.set(orphan.join(), (known.get(orphan.join()) ?? 0) + 1);
  for (const orphan of await orphansOf(file, table)) {
    const left = known.get(orphan.join()) ?? 0;
    known.set(orphan.join(), left - 1);
    if (left > 0) continue;
    const from = "FROM pragma_foreign_key_list(?) WHERE id = ? ORDER BY seq";
    const parts = await file.select<[string, string]>(['"from"', '"table"'], from, table, orphan[0]);
    const columns = parts.map(([column]) => column);
    throw new Refusal(
      `FOREIGN KEY constraint failed: ${table} (${columns.join(", ")}) refers to no row of ${parts[0][1]}`,
      blamed === table ? { table, columns, constraint: foreignKeyName(table, columns) } : { table: blamed },
    );
  }
}

/**
 * SQLite refuses every row of a table whose parent has been dropped, even one whose key is NULL. An empty table stands
 * in for each such parent, so that all keys stay enforced. It gives their names.
 */
async function createMissingParents(file: SqliteFile, tables: readonly Table[]): Promise<string[]> {
  const standIns: string[] = [];
  for (const { parent, parentColumns } of tables.flatMap(({ foreignKeys }) => foreignKeys)) {
    if ((await file.select(["1"], "FROM sqlite_schema WHERE name = ? COLLATE NOCASE", parent)).length > 0) continue;
    const columns = parentColumns.map(doubleQuoted).join();
    await file.execute(`CREATE TABLE ${doubleQuoted(parent)} (${columns}, PRIMARY KEY (${columns}))`);
    standIns.push(parent);
  }
  return standIns;
}

/** Defers all foreign keys for work on these tables, and checks them after it. SQLite itself would check only at COMMIT. */
export async function deferringKeys<T>(file: SqliteFile, tables: readonly Table[], work: () => Promise<T>): Promise<T> {
  const standIns = await createMissingParents(file, tables);
  const before = new Map<string, Orphan[]>();
  for (const name of await reachOf(file, tables)) before.set(name, await orphansOf(file, name));
  await file.execute("PRAGMA defer_foreign_keys = ON");
  let result: T;
  try {
    result = await work();
    for (const [name, orphans] of before)
      await checkNoNewOrphans(file, name, orphans, (tables.find((table) => table.name === name) ?? tables[0]).name);
  } finally {
    await file.execute("PRAGMA defer_foreign_keys = OFF");
  }
  // After a failure, rolling back removes them.
  for (const name of standIns) await file.execute(`DROP TABLE ${doubleQuoted(name)}`);
  return result;
}
