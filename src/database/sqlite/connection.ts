import { FakelogicError } from "../../../operators/errors.js";
import { messageOf } from "../../../operators/value/describe.js";
import { Refusal } from "../../output/refusal.js";
import type { Connection } from "../connection.js";
import type { OpenOptions } from "../driver.js";
import { readCatalog } from "./catalog.js";
import { countRows, distinctValues, greatestValue } from "./contents.js";
import { emptyTables } from "./empty.js";
import { openFile } from "./file.js";
import { confineTo } from "./guards.js";
import { writeFeeds } from "./write.js";

/** With `readOnly` it takes no write lock, and so can read while the application writes. */
export async function openSqlite(path: string, { create, readOnly = false }: OpenOptions = {}): Promise<Connection> {
  const file = await openFile(path, create);
  /** What the transaction has done. A trigger's RAISE(ROLLBACK) undoes all of it, so it is then done again. */
  const steps: (() => Promise<unknown>)[] = [];
  const begin = (): Promise<void> => file.execute(`PRAGMA foreign_keys = ON; BEGIN ${readOnly ? "" : "IMMEDIATE"}`);

  async function plainly<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw file.explain(error);
    }
  }

  async function restore(): Promise<void> {
    try {
      await begin();
      for (const step of steps) await step();
    } catch (error) {
      await file.close();
      const problem = "A trigger rolled the transaction back, and its work could not be repeated";
      throw new FakelogicError("DatabaseError", `${problem}: ${messageOf(error)}.`, { cause: error });
    }
  }

  async function change<T>(step: () => Promise<T>): Promise<T> {
    if (!file.isInTransaction()) throw new FakelogicError("DatabaseError", `The transaction in ${path} has ended.`);
    try {
      const result = await step();
      steps.push(step);
      return result;
    } catch (error) {
      if (error instanceof Refusal && !file.isInTransaction()) await restore();
      throw file.explain(error);
    }
  }

  const execute = (sql: string): Promise<void> => change(() => file.execute(sql));

  try {
    await plainly(begin);
  } catch (error) {
    await file.close();
    throw error;
  }
  return {
    readCatalog: () => plainly(() => readCatalog(file)),
    count: (table) => plainly(() => countRows(file, table)),
    values: (table, columns, limit) => plainly(() => distinctValues(file, table, columns, limit)),
    greatest: (table, column) => plainly(() => greatestValue(file, table, column)),
    execute,
    confineTo: (tables) => change(() => confineTo(file, tables)),
    empty: (tables) => change(() => emptyTables(file, tables)),
    write: (feeds) => change(() => writeFeeds(file, feeds)),
    async attempt(work) {
      const start = steps.length;
      await execute("SAVEPOINT attempt");
      try {
        const result = await work();
        await execute("RELEASE attempt");
        return result;
      } catch (error) {
        if (file.isInTransaction()) await execute("ROLLBACK TO attempt; RELEASE attempt");
        steps.length = start;
        throw error;
      }
    },
    // SQLite moves AUTOINCREMENT's counter itself. The checkpoint puts the rows in the main file, for those who copy it.
    commit: () => plainly(() => file.execute("COMMIT; PRAGMA wal_checkpoint(PASSIVE)")),
    close: () => file.close(),
  };
}
