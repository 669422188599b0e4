import { FakelogicError } from "../../../../operators/errors.js";
import { describe, listNames, quoteName } from "../../../../operators/value/describe.js";
import type { Json } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import { asLiteral, withBindings } from "../../expressions.js";
import { rewriteCalls } from "../../rewrite.js";
import type { UniqueKey } from "../catalog.js";
import { joinKey } from "../existing.js";
import type { TablePlan } from "../plan.js";
import type { KeyPlan } from "../uniqueness.js";
import { byRow, fixedValuesOf, type RowValue } from "./by-row.js";
import type { FixedRow } from "./steering.js";

const DRAWN: Json = { var: "drawn" };

function inRow(expression: Json, number: number): Json {
  return rewriteCalls(expression, ({ name, args }) => (name === "gen.index" && args.length === 0 ? number : undefined));
}

/** Where values go by the row's number, the row that would repeat a fixed one takes the value that the fixed row has given up. */
function swapped(expression: Json, fixed: readonly RowValue[]): Json {
  const moved = fixed.filter(
    ([number, value]) => value !== null && stringify(inRow(expression, number)) !== stringify(value),
  );
  if (moved.length === 0) return expression;
  const swap = (held: Json): Json => ({
    if: [...moved.flatMap(([number, value]) => [{ "==": [held, asLiteral(value)] }, inRow(expression, number)]), held],
  });
  if (moved.length === 1) return withBindings({ drawn: expression }, swap(DRAWN));
  // The value that it takes may be fixed in another row.
  const isFixed = { or: moved.map(([, value]) => ({ "==": [DRAWN, asLiteral(value)] })) };
  const swaps = { reduce: [moved.map(([number]) => number), swap({ var: "accumulator" }), DRAWN] };
  return withBindings({ drawn: expression }, { if: [isFixed, swaps, DRAWN] });
}

/** Text that differs from a fixed one only in its case becomes that, so that `uniqueBy` sees the clash. */
function inFixedCase(expression: Json, fixed: readonly RowValue[]): Json {
  const texts = fixed.flatMap(([, value]) =>
    typeof value === "string" ? [[value.toLowerCase(), value] as const] : [],
  );
  if (texts.length === 0) return expression;
  const lower = { "str.lower": [{ cat: [DRAWN] }] };
  return withBindings({ drawn: expression }, { "gen.get": [asLiteral(Object.fromEntries(texts)), [lower], DRAWN] });
}

/** A column with its fixed values in the first rows, and none of those after them if it must be unique. */
export function withFixedValues(plan: TablePlan, { numbered, drawn }: KeyPlan, column: string, expression: Json): Json {
  const fixed = fixedValuesOf(plan, column);
  const isOneToOne = plan.links.some(({ oneToOne, columns }) => oneToOne && columns.join() === column);
  const isLoose = drawn.some((key) => key.isLoose && key.columns.join() === column);
  let others = expression;
  if (numbered.has(column) || isOneToOne) others = swapped(expression, fixed);
  else if (isLoose) others = inFixedCase(expression, fixed);
  return byRow(
    fixed.map(([number, value]) => [number, asLiteral(value)]),
    others,
  );
}

function fixedError({ table }: TablePlan, { pointer }: FixedRow, problem: string): FakelogicError {
  return new FakelogicError("InvalidConfig", `In \`fixed\` for ${quoteName(table.name)}: ${problem}`, {
    path: pointer,
  });
}

function refuseClashes(plan: TablePlan, key: UniqueKey): void {
  const textOf = (values: readonly Json[]): string => (key.isLoose ? joinKey(values).toLowerCase() : joinKey(values));
  const existing = new Set(plan.existing?.taken.get(key)?.map(textOf));
  const earlier = new Set<string>();
  for (const row of plan.fixed) {
    const values = key.columns.map((name) => row.values.get(name) ?? null);
    if (values.some((value) => typeof value === "object")) continue;
    const held = `${values.map(describe).join(", ")} in ${listNames(key.columns)}, which must be unique.`;
    if (existing.has(textOf(values)))
      throw fixedError(plan, row, `The table already has a row with ${held} Remove this one, or use --replace.`);
    if (earlier.has(textOf(values))) throw fixedError(plan, row, `Two rows have ${held} Change one.`);
    earlier.add(textOf(values));
  }
}

/** Throws for the fixed rows that the table's keys do not allow, since no other values can mend those. */
export function checkFixedRows(plan: TablePlan): void {
  const { fixed, count, keys } = plan;
  if (count < fixed.length) {
    const problem = `The table's keys allow only ${count} of these ${fixed.length} rows.`;
    throw fixedError(plan, fixed[count], `${problem} Remove some, or give its parents more rows.`);
  }
  for (const key of keys) if (key.where === undefined && !key.expressions?.length) refuseClashes(plan, key);
}
