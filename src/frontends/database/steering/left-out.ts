import { FakelogicError } from "../../../../operators/errors.js";
import { quoteName } from "../../../../operators/value/describe.js";
import type { Json } from "../../../../operators/value/json.js";
import { fieldError } from "../../../config/fields.js";
import { asLiteral, withBindings } from "../../expressions.js";
import { createGuesser } from "../../values/guess.js";
import type { Column } from "../catalog.js";
import { constantDefault } from "../defaults/constant.js";
import type { RowContext } from "../draft.js";
import type { TablePlan } from "../plan.js";
import { valuesFor } from "../values.js";
import { isOmitted } from "./steering.js";

/** An expression for a column that the row leaves to the database, but that the user reads or fixes. */
export function valueOfLeftOut(plan: TablePlan, column: Column, context: RowContext): Json {
  const { name, isGenerated } = column;
  if (!isGenerated && column.sequence === undefined && column.default === undefined) return null;
  const constant = isGenerated ? undefined : constantDefault(column, context.traits);
  if (constant !== undefined) return asLiteral(constant);
  const guesser = createGuesser(plan.table.localName, [name], context.now);
  const guess = isGenerated || isOmitted(plan, name) ? undefined : valuesFor(column, {}, guesser, context.traits);
  if (guess) return withBindings(guesser.bindings(), guess.value);
  const problem = `The database computes ${quoteName(`${plan.table.name}.${name}`)}`;
  const reader = plan.readByUser.get(name);
  const advice = isGenerated ? "Read the columns that it comes from." : "Give it an expression in `fields`.";
  if (reader) throw fieldError(reader, `${problem}, so it cannot be read. ${advice}`);
  const path = plan.fixed.find(({ values }) => values.has(name))?.pointer;
  throw new FakelogicError("InvalidConfig", `${problem}, so \`fixed\` cannot set it in only some rows. ${advice}`, {
    path,
  });
}
