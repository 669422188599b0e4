import { rmSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { FakelogicError } from "../../../operators/errors.js";
import type { SqliteReply, SqliteRequest, Stored } from "./process/protocol.js";
import { startSqlite } from "./process/start.js";

/** An open database. Its methods throw a `SqliteError` for what SQLite reports, which `explain` makes plain. */
export interface SqliteFile {
  execute(sql: string): Promise<void>;
  /** Runs a statement once for each row of values, and gives the number of rows that it changed. */
  run(sql: string, rows: readonly (readonly Stored[])[]): Promise<number>;
  /** `from` is the rest of the statement. */
  select<Row extends Stored[]>(columns: readonly string[], from: string, ...values: Stored[]): Promise<Row[]>;
  isInTransaction(): boolean;
  explain(error: unknown): unknown;
  /** Rolls back. A file that was created, and in which nothing was committed, is removed. */
  close(): Promise<void>;
}

export class SqliteError extends Error {
  constructor(
    message: string,
    /** SQLite's primary result code; none if the driver itself has failed. */
    readonly resultCode?: number,
  ) {
    super(message);
  }
}

/** By SQLite's primary result code. */
const PROBLEMS: Readonly<Record<number, string>> = {
  5: "is locked by another connection. End its transaction, and try again.",
  8: "cannot be written. Check the rights to the file and to its folder.",
  11: "is damaged. `PRAGMA integrity_check` says where.",
  13: "cannot grow: the disk is full.",
  14: "cannot be opened. Check the rights to the file and to its folder.",
  26: "is not a SQLite database, or is encrypted.",
};

const NO_DRIVER =
  "SQLite files need Node.js 22.16 or later, or else the optional package @photostructure/sqlite, which is missing or " +
  "does not run on this system. Install it with `npm install @photostructure/sqlite@1`.";

/** The folder of this code, which has no URL in its CommonJS form or in some bundles. */
function ownFolder(): string {
  const { url } = import.meta as { url?: string };
  if (url?.startsWith("file:")) return dirname(fileURLToPath(url));
  return typeof __dirname === "string" ? __dirname : process.cwd();
}

function kindOf(path: string): "file" | "other" | "missing" {
  try {
    return statSync(path).isFile() ? "file" : "other";
  } catch {
    return "missing";
  }
}

function failure(path: string, problem: string, cause?: unknown): FakelogicError {
  return new FakelogicError("DatabaseError", `${path} ${problem}`, { cause });
}

function explain(path: string, error: unknown): unknown {
  if (!(error instanceof SqliteError)) return error;
  if (error.message.startsWith("malformed database schema"))
    return failure(path, `has a schema that this SQLite cannot read: ${error.message}.`, error);
  return failure(path, PROBLEMS[error.resultCode ?? 0] ?? `reports: ${error.message}.`, error);
}

/** Text comes as bytes, since drivers cut it at U+0000. */
function selectWith(rowsOf: (sql: string, values: Stored[]) => Promise<Stored[][]>): SqliteFile["select"] {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  return async <Row extends Stored[]>(columns: readonly string[], from: string, ...values: Stored[]) => {
    decoder ??= new TextDecoder(String((await rowsOf("PRAGMA encoding", []))[0][0]), { ignoreBOM: true });
    const text = decoder;
    const read = (isText: Stored, value: Stored): Stored => (isText ? text.decode(value as Uint8Array) : value);
    const pairs = columns.map(
      (column) => `typeof(${column}) = 'text', iif(typeof(${column}) = 'text', CAST(${column} AS BLOB), ${column})`,
    );
    const rows = await rowsOf(`SELECT ${pairs.join(", ")} ${from}`, values);
    return rows.map((row) => columns.map((_, at) => read(row[2 * at], row[2 * at + 1])) as Row);
  };
}

/** `create` is undefined where the command has no way to make a file. */
export async function openFile(path: string, create?: boolean): Promise<SqliteFile> {
  // SQLite takes some names for URLs, but never an absolute path.
  const absolute = resolve(path);
  const kind = kindOf(absolute);
  if (kind === "other") throw failure(path, "is not a file, so it is not a SQLite database.");
  if (kind === "missing" && !create) {
    const offer = create === false ? " --create-tables makes a new file." : "";
    throw failure(
      path,
      `does not exist. Name a SQLite file that has your tables, or a postgres:// or mysql:// URL.${offer}`,
    );
  }

  const sqlite = startSqlite();
  let isInTransaction = false;

  async function ask(request: SqliteRequest): Promise<SqliteReply["result"]> {
    const reply = await sqlite.ask(request);
    isInTransaction = reply.isInTransaction;
    if (reply.failure) throw new SqliteError(reply.failure.message, reply.failure.code);
    return reply.result;
  }

  try {
    await ask({ to: "open", path: absolute, drivers: [ownFolder(), process.cwd()] });
  } catch (cause) {
    await sqlite.end();
    if (!(cause instanceof SqliteError)) throw cause;
    if (cause.resultCode === undefined) throw new FakelogicError("DatabaseError", NO_DRIVER, { cause });
    throw failure(path, PROBLEMS[14], cause);
  }

  return {
    execute: async (sql) => void (await ask({ to: "execute", sql })),
    run: async (sql, rows) => (await ask({ to: "run", sql, rows })) as number,
    select: selectWith(async (sql, values) => (await ask({ to: "select", sql, values })) as Stored[][]),
    isInTransaction: () => isInTransaction,
    explain: (error) => explain(path, error),
    async close() {
      isInTransaction = false;
      await sqlite.end();
      if (kind === "missing" && statSync(absolute, { throwIfNoEntry: false })?.size === 0) rmSync(absolute);
    },
  };
}
