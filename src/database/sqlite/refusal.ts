import type { Table } from "../../frontends/database/catalog.js";
import { Refusal } from "../../output/refusal.js";
import { readCatalog } from "./catalog.js";
import { SqliteError, type SqliteFile } from "./file.js";

/** The result codes that blame a statement or its rows: ERROR, TOOBIG, CONSTRAINT and MISMATCH. */
const REFUSING = [1, 18, 19, 20];

/** The name of the constraint that a message is about. It is another table's if a trigger's statement has failed. */
async function constraintIn(file: SqliteFile, message: string): Promise<string | undefined> {
  const [, check, index] = /^CHECK constraint failed: (.*)|^UNIQUE constraint failed: index '(.*)'/.exec(message) ?? [];
  if (!message.startsWith("UNIQUE") || index !== undefined) return check ?? index;
  for (const table of (await readCatalog(file)).tables) {
    for (const { name, columns } of table.keys) {
      const parts = columns.map((column) => `${table.name}.${column}`);
      if (message === `UNIQUE constraint failed: ${parts.join(", ")}`) return name;
    }
  }
  return undefined;
}

/** Throws what SQLite says against this work on a table as a `Refusal`. */
export async function refusing<T>(file: SqliteFile, table: Table, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof SqliteError && REFUSING.includes(error.resultCode ?? 0))) throw error;
    const { message } = error;
    const names = table.columns.map(({ name }) => name);
    const columns = names.filter((name) => `${message},`.includes(` ${table.name}.${name},`));
    throw new Refusal(message, { table: table.name, columns, constraint: await constraintIn(file, message) });
  }
}
