import { FakelogicError } from "../../../operators/errors.js";
import { formatCount, quoteName } from "../../../operators/value/describe.js";
import type { Table } from "../../frontends/database/catalog.js";
import type { InferredRelation, RelationOutcome } from "../../frontends/database/relations/relation.js";
import type { SeedResult, TableNote } from "../seed-options.js";

/** Unlike `quoteName` it never shortens, since a note is where a user finds the name to type. */
const inFull = (table: string): string => (/\p{Cc}/u.test(table) ? quoteName(table) : `\`${table}\``);

export function noteOn(table: string, kind: TableNote["kind"], predicate: string): TableNote {
  const clause = predicate.replace(/\p{Cc}+/gu, " ").replace(/\.$/, "");
  return { table, kind, message: `${inFull(table)} ${clause}${/[?!]$/.test(clause) ? "" : "."}` };
}

export const keptNote = (table: string): TableNote => noteOn(table, "kept", "has rows, and is left alone");

export const migrationNote = (table: string): TableNote =>
  noteOn(table, "migration", "belongs to a migration tool, and is left alone");

export function managedNote(schema: string, manager: string): TableNote {
  const predicate = `belongs to ${manager}, and gets rows only where other tables need parents`;
  return noteOn(`${schema}.*`, "managed", `${predicate}. To fill it, name it with --schema`);
}

export function hiddenNote(table: string, isChosen: boolean): TableNote {
  const outcome = isChosen ? "New rows may clash with hidden ones" : "It is left alone, unless --table names it";
  return noteOn(table, "hidden", `has row-level security, so this role cannot see all its rows. ${outcome}`);
}

export function lastNotes(tables: readonly Table[]): TableNote[] {
  const predicate = "cannot roll back, so it is written last, and not in a dry run";
  return tables.filter(({ cannotRollBack }) => cannotRollBack).map(({ name }) => noteOn(name, "last", predicate));
}

export const leftOutNote = (table: string, reason: string): TableNote =>
  noteOn(table, "leftOut", `is left out: ${reason}`);

export function shortNote(table: string, rows: number, wished: number, reason: string): TableNote {
  return noteOn(table, "short", `gets ${formatCount(rows)} of ${formatCount(wished)} rows: ${reason}`);
}

export const missummedNote = (table: string, child: string): TableNote =>
  noteOn(table, "missummed", `has totals or counts that may not fit ${inFull(child)}, whose rows had to be made again`);

/** The relations that hold, and a note for each table with columns that point nowhere. */
export function reportOn(inferred: readonly RelationOutcome[]): Required<Pick<SeedResult, "relations" | "notes">> {
  const relations: InferredRelation[] = [];
  const dangling = new Map<string, string[]>();
  for (const { problem, ...relation } of inferred) {
    const { table, column } = relation;
    if (problem === undefined) relations.push(relation);
    else dangling.set(table, [...(dangling.get(table) ?? []), `${inFull(`${table}.${column}`)} (${problem})`]);
  }
  const notes = [...dangling].map(([table, columns]): TableNote => {
    const message = `${columns.join(", ")} ${columns.length > 1 ? "point" : "points"} nowhere.`;
    return { table, kind: "dangling", message: message.replace(/\p{Cc}+/gu, " ") };
  });
  return { relations, notes };
}

export function relationLine({ table, column, parent, parentColumn, typeColumn }: InferredRelation): string {
  const pair = typeColumn === undefined ? "" : `, with ${inFull(typeColumn)}`;
  return `Inferred ${inFull(`${table}.${column}`)} -> ${inFull(`${parent}.${parentColumn}`)}${pair}.`;
}

export function relationCountLine({ length }: readonly InferredRelation[]): string {
  const counted = `${formatCount(length)} ${length === 1 ? "relation" : "relations"}`;
  return `Inferred ${counted} from the names of columns. \`fakelogic translate\` shows which.`;
}

export const WAY_ON =
  "To fill such a table, give its columns values with --set TABLE.COLUMN=VALUE, or in --options FILE.";

export function keptLines(notes: readonly TableNote[]): string[] {
  const kept = notes.filter(({ kind }) => kind === "kept").map(({ table }) => table.replace(/\p{Cc}/gu, "\uFFFD"));
  const advice = "--table adds to such a table, and --replace empties it first.";
  return kept.length > 0 ? [`Left alone, since they have rows: ${kept.join(", ")}. ${advice}`] : [];
}

/** One line for each reason. */
export function groupedLines(notes: readonly TableNote[], wanted: "leftOut" | "last"): string[] {
  const namesByPredicate = new Map<string, string[]>();
  for (const { table, message } of notes.filter(({ kind }) => kind === wanted)) {
    const name = inFull(table);
    const predicate = message.slice(name.length);
    namesByPredicate.set(predicate, [...(namesByPredicate.get(predicate) ?? []), name]);
  }
  return [...namesByPredicate].map(
    ([predicate, names]) => `${names.length > 1 ? "Each of " : ""}${names.join(", ")}${predicate}`,
  );
}

function failure(problem: string, notes: readonly TableNote[], advice: readonly string[]): FakelogicError {
  const reasons = groupedLines(notes, "leftOut").map((line) => `  ${line}`);
  return new FakelogicError("DatabaseError", [`${problem}, so nothing was changed.`, ...reasons, ...advice].join("\n"));
}

/** Throws if tables are left out and no other is filled, or if `strict` allows none. */
export function checkLeftOut(notes: readonly TableNote[], isAnyFilled: boolean, strict: boolean): void {
  if (!notes.some(({ kind }) => kind === "leftOut") || (isAnyFilled && !strict)) return;
  const problem = isAnyFilled ? "A strict run may leave out no table" : "No table can be filled";
  const hidden = notes.filter(({ kind }) => kind === "hidden").map(({ message }) => message);
  throw failure(problem, notes, [...keptLines(notes), ...hidden, WAY_ON]);
}

/** `lost` are the tables that held rows, and would end the run with none. */
export function checkRefilled(lost: readonly string[], notes: readonly TableNote[]): void {
  if (lost.length === 0) return;
  throw failure(`--replace would empty ${lost.map(inFull).join(", ")} and add no rows there`, notes, [
    "To keep such a table's rows, --exclude it and the tables that it refers to.",
  ]);
}
