import { FakelogicError } from "../../../operators/errors.js";
import { explainExhaustion } from "../../../operators/limits.js";
import type { Seed } from "../../../operators/random/key.js";
import { formatCount } from "../../../operators/value/describe.js";
import type { Config } from "../../config/config.js";
import type { Catalog, Table } from "../../frontends/database/catalog.js";
import { translateCatalog } from "../../frontends/database/translate.js";
import { pointerSegments } from "../../source/pointer.js";
import { type Connection, type Feed, Refusal } from "../connection.js";
import { leftOutNote, noteOn, shortNote } from "./notes.js";
import type { TableRows } from "../options.js";
import { loadOrder } from "../order.js";
import type { SeedResult, TableNote } from "../seed-options.js";

export interface Filling {
  readonly connection: Connection;
  readonly catalog: Catalog;
  /** The rows to add, by table. */
  readonly counts: ReadonlyMap<string, number>;
  readonly seed: Seed;
  readonly now: number;
  /** `rowsBefore` are those that earlier translations have written. */
  readonly feedsFor: (config: Config, seed: Seed, rowsBefore: number) => Feed[];
}

/** A table is tried as it is, then with other values, and then bare. */
const FAILURES_BEFORE_BARE = 2;

/** Undoes the whole run, so that it can start again with one table put off. */
class Restart extends Error {}

/** What a run knows of a table that it is to fill. */
interface Tally {
  readonly table: Table;
  readonly wished: number;
  readonly atStart: number;
  /** The rows that it has gained, when last counted. */
  gained: number;
  /** The rows that it took from us, once it is written. */
  taken?: number;
  readonly failures: string[];
  short?: string;
  leftOut?: string;
}

const isPending = ({ taken, gained, wished, failures }: Tally): boolean =>
  taken === undefined && gained < wished && failures.length <= FAILURES_BEFORE_BARE;

function notesOn({ table: { name }, wished, gained, taken, failures, short, leftOut }: Tally): TableNote[] {
  const rows = Math.max(gained, taken ?? 0);
  // A bare table may have no column left, which says less than the refusal that made it bare.
  const refusal = failures.length >= FAILURES_BEFORE_BARE && taken === undefined ? failures.at(-1) : undefined;
  const reason = refusal ?? leftOut ?? short ?? "a trigger or a rule drops or moves its rows";
  if (rows === 0) return [leftOutNote(name, reason)];
  const notes = rows < wished ? [shortNote(name, rows, wished, reason)] : [];
  const byTriggers = rows - (taken ?? 0);
  if (byTriggers > 0) notes.push(noteOn(name, "triggers", `gets ${formatCount(byTriggers)} of its rows from triggers`));
  if (taken && failures.length === FAILURES_BEFORE_BARE)
    notes.push(noteOn(name, "bare", `has values only where it needs them. With more, ${failures.at(-1)}`));
  return notes;
}

/** The table that a failure names, and the failure as a clause. It throws one that no other rows can avoid. */
function readFailure(thrown: unknown): { table?: string; constraint?: string; reason: string } {
  const error = explainExhaustion(thrown);
  if (error instanceof Refusal) return { ...error.about, reason: `the database says: ${error.message}` };
  if (!(error instanceof FakelogicError) || error.code === "DatabaseError") throw error;
  const [section, table] = pointerSegments(error.path);
  return { table: section === "schema" ? table : undefined, reason: `its rows cannot be made: ${error.message}` };
}

/** `late` are the tables that wait for all others, since triggers write to them. It may grow. */
async function fillOnce(filling: Filling, late: Set<string>): Promise<SeedResult> {
  const { connection, catalog, now } = filling;
  const tallies = new Map<string, Tally>();
  for (const table of catalog.tables) {
    const wished = filling.counts.get(table.name);
    if (wished)
      tallies.set(table.name, { table, wished, atStart: await connection.count(table), gained: 0, failures: [] });
  }
  const written = new Set<Tally>();
  let failureCount = 0;

  /** Whether a trigger has changed one of these tables. */
  async function recount(some: readonly Tally[]): Promise<boolean> {
    let isChanged = false;
    for (const tally of some) {
      const gained = (await connection.count(tally.table)) - tally.atStart;
      isChanged ||= gained !== tally.gained;
      tally.gained = gained;
    }
    return isChanged;
  }

  function blame(error: unknown, suspects: readonly Tally[], fallback?: Tally): void {
    const { table, constraint, reason } = readFailure(error);
    // A trigger's row has clashed with one of ours, in a table that was written earlier.
    const hasKey = (tally: Tally): boolean => tally.table.keys.some(({ name }) => name === constraint);
    const inTheWay = suspects.some(hasKey) ? undefined : [...written].find(hasKey);
    if (inTheWay && !late.has(inTheWay.table.name)) {
      late.add(inTheWay.table.name);
      throw new Restart();
    }
    const blamed = suspects.find((tally) => tally.table.name === table) ?? fallback;
    if (!blamed) throw error;
    blamed.failures.push(reason);
    failureCount += 1;
  }

  /** Writes until the translation no longer fits the database. It gives whether there was anything to write. */
  async function translateAndWrite(pending: readonly Tally[]): Promise<boolean> {
    if (pending.length === 0) return false;
    const seed = failureCount === 0 ? filling.seed : `${filling.seed}/${failureCount}`;
    const bare = pending.filter(({ failures }) => failures.length === FAILURES_BEFORE_BARE);
    const { config, short, leftOut } = await translateCatalog(catalog, connection, {
      counts: new Map(pending.map(({ table, wished, gained }) => [table.name, wished - gained])),
      bare: new Set(bare.map(({ table }) => table.name)),
      seed,
      now,
    });
    for (const tally of pending)
      [tally.short, tally.leftOut] = [short, leftOut].map((why) => why.get(tally.table.name));
    if (Object.keys(config.schema as object).length === 0) return false;
    let groups: Feed[][];
    try {
      const rowsBefore = [...written].reduce((sum, { taken = 0 }) => sum + taken, 0);
      groups = loadOrder(filling.feedsFor(config, seed, rowsBefore));
    } catch (error) {
      blame(error, pending);
      return true;
    }
    for (const feeds of groups) {
      const group = feeds.map(({ table }) => tallies.get(table.name) as Tally);
      if (await recount(group)) break;
      try {
        const taken = await connection.attempt(() => connection.write(feeds));
        group.forEach((tally, at) => written.add(Object.assign(tally, { taken: taken[at] })));
      } catch (error) {
        blame(error, group, group[0]);
        break;
      }
      // The tables after it would refer to rows that a trigger has dropped.
      if (group.some(({ taken = 0, wished, gained, short: why }) => !why && taken < wished - gained)) break;
    }
    return groups.length > 0;
  }

  for (const waiting of [late, new Set<string>()]) {
    do await recount([...tallies.values()]);
    while (
      await translateAndWrite([...tallies.values()].filter((each) => isPending(each) && !waiting.has(each.table.name)))
    );
    if (late.size === 0) break;
  }
  const tables = [...new Set([...written, ...tallies.values()])]
    .map(({ table, gained, taken = 0 }): TableRows => ({ name: table.name, rows: Math.max(gained, taken) }))
    .filter(({ rows }) => rows > 0);
  return { tables, notes: [...tallies.values()].flatMap(notesOn) };
}

/** Fills the tables that can be filled. After a failure, those written so far serve the rest as existing parents. */
export async function fillTables(filling: Filling): Promise<SeedResult> {
  const late = new Set<string>();
  for (;;) {
    try {
      return await filling.connection.attempt(() => fillOnce(filling, late));
    } catch (error) {
      if (!(error instanceof Restart)) throw error;
    }
  }
}
