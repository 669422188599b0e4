import type { Constraints } from "../../values/field.js";
import type { ColumnType } from "../catalog.js";
import { type CheckContext, columnSource, columnType } from "./context.js";
import { type Domain, domainBetween, domainConstraints, domainOf, hasOptions } from "./domain.js";
import { columnsOfFact, demand, type Demand, type Fact } from "./formula.js";
import { isTemporal, kindOf, scaleOf, stepSize } from "./kinds.js";
import { add, columnsOfSums, constant, isConstant, type Linear, roundTo, scale, tidy, variable } from "./linear.js";

/** What one case asks of a column, given the columns before it. */
export interface ColumnPlan {
  readonly domain: Domain;
  /** The bounds that read other columns. */
  readonly lower: readonly Linear[];
  readonly upper: readonly Linear[];
  /** What it equals. */
  readonly equal?: Linear;
  /** The demand whose solution it is. */
  readonly solved?: Demand;
  /** The other demands with a condition, of which this is the last column. */
  readonly demands: readonly Demand[];
}

/** One way to meet the checks. */
export interface CasePlan {
  readonly nulls: ReadonlySet<string>;
  readonly present: ReadonlySet<string>;
  /** Of the columns that something is asked of. */
  readonly columns: ReadonlyMap<string, ColumnPlan>;
}

/** Of one column: the pairs of bounds that are combined, and the columns that may be NULL among those that they read. */
const MOST = { pairs: 64, nullable: 5 };

/** The largest number of a type that is small enough for a sum to pass it. */
function limitOf({ name, precision, max, scale: digits = 0 }: ColumnType): number {
  if (typeof max === "number" && max < 2 ** 16) return max;
  if (name === "int2") return 32_767;
  return name === "numeric" && precision !== undefined && precision - digits <= 6
    ? tidy((10 ** precision - 1) / 10 ** digits)
    : Infinity;
}

/** What a column is at most or at least, where the sum is at most 0. */
function boundOn(name: string, sum: Linear): Linear {
  const factor = sum.factors.get(name) as number;
  return scale(add(sum, variable(name), -factor), -1 / factor);
}

/** Whether a sum's values all lie on the steps of a type. */
function isOnSteps({ factors, constant: offset }: Linear, type: ColumnType, context: CheckContext): boolean {
  const isCoarser = (other: ColumnType): boolean =>
    stepSize(other) >= stepSize(type) && (isTemporal(kindOf(other.name)) || scaleOf(other) < Infinity);
  const staysOn = ([name, factor]: [string, number]): boolean =>
    Number.isInteger(factor) && isCoarser(columnType(context, name));
  return roundTo(offset, stepSize(type), Math.round) === offset && [...factors].every(staysOn);
}

/** A column's lower bounds for the sign 1, and upper ones for -1. Of those that differ only in their constants, the tightest. */
function boundsOn(name: string, sums: readonly Linear[], sign: 1 | -1): Linear[] {
  const bounds = sums.filter(({ factors }) => sign * (factors.get(name) ?? 0) < 0).map((sum) => boundOn(name, sum));
  const loosestFirst = bounds.sort((a, b) => sign * (a.constant - b.constant));
  return [...new Map(loosestFirst.map((bound) => [JSON.stringify([...bound.factors].sort()), bound])).values()];
}

/** The plan of a column that is the last of these demands. Nothing if it cannot be drawn so. */
function planColumn(
  name: string,
  own: readonly Demand[],
  sums: readonly Linear[],
  context: CheckContext,
): ColumnPlan | undefined {
  const { column, freedom, isOwn } = columnSource(context, name);
  const { type } = column;
  const lows = boundsOn(name, sums, 1);
  const highs = boundsOn(name, sums, -1);
  const lower = lows.filter((bound) => !isConstant(bound));
  const upper = highs.filter((bound) => !isConstant(bound));
  let domain = domainOf(type, own);
  if (domain && lows.length + highs.length > 0) {
    const step = stepSize(type);
    const limit = freedom === "free" && lower.length + upper.length > 0 ? limitOf(type) : Infinity;
    const min = roundTo(lows.find(isConstant)?.constant ?? -Infinity, step, Math.ceil);
    const max = roundTo(highs.find(isConstant)?.constant ?? Infinity, step, Math.floor);
    domain = domainBetween(domain, Math.max(min, -limit), Math.min(max, limit), step);
  }
  if (!domain) return undefined;

  const equation = own.find((each) => each.equation && each.columns.length > 1)?.equation;
  const equal = equation && boundOn(name, equation);
  const holdsAnyNumber = kindOf(type.name) === "number" && scaleOf(type) === Infinity;
  if (equal && !holdsAnyNumber && !isOnSteps(equal, type, context)) return undefined;

  const solved = freedom === "free" && !equal ? own.find(({ solutions }) => solutions?.has(name)) : undefined;
  const demands = own.filter((each) => each.holds && each !== solved);
  // A reference has few values to try, and anything else too many.
  const isReference = freedom === "key" && !isOwn;
  if (!isReference && freedom !== "given" && demands.some(({ odds }) => odds === "low")) return undefined;
  return { domain, lower, upper, equal, solved, demands };
}

function hasTooManyBounds({ lower, upper }: ColumnPlan, present: ReadonlySet<string>, context: CheckContext): boolean {
  const mayBeNull = (name: string): boolean => columnSource(context, name).column.isNullable && !present.has(name);
  const nullable = columnsOfSums([...lower, ...upper]).filter(mayBeNull);
  return lower.length * upper.length > MOST.pairs || nullable.length > MOST.nullable;
}

/** The sums that the earlier columns must keep at most 0, so that this one has a value between its bounds. */
function sumsLeavingRoom(
  { domain, lower, upper, equal }: ColumnPlan,
  type: ColumnType,
  context: CheckContext,
): Linear[] {
  const sums: Linear[] = [];
  for (const low of [...lower, constant(domain.min)]) {
    for (const high of [...upper, constant(domain.max)]) {
      if (!Number.isFinite(low.constant - high.constant)) continue;
      // Two bounds that fall between steps may have no step between them.
      const needsStep = !equal && !isOnSteps(low, type, context) && !isOnSteps(high, type, context);
      sums.push(add(add(low, high, -1), constant(needsStep ? stepSize(type) : 0)));
    }
  }
  return sums;
}

/** Whether the other demands leave each `<>` one of its sides. */
function leavesSides(demands: readonly Demand[], order: readonly string[], context: CheckContext): boolean {
  const others = demands.filter(({ sides }) => !sides);
  const allows = (columns: readonly string[], side: Linear): boolean =>
    planCase([...others, demand(columns, { sums: [side] })], order, context) !== undefined;
  return demands.every(({ columns, sides }) => !sides || sides.some((side) => allows(columns, side)));
}

/** Whether a column with options is computed from one without. Such a result is seldom among them by chance. */
function missesOptions(columns: CasePlan["columns"]): boolean {
  const listed = [...columns].filter(([, { domain }]) => hasOptions(domain));
  const names = listed.map(([name]) => name);
  return listed.some(([, { equal, solved }]) => {
    const inputs = equal ? columnsOfSums([equal]) : (solved?.columns ?? []);
    return inputs.some((name) => !names.includes(name));
  });
}

/**
 * Nothing if the facts contradict each other. Going back from the last column, each hands to those before it what they
 * must meet to leave it a value (Fourier–Motzkin elimination), so that no draw gets stuck at the edge of a range.
 */
export function planCase(
  facts: readonly Fact[],
  order: readonly string[],
  context: CheckContext,
): CasePlan | undefined {
  const nulls = new Set(facts.filter(({ is }) => is === "null").flatMap(columnsOfFact));
  const present = new Set(facts.filter(({ is }) => is === "present").flatMap(columnsOfFact));
  if ([...nulls].some((name) => present.has(name))) return undefined;
  let demands = facts.filter(
    (fact): fact is Demand => fact.is === "demand" && !fact.columns.some((name) => nulls.has(name)),
  );
  if (!leavesSides(demands, order, context)) return undefined;
  let sums = demands.flatMap((each) => each.sums ?? []);
  const asked = new Set(demands.flatMap(columnsOfFact));
  const columns = new Map<string, ColumnPlan>();
  for (const name of order.filter((each) => asked.has(each)).reverse()) {
    const own = demands.filter((each) => each.columns.includes(name));
    const column = planColumn(name, own, sums, context);
    if (!column || hasTooManyBounds(column, present, context)) return undefined;
    columns.set(name, column);
    demands = demands.filter((each) => !own.includes(each));
    sums = sums.filter(({ factors }) => !factors.has(name));
    sums.push(...sumsLeavingRoom(column, columnType(context, name), context));
  }
  // No sum has a column any more.
  if (sums.some((sum) => sum.constant > 0) || missesOptions(columns)) return undefined;
  return { nulls, present, columns };
}

export function constraintsInCase({ columns }: CasePlan, name: string, context: CheckContext): Constraints {
  const column = columns.get(name);
  return column ? domainConstraints(column.domain, columnType(context, name)) : {};
}
