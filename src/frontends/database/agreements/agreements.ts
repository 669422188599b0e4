import { type Column, isChecked } from "../catalog.js";
import { draftRow, type RowContext } from "../draft.js";
import type { CatalogLayout } from "../layout.js";
import type { TablePlan } from "../plan.js";
import type { RowDesign } from "../rows.js";
import { addUpAmounts } from "./amounts.js";
import { childCount, type RelativesContext } from "./relatives.js";
import { orderInTime } from "./times.js";

/** Makes columns agree with their rows' parents and children. */
export async function deriveColumns(
  { designs, families }: CatalogLayout,
  context: RowContext & Omit<RelativesContext, "isWritten">,
): Promise<void> {
  const plans = [...designs.keys()];
  // A check that cannot be read leaves its columns to their defaults.
  function isWritten(plan: TablePlan, column: Column): boolean {
    const design = designs.get(plan) as RowDesign;
    if (!plan.columns.includes(column)) return false;
    if (column.default === undefined || !isChecked(design.checks, column)) return true;
    return draftRow(plan, design.checks, design, { ...context, store: () => null }).members.has(column.name);
  }

  await addUpAmounts(plans, families.lines, { ...context, isWritten });
  for (const { plan, column, family } of families.counters) {
    const largest = family ? family.child.count : 0;
    plan.derived.set(column.name, { value: family ? childCount(family) : 0, reads: [], largest });
    plan.present.add(column.name);
  }
  await orderInTime(plans, { ...context, isWritten });
}
