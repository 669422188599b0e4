import type { Json } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import { joinedBy } from "../../values/expressions.js";
import type { Constraints } from "../../values/field.js";
import { drawBetween, sumExpression } from "./bounded.js";
import { type CheckContext, columnSource, type ColumnSource, columnType, type ReadColumn } from "./context.js";
import { domainConditions, hasOptions } from "./domain.js";
import { columnsOfSums, type Linear } from "./linear.js";
import { equalsNull, meetsBound } from "./logic.js";
import { type CasePlan, type ColumnPlan, constraintsInCase } from "./plan.js";

/** What the cases of a table share. */
export interface DrawContext extends CheckContext {
  readonly order: readonly string[];
  readonly draw: (name: string, constraints: Constraints, isAlone?: boolean) => Json;
  readonly bindingOf: (name: string) => string;
  /** A column that is read gets bound. */
  readonly read: ReadColumn;
}

/** The drawing of one column in one case. */
export interface CaseContext extends DrawContext {
  readonly plan: CasePlan;
  /** That column, and the later ones that are drawn on trial with it. */
  readonly drawnHere: readonly string[];
}

/** What `filter` and `gen.until` call the value that they test. */
export const CANDIDATE: Json = { var: "" };
const MOST_ADJUSTMENTS = 2;

/** For a value that would be the same however often it is drawn. */
export const keptIfPassing = (value: Json, condition: Json, otherwise: Json): Json => ({
  "gen.coalesce": [{ "list.first": [{ filter: [[value], condition] }] }, otherwise],
});

export const columnPlan = ({ plan }: CaseContext, name: string): ColumnPlan => plan.columns.get(name) as ColumnPlan;

export function isOptionalIn(plan: CasePlan, { column, presence }: ColumnSource): boolean {
  return presence < 1 && !plan.present.has(column.name);
}

const obeysConstraints = ({ freedom, isOwn = false }: ColumnSource): boolean => freedom === "free" || isOwn;

export function mayBeNullIn(context: CaseContext, name: string): boolean {
  const source = columnSource(context, name);
  if (isOptionalIn(context.plan, source) && !context.drawnHere.includes(name)) return true;
  return source.column.isNullable && !obeysConstraints(source);
}

/** A condition for each of these columns that may be NULL: that it is. */
function nullTests(context: CaseContext, names: readonly string[], read: ReadColumn): Json[] {
  return names.filter((name) => mayBeNullIn(context, name)).map((name) => equalsNull(read(name)));
}

function adjustmentsOf(context: CaseContext, name: string): ((value: Json) => Json)[] {
  const { domain, solved, equal, demands } = columnPlan(context, name);
  if (!obeysConstraints(columnSource(context, name)) || hasOptions(domain) || solved || equal) return [];
  return demands.flatMap(({ adjust }) => adjust ?? []).slice(0, MOST_ADJUSTMENTS);
}

/** Whether a column is drawn within its bounds, and not tried against them. */
function isDrawnInBounds(context: CaseContext, name: string): boolean {
  const { domain, equal, solved } = columnPlan(context, name);
  return columnSource(context, name).freedom === "free" && !solved && (!hasOptions(domain) || equal !== undefined);
}

/** What `between` gives for the bounds that hold in a row. A column that is NULL sets none. */
function byNullness(
  bounds: ColumnPlan,
  nullable: readonly string[],
  read: ReadColumn,
  between: (bounds: ColumnPlan) => Json,
): Json {
  if (nullable.length === 0) return between(bounds);
  const [first, ...rest] = nullable;
  const lacksFirst = ({ factors }: Linear): boolean => !factors.has(first);
  const lower = bounds.lower.filter(lacksFirst);
  const upper = bounds.upper.filter(lacksFirst);
  const equal = bounds.equal && lacksFirst(bounds.equal) ? bounds.equal : undefined;
  const stillRead = rest.filter((name) => columnsOfSums([...lower, ...upper]).includes(name));
  const withoutFirst = byNullness({ ...bounds, lower, upper, equal }, stillRead, read, between);
  return { if: [equalsNull(read(first)), withoutFirst, byNullness(bounds, rest, read, between)] };
}

/** A value that meets as much as can be met without trying. With `isAlone` it need not agree with the row. */
export function candidateFor(context: CaseContext, name: string, read: ReadColumn, isAlone = false): Json {
  const column = columnPlan(context, name);
  const type = columnType(context, name);
  const constraints = constraintsInCase(context.plan, name, context);
  const draw = (): Json => context.draw(name, constraints, isAlone);
  if (column.solved) {
    const value = column.solved.solutions?.get(name)?.(read) as Json;
    const inputs = column.solved.columns.filter((other) => other !== name);
    const absent = nullTests(context, inputs, read);
    return absent.length === 0 ? value : { if: [joinedBy("or", absent), draw(), value] };
  }

  // Other columns may count on the value that agrees with the row, as a delivery does on its shipment.
  function between(bounds: ColumnPlan): Json {
    const drawn = drawBetween(bounds, type, draw, read, context);
    if (isAlone || bounds.equal || bounds.lower.length + bounds.upper.length === 0) return drawn;
    if (stringify(draw()) === stringify(context.draw(name, constraints, true))) return drawn;
    const meets = (op: string, sums: readonly Linear[]): Json[] =>
      sums.map((sum) => meetsBound(CANDIDATE, op, sumExpression(sum, type, read, context), type));
    return keptIfPassing(draw(), joinedBy("and", [...meets(">=", bounds.lower), ...meets("<=", bounds.upper)]), drawn);
  }

  const nullable = columnsOfSums([...column.lower, ...column.upper]).filter((other) => mayBeNullIn(context, other));
  const drawn = isDrawnInBounds(context, name) ? byNullness(column, nullable, read, between) : draw();
  return adjustmentsOf(context, name).reduce((value, adjust) => adjust(value), drawn);
}

/** The conditions that a column's candidate may still fail. */
export function openConditions(context: CaseContext, name: string, read: ReadColumn): Json[] {
  const source = columnSource(context, name);
  if (source.freedom === "fixed") return [];
  const { type } = source.column;
  const { domain, lower, upper, demands, solved, equal } = columnPlan(context, name);
  const unlessNull = (names: readonly string[], condition: Json): Json =>
    joinedBy("or", [...nullTests(context, names, read), condition]);
  const meets = (op: string, sums: readonly Linear[]): Json[] =>
    sums.map((sum) =>
      unlessNull(
        [name, ...sum.factors.keys()],
        meetsBound(read(name), op, sumExpression(sum, type, read, context), type),
      ),
    );
  const adjustments = adjustmentsOf(context, name);
  const isAdjusted = adjustments.length > 0;
  const obeys = obeysConstraints(source) && !isAdjusted && !solved && !(equal && hasOptions(domain));
  // A second adjustment may undo the first.
  const open = adjustments.length === 1 ? demands.filter(({ adjust }) => adjust !== adjustments[0]) : demands;
  return [
    ...domainConditions(domain, type, read(name), obeys).map((condition) => unlessNull([name], condition)),
    ...(isDrawnInBounds(context, name) && !isAdjusted ? [] : [...meets(">=", lower), ...meets("<=", upper)]),
    ...open.map(({ columns, holds }) => unlessNull(columns, holds?.(read) as Json)),
  ];
}
