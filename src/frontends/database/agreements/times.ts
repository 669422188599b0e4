// No row is made before its parents. A row reads their times where that is cheap. Where it is not, its table starts
// a new era, which begins once the tables of the era before have all their rows.
import { DAY, SECOND } from "../../../../operators/date/calendar.js";
import { formatInstant } from "../../../../operators/date/format.js";
import type { Json } from "../../../../operators/value/json.js";
import { type FirstMoment, firstMomentOf } from "../../values/agreements/moments.js";
import { PAST_YEAR, TIME_FOR_STAGES } from "../../values/agreements/timeline.js";
import { YEAR } from "../../values/dates.js";
import { cat, fake, INDEX } from "../../values/expressions.js";
import { type Column, isChecked, isRequiredKey, type Table } from "../catalog.js";
import { isTemporal, kindOf, positionOf } from "../checks/kinds.js";
import { declaredColumns, isInKeys, isPlan, type Link, type TablePlan } from "../plan.js";
import { ownColumn } from "../references.js";
import { byRow, fixedValuesOf } from "../steering/by-row.js";
import { isUserSet } from "../steering/steering.js";
import { isReadable, parentValue, type RelativesContext } from "./relatives.js";

/** The most rows whose times are worked out for one row's. */
const MOST_READS = 16;
/** A number of seconds this large would lie past the year 5000, so it is milliseconds. */
const LEAST_MILLISECONDS = 1e11;
const MINUTE = 60 * SECOND;

export interface TimesContext extends RelativesContext {
  readonly now: number;
}

interface Anchor extends FirstMoment {
  readonly column: Column;
}

/** A table whose rows have a first moment. */
interface Timed extends Anchor {
  readonly plan: TablePlan;
  readonly parents: Map<Link, Timed>;
  /** Other tables whose rows must all be there before its first. */
  readonly forerunners: Set<Timed>;
  era: number;
  reads: number;
  /** Its first moments lie between these, in milliseconds. */
  from: number;
  until: number;
}

function anchorOf(table: Table, columns: readonly Column[]): Anchor | undefined {
  const holdsTimes = ({ type }: Column): boolean =>
    /^(date|timestamp(tz)?|int[48]|text|varchar|any)$/.test(type.name) && (type.length ?? 25) >= 25;
  const moment = firstMomentOf(
    table.localName,
    table.columns.map(({ name }) => name),
  );
  const column = columns.find((each) => each.name === moment?.name && holdsTimes(each));
  return moment && column && { ...moment, column };
}

const isTree = ({ plan }: Timed): boolean => plan.links.some(({ parent }) => parent === plan);

function follows(later: Timed, earlier: Timed, seen = new Set<Timed>()): boolean {
  if (later === earlier) return true;
  if (seen.has(later)) return false;
  seen.add(later);
  return [...later.parents.values(), ...later.forerunners].some((each) => follows(each, earlier, seen));
}

/** In a cycle of tables one key must give way, and that is an optional one if it can be. */
function linkParents(all: ReadonlyMap<Link["parent"], Timed>): void {
  for (const isRequired of [true, false]) {
    for (const timed of all.values()) {
      for (const link of timed.plan.links) {
        const parent = all.get(link.parent);
        const isTurn = isRequiredKey(timed.plan.table, { columns: declaredColumns(link) }) === isRequired;
        if (parent && isTurn && !follows(parent, timed)) timed.parents.set(link, parent);
      }
    }
  }
  // A line is made with its order, so its product is older than both.
  for (const { parents } of all.values()) {
    const order = [...parents].find(([link]) => link.followedAs === "lines")?.[1];
    for (const parent of order ? parents.values() : [])
      if (order && !follows(parent, order) && ![...order.parents.values()].includes(parent))
        order.forerunners.add(parent);
  }
}

/** Gives each table its era, and puts parents first. */
function sortIntoEras(all: Iterable<Timed>): Timed[] {
  const sorted = new Set<Timed>();
  function visit(timed: Timed): void {
    if (sorted.has(timed)) return;
    const { plan, parents, forerunners } = timed;
    [...parents.values(), ...forerunners].forEach(visit);
    for (const [link, parent] of parents) if (isTree(timed) || !isReadable(plan, link)) forerunners.add(parent);
    timed.era = Math.max(
      0,
      ...[...parents.values()].map(({ era }) => era),
      ...[...forerunners].map(({ era }) => era + 1),
    );
    const reads = [...parents.values()].reduce((sum, parent) => sum + (parent.era === timed.era ? parent.reads : 0), 1);
    if (reads > MOST_READS) timed.era += 1;
    else timed.reads = reads;
    sorted.add(timed);
  }
  for (const timed of all) visit(timed);
  return [...sorted];
}

/** The eras share the past year. A table's rows end where its children need them to. */
function layOutEras(sorted: readonly Timed[], now: number): void {
  const eras = 1 + Math.max(0, ...sorted.map(({ era }) => era));
  for (const timed of sorted.toReversed()) {
    timed.from = now - YEAR + Math.floor((timed.era * (YEAR - TIME_FOR_STAGES)) / eras / DAY) * DAY;
    for (const parent of [...timed.parents.values(), ...timed.forerunners])
      parent.until = Math.min(parent.until, parent.era === timed.era ? timed.until : timed.from);
  }
}

/** In milliseconds, and NaN for what is no time. */
function instantOf(value: Json): number {
  const position = value === null ? NaN : positionOf(value);
  const instant = Math.ceil(position >= LEAST_MILLISECONDS ? position / SECOND : position) * SECOND;
  return instant > 0 && instant < LEAST_MILLISECONDS * SECOND ? instant : NaN;
}

/** The times of the parents that have rows already. They may be later than planned, and so move the table's. */
async function existingTimes(timed: Timed, context: TimesContext): Promise<Json[]> {
  const { plan } = timed;
  const times: Json[] = [];
  for (const link of plan.links.filter(({ parent }) => !isPlan(parent))) {
    const table = context.tables.find(({ name }) => name === link.parentName) as Table;
    const column = anchorOf(table, table.columns)?.column.name;
    const latest = column === undefined ? NaN : instantOf(await context.contents.greatest(table, column));
    if (column === undefined || !(latest > timed.from)) continue;
    timed.until = Math.max(timed.until, latest);
    const asDate = (value: Json): Json => (instantOf(value) <= latest ? formatInstant(instantOf(value)) : null);
    if (isTree(timed) || !isReadable(plan, link)) timed.from = latest;
    else times.push(await parentValue(plan, link, column, asDate, context));
  }
  return times;
}

/** An offset where it is whole days before `now`, so that a saved translation moves with the clock. */
function written(instant: number, now: number): string {
  if (instant === now) return "now";
  if (instant === now - YEAR) return String(PAST_YEAR.from);
  if (instant === now - TIME_FOR_STAGES) return PAST_YEAR.lastStart;
  return instant < now && (now - instant) % DAY === 0 ? `-${(now - instant) / DAY}d` : formatInstant(instant);
}

async function parentTime(plan: TablePlan, link: Link, parent: Timed, context: TimesContext): Promise<Json> {
  const { column } = parent;
  let time = await parentValue(plan, link, column.name, (value) => value, context);
  if (column.type.name.startsWith("int")) {
    const seconds: Json = {
      if: [{ ">=": [{ var: "time" }, LEAST_MILLISECONDS] }, { "/": [{ var: "time" }, SECOND] }, { var: "time" }],
    };
    time = { "gen.let": [{ time }, seconds] };
  }
  // A constraint or the user may have moved it out of its table's time.
  const { table, keys } = parent.plan;
  const mayStray =
    isChecked(table.checks, column) || isInKeys(keys, column.name) || isUserSet(parent.plan, column.name);
  return mayStray ? { "date.min": [time, written(parent.until, context.now)] } : time;
}

/** In a tree, time rises with the row's number, so each row follows all earlier ones. */
function risingTime({ plan, from, until }: Timed, now: number): Json {
  const seconds = { "*": [{ "-": [INDEX, fake("f64", 0, 1)] }, (until - from) / SECOND / plan.count] };
  return { "date.add": [written(from, now), cat({ "math.floor": [seconds] }, "s")] };
}

/** The first moment that the row's other times follow: the user's where that is set, as far as it leaves them room. */
function unlessSet({ plan, column }: Timed, first: Json, latest: string): Json {
  const capped = (time: Json): Json => ({ "date.min": [time, latest] });
  const usual = plan.setColumns.get(column.name)?.reads.length === 0 ? capped(ownColumn(plan, column.name)) : first;
  const fixed = fixedValuesOf(plan, column.name).filter(([, value]) => instantOf(value) > 0);
  return byRow(
    fixed.map(([number, value]) => [number, capped(value)]),
    usual,
  );
}

async function setLifetime(timed: Timed, context: TimesContext): Promise<void> {
  const { plan, parents, forerunners, isEarly } = timed;
  const { now } = context;
  for (const parent of [...parents.values(), ...forerunners]) {
    timed.until = Math.max(timed.until, parent.until);
    if (parent.era < timed.era) timed.from = Math.max(timed.from, parent.until);
  }
  const times = await existingTimes(timed, context);
  for (const [link, parent] of parents)
    if (parent.era === timed.era) times.push(await parentTime(plan, link, parent, context));
  const isUsual = timed.from === now - YEAR && timed.until === (isEarly ? now - TIME_FOR_STAGES : now);
  if (isUsual && times.length === 0 && !isTree(timed) && !isUserSet(plan, timed.column.name)) return;

  const [from, until] = [timed.from, timed.until].map((instant) => written(instant, now));
  const earliest = times.length === 0 ? from : { "date.max": [from, ...times] };
  const isLine = [...parents].some(([link, { era }]) => link.followedAs === "lines" && era === timed.era);
  let first = isLine ? earliest : fake("datetime", earliest, until);
  if (isTree(timed)) first = risingTime(timed, now);
  const lastStart = Math.max(timed.until, now - TIME_FOR_STAGES);
  const end = Math.max(now, lastStart + (isEarly ? MINUTE : 0));
  const minutes = Math.floor((end - lastStart) / MINUTE);
  plan.timeline = {
    from,
    lastStart: written(lastStart, now),
    to: written(end, now),
    minutes,
    first: unlessSet(timed, first, until),
  };
}

export async function orderInTime(plans: readonly TablePlan[], context: TimesContext): Promise<void> {
  const { now } = context;
  const all = new Map<Link["parent"], Timed>();
  for (const plan of plans) {
    const anchor = anchorOf(plan.table, plan.columns);
    if (!anchor || !context.isWritten(plan, anchor.column)) continue;
    // What the user puts in a column of text or numbers need not be a time.
    if (isUserSet(plan, anchor.column.name) && !isTemporal(kindOf(anchor.column.type.name))) continue;
    const until = anchor.isEarly ? now - TIME_FOR_STAGES : now;
    all.set(plan, { ...anchor, plan, parents: new Map(), forerunners: new Set(), era: 0, reads: 1, from: 0, until });
  }
  linkParents(all);
  const sorted = sortIntoEras(all.values());
  layOutEras(sorted, now);
  for (const timed of sorted) await setLifetime(timed, context);
}
