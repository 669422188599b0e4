import { FakelogicError } from "../../../operators/errors.js";
import type { Connection } from "../connection.js";
import type { DatabaseAddress, DatabaseDriver, OpenOptions } from "../driver.js";
import { adviceOnSchemaFile } from "../schema-file.js";
import { readSqliteUrl, SQLITE_SCHEME, type SqliteLocation } from "./url.js";

async function openLocation(location: SqliteLocation, options: OpenOptions): Promise<Connection> {
  const { path, alsoTried, readOnlyBy, mustExist } = location;
  const create = mustExist ? undefined : options.create;
  if (readOnlyBy && !options.readOnly)
    throw new FakelogicError("DatabaseError", `The URL's ${readOnlyBy} forbids writing. Remove it to add rows.`);
  if (alsoTried && !create)
    throw new FakelogicError("DatabaseError", `${path} does not exist, nor does ${alsoTried}. Run your migrations.`);
  try {
    const { openSqlite } = await import("./connection.js");
    return await openSqlite(path, { ...options, create });
  } catch (error) {
    const isOtherFile = error instanceof FakelogicError && error.message.includes("is not a SQLite database");
    const advice = isOtherFile && adviceOnSchemaFile(path);
    throw advice ? new FakelogicError("DatabaseError", advice) : error;
  }
}

export function fileAddress(location: SqliteLocation): DatabaseAddress {
  return { kind: "sqlite", path: location.path, open: (options) => openLocation(location, options) };
}

export const SQLITE_DRIVER: DatabaseDriver = {
  form: "the path of a SQLite file",
  scheme: SQLITE_SCHEME,
  readUrl(text) {
    const url = text === ":memory:" ? "file::memory:" : text;
    return SQLITE_SCHEME.test(url) ? fileAddress(readSqliteUrl(url)) : undefined;
  },
  bulkFormat: undefined,
};
