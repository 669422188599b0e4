import type { Column, Contents } from "../catalog.js";
import type { ParentRowsReader } from "../existing.js";
import { isInKeys, isKeyAlone, isPlan, type Link, type TablePlan } from "../plan.js";
import { limitsValues, usesOf } from "./checked.js";
import { contentTypePairs } from "./django.js";
import { inheritanceColumn } from "./frameworks.js";
import { giveUp, leaveEmpty, noParentValue } from "./give-up.js";
import { type Inference, isUnclaimed } from "./infer.js";
import { stemOf } from "./names.js";
import { settleNestedSet } from "./nested-sets.js";
import { classPairOf, type PairTarget, type PolymorphicPair } from "./pairs.js";
import { isInteger, isText, type Parent } from "./parents.js";
import type { RelationOutcome } from "./relation.js";
import { always, pairedId, startingWith } from "./sources.js";

/** The tables that get rows, and what the others hold. */
export interface Linking {
  readonly plans: ReadonlyMap<string, TablePlan>;
  readonly contents: Contents;
  readonly readRows: ParentRowsReader;
}

async function rowsOf({ plans, readRows }: Linking, { table, key, subclass }: Parent): Promise<Link["parent"]> {
  if (subclass) return subclass.keys.map((value) => [value]);
  const plan = plans.get(table.name);
  return plan?.columns.includes(key) ? plan : readRows({ parent: table.name, parentColumns: [key.name] });
}

const hasRows = (rows: Link["parent"]): boolean => isPlan(rows) || rows.length > 0;

/** Whether the values of a column come from the goal, by way of any number of links. */
function comesFrom(plan: TablePlan, name: string, goal: Column, passed = new Set<Link>()): boolean {
  if (plan.columns.includes(goal) && name === goal.name) return true;
  return plan.links.some((link) => {
    const { parent, columns, parentColumns } = link;
    if (!columns.includes(name) || !isPlan(parent) || passed.has(link)) return false;
    return comesFrom(parent, parentColumns[columns.indexOf(name)], goal, passed.add(link));
  });
}

/** Whether declared keys make other tables agree in this column, as in a tenant's id. Its values then follow their lanes. */
function isShared(linking: Linking, plan: TablePlan, name: string, passed = new Set<Link>()): boolean {
  if (!plan.referred.has(name)) return false;
  return [...linking.plans.values()].some((child) =>
    child.links.some((link) => {
      if (link.parent !== plan || !link.parentColumns.includes(name) || passed.has(link)) return false;
      const below = link.columns[link.parentColumns.indexOf(name)];
      const isInTwoKeys = child.links.some((other) => other !== link && other.columns.includes(below));
      return isInTwoKeys || isShared(linking, child, below, passed.add(link));
    }),
  );
}

function obstacleTo(
  linking: Linking,
  plan: TablePlan,
  column: Column,
  parent: Parent,
  rows: Link["parent"],
): string | undefined {
  if (!hasRows(rows)) return `${parent.table.name} has no rows`;
  if (usesOf(plan.checks, column.name).some(limitsValues)) return "a check limits its values";
  if (isShared(linking, plan, column.name)) return "other tables share it in their foreign keys";
  if (isPlan(rows) && comesFrom(rows, parent.key.name, column)) return `${parent.table.name} takes its keys from it`;
  return undefined;
}

/** Gives whether the column now points at the parent's rows. */
async function addLink(
  linking: Linking,
  plan: TablePlan,
  column: Column,
  parent: Parent,
  type?: Column,
): Promise<boolean> {
  const rows = await rowsOf(linking, parent);
  const { table, key } = parent;
  const relation: RelationOutcome = {
    table: plan.table.name,
    column: column.name,
    parent: table.name,
    parentColumn: key.name,
    ...(type && { typeColumn: type.name }),
  };
  plan.inferred.push(relation);
  const obstacle = obstacleTo(linking, plan, column, parent, rows);
  if (obstacle !== undefined) {
    giveUp(plan, relation, obstacle);
    return false;
  }
  plan.links.push({
    columns: [column.name],
    parentName: table.name,
    parentColumns: [key.name],
    parent: rows,
    isInferred: true,
  });
  if (isPlan(rows)) rows.referred.add(key.name);
  return true;
}

async function linkColumn(linking: Linking, plan: TablePlan, column: Column, parent: Parent): Promise<void> {
  const isLinked = await addLink(linking, plan, column, parent);
  const root = parent.table === plan.table && !column.isNullable ? noParentValue(column) : undefined;
  // Otherwise the first row of a tree would be its own parent.
  if (isLinked && root !== undefined) plan.changes.set(column.name, startingWith([root]));
}

async function firstWithRows(linking: Linking, { targets }: PolymorphicPair): Promise<PairTarget> {
  for (const target of targets) if (hasRows(await rowsOf(linking, target.parent))) return target;
  return targets[0];
}

async function linkPair(linking: Linking, plan: TablePlan, id: Column, pair: PolymorphicPair): Promise<void> {
  const { type } = pair;
  const { parent, spelling } = await firstWithRows(linking, pair);
  plan.changes.set(type.name, always(spelling));
  plan.links = plan.links.filter(({ columns }) => !columns.includes(type.name));
  if (await addLink(linking, plan, id, parent, type))
    plan.changes.set(id.name, pairedId(isText(id.type) && isInteger(parent.key.type)));
  const isSetWithoutId = plan.fixed.some(
    ({ values }) => (values.get(type.name) ?? spelling) !== spelling && !values.has(id.name),
  );
  if (isSetWithoutId || (plan.steered.get(type.name)?.expression ?? spelling) !== spelling)
    giveUp(plan, plan.inferred.at(-1) as RelationOutcome, `you set ${type.name} row by row, so set its id too`);
}

/** A made-up number would point at nothing, and Rails would take a made-up `type` for a class. */
function isBetterEmpty({ framework }: Inference, plan: TablePlan, column: Column): boolean {
  if (framework === "Rails" && column === inheritanceColumn(plan.table)) return true;
  const isPrimary = plan.keys.some((key) => key.isPrimary && isInKeys([key], column.name));
  return isInteger(column.type) && stemOf(column.name) !== undefined && !isPrimary;
}

/** Links the columns of these tables whose names tell a parent. No table gets or loses a row by it. */
export async function linkInferred(linking: Linking, inference: Inference, plans: readonly TablePlan[]): Promise<void> {
  const contentTypePairOf = contentTypePairs(inference, plans, linking.contents);
  for (const plan of plans) {
    const open = new Set(
      plan.columns.filter((column) => isUnclaimed(plan.table, column) && !plan.steered.has(column.name)),
    );
    for (const column of settleNestedSet(plan, inference.parents)) open.delete(column);
    for (const id of open) {
      const pair = (await contentTypePairOf(plan, id)) ?? (await classPairOf(inference, plan, id, linking.contents));
      // One type for all rows would leave a unique one a single row.
      if (!pair || isKeyAlone(plan, pair.type.name)) continue;
      await linkPair(linking, plan, id, pair);
      open.delete(id);
      open.delete(pair.type);
    }
    for (const column of open) {
      const parent = inference.parents.get(column);
      if (parent) await linkColumn(linking, plan, column, parent);
      else if (isBetterEmpty(inference, plan, column)) leaveEmpty(plan, column);
    }
  }
}
