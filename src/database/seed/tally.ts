import type { Seed } from "../../../operators/random/key.js";
import { formatCount } from "../../../operators/value/describe.js";
import type { Contents, Table } from "../../frontends/database/catalog.js";
import type { RelationOutcome } from "../../frontends/database/relations/relation.js";
import type { TableNote } from "../seed-options.js";
import { leftOutNote, noteOn, shortNote } from "./notes.js";

/** A table is tried as it is, then with other values, then bare, and last without its inferred relations. */
const FAILURES_BEFORE_BARE = 2;

/** What a run knows of a table that it is to fill. */
export interface Tally {
  readonly table: Table;
  readonly wished: number;
  /** How many of those are the user's, for which no row of a trigger can stand in. */
  readonly fixed: number;
  readonly atStart: number;
  /** The rows that it has gained, when last counted. */
  gained: number;
  /** The rows that it took from us, once it is written. */
  taken?: number;
  readonly failures: string[];
  short?: string;
  leftOut?: string;
  /** Of its last translation. */
  seed?: Seed;
  inferred?: readonly RelationOutcome[];
}

export const rowsLacking = ({ wished, gained, fixed }: Tally): number => Math.max(wished - gained, fixed);

export function isPending(tally: Tally): boolean {
  const mostFailures = FAILURES_BEFORE_BARE + (tally.inferred?.length ? 1 : 0);
  return tally.taken === undefined && rowsLacking(tally) > 0 && tally.failures.length <= mostFailures;
}

export const isBare = ({ failures }: Tally): boolean => failures.length >= FAILURES_BEFORE_BARE;

export const isUnlinked = ({ failures }: Tally): boolean => failures.length > FAILURES_BEFORE_BARE;

export const rowsAdded = ({ gained, taken = 0 }: Tally): number => Math.max(gained, taken);

/** Whether it took fewer rows than it was sent. */
export const hasDroppedRows = ({ taken = 0, wished, gained, short }: Tally): boolean =>
  !short && taken < wished - gained;

/** Counts these tables again, and gives whether a trigger has changed one. */
export async function recount(contents: Contents, tallies: readonly Tally[]): Promise<boolean> {
  let isChanged = false;
  for (const tally of tallies) {
    const gained = (await contents.count(tally.table)) - tally.atStart;
    isChanged ||= gained !== tally.gained;
    tally.gained = gained;
  }
  return isChanged;
}

export function notesOn(tally: Tally): TableNote[] {
  const { wished, taken, failures, short, leftOut } = tally;
  const { name } = tally.table;
  const rows = rowsAdded(tally);
  // A bare table may have no column left, which says less than the refusal that made it bare.
  const refusal = failures.length >= FAILURES_BEFORE_BARE && taken === undefined ? failures.at(-1) : undefined;
  const reason = refusal ?? leftOut ?? short ?? "a trigger or a rule drops or moves its rows";
  if (rows === 0) return [leftOutNote(name, reason)];
  const notes = rows < wished ? [shortNote(name, rows, wished, reason)] : [];
  const byTriggers = rows - (taken ?? 0);
  if (byTriggers > 0) notes.push(noteOn(name, "triggers", `gets ${formatCount(byTriggers)} of its rows from triggers`));
  if (taken && isBare(tally))
    notes.push(noteOn(name, "bare", `has values only where it needs them. With more, ${failures.at(-1)}`));
  return notes;
}
