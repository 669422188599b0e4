import type { Json } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import { joinedBy } from "../../values/expressions.js";
import {
  CANDIDATE,
  candidateFor,
  type CaseContext,
  columnPlan,
  type DrawContext,
  isOptionalIn,
  keptIfPassing,
  mayBeNullIn,
  openConditions,
} from "./candidates.js";
import { columnSource } from "./context.js";
import { hasOptions } from "./domain.js";
import { columnsOfFact } from "./formula.js";
import { columnsOfSums } from "./linear.js";
import type { CasePlan, ColumnPlan } from "./plan.js";

/** In a narrower range, even `<>` may leave a column no value. */
const NARROW = 10;

function inputsOf({ lower, upper, solved, demands }: ColumnPlan): string[] {
  return [...columnsOfSums([...lower, ...upper]), ...demands.flatMap(columnsOfFact), ...(solved?.columns ?? [])];
}

/** The later columns that depend on this one, and those that they read in turn. */
function dependentsOf(name: string, { columns }: CasePlan, order: readonly string[]): string[] {
  const reads = (reader: string, input: string): boolean => inputsOf(columns.get(reader) as ColumnPlan).includes(input);
  const later = order.slice(order.indexOf(name) + 1).filter((other) => columns.has(other));
  const reached = new Set([name]);
  for (const one of reached) {
    for (const other of later) if (reads(other, one) || reads(one, other)) reached.add(other);
  }
  return later.filter((other) => reached.has(other));
}

/** Whether some values of the columns before it could leave a column none that passes. */
function canGetStuck(context: CaseContext, name: string): boolean {
  const column = columnPlan(context, name);
  if (inputsOf(column).every((other) => other === name)) return false;
  if (openConditions(context, name, () => null).length === 0) return false;
  const { domain, lower, upper, demands, solved } = column;
  const isNarrow = hasOptions(domain) || domain.max - domain.min < NARROW || lower.length + upper.length > 0;
  return isNarrow || solved !== undefined || demands.some(({ odds, columns }) => odds !== "high" && columns.length > 1);
}

/** What a column's `CANDIDATE` must pass: its own conditions, and a trial that it leaves the later columns a way. */
function conditionsToPass(context: CaseContext, name: string, later: readonly string[]): Json[] {
  function read(other: string): Json {
    if (other === name) return CANDIDATE;
    return later.includes(other) ? { var: context.bindingOf(other) } : context.read(other);
  }
  const conditions = openConditions(context, name, read);
  if (!later.some((other) => canGetStuck(context, other))) return conditions;
  const trial = later.map((other) => [context.bindingOf(other), candidateFor(context, other, read, true)]);
  const laterConditions = later.flatMap((other) => openConditions(context, other, read));
  return [...conditions, { "gen.let": [Object.fromEntries(trial), joinedBy("and", laterConditions)] }];
}

function drawUntilPassing(plan: CasePlan, name: string, row: DrawContext): Json {
  const later = dependentsOf(name, plan, row.order);
  const context: CaseContext = { ...row, plan, drawnHere: [name, ...later] };
  const candidate = candidateFor(context, name, row.read);
  const { freedom } = columnSource(row, name);
  const column = columnPlan(context, name);
  const isResult = freedom === "free" && (column.solved ?? column.equal) !== undefined;
  const isAlwaysComputed = isResult && !inputsOf(column).some((other) => mayBeNullIn(context, other));
  const conditions = freedom === "fixed" || isAlwaysComputed ? [] : conditionsToPass(context, name, later);
  if (conditions.length === 0) return candidate;
  const condition = joinedBy("and", conditions);
  const alone = candidateFor(context, name, row.read, true);
  const redrawn = { "gen.until": [alone, condition] };
  return stringify(alone) === stringify(candidate) ? redrawn : keptIfPassing(candidate, condition, redrawn);
}

/** A column's expression in one case. */
export function drawColumn(plan: CasePlan, name: string, row: DrawContext): Json {
  const source = columnSource(row, name);
  if (source.freedom === "given") return row.draw(name, {});
  if (source.presence === 0 || plan.nulls.has(name)) return null;
  const value = plan.columns.has(name) ? drawUntilPassing(plan, name, row) : row.draw(name, {});
  return isOptionalIn(plan, source) ? { "gen.optional": [source.presence, value] } : value;
}
