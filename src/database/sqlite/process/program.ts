// The whole program of the process that holds a SQLite file. The build turns it into a string, which needs no file.
import { createRequire } from "node:module";
import type * as Sqlite from "@photostructure/sqlite";
import type { SqliteReply, SqliteRequest, Stored } from "./protocol.js";

const BUSY_MILLISECONDS = 2000;

let database: Sqlite.DatabaseSyncInstance | undefined;

/** The package has the interface that `node:sqlite` has had since Node.js 22.16. */
function loadDriver(paths: readonly string[]): typeof Sqlite {
  const builtIn = process.getBuiltinModule("node:sqlite") as typeof Sqlite | undefined;
  if (builtIn && "setReturnArrays" in builtIn.StatementSync.prototype) return builtIn;
  const require = createRequire(process.execPath);
  return require(require.resolve("@photostructure/sqlite", { paths: [...paths] })) as typeof Sqlite;
}

function perform(request: SqliteRequest): SqliteReply["result"] {
  if (request.to === "open") {
    const { DatabaseSync } = loadDriver(request.drivers);
    // SQLite takes "text" for a string by default, and old triggers and views rely on it.
    database = new DatabaseSync(request.path, { timeout: BUSY_MILLISECONDS, enableDoubleQuotedStringLiterals: true });
    return undefined;
  }
  if (!database) throw new Error("the file is not open");
  if (request.to === "execute") return void database.exec(request.sql);
  const statement = database.prepare(request.sql);
  statement.setReadBigInts(true);
  statement.setReturnArrays(true);
  if (request.to === "select") return statement.all(...request.values) as Stored[][];
  let changes = 0;
  for (const row of request.rows) changes += Number(statement.run(...row).changes);
  return changes;
}

function outcomeOf(request: SqliteRequest): Omit<SqliteReply, "isInTransaction"> {
  try {
    return { result: perform(request) };
  } catch (error) {
    const { message, errcode } = error as Error & { errcode?: number };
    return { failure: { message, code: errcode === undefined ? undefined : errcode & 0xff } };
  }
}

process.on("message", (request: SqliteRequest) => {
  const reply: SqliteReply = { ...outcomeOf(request), isInTransaction: database?.isTransaction ?? false };
  // Without a callback, a caller that has died would be an error, and the file would not be closed.
  process.send?.(reply, () => undefined);
});

// The caller is done, or has died. Closing rolls back what is not committed.
process.on("disconnect", () => database?.close());
