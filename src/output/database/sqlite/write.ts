import { FakelogicError } from "../../../../operators/errors.js";
import { listNames, messageOf, quoteName } from "../../../../operators/value/describe.js";
import type { Table } from "../../../frontends/database/catalog.js";
import { type Feed, Refusal } from "../connection.js";
import { foreignKeyName, readCatalog } from "./catalog.js";
import { countRows } from "./contents.js";
import { resultCodeOf, type SqliteFile, type Stored } from "./file.js";
import { resolvesConflicts } from "./statements.js";
import { columnsIn, quote, tokenize } from "./tokens.js";
import { binderFor } from "./values.js";

/** The result codes that blame a statement or its rows: ERROR, TOOBIG, CONSTRAINT and MISMATCH. */
const REFUSING = [1, 18, 19, 20];

function refusing<T>(file: SqliteFile, table: Table, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!REFUSING.includes(resultCodeOf(error) ?? 0)) throw error;
    const message = messageOf(error);
    const columns = table.columns
      .map(({ name }) => name)
      .filter((name) => `${message},`.includes(` ${table.name}.${name},`));
    const [, check, index] =
      /^CHECK constraint failed: (.*)|^UNIQUE constraint failed: index '(.*)'/.exec(message) ?? [];
    // The key is another table's if a trigger's statement has failed.
    const key = readCatalog(file)
      .tables.flatMap((each) =>
        each.keys.map((key) => ({ name: key.name, parts: key.columns.map((column) => `${each.name}.${column}`) })),
      )
      .find(({ parts }) => message === `UNIQUE constraint failed: ${parts.join(", ")}`);
    throw new Refusal(message, { table: table.name, columns, constraint: check ?? index ?? key?.name });
  }
}

/** The tables that writing to these may leave with orphans: they, those that triggers write to, and their children. */
function reachOf(file: SqliteFile, tables: readonly Table[]): Set<string> {
  const names = file.select<[string]>(["name"], "FROM sqlite_schema WHERE type IN ('table', 'view')").flat();
  const reach = new Set(tables.map(({ name }) => name));
  const triggered = new Set<string>();
  for (const name of reach) {
    const from = "FROM sqlite_schema WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE";
    for (const [sql] of file.select<[string]>(["sql"], from, name)) {
      const words = tokenize(sql).filter(({ kind }) => kind !== "group");
      for (const mentioned of columnsIn(words, names)) {
        reach.add(mentioned);
        triggered.add(mentioned);
      }
    }
  }
  // Inserting takes no parent away, but a trigger's statement may.
  const from = `FROM sqlite_schema s, pragma_foreign_key_list(s.name) k WHERE s.type = 'table' AND k."table" = ? COLLATE NOCASE`;
  const children = [...triggered].flatMap((name) => file.select<[string]>(["s.name"], from, name).flat());
  return new Set([...reach, ...children]);
}

/** The rows without a parent, by the number of their key. A table WITHOUT ROWID gives them as nulls. */
function orphansOf(file: SqliteFile, table: string): [key: bigint, rowid: Stored][] {
  try {
    return file.select(["fkid", '"rowid"'], "FROM pragma_foreign_key_check(?)", table);
  } catch (error) {
    // SQLite takes no row into such a table, and says why then.
    if (messageOf(error).startsWith("foreign key mismatch")) return [];
    throw error;
  }
}

function checkNoNewOrphans(file: SqliteFile, table: string, before: readonly Stored[][], blamed: string): void {
  const known = new Map<string, number>();
  for (const orphan of before) known.set(orphan.join(), (known.get(orphan.join()) ?? 0) + 1);
  for (const orphan of orphansOf(file, table)) {
    const left = known.get(orphan.join()) ?? 0;
    known.set(orphan.join(), left - 1);
    if (left > 0) continue;
    const from = "FROM pragma_foreign_key_list(?) WHERE id = ? ORDER BY seq";
    const parts = file.select<[string, string]>(['"from"', '"table"'], from, table, orphan[0]);
    const columns = parts.map(([column]) => column);
    throw new Refusal(
      `FOREIGN KEY constraint failed: ${table} (${columns.join(", ")}) refers to no row of ${parts[0][1]}`,
      blamed === table ? { table, columns, constraint: foreignKeyName(table, columns) } : { table: blamed },
    );
  }
}

/** Defers all foreign keys for the work, and checks them after it. SQLite itself would check only at COMMIT. */
function deferringKeys<T>(file: SqliteFile, tables: readonly Table[], work: () => T): T {
  const before = [...reachOf(file, tables)].map((name) => [name, orphansOf(file, name)] as const);
  file.execute("PRAGMA defer_foreign_keys = ON");
  try {
    const result = work();
    for (const [name, orphans] of before)
      checkNoNewOrphans(file, name, orphans, (tables.find((table) => table.name === name) ?? tables[0]).name);
    return result;
  } finally {
    file.execute("PRAGMA defer_foreign_keys = OFF");
  }
}

function prepareInsert(file: SqliteFile, { table, columns }: Feed): (values: readonly Stored[]) => number {
  const [[created]] = file.select<[string]>(
    ["sql"],
    "FROM sqlite_schema WHERE type = 'table' AND name = ?",
    table.name,
  );
  // OR ABORT keeps ON CONFLICT REPLACE from overwriting rows. It overrides the statements of triggers too, so it is rare.
  const verb = resolvesConflicts(created) ? "INSERT OR ABORT" : "INSERT";
  const values = `(${columns.map(({ name }) => quote(name)).join()}) VALUES (${columns.map(() => "?").join()})`;
  const sql = `${verb} INTO ${quote(table.name)} ${columns.length > 0 ? values : "DEFAULT VALUES"}`;
  try {
    return file.prepare(sql);
  } catch (error) {
    // While keys are deferred, a child's key that matches no index stops its parent too.
    if (!messageOf(error).startsWith("foreign key mismatch")) throw error;
    file.execute("PRAGMA defer_foreign_keys = OFF");
    return file.prepare(sql);
  }
}

function insertRows(file: SqliteFile, feed: Feed): number {
  const insert = prepareInsert(file, feed);
  const binders = feed.columns.map((column) => binderFor(feed.table, column));
  let count = 0;
  for (const row of feed.rows()) count += insert(binders.map((bind, at) => bind(row[at] ?? null)));
  return count;
}

/**
 * SQLite refuses every row of a table whose parent has been dropped, even one whose key is NULL. An empty table stands
 * in for the parent during the work, so that all keys stay enforced.
 */
function withMissingParents<T>(file: SqliteFile, tables: readonly Table[], work: () => T): T {
  const standIns: string[] = [];
  for (const { parent, parentColumns } of tables.flatMap(({ foreignKeys }) => foreignKeys)) {
    if (file.select(["1"], "FROM sqlite_schema WHERE name = ? COLLATE NOCASE", parent).length > 0) continue;
    const columns = parentColumns.map(quote).join();
    file.execute(`CREATE TABLE ${quote(parent)} (${columns}, PRIMARY KEY (${columns}))`);
    standIns.push(parent);
  }
  // After a failure, rolling back removes them.
  const result = work();
  for (const name of standIns) file.execute(`DROP TABLE ${quote(name)}`);
  return result;
}

export function writeFeeds(file: SqliteFile, feeds: readonly Feed[]): number[] {
  const tables = feeds.map(({ table }) => table);
  const insertAll = (): number[] => feeds.map((feed) => refusing(file, feed.table, () => insertRows(file, feed)));
  return withMissingParents(file, tables, () => deferringKeys(file, tables, insertAll));
}

/** Deleting would cascade into such a table, change it, or leave it without parents. */
function checkNoOutsideChildren(file: SqliteFile, tables: readonly Table[]): void {
  const names = new Set(tables.map(({ name }) => name));
  for (const child of readCatalog(file).tables.filter(({ name }) => !names.has(name))) {
    for (const { parent, columns, parentColumns } of child.foreignKeys.filter((key) => names.has(key.parent))) {
      const matches = columns.map((column, at) => `p.${quote(parentColumns[at])} = c.${quote(column)}`).join(" AND ");
      if (file.select(["1"], `FROM ${quote(child.name)} c JOIN ${quote(parent)} p ON ${matches} LIMIT 1`).length === 0)
        continue;
      const problem = `${quoteName(parent)} cannot be emptied: rows of ${quoteName(child.name)} refer to it.`;
      throw new FakelogicError("DatabaseError", `${problem} Add that table to the run, or empty it first.`);
    }
  }
}

export function emptyTables(file: SqliteFile, tables: readonly Table[]): void {
  checkNoOutsideChildren(file, tables);
  const withRows = (): Table[] => tables.filter((table) => countRows(file, table) > 0);
  withMissingParents(file, tables, () =>
    deferringKeys(file, tables, () => {
      // A trigger may log one table's deletions in another that is empty already.
      for (let round = 0; round < 2; round += 1)
        for (const table of withRows()) refusing(file, table, () => file.execute(`DELETE FROM ${quote(table.name)}`));
    }),
  );
  const kept = withRows().map(({ name }) => name);
  if (kept.length > 0)
    throw new FakelogicError("DatabaseError", `Triggers keep ${listNames(kept)} from being emptied.`);
}
