import { FakelogicError } from "../../../operators/errors.js";
import type { Connection } from "./connection.js";

const FORMS = "Give a postgres:// URL, or the path of a SQLite file.";
/** What may hold a password, and so is never taken for a path, which messages show. */
const LIKE_A_CONNECTION_STRING = /:\/\/|^postgres(ql)?:|:[^/\\]+@|(^|[\s;?&])(password|pwd|host|dbname)\s*=/i;

/** Begins a transaction in a database, and loads its driver only now. In SQLite, `create` allows a new file, and `readOnly` takes no lock. */
export async function open(
  database: string,
  options: { create?: boolean; readOnly?: boolean } = {},
): Promise<Connection> {
  if (typeof database !== "string" || database === "")
    throw new FakelogicError("InvalidConfig", `No database is named. ${FORMS}`);
  if (/^postgres(ql)?:\/\//i.test(database)) {
    // The driver needs this global, which Jest's jsdom environment takes away.
    if (!("TextEncoder" in globalThis)) Object.assign(globalThis, { TextEncoder });
    return (await import("./postgres/connection.js")).openPostgres(database);
  }
  if (/^(jdbc:)?(mysql|mariadb)[\w+]*:\/\//i.test(database))
    throw new FakelogicError("DatabaseError", `MySQL and MariaDB are not supported. ${FORMS}`);
  const [prefix] = /^((jdbc:)?sqlite3?|file):(\/\/)?/i.exec(database) ?? [];
  if (prefix) throw new FakelogicError("DatabaseError", `Drop \`${prefix}\`, and give the SQLite file's path alone.`);
  if (LIKE_A_CONNECTION_STRING.test(database))
    throw new FakelogicError("DatabaseError", `This kind of connection string is not supported. ${FORMS}`);
  return (await import("./sqlite/connection.js")).openSqlite(database, options);
}
