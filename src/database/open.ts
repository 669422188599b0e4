import { FakelogicError } from "../../operators/errors.js";
import { addressOf, adviceOnSchemaFile } from "./address.js";
import type { Connection } from "./connection.js";
import type { SqliteAddress } from "./sqlite/url.js";

interface OpenOptions {
  create?: boolean;
  readOnly?: boolean;
}

async function openFile(address: SqliteAddress, options: OpenOptions): Promise<Connection> {
  const { path, alsoTried, readOnlyBy, mustExist } = address;
  const create = mustExist ? undefined : options.create;
  if (readOnlyBy && !options.readOnly)
    throw new FakelogicError("DatabaseError", `The URL's ${readOnlyBy} forbids writing. Remove it to add rows.`);
  if (alsoTried && !create)
    throw new FakelogicError("DatabaseError", `${path} does not exist, nor does ${alsoTried}. Run your migrations.`);
  try {
    return await (await import("./sqlite/connection.js")).openSqlite(path, { ...options, create });
  } catch (error) {
    const isOtherFile = error instanceof FakelogicError && error.message.includes("is not a SQLite database");
    const advice = isOtherFile && adviceOnSchemaFile(path);
    throw advice ? new FakelogicError("DatabaseError", advice) : error;
  }
}

/** Begins a transaction in a database, and loads its driver only now. In SQLite, `create` allows a new file, and `readOnly` takes no lock. */
export async function open(database: string, options: OpenOptions = {}): Promise<Connection> {
  const address = addressOf(database);
  if (address.kind === "sqlite") return openFile(address, options);
  // The driver needs this global, which Jest's jsdom environment takes away.
  if (!("TextEncoder" in globalThis)) Object.assign(globalThis, { TextEncoder });
  return (await import("./postgres/connection.js")).openPostgres(address.url);
}
