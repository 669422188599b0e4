// Decides which of a row's events have happened. When they did is left as it was.
import { isObject, type Json } from "../../../../operators/value/json.js";
import { isBillName } from "../../values/agreements/stages.js";
import { joinedBy } from "../../values/expressions.js";
import type { Column } from "../catalog.js";
import { kindOf } from "../checks/kinds.js";
import { isAmong } from "../checks/logic.js";
import { accepts, expressionOf, type OpenRow, required } from "../defaults/open-row.js";
import { ownColumn } from "../references.js";
import { eventOfRemark, eventOfTime, flaggedBy, isRemoval } from "./events.js";
import { type Flag, flagIn } from "./flags.js";
import { endsWith, placeOfEvent, placeOfStatus } from "./progress.js";
import { type Status, statusesOf } from "./status.js";

/** An event, and the columns that tell of it. */
interface RowEvent {
  readonly name: string;
  /** Among the stages, or -1. */
  readonly place: number;
  readonly time?: Column;
  readonly flag?: Flag;
}

/** Conditions: where an event has happened, and where that is left to chance. Elsewhere it has not. */
interface Likelihood {
  readonly surely: Json;
  readonly maybe: Json;
}

const NEVER: Likelihood = { surely: false, maybe: false };

function choose(condition: Json, yes: Json, no: Json): Json {
  if (typeof condition === "boolean") return condition ? yes : no;
  return yes === true && no === false ? condition : { if: [condition, yes, no] };
}

function both(...conditions: Json[]): Json {
  const open = conditions.filter((condition) => condition !== true);
  if (open.includes(false)) return false;
  return open.length === 0 ? true : joinedBy("and", open);
}

/** A condition: whether a column holds one of these values. It is a constant where that is known. */
function holds(row: OpenRow, column: Column, values: readonly Json[]): Json {
  const member = row.members.get(column.name) ?? null;
  if (!isObject(member)) return values.includes(member);
  return values.length > 0 && isAmong(ownColumn(row.plan, column.name), values);
}

function hasValue(row: OpenRow, column: Column): Json {
  if (!column.isNullable) return true;
  const isNull = holds(row, column, [null]);
  return typeof isNull === "boolean" ? !isNull : { "!==": [ownColumn(row.plan, column.name), null] };
}

function hasHappened(row: OpenRow, { time, flag }: RowEvent): Json {
  if (flag && !time?.isNullable) return holds(row, flag.column, [flag.yes]);
  return hasValue(row, time as Column);
}

function eventsOf(row: OpenRow, isBill: boolean): RowEvent[] {
  const events = new Map<string, RowEvent>();
  for (const column of row.plan.columns.filter(({ name }) => row.members.has(name) && /^\w+$/.test(name))) {
    const flag = flagIn(row, column);
    const name = flag ? flaggedBy(column) : eventOfTime(column);
    if (name === undefined) continue;
    // `banned_until` beside `banned_at` is another column of the same event, and is decided like it.
    const known = events.get(name);
    const key = known?.[flag ? "flag" : "time"] ? column.name : name;
    const columns = flag ? { flag } : { time: column };
    events.set(key, { ...events.get(key), name, place: placeOfEvent(name, isBill), ...columns });
  }
  return [...events.values()].sort((a, b) => a.place - b.place);
}

function where(row: OpenRow, { column, meanings }: Status, test: (meaning: string) => boolean): Json {
  const values = [...meanings].flatMap(([value, meaning]) => (test(meaning) ? [value] : []));
  const isSure = values.length === meanings.size && !column.isNullable;
  return isSure || holds(row, column, values);
}

/** Nothing if the status says nothing of how far the row has come. */
function verdictOnStage(
  row: OpenRow,
  { name, place }: RowEvent,
  status: Status,
  isBill: boolean,
): Likelihood | undefined {
  const places = [...status.meanings.values()].flatMap((meaning) => placeOfStatus(meaning, isBill) ?? []);
  if (places.length === 0) return undefined;
  const hasPassed = (meaning: string): boolean => (placeOfStatus(meaning, isBill) ?? -1) >= place;
  // A paid order may have been shipped, if no status would say so.
  function isUntold(meaning: string): boolean {
    const reached = placeOfEvent(meaning, isBill);
    return reached > 0 && reached < place && !places.some((other) => other > reached && other <= place);
  }
  return {
    surely: where(row, status, (meaning) => hasPassed(meaning) || endsWith(meaning, name)),
    maybe: where(row, status, isUntold),
  };
}

/** Brings the status of a part to a stage that the row has passed: a delivered order's `payment_status` is `paid`. */
function advance(row: OpenRow, { column, meanings }: Status, stage: string, hasPassed: Json): void {
  const [value] = [...meanings].find(([, meaning]) => meaning === stage) as [Json, string];
  if (accepts(row, column, value))
    row.members.set(column.name, choose(hasPassed, value, row.members.get(column.name) as Json));
}

function verdictOn(
  row: OpenRow,
  event: RowEvent,
  statuses: readonly Status[],
  isBill: boolean,
): Likelihood | undefined {
  const { name, place, flag } = event;
  const naming = statuses.find(({ meanings }) => [...meanings.values()].includes(name));
  if (place >= 0 && statuses.length > 0) {
    const verdict = verdictOnStage(row, event, statuses[0], isBill);
    if (!naming || naming === statuses[0]) return verdict;
    if (verdict) advance(row, naming, name, verdict.surely);
    return verdictOnStage(row, event, naming, isBill);
  }
  // A row that is only pending may be active or not.
  if (naming && flag && name === "active") {
    const mayBeActive = (meaning: string): boolean => !isRemoval(meaning) && meaning !== "inactive";
    return { surely: where(row, naming, (meaning) => meaning === name), maybe: where(row, naming, mayBeActive) };
  }
  if (naming && (flag || isRemoval(name)))
    return { surely: where(row, naming, (meaning) => meaning === name), maybe: false };
  return isRemoval(name) ? NEVER : undefined;
}

/** Takes away a column's chance of NULL, in the binding too if a check reads it from one. */
function filled(row: OpenRow, column: Column): Json {
  const member = row.members.get(column.name) as Json;
  if (expressionOf(row, column) === member) return required(member);
  row.bindings[column.name] = required(row.bindings[column.name]);
  return member;
}

function settleTime(row: OpenRow, time: Column, { surely, maybe }: Likelihood): void {
  if (!accepts(row, time, null) && !(surely === true && row.free.includes(time))) return;
  const byChance = row.members.get(time.name) as Json;
  const value = surely === false ? null : filled(row, time);
  row.members.set(time.name, choose(surely, value, choose(maybe, byChance, null)));
}

function settleFlag(row: OpenRow, { column, yes, no }: Flag, { surely, maybe }: Likelihood): void {
  if (!accepts(row, column, no) || (surely !== false && !accepts(row, column, yes))) return;
  row.members.set(column.name, choose(surely, yes, choose(maybe, row.members.get(column.name) as Json, no)));
}

function settle(row: OpenRow, event: RowEvent, verdict?: Likelihood): void {
  const { time, flag } = event;
  // A time that is never NULL, such as a date that is planned, does not tell whether its event has happened.
  const isTelling = time?.isNullable === true;
  if (verdict && isTelling) settleTime(row, time, verdict);
  if (!flag) return;
  if (!isTelling) {
    if (verdict) settleFlag(row, flag, verdict);
  } else if (verdict || !accepts(row, time, null)) settleFlag(row, flag, { surely: hasValue(row, time), maybe: false });
  else settleTime(row, time, { surely: holds(row, flag.column, [flag.yes]), maybe: false });
}

/** Whether a stage has happened in all rows, and so have all before it. */
const isCertain = ({ time, flag }: RowEvent): boolean => time?.isNullable === false && !flag;

export function agreeOnState(row: OpenRow): void {
  const statuses = statusesOf(row).filter(({ column }) => /^\w+$/.test(column.name));
  const isBill = isBillName(row.plan.table.localName);
  const events = eventsOf(row, isBill);
  const stages = events.filter(({ place }) => place >= 0);
  for (const event of events) {
    let verdict = verdictOn(row, event, statuses, isBill);
    const before = stages.findLast(({ place }) => place < event.place);
    if (event.place >= 0 && !verdict && stages.some((later) => later.place > event.place && isCertain(later)))
      verdict = { surely: true, maybe: false };
    else if (before && !isCertain(before)) {
      const { surely, maybe } = verdict ?? { surely: false, maybe: true };
      verdict = { surely, maybe: both(maybe, hasHappened(row, before)) };
    }
    settle(row, event, verdict);
  }
  for (const column of row.free.filter(({ type }) => kindOf(type.name) !== "boolean")) {
    const event = events.find(({ name }) => name === eventOfRemark(column));
    if (event && !isCertain(event) && row.members.get(column.name) !== null)
      settleTime(row, column, { surely: hasHappened(row, event), maybe: false });
  }
}
