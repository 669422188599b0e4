import type { Guess } from "../values/guess.js";
import type { Column, UniqueKey } from "./catalog.js";
import { isIntegerType, joinKey } from "./existing.js";
import { hasOneRowALane, isInLanes, isSubset, type Link, parentCount, type TablePlan } from "./plan.js";
import { parentChoices, INDEX } from "./references.js";

/** With this many values, such as a UUID has, a clash never happens. */
const BOUNDLESS = 1e18;
/** `uniqueBy` is used where a key has this many values for each row, so that it seldom draws again. */
const ROOM = 3;

/** How a table's keys are met. */
export interface KeyPlan {
  /** The columns that have the row's number worked in. */
  readonly numbered: ReadonlySet<string>;
  /** The keys that are left to `uniqueBy`. */
  readonly drawn: readonly UniqueKey[];
  /** The columns that get a spare number worked in where an existing row has their value in that key. */
  readonly guarded: ReadonlyMap<string, UniqueKey>;
  /** The keys without such a column, for which the whole row is drawn again. */
  readonly retried: readonly UniqueKey[];
  /** The most rows that the keys allow, and the key that allows the fewest. */
  readonly capacity: number;
  readonly tightest?: UniqueKey;
}

/** Spare numbers start here, past those that rows have or get. */
export const spareNumber = ({ count, existing }: TablePlan): number => 1000 + 2 * (count + (existing?.count ?? 0));

function oneToOneCapacity(plan: TablePlan, link: Link): number {
  if (link.parent === plan) return Infinity;
  return isInLanes(plan, link) && parentChoices(plan, link) <= 1 ? (plan.lanes?.count as number) : parentCount(link);
}

/** The combinations of parents that a key's columns can hold. */
function parentCombinations(plan: TablePlan, key: UniqueKey, hasOthers: boolean): number {
  const ownOf = (link: Link): string[] => link.columns.filter((name) => !plan.lanes?.columns.has(name));
  const links = plan.links.filter((link) => ownOf(link).some((name) => key.columns.includes(name)));
  // Some of a parent's key may have few values, so it is counted on only where nothing else can be.
  const counted = links.filter((link) => !hasOthers || isSubset(ownOf(link), key.columns));
  const hasLanes =
    key.columns.some((name) => plan.lanes?.columns.has(name)) || counted.some((link) => isInLanes(plan, link));
  return counted.reduce(
    (product, link) => product * parentChoices(plan, link),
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

/** `guesses` has the columns that make their own values. */
export function meetKeys(plan: TablePlan, keys: readonly UniqueKey[], guesses: ReadonlyMap<Column, Guess>): KeyPlan {
  const { count, existing, links } = plan;
  const canBeNumbered = (column: Column): boolean =>
    guesses.get(column)?.numbered?.(INDEX, count + (existing?.greatest.get(column.name) ?? existing?.count ?? 0)) !==
    undefined;
  const numbered = new Set(
    [...guesses.keys()].filter((column) => column.sequence !== undefined && canBeNumbered(column)),
  );
  const drawn: UniqueKey[] = [];
  let [capacity, tightest]: [number, UniqueKey?] = [Infinity];
  const allow = (rows: number, key?: UniqueKey): void => {
    if (rows < capacity) [capacity, tightest] = [rows, key];
  };
  for (const link of links) {
    if (link.oneToOne) allow(oneToOneCapacity(plan, link), link.oneToOne);
    // Its own key must be in the parent, so a row past the lanes would find none.
    if (link.circularColumns?.length && link.parent !== plan && hasOneRowALane(plan))
      allow(plan.lanes?.count as number, keys[0]);
    if (parentChoices(plan, link) === 0) allow(0);
  }
  for (const key of keys.toSorted((a, b) => a.columns.length - b.columns.length)) {
    const own = [...guesses].filter(([{ name }]) => key.columns.includes(name));
    const met = [...drawn, ...links.flatMap(({ oneToOne }) => oneToOne ?? [])];
    if (met.some(({ columns }) => isSubset(columns, key.columns))) continue;
    if (own.some(([column, { variety }]) => numbered.has(column) || variety >= BOUNDLESS)) continue;
    const combinations = own.reduce(
      (product, [, { variety }]) => product * variety,
      parentCombinations(plan, key, own.length > 0),
    );
    const candidates = own.filter(([column]) => canBeNumbered(column));
    const [id] =
      candidates.findLast(
        ([{ type }, { isKnown }]) => isIntegerType(type.name) && (!isKnown || key.columns.length === 1),
      ) ?? [];
    const isRoomy = combinations >= ROOM * (count + (existing?.count ?? 0));
    const chosen = id ?? (isRoomy ? undefined : candidates.at(-1)?.[0]);
    if (chosen) numbered.add(chosen);
    else {
      drawn.push(key);
      const hasNewParent = links.some(
        ({ parent, columns }) => !Array.isArray(parent) && isSubset(columns, key.columns),
      );
      allow(Math.max(0, combinations - (hasNewParent ? 0 : takenCombinations(plan, key))), key);
    }
  }
  const isFresh = ([column, { variety }]: [Column, Guess]): boolean =>
    variety >= BOUNDLESS || (numbered.has(column) && existing?.greatest.has(column.name) === true);
  const fresh = [...guesses].filter(isFresh).map(([{ name }]) => name);
  const open = keys
    .filter((key) => existing?.taken.get(key)?.length)
    .filter(
      (key) => !key.columns.some((name) => fresh.includes(name)) && !links.some(({ oneToOne }) => oneToOne === key),
    );
  const guarded = new Map<string, UniqueKey>();
  const retried = open.filter((key) => {
    const column = [...guesses.keys()].findLast(
      (each) => key.columns.includes(each.name) && guesses.get(each)?.numbered?.(INDEX, spareNumber(plan) + count),
    );
    if (column) guarded.set(column.name, key);
    return !column;
  });
  return { numbered: new Set([...numbered].map(({ name }) => name)), drawn, guarded, retried, capacity, tightest };
}
