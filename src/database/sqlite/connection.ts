import type { Connection } from "../connection.js";
import type { OpenOptions } from "../driver.js";
import { readCatalog } from "./catalog.js";
import { countRows, distinctValues, greatestValue } from "./contents.js";
import { emptySqliteTables } from "./empty.js";
import { openFile } from "./file.js";
import { confineTo } from "./guards.js";
import { SqliteTransaction } from "./transaction.js";
import { writeFeeds } from "./write.js";

/** With `readOnly` it takes no write lock, and so can read while the application writes. */
export async function openSqlite(path: string, { create, readOnly = false }: OpenOptions = {}): Promise<Connection> {
  const file = await openFile(path, create);
  const transaction = new SqliteTransaction(file, path, readOnly);

  async function plainly<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw file.explain(error);
    }
  }

  try {
    await plainly(() => transaction.begin());
  } catch (error) {
    await file.close();
    throw error;
  }
  return {
    readCatalog: () => plainly(() => readCatalog(file)),
    count: (table) => plainly(() => countRows(file, table)),
    values: (table, columns, limit) => plainly(() => distinctValues(file, table, columns, limit)),
    greatest: (table, column) => plainly(() => greatestValue(file, table, column)),
    execute: (sql) => transaction.execute(sql),
    confineTo: (tables) => transaction.change(() => confineTo(file, tables)),
    empty: (tables) => transaction.change(() => emptySqliteTables(file, tables)),
    write: (feeds) => transaction.change(() => writeFeeds(file, feeds)),
    attempt: (work) => transaction.attempt(work),
    // SQLite moves AUTOINCREMENT's counter itself. The checkpoint puts the rows in the main file, for those who copy it.
    commit: () => plainly(() => file.execute("COMMIT; PRAGMA wal_checkpoint(PASSIVE)")),
    close: () => file.close(),
  };
}
