import { FakelogicError } from "../../../operators/errors.js";
import { explainExhaustion } from "../../../operators/limits.js";
import type { Seed } from "../../../operators/random/key.js";
import type { Config } from "../../config/config.js";
import type { Catalog } from "../../frontends/database/catalog.js";
import type { Steering } from "../../frontends/database/steering/steering.js";
import { type CatalogTranslation, translateCatalog } from "../../frontends/database/translate.js";
import { pointerSegments } from "../../source/pointer.js";
import { Refusal } from "../../output/refusal.js";
import type { Connection, Feed } from "../connection.js";
import { loadOrder } from "../order.js";
import type { SeedResult } from "../seed-options.js";
import { missummedNote, reportOn } from "./notes.js";
import { noteInferred, relationsOf } from "./relations.js";
import { errorInFields, refusalOfSteering } from "./steering-errors.js";
import { fixedCount } from "./steering.js";
import {
  hasDroppedRows,
  isBare,
  isPending,
  isUnlinked,
  notesOn,
  recount,
  rowsAdded,
  rowsLacking,
  type Tally,
} from "./tally.js";

export interface Filling {
  readonly connection: Connection;
  readonly catalog: Catalog;
  /** The rows to add, by table. */
  readonly counts: ReadonlyMap<string, number>;
  readonly steering: Steering;
  readonly seed: Seed;
  readonly now: number;
  readonly passwordHash?: string;
  /** `rowsBefore` are those that earlier translations have written. */
  readonly feedsFor: (config: Config, seed: Seed, rowsBefore: number) => Feed[];
}

/** What the tries at a run have learnt. */
interface Lessons {
  /** The tables that wait for all others, since triggers write to them. */
  readonly late: Set<string>;
  /** The tables as the try before left them, by name. */
  tallies: ReadonlyMap<string, Tally>;
  /** How often it may still start again to get totals and counts right. */
  restartsLeft: number;
}

/** One try at the whole run. */
interface FillRun extends Filling {
  readonly lessons: Lessons;
  /** The tables with a total or a count of rows that another translation made, each with the table of those rows. */
  readonly missummed: Map<string, string>;
  readonly tallies: readonly Tally[];
  /** In the order in which they were written. */
  readonly written: Set<Tally>;
}

/** Undoes the whole run, so that it can start again with what it has learnt. */
class Restart extends Error {}

const NOT_MADE = "its rows cannot be made";

/** The table that a failure names, and the failure as a clause. It throws one that no other rows can avoid. */
function readFailure(thrown: unknown): { table?: string; constraint?: string; reason: string } {
  const error = explainExhaustion(thrown);
  if (error instanceof Refusal) return { ...error.about, reason: `the database says: ${error.message}` };
  if (!(error instanceof FakelogicError) || error.code === "DatabaseError") throw error;
  const [section, table] = pointerSegments(error.path);
  if (section === "fields") throw error;
  return { table: section === "schema" ? table : undefined, reason: `${NOT_MADE}: ${error.message}` };
}

/** Notes a failure against the suspect that it names, or else against `fallback`. */
function blame(run: FillRun, config: Config, error: unknown, suspects: readonly Tally[], fallback?: Tally): void {
  const { written, steering } = run;
  const { late } = run.lessons;
  const mistake = error instanceof FakelogicError && errorInFields(error, config, steering);
  if (mistake) throw mistake;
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
  const refusal = !isPending(blamed) && refusalOfSteering(error as Error, reason, blamed.table, steering);
  if (refusal) throw refusal;
}

/** Each failure gives other values. */
function seedOf({ seed, tallies }: FillRun): Seed {
  const failureCount = tallies.reduce((sum, { failures }) => sum + failures.length, 0);
  return failureCount === 0 ? seed : `${seed}/${failureCount}`;
}

async function translatePending(run: FillRun, pending: readonly Tally[], seed: Seed): Promise<CatalogTranslation> {
  const isPlain = (tally: Tally): boolean =>
    isBare(tally) || tally.failures.some((reason) => reason.startsWith(NOT_MADE));
  const translation = await translateCatalog(run.catalog, run.connection, {
    counts: new Map(pending.map((tally) => [tally.table.name, rowsLacking(tally)])),
    bare: new Set(pending.filter(isBare).map(({ table }) => table.name)),
    plain: new Set(pending.filter(isPlain).map(({ table }) => table.name)),
    unlinked: new Set(pending.filter(isUnlinked).map(({ table }) => table.name)),
    steering: run.steering,
    seed,
    now: run.now,
    passwordHash: run.passwordHash,
  });
  for (const tally of pending) {
    tally.short = translation.short.get(tally.table.name);
    tally.leftOut = translation.leftOut.get(tally.table.name);
    noteInferred(tally, translation.inferred, seed);
  }
  return translation;
}

/** Writes one table or cycle, and gives whether the translation still fits the database. */
async function writeFeedGroup(run: FillRun, config: Config, feeds: readonly Feed[]): Promise<boolean> {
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
    blame(run, config, error, group, group[0]);
    return false;
  }
  // The tables after it would refer to rows that a trigger has dropped.
  return !group.some(hasDroppedRows);
}

/**
 * After a group that leaves the translation unfit, the rest is translated again. But totals and counts hold only within
 * one translation, so where there are some, the tables that owe nothing to that group are still written.
 */
async function writeFeedGroups(
  run: FillRun,
  { config, parentage }: CatalogTranslation,
  groups: readonly Feed[][],
): Promise<void> {
  const sums = parentage.filter(({ isSummed }) => isSummed);
  const unfit = new Set<string>();
  for (const feeds of groups) {
    const names = feeds.map(({ table }) => table.name);
    const needsUnfit = (name: string): boolean =>
      run.steering.tables.has(name) || parentage.some(({ child, parent }) => child === name && unfit.has(parent));
    const isFit = unfit.size === 0 || (sums.length > 0 && !names.some(needsUnfit));
    if (!isFit || !(await writeFeedGroup(run, config, feeds))) for (const name of names) unfit.add(name);
  }
  for (const { child, parent } of sums) if (unfit.has(child) !== unfit.has(parent)) run.missummed.set(parent, child);
}

/** Writes until the translation no longer fits the database. It gives whether there was anything to write. */
async function translateAndWrite(run: FillRun, pending: readonly Tally[]): Promise<boolean> {
  const seed = seedOf(run);
  const translation = await translatePending(run, pending, seed);
  const { config } = translation;
  if (Object.keys(config.schema as object).length === 0) return false;
  let groups: Feed[][];
  try {
    const rowsBefore = run.tallies.reduce((sum, { taken = 0 }) => sum + taken, 0);
    groups = loadOrder(run.feedsFor(config, seed, rowsBefore));
  } catch (error) {
    blame(run, config, error, pending);
    return true;
  }
  await writeFeedGroups(run, translation, groups);
  return groups.length > 0;
}

async function fillPending(run: FillRun, chosen: readonly Tally[]): Promise<void> {
  for (;;) {
    await recount(run.connection, run.tallies);
    const pending = chosen.filter(isPending);
    if (pending.length === 0 || !(await translateAndWrite(run, pending))) return;
  }
}

async function fillOnce(filling: Filling, lessons: Lessons): Promise<SeedResult> {
  const { late } = lessons;
  const { connection, catalog, counts, steering } = filling;
  const tallies: Tally[] = [];
  for (const table of catalog.tables) {
    const wished = counts.get(table.name);
    const fixed = fixedCount(steering, table.name);
    const { failures = [], inferred } = lessons.tallies.get(table.name) ?? {};
    if (!wished) continue;
    const atStart = await connection.count(table);
    tallies.push({ table, wished, fixed, atStart, gained: 0, failures: [...failures], inferred });
  }
  const run: FillRun = { ...filling, tallies, written: new Set(), lessons, missummed: new Map() };
  const early = tallies.filter(({ table }) => !late.has(table.name));
  await fillPending(run, early);
  if (late.size > 0) await fillPending(run, tallies);
  const hasLearnt = tallies.some(
    ({ table, failures }) => failures.length > (lessons.tallies.get(table.name)?.failures.length ?? 0),
  );
  if (run.missummed.size > 0 && hasLearnt && lessons.restartsLeft > 0) {
    lessons.restartsLeft -= 1;
    lessons.tallies = new Map(tallies.map((tally) => [tally.table.name, tally]));
    throw new Restart();
  }
  const tables = [...new Set([...run.written, ...tallies])]
    .map((tally) => ({ name: tally.table.name, rows: rowsAdded(tally) }))
    .filter(({ rows }) => rows > 0);
  const { relations, notes: onRelations } = reportOn(relationsOf([...run.written], tallies));
  const onSums = [...run.missummed].map(([parent, child]) => missummedNote(parent, child));
  return { tables, notes: [...tallies.flatMap(notesOn), ...onSums, ...onRelations], relations };
}

/** Fills the tables that can be filled. After a failure, those written so far serve the rest as existing parents. */
export async function fillTables(filling: Filling): Promise<SeedResult> {
  const lessons: Lessons = { late: new Set(), tallies: new Map(), restartsLeft: 3 };
  for (;;) {
    try {
      return await filling.connection.attempt(() => fillOnce(filling, lessons));
    } catch (error) {
      if (!(error instanceof Restart)) throw error;
    }
  }
}
