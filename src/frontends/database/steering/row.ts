import type { Json } from "../../../../operators/value/json.js";
import { pathsReadBy } from "../../rewrite.js";
import type { ConstrainedRow } from "../checks/constrain.js";
import type { RowContext } from "../draft.js";
import { isTaken } from "../existing.js";
import type { TablePlan } from "../plan.js";
import type { KeyPlan } from "../uniqueness.js";
import { checkFixedRows, withFixedValues } from "./fixed.js";
import { valueOfLeftOut } from "./left-out.js";
import { followFixedValues } from "./shared-values.js";
import { isFixed, isOmitted } from "./steering.js";

const readsBound = (member: Json, expression: Json, { bindings }: ConstrainedRow): boolean =>
  pathsReadBy(member).some(([name]) => bindings[name] === expression);

/** The members of a drafted row, with what the user has set, and with all that their expressions read. */
export function steerMembers(
  plan: TablePlan,
  design: KeyPlan,
  draft: ConstrainedRow,
  context: RowContext,
): Map<string, Json> {
  checkFixedRows(plan);
  const members = followFixedValues(plan, draft);
  for (const column of plan.table.columns) {
    const { name } = column;
    const set = plan.setColumns.get(name);
    // A column that a check compares with is bound, and its member reads that.
    if (set && !readsBound(members.get(name) ?? null, set.expression, draft)) members.set(name, set.expression);
    if (isOmitted(plan, name)) members.delete(name);
    if (!members.has(name) && (plan.readByUser.has(name) || isFixed(plan, name)))
      members.set(name, valueOfLeftOut(plan, column, context));
    const key = set && design.guarded.get(name);
    if (key) {
      const isFree = { "!": isTaken(plan, key, [name], () => ({ var: "" }), context.store) };
      members.set(name, { "gen.until": [set.expression, isFree] });
    }
    if (isFixed(plan, name)) members.set(name, withFixedValues(plan, design, name, members.get(name) as Json));
  }
  return members;
}
