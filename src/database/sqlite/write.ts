import type { Feed } from "../connection.js";
import { doubleQuoted } from "../quotes.js";
import type { SqliteFile } from "./file.js";
import { deferringKeys, isKeyMismatch } from "./foreign-keys.js";
import type { Stored } from "./process/protocol.js";
import { refusing } from "./refusal.js";
import { resolvesConflicts } from "./statements.js";
import { binderFor } from "./values.js";

/** About what a pipe takes at once, so that SQLite can start on a batch while the next is made. */
const BATCH_BYTES = 60_000;
const BYTES_PER_VALUE = 10;

/** A statement, and the values for each run of it. */
interface StatementBatch {
  readonly sql: string;
  readonly rows: Stored[][];
}

/** The statement up to its values. */
async function insertInto(file: SqliteFile, { table, columns }: Feed): Promise<string> {
  const from = "FROM sqlite_schema WHERE type = 'table' AND name = ?";
  const [[created]] = await file.select<[string]>(["sql"], from, table.name);
  // OR ABORT keeps ON CONFLICT REPLACE from overwriting rows. It overrides the statements of triggers too, so it is rare.
  const verb = resolvesConflicts(created) ? "INSERT OR ABORT" : "INSERT";
  const names = columns.map(({ name }) => doubleQuoted(name));
  return `${verb} INTO ${doubleQuoted(table.name)} ${names.length > 0 ? `(${names.join()})` : "DEFAULT"} VALUES`;
}

const hasNul = (value: Stored): boolean => typeof value === "string" && value.includes("\0");

/** The driver for Node.js 20 cuts text at U+0000, so such text travels as JSON. */
function batchWithNul(start: string, row: readonly Stored[]): StatementBatch {
  const places = row.map((value) => (hasNul(value) ? "? ->> '$'" : "?"));
  const values = row.map((value) => (hasNul(value) ? JSON.stringify(value) : value));
  return { sql: `${start} (${places.join()})`, rows: [values] };
}

function sizeOf(row: readonly Stored[]): number {
  let bytes = BYTES_PER_VALUE * (row.length + 1);
  for (const value of row) if (typeof value === "string" || ArrayBuffer.isView(value)) bytes += value.length;
  return bytes;
}

function* batchesOf(feed: Feed, start: string, sql: string): Generator<StatementBatch> {
  const binders = feed.columns.map((column) => binderFor(feed.table, column));
  let rows: Stored[][] = [];
  let bytes = 0;
  for (const values of feed.rows()) {
    const row = binders.map((bind, at) => bind(values[at] ?? null));
    const isPlain = !row.some(hasNul);
    if (isPlain) rows.push(row);
    bytes += sizeOf(row);
    if (isPlain && bytes < BATCH_BYTES) continue;
    yield { sql, rows };
    if (!isPlain) yield batchWithNul(start, row);
    rows = [];
    bytes = 0;
  }
  yield { sql, rows };
}

async function insertRows(file: SqliteFile, feed: Feed): Promise<number> {
  const start = await insertInto(file, feed);
  const sql = feed.columns.length > 0 ? `${start} (${feed.columns.map(() => "?").join()})` : start;
  try {
    await file.run(sql, []);
  } catch (error) {
    // While keys are deferred, a child's key that matches no index stops its parent too.
    if (!isKeyMismatch(error)) throw error;
    await file.execute("PRAGMA defer_foreign_keys = OFF");
  }
  let count = 0;
  let sent = Promise.resolve(0);
  try {
    for (const batch of batchesOf(feed, start, sql)) {
      // One at a time: after a trigger's RAISE(ROLLBACK), a second would be written outside the transaction.
      count += await sent;
      sent = file.run(batch.sql, batch.rows);
    }
  } finally {
    count += await sent;
  }
  return count;
}

export async function writeFeeds(file: SqliteFile, feeds: readonly Feed[]): Promise<number[]> {
  const tables = feeds.map(({ table }) => table);
  return deferringKeys(file, tables, async () => {
    const counts: number[] = [];
    for (const feed of feeds) counts.push(await refusing(file, feed.table, () => insertRows(file, feed)));
    return counts;
  });
}
