import type { UniqueKey } from "./catalog.js";
import { joinKey } from "./existing.js";
import {
  declaredColumns,
  givesValuesTo,
  inParent,
  isKeyAlone,
  isPlan,
  isSubset,
  type Link,
  type TablePlan,
} from "./plan.js";

/** Whether these columns of a link are sure to hold a key of the target's parent. */
function leadsTo(link: Link, columns: readonly string[], target: Link, passed: readonly TablePlan[]): boolean {
  // An inferred link may yet be given up, unless it has come so far as to be widened.
  if ((link.isInferred && !link.tenantColumns) || !isSubset(columns, link.columns)) return false;
  const above = inParent(link, columns);
  if (link.parentName === target.parentName && above.every((name, at) => name === target.parentColumns[at]))
    return true;
  const { parent } = link;
  if (!isPlan(parent) || passed.includes(parent)) return false;
  return parent.links.some((next) => leadsTo(next, above, target, [...passed, parent]));
}

/** Drops the links that others imply, as one to an order's tenant is implied by one to its tenant's customer. */
function dropImplied(plan: TablePlan): void {
  for (const link of plan.links.filter(({ followedAs }) => !followedAs)) {
    // A key on its columns limits the rows in a way that the wider link does not show.
    const isLimited = (wider: Link): boolean =>
      wider.columns.length > link.columns.length && plan.keys.some((key) => isSubset(key.columns, limiting(wider)));
    const limiting = (wider: Link): readonly string[] =>
      wider.tenantColumns ? plan.links.flatMap((each) => (each === wider ? [] : declaredColumns(each))) : link.columns;
    const others = plan.links.filter((other) => other !== link);
    const implies = (other: Link): boolean =>
      other.parent !== plan && !isLimited(other) && leadsTo(other, link.columns, link, [plan]);
    if (others.some(implies)) plan.links = others;
  }
}

function takesValuesFrom(
  link: Link,
  columns: readonly string[],
  goal: TablePlan,
  goalColumns: readonly string[],
  seen: Set<Link>,
): boolean {
  const given = columns.filter((name) => givesValuesTo(link, name));
  const above = inParent(link, given);
  const { parent } = link;
  if (above.length === 0 || !isPlan(parent) || seen.has(link)) return false;
  if (parent === goal && above.some((name) => goalColumns.includes(name))) return true;
  seen.add(link);
  return parent.links.some((next) => takesValuesFrom(next, above, goal, goalColumns, seen));
}

/** Where a column would take its values from itself, it makes them. Keys go first, since they make the best values. */
function breakCircles(plan: TablePlan, onlyKeys: boolean): void {
  for (const link of plan.links) {
    const circular = link.columns.filter(
      (name) => (!onlyKeys || isKeyAlone(plan, name)) && takesValuesFrom(link, [name], plan, [name], new Set()),
    );
    link.circularColumns = [...(link.circularColumns ?? []), ...circular];
  }
}

function isOneToOne(link: Link, key: UniqueKey): boolean {
  if (!isSubset(key.columns, link.columns)) return false;
  if (!isPlan(link.parent)) return true;
  const above = inParent(link, key.columns);
  const isKeyAbove = link.parent.keys.some((each) => !each.where && isSubset(each.columns, above));
  return isKeyAbove || key.columns.length === link.columns.length;
}

/** Finds the key that allows one row for each of the parent's, and drops the existing parents that have theirs. */
export function markOneToOne(plan: TablePlan, link: Link): void {
  const keys = plan.keys.filter((key) => isOneToOne(link, key));
  const key = keys.find(({ where }) => where === undefined) ?? keys[0];
  link.oneToOne = key;
  if (!key || isPlan(link.parent)) return;
  const taken = new Set(plan.existing?.taken.get(key)?.map(joinKey));
  const places = key.columns.map((name) => link.columns.indexOf(name));
  link.parent = link.parent.filter((row) => {
    const text = joinKey(places.map((at) => row[at]));
    const isFree = !taken.has(text);
    taken.add(text);
    return isFree;
  });
}

/** Leaves the links that a row must really pick a parent for. */
export function simplifyLinks(plans: readonly TablePlan[]): void {
  plans.forEach(dropImplied);
  for (const onlyKeys of [true, false]) for (const plan of plans) breakCircles(plan, onlyKeys);
  for (const plan of plans) for (const link of plan.links) markOneToOne(plan, link);
}

/** The parents that each table is to follow. Of the links in a cycle, an inferred one yields, and an optional one first. */
function parentsToFollow(plans: readonly TablePlan[]): Map<TablePlan, TablePlan[]> {
  const parentsOf = (links: readonly Link[]): TablePlan[] => links.map(({ parent }) => parent).filter(isPlan);
  const followed = new Map(plans.map((plan) => [plan, parentsOf(plan.links.filter(({ isInferred }) => !isInferred))]));
  function follows(plan: TablePlan, goal: TablePlan): boolean {
    const reached = new Set([plan]);
    for (const each of reached) for (const parent of followed.get(each) ?? []) reached.add(parent);
    return reached.has(goal);
  }
  for (const isNullable of [false, true]) {
    for (const plan of plans) {
      const names = plan.columns.filter((column) => column.isNullable === isNullable).map(({ name }) => name);
      const links = plan.links.filter(({ isInferred, columns }) => isInferred && isSubset(columns, names));
      for (const parent of parentsOf(links)) if (!follows(parent, plan)) followed.get(plan)?.push(parent);
    }
  }
  return followed;
}

export function sortParentsFirst(given: Iterable<TablePlan>): TablePlan[] {
  const plans = [...given];
  const followed = parentsToFollow(plans);
  const seen = new Set<TablePlan>();
  const ordered: TablePlan[] = [];
  function visit(plan: TablePlan): void {
    if (seen.has(plan)) return;
    seen.add(plan);
    followed.get(plan)?.forEach(visit);
    ordered.push(plan);
  }
  plans.forEach(visit);
  return ordered;
}
