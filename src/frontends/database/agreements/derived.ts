import type { Json } from "../../../../operators/value/json.js";
import type { Constraints } from "../../values/field.js";
import { numberBounds } from "../../values/numbers/fit.js";
import { type Column, isChecked } from "../catalog.js";
import type { TablePlan } from "../plan.js";
import { boundsOf } from "../values.js";

/** The columns of its row that a column's value rests on. */
function inputsOf({ derived, setColumns }: TablePlan, name: string): Set<string> {
  const inputs = new Set(derived.get(name)?.reads);
  for (const input of inputs) (setColumns.get(input) ?? derived.get(input))?.reads.forEach((each) => inputs.add(each));
  return inputs;
}

/**
 * A column's value as other columns give it, kept within its bounds. Nothing if it has none, or its checks forbid it.
 * `order` is that in which the checks have the columns drawn, each reading those before it.
 */
export function derivedValue(
  plan: TablePlan,
  column: Column,
  constraints: Constraints,
  order: readonly string[],
): Json | undefined {
  const derived = plan.derived.get(column.name);
  if (!derived) return undefined;
  const { value, largest } = derived;
  const options = constraints.options ?? column.type.labels;
  if (options) return options.includes(value as string) ? value : undefined;

  const inputs = inputsOf(plan, column.name);
  if (inputs.has(column.name)) return undefined;
  const mayReadIt = (other: Column): boolean =>
    isChecked(plan.table.checks, other) && order.indexOf(other.name) > order.indexOf(column.name);
  if (isChecked(plan.table.checks, column) && plan.columns.some((other) => inputs.has(other.name) && mayReadIt(other)))
    return undefined;

  const bounds = boundsOf(column, constraints);
  if (largest === undefined)
    return bounds.patterns || (bounds.maxLength ?? Infinity) < String(value).length ? undefined : value;
  const [min, max] = numberBounds(bounds);
  const capped = max < largest ? { min: [value, max] } : value;
  return min > 0 ? { max: [capped, min] } : capped;
}
