// Constraints and counts come before an inferred relation.
import { numberBounds } from "../../values/numbers/fit.js";
import type { Column, UniqueKey } from "../catalog.js";
import { columnsNamedIn } from "../checks/sql.js";
import { isInKeys, isPlan, type Link, parentCount, type TablePlan } from "../plan.js";
import { boundsOf } from "../values.js";
import { comparesColumns, usesOf } from "./checked.js";
import { columnCalled, isInteger } from "./parents.js";
import type { RelationOutcome } from "./relation.js";
import { always } from "./sources.js";

/** The number that a column's default gives for "no parent", as in `DEFAULT 0`. */
export function noParentValue({ type, default: sql = "" }: Column): number | undefined {
  const number = /^\(?'?(0|-1)'?\)?(::\w+)?$/.exec(sql)?.[1];
  return isInteger(type) && number !== undefined ? Number(number) : undefined;
}

/** Makes a column say that its row has no parent, if it can. */
export function leaveEmpty(plan: TablePlan, column: Column): void {
  const { name, isNullable } = column;
  const none = noParentValue(column);
  // An index on `coalesce(name, 0)` takes NULL for a value.
  const looseKeys = plan.keys.filter(({ isLoose }) => isLoose);
  if (usesOf(plan.checks, name).length > 0 || isInKeys(looseKeys, name) || plan.referred.has(name)) return;
  if (isNullable) plan.nulls.add(name);
  else if (none !== undefined && !isInKeys(plan.keys, name)) plan.changes.set(name, always(none));
}

export function giveUp(plan: TablePlan, relation: RelationOutcome, problem: string): void {
  const { column, typeColumn } = relation;
  relation.problem = problem;
  plan.links = plan.links.filter(({ isInferred, columns }) => !isInferred || !columns.includes(column));
  plan.changes.delete(column);
  leaveEmpty(plan, columnCalled(plan.table, column) as Column);
  // A type without an id would be half a pair.
  if (typeColumn === undefined || !plan.nulls.has(column)) return;
  const type = columnCalled(plan.table, typeColumn) as Column;
  if (type.isNullable && usesOf(plan.checks, typeColumn).length === 0) {
    plan.changes.delete(typeColumn);
    plan.nulls.add(typeColumn);
  }
}

/** Gives up the relations that another plan of the same table had to. */
export function giveUpAsIn(plan: TablePlan | undefined, other: TablePlan): void {
  for (const { column, problem } of other.inferred) {
    const relation = plan?.inferred.find((each) => each.column === column && each.problem === undefined);
    if (plan && relation && problem !== undefined) giveUp(plan, relation, problem);
  }
}

/** Whether there are parents enough for a check such as `follower_id <> followed_id` to pass in every row. */
function passesComparisons(plan: TablePlan, link: Link, { name, isNullable }: Column): boolean {
  const uses = usesOf(plan.checks, name).filter(comparesColumns);
  if (uses.length === 0) return true;
  if (link.parent === plan) return isNullable;
  const isOfSameParent = (other: string): boolean =>
    plan.links.some(({ columns, parent, parentName }) => {
      return columns.includes(other) && parent !== plan && parentName === link.parentName;
    });
  if (link.oneToOne || uses.some((use) => use.op !== "<>" && !columnsNamedIn(use).every(isOfSameParent))) return false;
  const pairs = (parentCount(link) * (parentCount(link) - 1)) / (uses.every(({ op }) => op === "<>") ? 1 : 2);
  return pairs >= (isInKeys(plan.keys, name) ? plan.count + (plan.existing?.count ?? 0) : 1);
}

function holdsEveryKey({ parent, parentColumns: [key] }: Link, column: Column): boolean {
  const [, max] = numberBounds(boundsOf(column, {}));
  if (isPlan(parent)) return !isInteger(column.type) || (parent.existing?.greatest.get(key) ?? 0) + parent.count <= max;
  if (isInteger(column.type)) return column.type.name === "int8" || parent.every(([value]) => Number(value) <= max);
  return parent.every(([value]) => String(value).length <= (column.type.length ?? Infinity));
}

/** Unlike under a foreign key, existing rows may hold the ids that new parents are about to get. */
function meetsExistingRows({ existing }: TablePlan, { oneToOne, parent, parentColumns, columns }: Link): boolean {
  if (!oneToOne || !isPlan(parent)) return false;
  return (existing?.greatest.get(columns[0]) ?? 0) > (parent.existing?.greatest.get(parentColumns[0]) ?? 0);
}

function problemWith(plan: TablePlan, link: Link, tightest: UniqueKey | undefined): string | undefined {
  const { columns, parentName } = link;
  const column = columnCalled(plan.table, columns[0]) as Column;
  if (tightest?.columns.includes(column.name)) return `${parentName} has too few rows for the key ${tightest.name}`;
  if (parentCount(link) === 0) return `${parentName} has no rows`;
  if (!passesComparisons(plan, link, column)) return `the rows of ${parentName} cannot meet its check`;
  if (!holdsEveryKey(link, column)) return `it is too small for the keys of ${parentName}`;
  return meetsExistingRows(plan, link) ? `existing rows hold the new keys of ${parentName}` : undefined;
}

/** Gives up one inferred relation that would cost the table rows, and tells whether there was one. */
export function giveUpCostly(plan: TablePlan, limit: { capacity: number; tightest?: UniqueKey }): boolean {
  const tightest = limit.capacity < plan.count ? limit.tightest : undefined;
  for (const relation of plan.inferred.toReversed()) {
    const link = plan.links.find(({ isInferred, columns }) => isInferred && columns.includes(relation.column));
    const problem = link && problemWith(plan, link, tightest);
    if (problem === undefined) continue;
    giveUp(plan, relation, problem);
    return true;
  }
  return false;
}
