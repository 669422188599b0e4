// Expressions that read a row's parent or its children.
import type { Json } from "../../../../operators/value/json.js";
import { INDEX, joinedBy } from "../../values/expressions.js";
import type { Column, Contents, Table } from "../catalog.js";
import { joinKey } from "../existing.js";
import { declaredColumns, isDealt, isPlan, type Link, parentCount, type TablePlan } from "../plan.js";
import { dealArguments, parentNumber, type StoreVariable } from "../references.js";
import { fixedParents } from "../steering/by-row.js";
import type { Family } from "./families.js";

export interface RelativesContext {
  readonly tables: readonly Table[];
  readonly contents: Contents;
  readonly store: StoreVariable;
  /** Whether the config gives the column values. */
  readonly isWritten: (plan: TablePlan, column: Column) => boolean;
}

/** The numbers of a row's children in a dealt family. A row whose parent is fixed leaves the one that it was dealt to. */
function childNumbers({ child, link }: Family): Json {
  const dealt = { "gen.children": dealArguments(child, link, child.table.name) };
  const moved = fixedParents(child, link);
  if (moved.length === 0) return dealt;
  const stays = { "!": { in: [{ var: "" }, moved.map(([row]) => row)] } };
  const joining = moved.map(([row, parent]) => ({ if: [{ "===": [INDEX, parent] }, [row], []] }));
  return { merge: [{ filter: [dealt, stays] }, ...joining] };
}

export function childCount(family: Family): Json {
  const { child, link } = family;
  const moved = fixedParents(child, link);
  if (isDealt(child, link) && moved.length > 0) return { "+": { map: [childNumbers(family), 1] } };
  if (isDealt(child, link)) return { "gen.childCount": dealArguments(child, link, child.table.name) };
  if (link.oneToOne) return { if: [{ "<=": [INDEX, child.count] }, 1, 0] };
  // Each of the first rows has a lane to itself.
  const lanes = child.lanes?.count as number;
  const inLane = { "math.floor": [{ "/": [{ "-": [child.count + lanes, INDEX] }, lanes] }] };
  const moves = moved.map(([row, parent]) => ({
    "-": [parent, ((row - 1) % lanes) + 1].map((number) => ({ if: [{ "===": [INDEX, number] }, 1, 0] })),
  }));
  return joinedBy("+", [{ if: [{ "<=": [INDEX, lanes] }, inLane, 0] }, ...moves]);
}

/** The sum over a dealt family of an expression, which is given a way to read the child's columns. */
export function sumOfChildren(family: Family, term: (read: (column: string) => Json) => Json): Json {
  const read = (column: string): Json => ({ "gen.ref": [`${family.child.table.name}.${column}`, { at: { var: "" } }] });
  return { "+": { map: [childNumbers(family), term(read)] } };
}

/** Whether a row can keep its pick of this parent, and so read more of it than its key. */
export function isReadable(plan: TablePlan, link: Link): boolean {
  const isChecked = (name: string): boolean => plan.table.checks.some(({ sql }) => sql.includes(name));
  return link.parent !== plan && (link.oneToOne !== undefined || !declaredColumns(link).some(isChecked));
}

/** A column of a readable parent. An existing row's value goes through `convert`, and is `null` if it has none. */
export async function parentValue(
  plan: TablePlan,
  link: Link,
  column: string,
  convert: (value: Json) => Json,
  { tables, contents, store }: RelativesContext,
): Promise<Json> {
  link.isRead = true;
  if (isPlan(link.parent)) return { "gen.ref": [`${link.parentName}.${column}`, { at: parentNumber(plan, link) }] };
  const table = tables.find(({ name }) => name === link.parentName) as Table;
  const rows = await contents.values(table, [...link.parentColumns, column], Math.max(1000, 2 * parentCount(link)));
  const byKey = new Map(rows.map((row) => [joinKey(row.slice(0, -1)), convert(row.at(-1) as Json)]));
  const values = link.parent.map((key) => byKey.get(joinKey(key)) ?? null);
  return { "list.at": [store(`existing ${table.name} ${column}`, values), { "-": [parentNumber(plan, link), 1] }] };
}
