import { existsSync } from "node:fs";
import { FakelogicError } from "../../operators/errors.js";
import { holdsPassword } from "../../operators/value/passwords.js";
import { readSqliteUrl, SQLITE_SCHEME, type SqliteAddress } from "./sqlite/url.js";

export type Address = { readonly kind: "postgres"; readonly url: string } | SqliteAddress;

export const SUGGEST_VARIABLE = `If your application keeps its URL in DATABASE_URL, export that and give "$DATABASE_URL".`;
const FORMS = "Give a postgres:// URL, or the path of a SQLite file.";
/** With SQLAlchemy's drivers, Django's engines, and JDBC's form for a local server. */
const POSTGRES_SCHEME =
  /^((postgres|postgresql|postgis|pgsql|psql|timescale|timescalegis)(\+\w+)?:\/\/|jdbc:postgresql:)/i;
const LIKE_A_URL = /:\/\/|^(jdbc|postgres|postgresql):/i;
/** What may hold a password, and so is never taken for a path, which messages show. */
const LIKE_A_CONNECTION_STRING = /:[^/\\]+@|(^|[\s;?&])(password|pwd|host|dbname)\s*=/i;

/** Whether text that should name a file is a URL or a connection string instead. */
export function isAddress(text: string): boolean {
  return LIKE_A_URL.test(text) || SQLITE_SCHEME.test(text) || (holdsPassword(text) && !existsSync(text));
}

/** What the user means by a database's name. It opens no file, since closing one would drop the process's locks on it. */
export function addressOf(database: string): Address {
  if (!database) throw new FakelogicError("InvalidConfig", `No database is named. ${FORMS} ${SUGGEST_VARIABLE}`);
  if (typeof database !== "string")
    throw new FakelogicError("InvalidConfig", `The database must be a string. ${FORMS}`);
  if (POSTGRES_SCHEME.test(database)) return { kind: "postgres", url: database };
  if (SQLITE_SCHEME.test(database)) return readSqliteUrl(database);
  if (database === ":memory:") return readSqliteUrl("file::memory:");
  if (/^(jdbc:)?(mysql|mariadb|trilogy)[\w+]*:\/\//i.test(database))
    throw new FakelogicError("DatabaseError", `MySQL and MariaDB are not supported. ${FORMS}`);
  if (/^prisma(\+postgres)?:\/\//i.test(database))
    throw new FakelogicError("DatabaseError", "This URL is for Prisma's proxy. Give the direct postgres:// URL.");
  if (isAddress(database) || LIKE_A_CONNECTION_STRING.test(database))
    throw new FakelogicError("DatabaseError", `This kind of connection string is not supported. ${FORMS}`);
  return { kind: "sqlite", path: database };
}

/** For a file that has turned out to be neither a database nor a config, since its name alone proves nothing. */
export function adviceOnSchemaFile(path: string): string | undefined {
  if (!/\.(sql|ddl|prisma|rb)$/i.test(path)) return undefined;
  return `${path} describes a database, but is not one. Run your migrations, and give the database that they make to \`fakelogic seed\`.`;
}
