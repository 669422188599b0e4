import type { Json, JsonObject } from "../../../operators/value/json.js";
import { claimName } from "../expressions.js";
import { INDEX } from "../values/expressions.js";
import {
  followsLane,
  hasOneRowALane,
  isDealt,
  isInLanes,
  isPlan,
  type Link,
  parentCount,
  type TablePlan,
} from "./plan.js";
import { byRow, fixedParents } from "./steering/by-row.js";

/** Adds a variable to the config, unless it has that value already, and gives an expression that reads it. */
export type StoreVariable = (name: string, value: object) => Json;

const between = (min: number, max: Json): Json => (min === max ? min : { fake: ["u64", min, max] });

/** Another column of this row. A binding would move it, and so change its values. */
export const ownColumn = ({ table }: TablePlan, column: string): Json => ({
  "gen.ref": [`${table.name}.${column}`, { at: INDEX }],
});

/** The number of the first row in this row's lane. */
export const laneOf = (lanes: number): Json => (lanes === 1 ? 1 : { "+": [{ "%": [{ "-": [INDEX, 1] }, lanes] }, 1] });

/** Among how many of the parent's rows one row chooses. */
export function parentChoices(plan: TablePlan, link: Link): number {
  if (!plan.lanes || !isInLanes(plan, link)) return parentCount(link);
  if (plan.lanes.count === 0) return 0;
  return isPlan(link.parent) && hasOneRowALane(link.parent) ? 1 : Math.floor(parentCount(link) / plan.lanes.count);
}

/** The options of a reference within one table, whose rows so form a tree. A first row that needs a parent is its own. */
function optionsForTree(plan: TablePlan, link: Link): JsonObject {
  const lanes = isInLanes(plan, link) ? plan.lanes?.count : undefined;
  const mayBeNull = plan.columns.some(
    ({ name, isNullable }) => isNullable && link.columns.includes(name) && !followsLane(plan, name),
  );
  if (mayBeNull && link.oneToOne) return { earlier: true, at: { "-": [INDEX, lanes ?? 1] } };
  if (mayBeNull && lanes !== undefined && link.tenantColumns) {
    const earlierInLane = { max: [1, { "math.floor": [{ "/": [{ "-": [INDEX, 1] }, lanes] }] }] };
    return { earlier: true, at: { "-": [INDEX, { "*": [lanes, between(1, earlierInLane)] }] } };
  }
  if (mayBeNull) return lanes === undefined ? { earlier: true } : { earlier: true, at: laneOf(lanes) };
  if (link.oneToOne) return { at: INDEX };
  return { at: lanes === undefined ? between(1, { max: [1, { "-": [INDEX, 1] }] }) : laneOf(lanes) };
}

/** The arguments of `gen.parent` for a dealt link, or of its counterparts where `table` is the child. */
export function dealArguments(plan: TablePlan, link: Link, table = link.parentName): Json[] {
  const lanes = isInLanes(plan, link) ? (plan.lanes?.count as number) : 1;
  const options = { ...(link.followedAs === "counted" && { least: 0, shuffle: true }), ...(lanes > 1 && { lanes }) };
  return table === link.parentName && Object.keys(options).length > 0 ? [table, options] : [table];
}

/** The number of the parent's row, where that is not left to chance. */
function fixedNumber(plan: TablePlan, link: Link): Json | undefined {
  if (link.oneToOne) return INDEX;
  if (isDealt(plan, link)) return { "gen.parent": dealArguments(plan, link) };
  const isOnlyChoice = plan.lanes && isInLanes(plan, link) && parentChoices(plan, link) === 1;
  return isOnlyChoice ? laneOf(plan.lanes?.count as number) : undefined;
}

function drawnNumber(plan: TablePlan, link: Link): Json {
  if (!plan.lanes || !isInLanes(plan, link)) return between(1, parentCount(link));
  return { "+": [laneOf(plan.lanes.count), { "*": [plan.lanes.count, between(0, parentChoices(plan, link) - 1)] }] };
}

const numberName = ({ table }: TablePlan, { parentName, columns }: Link): string =>
  claimName(`${parentName} of ${columns[0]}`, new Set(table.columns.map(({ name }) => name)));

/** The drawn numbers of the parents that a row reads more than once. */
export function numberBindings(plan: TablePlan): JsonObject {
  const links = plan.links.filter((link) => link.isRead && fixedNumber(plan, link) === undefined);
  return Object.fromEntries(links.map((link) => [numberName(plan, link), drawnNumber(plan, link)]));
}

/** The number of the parent's row, for a link that `isRead`. */
export function parentNumber(plan: TablePlan, link: Link): Json {
  const chosen = fixedParents(plan, link).filter(([, parent]) => parent > 0);
  return byRow(chosen, fixedNumber(plan, link) ?? { var: numberName(plan, link) });
}

/** The number of the parent's row, where it is not any. */
function rowNumber(plan: TablePlan, link: Link): Json | undefined {
  if (link.isRead) return parentNumber(plan, link);
  return fixedNumber(plan, link) ?? (isInLanes(plan, link) ? drawnNumber(plan, link) : undefined);
}

/** Picks a parent. It gives the value of the parent's column, or without one all that `parentColumn` needs. */
export function pickParent(plan: TablePlan, link: Link, store: StoreVariable, column?: number): Json {
  const { parent, parentName, parentColumns } = link;
  const at = rowNumber(plan, link);
  if (isPlan(parent)) {
    const options: Json[] = [];
    if (parent === plan) options.push(optionsForTree(plan, link));
    else if (at !== undefined) options.push({ at });
    if (column === undefined) return { "gen.row": [parentName, ...options] };
    return { "gen.ref": [`${parentName}.${parentColumns[column]}`, ...options] };
  }
  const rows = store(`existing ${parentName}`, column === undefined ? parent : parent.map((row) => row[column]));
  return { "list.at": [rows, at === undefined ? between(0, parent.length - 1) : { "-": [at, 1] }] };
}

/** A column of the parent that is bound to this name. */
export function parentColumn(link: Link, binding: string, column: number): Json {
  return { var: `${binding}.${isPlan(link.parent) ? link.parentColumns[column] : column}` };
}
