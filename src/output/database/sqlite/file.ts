import { rmSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type Database from "libsql";
import { FakelogicError } from "../../../../operators/errors.js";
import { messageOf } from "../../../../operators/value/describe.js";

export type Stored = null | bigint | number | string | Uint8Array;

/** An open database. Its methods throw the driver's errors, which `explain` makes plain. */
export interface SqliteFile {
  execute(sql: string): void;
  /** A statement that gives the number of rows that it changed. */
  prepare(sql: string): (values: readonly Stored[]) => number;
  /** `from` is the rest of the statement. */
  select<Row extends Stored[]>(columns: readonly string[], from: string, ...values: Stored[]): Row[];
  isInTransaction(): boolean;
  explain(error: unknown): unknown;
  /** Rolls back. A file that was created, and in which nothing was committed, is removed. */
  close(): void;
}

const BUSY_MILLISECONDS = 2000;

/** By SQLite's primary result code. */
const PROBLEMS: Readonly<Record<number, string>> = {
  5: "is locked by another connection. End its transaction, and try again.",
  8: "cannot be written. Check the rights to the file and to its folder.",
  11: "is damaged. `PRAGMA integrity_check` says where.",
  13: "cannot grow: the disk is full.",
  14: "cannot be opened. Check the rights to the file and to its folder.",
  26: "is not a SQLite database, or is encrypted.",
};

/** The primary result code of an error of SQLite's. */
export function resultCodeOf(error: unknown): number | undefined {
  const { rawCode } = Object(error) as { rawCode?: unknown };
  return typeof rawCode === "number" ? rawCode & 0xff : undefined;
}

async function loadDriver(): Promise<typeof Database> {
  try {
    return (await import("libsql")).default;
  } catch (cause) {
    const problem = "SQLite files need the optional package libsql, which is missing or does not run on this system.";
    throw new FakelogicError("DatabaseError", `${problem} Install it with \`npm install libsql\`.`, { cause });
  }
}

function kindOf(path: string): "file" | "other" | "missing" {
  try {
    return statSync(path).isFile() ? "file" : "other";
  } catch {
    return "missing";
  }
}

/** `create` is undefined where the command has no way to make a file. */
export async function openFile(path: string, create?: boolean): Promise<SqliteFile> {
  const failure = (problem: string, cause?: unknown): FakelogicError =>
    new FakelogicError("DatabaseError", `${path} ${problem}`, { cause });
  // The driver takes some names for URLs, but never an absolute path.
  const absolute = resolve(path);
  const kind = kindOf(absolute);
  if (kind === "other") throw failure("is not a file, so it is not a SQLite database.");
  if (kind === "missing" && !create) {
    const offer = create === false ? " --create-tables makes a new file." : "";
    throw failure(`does not exist. Name a SQLite file that has your tables, or a postgres:// URL.${offer}`);
  }
  const Driver = await loadDriver();
  let database: Database.Database;
  try {
    database = new Driver(absolute, { timeout: BUSY_MILLISECONDS });
  } catch (error) {
    throw failure(PROBLEMS[14], error);
  }
  const rowsOf = (sql: string, values: Stored[] = []): Stored[][] =>
    database.prepare(sql).safeIntegers(true).raw(true).all(values) as Stored[][];
  let decoder: InstanceType<typeof TextDecoder> | undefined;

  return {
    execute: (sql) => void database.exec(sql),
    prepare(sql) {
      const statement = database.prepare(sql);
      return (values) => statement.run(values).changes;
    },
    // Text comes as bytes: the driver cuts it at U+0000, and ends the process if it is not UTF-8.
    select<Row extends Stored[]>(columns: readonly string[], from: string, ...values: Stored[]): Row[] {
      const text = (decoder ??= new TextDecoder(String(rowsOf("PRAGMA encoding")[0][0]), { ignoreBOM: true }));
      const pairs = columns.map(
        (column) => `typeof(${column}) = 'text', iif(typeof(${column}) = 'text', CAST(${column} AS BLOB), ${column})`,
      );
      return rowsOf(`SELECT ${pairs.join(", ")} ${from}`, values).map(
        (row) =>
          columns.map((_, at) => (row[2 * at] ? text.decode(row[2 * at + 1] as Uint8Array) : row[2 * at + 1])) as Row,
      );
    },
    isInTransaction: () => database.open && database.inTransaction,
    explain(error) {
      const code = resultCodeOf(error);
      if (code === undefined) return error;
      if (messageOf(error).startsWith("malformed database schema"))
        return failure(`has a schema that this SQLite cannot read: ${messageOf(error)}.`, error);
      return failure(PROBLEMS[code] ?? `reports: ${messageOf(error)}.`, error);
    },
    close() {
      if (!database.open) return;
      if (database.inTransaction) database.exec("ROLLBACK");
      database.close();
      if (kind === "missing" && statSync(absolute, { throwIfNoEntry: false })?.size === 0) rmSync(absolute);
    },
  };
}
