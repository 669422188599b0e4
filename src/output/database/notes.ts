import { FakelogicError } from "../../../operators/errors.js";
import { formatCount, quoteName } from "../../../operators/value/describe.js";
import type { TableNote } from "./seed-options.js";

/** Unlike `quoteName` it never shortens, since a note is where a user finds the name to type. */
const inFull = (table: string): string => (/\p{Cc}/u.test(table) ? quoteName(table) : `\`${table}\``);

export function noteOn(table: string, kind: TableNote["kind"], predicate: string): TableNote {
  const clause = predicate.replace(/\p{Cc}+/gu, " ").replace(/\.$/, "");
  return { table, kind, message: `${inFull(table)} ${clause}${/[?!]$/.test(clause) ? "" : "."}` };
}

export const keptNote = (table: string): TableNote => noteOn(table, "kept", "has rows, and is left alone");

export const migrationNote = (table: string): TableNote =>
  noteOn(table, "migration", "belongs to a migration tool, and is left alone");

export const leftOutNote = (table: string, reason: string): TableNote =>
  noteOn(table, "leftOut", `is left out: ${reason}`);

export function shortNote(table: string, rows: number, wished: number, reason: string): TableNote {
  return noteOn(table, "short", `gets ${formatCount(rows)} of ${formatCount(wished)} rows: ${reason}`);
}

export const WAY_ON =
  "To fill such a table, run `fakelogic translate DATABASE --table TABLE -o db.json`, edit db.json, " +
  "and run `fakelogic db.json --into DATABASE`.";

/** Throws if tables are left out and no other is filled, or if `strict` allows none. */
export function checkLeftOut(notes: readonly TableNote[], isAnyFilled: boolean, strict: boolean): void {
  const reasons = notes.filter(({ kind }) => kind === "leftOut").map(({ message }) => `  ${message}`);
  if (reasons.length === 0 || (isAnyFilled && !strict)) return;
  const problem = isAnyFilled ? "A strict run may leave out no table" : "No table can be filled";
  throw new FakelogicError("DatabaseError", [`${problem}, so nothing was changed.`, ...reasons, WAY_ON].join("\n"));
}
