import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { FakelogicError } from "../../../operators/errors.js";
import { holdsPassword } from "../../../operators/value/passwords.js";

export interface SqliteLocation {
  readonly path: string;
  /** The other place where a missing file was looked for. */
  readonly alsoTried?: string;
  /** The URL's parameter that forbids writing. */
  readonly readOnlyBy?: string;
  readonly mustExist?: boolean;
}

export const SQLITE_SCHEME = /^(file|sqlite3|jdbc:sqlite|spatialite|sqlite(?:\+\w+)?):/i;
const IN_MEMORY = /^(mode=memory|vfs=memdb)$/i;
const READ_ONLY = /^(mode=ro|open_mode=1|_?(immutable|readonly|query_only)=(1|true|yes|on))$/i;
const ENCRYPTED = /^(_pragma_)?(key|hexkey|cipher|password)=/i;

function wrong(message: string): FakelogicError {
  return new FakelogicError("DatabaseError", message);
}

/** A `%` that starts no escape stands for itself, as it does for SQLite. */
function decode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll("%", ""), "hex").toString());
}

/** As SQLite, Prisma and Rails have it: two slashes start a host, and the next one an absolute path. */
function pathOfUri(rest: string): string {
  const path = rest.replace(/^\/\/(localhost(?=\/)|(?=[/.]|$))/i, "");
  if (path === rest && rest.startsWith("//"))
    throw wrong(
      "A SQLite URL cannot name a host. Write no slash before a relative path, or three before an absolute one.",
    );
  return decode(process.platform === "win32" ? path.replace(/^\/(?=[a-z]:)/i, "") : path);
}

function pathOf(scheme: string, rest: string): string {
  if (scheme === "file") return pathOfUri(rest);
  // Each framework also takes one of SQLite's own URIs in place of a path.
  const [, uri] = /^(?:\/\/\/)?file:(.*)$/s.exec(rest) ?? [];
  if (uri !== undefined) return pathOfUri(uri);
  if (scheme === "sqlite3") return pathOfUri(rest);
  if (scheme === "jdbc:sqlite") return rest;
  // For SQLAlchemy and Django the third slash only ends the empty host.
  return decode(rest.replace(/^\/\/\/?/, ""));
}

/** Prisma counts from its schema's folder or from the project's, by its version and settings. */
function findPrismaFile(path: string): Pick<SqliteLocation, "path" | "alsoTried"> {
  const here = resolve(path);
  const inPrisma = resolve("prisma", path);
  if (here === inPrisma) return { path: here };
  if (!existsSync(inPrisma)) return { path: here, alsoTried: existsSync(here) ? undefined : inPrisma };
  if (!existsSync(here)) return { path: inPrisma };
  throw wrong(`The URL may mean ${here} or ${inPrisma}, and both exist. Give the path of the one to use.`);
}

/** Parameters that only tune the application's own connections are passed over. */
export function readSqliteUrl(url: string): SqliteLocation {
  const [location, ...queries] = url.split("?");
  const parameters = queries.flatMap((query) => query.split("&"));
  const rest = location.replace(SQLITE_SCHEME, "");
  const scheme = location.slice(0, -rest.length - 1).toLowerCase();
  if (scheme.includes("cipher") || holdsPassword(rest) || parameters.some((each) => ENCRYPTED.test(each)))
    throw wrong("This SQLite URL has a password or a key, and encrypted files are not supported. Give a plain file.");
  if (scheme.includes("+") && /^\/\/[^/]/.test(rest))
    throw wrong("This SQLite URL names a host, and only files are supported. Give the path of one.");
  const path = pathOf(scheme, rest);
  if (/^\/?(:memory:)?$/.test(path) || parameters.some((each) => IN_MEMORY.test(each)))
    throw wrong("A SQLite database in memory cannot be reached from outside its connection. Give a file.");
  return {
    ...(scheme === "file" ? findPrismaFile(path) : { path: resolve(path) }),
    readOnlyBy: parameters.find((each) => READ_ONLY.test(each)),
    mustExist: parameters.includes("mode=rw"),
  };
}
