import { FakelogicError } from "../../../operators/errors.js";
import { explainExhaustion } from "../../../operators/limits.js";
import type { Seed } from "../../../operators/random/key.js";
import type { Config } from "../../config/config.js";
import type { Catalog } from "../../frontends/database/catalog.js";
import { translateCatalog } from "../../frontends/database/translate.js";
import { pointerSegments } from "../../source/pointer.js";
import { Refusal } from "../../output/refusal.js";
import type { Connection, Feed } from "../connection.js";
import { loadOrder } from "../order.js";
import type { SeedResult } from "../seed-options.js";
import { hasDroppedRows, isBare, isPending, notesOn, recount, rowsAdded, type Tally } from "./tally.js";

export interface Filling {
  readonly connection: Connection;
  readonly catalog: Catalog;
  /** The rows to add, by table. */
  readonly counts: ReadonlyMap<string, number>;
  readonly seed: Seed;
  readonly now: number;
  readonly passwordHash?: string;
  /** `rowsBefore` are those that earlier translations have written. */
  readonly feedsFor: (config: Config, seed: Seed, rowsBefore: number) => Feed[];
}

/** One try at the whole run. */
interface FillRun extends Filling {
  readonly tallies: readonly Tally[];
  /** In the order in which they were written. */
  readonly written: Set<Tally>;
  /** The tables that wait for all others, since triggers write to them. Each restart adds one. */
  readonly late: Set<string>;
}

/** Undoes the whole run, so that it can start again with one table put off. */
class Restart extends Error {}

/** The table that a failure names, and the failure as a clause. It throws one that no other rows can avoid. */
function readFailure(thrown: unknown): { table?: string; constraint?: string; reason: string } {
  const error = explainExhaustion(thrown);
  if (error instanceof Refusal) return { ...error.about, reason: `the database says: ${error.message}` };
  if (!(error instanceof FakelogicError) || error.code === "DatabaseError") throw error;
  const [section, table] = pointerSegments(error.path);
  return { table: section === "schema" ? table : undefined, reason: `its rows cannot be made: ${error.message}` };
}

/** Notes a failure against the suspect that it names, or else against `fallback`. */
function blame({ written, late }: FillRun, error: unknown, suspects: readonly Tally[], fallback?: Tally): void {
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
}

/** Each failure gives other values. */
function seedOf({ seed, tallies }: FillRun): Seed {
  const failureCount = tallies.reduce((sum, { failures }) => sum + failures.length, 0);
  return failureCount === 0 ? seed : `${seed}/${failureCount}`;
}

async function translatePending(run: FillRun, pending: readonly Tally[], seed: Seed): Promise<Config> {
  const { config, short, leftOut } = await translateCatalog(run.catalog, run.connection, {
    counts: new Map(pending.map(({ table, wished, gained }) => [table.name, wished - gained])),
    bare: new Set(pending.filter(isBare).map(({ table }) => table.name)),
    seed,
    now: run.now,
    passwordHash: run.passwordHash,
  });
  for (const tally of pending) {
    tally.short = short.get(tally.table.name);
    tally.leftOut = leftOut.get(tally.table.name);
  }
  return config;
}

/** Writes one table or cycle, and gives whether the translation still fits the database. */
async function writeFeedGroup(run: FillRun, feeds: readonly Feed[]): Promise<boolean> {
  const { connection, tallies, written } = run;
  const group = feeds.map(({ table }) => tallies.find((tally) => tally.table.name === table.name) as Tally);
  if (await recount(connection, group)) return false;
  try {
    const taken = await connection.attempt(() => connection.write(feeds));
    for (const [at, tally] of group.entries()) {
      tally.taken = taken[at];
      written.add(tally);
    }
  } catch (error) {
    blame(run, error, group, group[0]);
    return false;
  }
  // The tables after it would refer to rows that a trigger has dropped.
  return !group.some(hasDroppedRows);
}

/** Writes until the translation no longer fits the database. It gives whether there was anything to write. */
async function translateAndWrite(run: FillRun, pending: readonly Tally[]): Promise<boolean> {
  const seed = seedOf(run);
  const config = await translatePending(run, pending, seed);
  if (Object.keys(config.schema as object).length === 0) return false;
  let groups: Feed[][];
  try {
    const rowsBefore = run.tallies.reduce((sum, { taken = 0 }) => sum + taken, 0);
    groups = loadOrder(run.feedsFor(config, seed, rowsBefore));
  } catch (error) {
    blame(run, error, pending);
    return true;
  }
  for (const feeds of groups) if (!(await writeFeedGroup(run, feeds))) break;
  return groups.length > 0;
}

async function fillPending(run: FillRun, chosen: readonly Tally[]): Promise<void> {
  for (;;) {
    await recount(run.connection, run.tallies);
    const pending = chosen.filter(isPending);
    if (pending.length === 0 || !(await translateAndWrite(run, pending))) return;
  }
}

async function fillOnce(filling: Filling, late: Set<string>): Promise<SeedResult> {
  const { connection, catalog, counts } = filling;
  const tallies: Tally[] = [];
  for (const table of catalog.tables) {
    const wished = counts.get(table.name);
    if (wished) tallies.push({ table, wished, atStart: await connection.count(table), gained: 0, failures: [] });
  }
  const run: FillRun = { ...filling, tallies, written: new Set(), late };
  const early = tallies.filter(({ table }) => !late.has(table.name));
  await fillPending(run, early);
  if (late.size > 0) await fillPending(run, tallies);
  const tables = [...new Set([...run.written, ...tallies])]
    .map((tally) => ({ name: tally.table.name, rows: rowsAdded(tally) }))
    .filter(({ rows }) => rows > 0);
  return { tables, notes: tallies.flatMap(notesOn) };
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
