// A nested set keeps its tree twice: in `parent_id`, and in ranges that lie within each other. They agree if each row is a root.
import type { Json } from "../../../../operators/value/json.js";
import { INDEX } from "../../values/expressions.js";
import type { Column } from "../catalog.js";
import type { TablePlan } from "../plan.js";
import { ownColumn } from "../references.js";
import { usesOf } from "./checked.js";
import { isInteger, isUniqueAlone, type Parent } from "./parents.js";
import { always } from "./sources.js";

/** Makes roots of the rows if the table is a nested set, and gives the columns that this settles. */
export function settleNestedSet(plan: TablePlan, parents: ReadonlyMap<Column, Parent>): Column[] {
  const isFree = ({ name, type }: Column): boolean =>
    isInteger(type) && usesOf(plan.checks, name).length === 0 && !isUniqueAlone(plan.table, name);
  const [left, right] = [/^_?lft$/, /^_?rgt$/].map((names) =>
    plan.columns.find((column) => names.test(column.name) && isFree(column)),
  );
  const [parent, root] = ["parent_id", "root_id"].map((name) =>
    plan.columns.find((column) => column.name === name && parents.get(column)?.table === plan.table),
  );
  if (!left || !right || !parent?.isNullable) return [];

  // The existing rows are only known by the time that the values are drawn.
  const end = (offset: number): Json => ({ "+": [{ "*": [2, INDEX] }, 2 * (plan.existing?.count ?? 0) + offset] });
  plan.changes.set(left.name, (source) => always(end(-1))(source));
  plan.changes.set(right.name, (source) => always(end(0))(source));
  plan.nulls.add(parent.name);
  if (!root) return [parent];
  plan.changes.set(root.name, always(ownColumn(plan, (parents.get(root) as Parent).key.name)));
  return [parent, root];
}
