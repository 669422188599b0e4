import { FakelogicError } from "../../../../operators/errors.js";
import { messageOf } from "../../../../operators/value/describe.js";
import { type Connection, Refusal } from "../connection.js";
import { readCatalog } from "./catalog.js";
import { countRows, distinctValues, greatestValue } from "./contents.js";
import { openFile } from "./file.js";
import { emptyTables, writeFeeds } from "./write.js";

/** With `readOnly` it takes no write lock, and so can read while the application writes. */
export async function openSqlite(
  path: string,
  { create, readOnly = false }: { create?: boolean; readOnly?: boolean } = {},
): Promise<Connection> {
  const file = await openFile(path, create);
  const begin = (): void => file.execute(`PRAGMA foreign_keys = ON; BEGIN ${readOnly ? "" : "IMMEDIATE"}`);
  /** What the transaction has done. A trigger's RAISE(ROLLBACK) undoes all of it, so it is then done again. */
  const steps: (() => unknown)[] = [];

  async function plainly<T>(work: () => T): Promise<T> {
    try {
      return work();
    } catch (error) {
      throw file.explain(error);
    }
  }

  function restore(): void {
    try {
      begin();
      for (const step of steps) step();
    } catch (error) {
      file.close();
      const problem = "A trigger rolled the transaction back, and its work could not be repeated";
      throw new FakelogicError("DatabaseError", `${problem}: ${messageOf(error)}.`, { cause: error });
    }
  }

  function change<T>(step: () => T): Promise<T> {
    return plainly(() => {
      if (!file.isInTransaction()) throw new FakelogicError("DatabaseError", `The transaction in ${path} has ended.`);
      try {
        const result = step();
        steps.push(step);
        return result;
      } catch (error) {
        if (error instanceof Refusal && !file.isInTransaction()) restore();
        throw error;
      }
    });
  }

  const execute = (sql: string): Promise<void> => change(() => file.execute(sql));

  try {
    await plainly(begin);
  } catch (error) {
    file.close();
    throw error;
  }
  return {
    readCatalog: () => plainly(() => readCatalog(file)),
    count: (table) => plainly(() => countRows(file, table)),
    values: (table, columns, limit) => plainly(() => distinctValues(file, table, columns, limit)),
    greatest: (table, column) => plainly(() => greatestValue(file, table, column)),
    execute,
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
    commit: () =>
      plainly(() => {
        file.execute("COMMIT");
        file.prepare("PRAGMA wal_checkpoint(PASSIVE)")([]);
      }),
    close: () => plainly(() => file.close()),
  };
}
