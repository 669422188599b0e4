import { mostChildren } from "../../../operators/gen/deal.js";
import { INDEX } from "../values/expressions.js";
import type { Values } from "../values/field.js";
import { type Column, isChecked, type UniqueKey } from "./catalog.js";
import { isIntegerType, joinKey } from "./existing.js";
import {
  declaredColumns,
  followsLane,
  hasOneRowALane,
  isDealt,
  isInLanes,
  isPlan,
  isSubset,
  type Link,
  parentCount,
  type TablePlan,
} from "./plan.js";
import { parentChoices } from "./references.js";

/** With this many values, such as a UUID has, a clash never happens. */
const BOUNDLESS = 1e18;
/** `uniqueBy` is used where a key has this many values for each row, so that it seldom draws again. */
const ROOM = 3;

/** The most rows that something allows. */
interface RowLimit {
  readonly capacity: number;
  /** The key that allows no more, if it is a key. */
  readonly tightest?: UniqueKey;
}

/** How a table's keys are met, and how many rows they allow. */
export interface KeyPlan extends RowLimit {
  /** The columns that have the row's number worked in. */
  readonly numbered: ReadonlySet<string>;
  /** The keys that are left to `uniqueBy`. */
  readonly drawn: readonly UniqueKey[];
  /** The columns that get a spare number worked in, or if they are set are drawn again, where an existing row has their value in that key. */
  readonly guarded: ReadonlyMap<string, UniqueKey>;
  /** The keys without such a column, for which the whole row is drawn again. */
  readonly retried: readonly UniqueKey[];
}

/** A column that makes its own values, and what they are. */
export interface GuessedColumn extends Values {
  readonly column: Column;
}

/** Spare numbers start here, past those that rows have or get. */
export const spareNumber = ({ count, existing }: TablePlan): number => 1000 + 2 * (count + (existing?.count ?? 0));

function oneToOneCapacity(plan: TablePlan, link: Link): number {
  if (link.parent === plan) return Infinity;
  const isOneALane = isInLanes(plan, link) && isPlan(link.parent) && hasOneRowALane(link.parent);
  return isOneALane ? (plan.lanes?.count as number) : parentCount(link);
}

/** A dealt parent is not drawn again, so the key's other columns must tell all its children apart. */
function choicesInKey(plan: TablePlan, link: Link): number {
  const choices = parentChoices(plan, link);
  if (!isDealt(plan, link) || choices === 0) return choices;
  const inLane = Math.ceil(plan.count / (isInLanes(plan, link) ? (plan.lanes?.count as number) : 1));
  return Math.floor(inLane / mostChildren(inLane, choices)) || 1;
}

/** The combinations of parents that a key's columns can hold. */
function parentCombinations(plan: TablePlan, key: UniqueKey, hasOthers: boolean): number {
  const ownOf = (link: Link): string[] => declaredColumns(link).filter((name) => !followsLane(plan, name));
  const links = plan.links.filter((link) => ownOf(link).some((name) => key.columns.includes(name)));
  // Some of a parent's key may have few values, so it is counted on only where nothing else can be.
  const counted = links.filter((link) => !hasOthers || isSubset(ownOf(link), key.columns));
  const hasLanes = key.columns.some((name) => followsLane(plan, name)) || counted.some((link) => isInLanes(plan, link));
  return counted.reduce(
    (product, link) => product * choicesInKey(plan, link),
    hasLanes ? (plan.lanes?.count as number) : 1,
  );
}

/** A row cannot change its lane, so every lane counts as the fullest. */
function takenCombinations({ existing, lanes }: TablePlan, key: UniqueKey): number {
  const byLane = new Map<string, number>();
  let most = 0;
  for (const row of existing?.taken.get(key) ?? []) {
    const lane = joinKey(row.filter((_, at) => lanes?.columns.has(key.columns[at])));
    byLane.set(lane, (byLane.get(lane) ?? 0) + 1);
    most = Math.max(most, byLane.get(lane) as number);
  }
  return key.columns.some((name) => lanes?.columns.has(name)) ? most * (lanes?.count as number) : most;
}

function limitsOfLink(plan: TablePlan, link: Link, firstKey?: UniqueKey): RowLimit[] {
  const limits: RowLimit[] = [];
  if (link.oneToOne) limits.push({ capacity: oneToOneCapacity(plan, link), tightest: link.oneToOne });
  // Its own key must be in the parent, so a row past the lanes would find none.
  if (link.circularColumns?.length && link.parent !== plan && hasOneRowALane(plan))
    limits.push({ capacity: plan.lanes?.count as number, tightest: firstKey });
  if (parentChoices(plan, link) === 0) limits.push({ capacity: 0 });
  return limits;
}

/** Of a key that is left to `uniqueBy`. No existing row has a combination with a new parent. */
function limitOfKey(plan: TablePlan, key: UniqueKey, combinations: number): RowLimit {
  // Too few of the user's values are an error, and not a short table. Rows may still keep out of a partial index.
  const set = key.columns.flatMap((name) => plan.setColumns.get(name) ?? []);
  if (set.some(({ expression }) => key.where === undefined || typeof expression === "object"))
    return { capacity: Infinity };
  const hasNewParent = plan.links.some(({ parent, columns }) => isPlan(parent) && isSubset(columns, key.columns));
  const taken = hasNewParent ? 0 : takenCombinations(plan, key);
  return { capacity: Math.max(0, combinations - taken), tightest: key };
}

function canBeNumbered({ count, existing }: TablePlan, { column, numbered }: GuessedColumn): boolean {
  const last = existing?.greatest.get(column.name) ?? existing?.count ?? 0;
  return numbered?.(INDEX, last + count) !== undefined;
}

/** The column that gets the row's number to meet a key: one that looks like an id, or any if values are scarce. */
function columnToNumber(
  plan: TablePlan,
  key: UniqueKey,
  own: readonly GuessedColumn[],
  combinations: number,
): string | undefined {
  const candidates = own.filter((each) => canBeNumbered(plan, each));
  const id = candidates.findLast(
    ({ column, isKnown }) => isIntegerType(column.type.name) && (!isKnown || key.columns.length === 1),
  );
  if (id) return id.column.name;
  const isRoomy = combinations >= ROOM * (plan.count + (plan.existing?.count ?? 0));
  return isRoomy ? undefined : candidates.at(-1)?.column.name;
}

/** Whether a column is set to an expression that neither reads the row nor is read by its checks. */
const canBeRedrawnAlone = ({ setColumns, checks }: TablePlan, column: Column): boolean =>
  setColumns.get(column.name)?.reads.length === 0 && !isChecked(checks, column);

/** How new rows keep clear of the values that existing rows have in the keys. */
function avoidExisting(
  plan: TablePlan,
  keys: readonly UniqueKey[],
  guessed: readonly GuessedColumn[],
  numbered: ReadonlySet<string>,
): Pick<KeyPlan, "guarded" | "retried"> {
  const { count, existing, links } = plan;
  const isAlwaysNew = ({ column: { name }, variety }: GuessedColumn): boolean =>
    variety >= BOUNDLESS || (numbered.has(name) && existing?.greatest.has(name) === true);
  const guarded = new Map<string, UniqueKey>();
  const retried: UniqueKey[] = [];
  for (const key of keys) {
    if (!existing?.taken.get(key)?.length) continue;
    const own = guessed.filter(({ column }) => key.columns.includes(column.name));
    if (own.some(isAlwaysNew) || links.some(({ oneToOne }) => oneToOne === key)) continue;
    const guard = own.findLast((each) => each.numbered?.(INDEX, spareNumber(plan) + count));
    const alone = plan.columns.find(({ name }) => name === key.columns.join());
    if (guard) guarded.set(guard.column.name, key);
    else if (alone && canBeRedrawnAlone(plan, alone)) guarded.set(alone.name, key);
    else retried.push(key);
  }
  return { guarded, retried };
}

export function meetKeys(plan: TablePlan, keys: readonly UniqueKey[], drafted: readonly GuessedColumn[]): KeyPlan {
  const guessed = drafted.filter(({ column }) => !plan.steered.has(column.name));
  const serials = guessed.filter((each) => each.column.sequence !== undefined && canBeNumbered(plan, each));
  const numbered = new Set(serials.map(({ column }) => column.name));
  const drawn: UniqueKey[] = [];
  const metByLinks = plan.links.flatMap(({ oneToOne }) => oneToOne ?? []);
  const limits = plan.links.flatMap((link) => limitsOfLink(plan, link, keys[0]));
  for (const key of keys.toSorted((a, b) => a.columns.length - b.columns.length)) {
    const own = guessed.filter(({ column }) => key.columns.includes(column.name));
    if ([...drawn, ...metByLinks].some(({ columns }) => isSubset(columns, key.columns))) continue;
    if (own.some(({ column, variety }) => numbered.has(column.name) || variety >= BOUNDLESS)) continue;
    const ofParents = parentCombinations(plan, key, own.length > 0);
    const combinations = own.reduce((product, { variety }) => product * variety, ofParents);
    const chosen = columnToNumber(plan, key, own, combinations);
    if (chosen === undefined) {
      drawn.push(key);
      limits.push(limitOfKey(plan, key, combinations));
    } else numbered.add(chosen);
  }
  const limit = limits.reduce((least, each) => (each.capacity < least.capacity ? each : least), { capacity: Infinity });
  return { ...limit, numbered, drawn, ...avoidExisting(plan, keys, guessed, numbered) };
}
