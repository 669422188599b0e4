import type { Json } from "../../../../operators/value/json.js";
import { INDEX } from "../../values/expressions.js";
import { declaredColumns, isPlan, type Link, type TablePlan } from "../plan.js";

/** A value for the row of this number. */
export type RowValue = readonly [number: number, value: Json];

const MOST_ARMS = 8;

/** These expressions in their rows, and `otherwise` in the rest. */
export function byRow(values: readonly RowValue[], otherwise: Json): Json {
  const arms = values.flatMap(([number, value]) => [{ "===": [INDEX, number] }, value]);
  if (values.length === 0) return otherwise;
  if (values.length <= MOST_ARMS || values.some(([number], at) => number !== at + 1))
    return { if: [...arms, otherwise] };
  const listed = { "list.at": [values.map(([, value]) => value), { "-": [INDEX, 1] }] };
  return { if: [{ "<=": [INDEX, values.length] }, listed, otherwise] };
}

export function fixedValuesOf({ fixed }: TablePlan, column: string): RowValue[] {
  return fixed.flatMap(({ values }, at) => (values.has(column) ? [[at + 1, values.get(column) as Json] as const] : []));
}

/** The number of the parent's row that has this key, or 0 if that is not known. */
function parentWithValue({ parent, parentColumns: [key] }: Link, value: Json): number {
  if (!isPlan(parent)) return 1 + parent.findIndex(([held]) => String(held) === String(value));
  const fixed = fixedValuesOf(parent, key).find(([, held]) => String(held) === String(value));
  if (fixed) return fixed[0];
  const number = Number(value) - (parent.existing?.greatest.get(key) ?? 0);
  return Number.isInteger(number) && number > 0 && number <= parent.count && !parent.steered.has(key) ? number : 0;
}

/** The rows in which `fixed` chooses this parent, each with the parent's number or 0. */
export function fixedParents(plan: TablePlan, link: Link): [row: number, parent: number][] {
  const columns = declaredColumns(link);
  if (columns.length > 1 || link.oneToOne) return [];
  return fixedValuesOf(plan, columns[0]).map(([row, value]) => [row, parentWithValue(link, value)]);
}
