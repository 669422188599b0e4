import type { ColumnType } from "../catalog.js";
import { type Domain, domainOf, settle } from "./domain.js";
import { columnsOfFact, type Fact, demand, type Demand } from "./formula.js";
import { isTemporal, kindOf, scaleOf, type CheckContext, stepSize, columnSource, columnType } from "./kinds.js";
import { add, constant, type Linear, roundTo, scale, tidy, variable } from "./linear.js";

/** What one case asks of a column, given the columns before it. */
export interface ColumnPlan {
  readonly domain: Domain;
  readonly lower: readonly Linear[];
  readonly upper: readonly Linear[];
  /** What it equals. */
  readonly equal?: Linear;
  /** The test whose solution it is. */
  readonly solved?: Demand;
  /** The other tests with a condition, of which this is the last column. */
  readonly tests: readonly Demand[];
}

/** One way to meet the checks. */
export interface CasePlan {
  readonly nulls: ReadonlySet<string>;
  readonly present: ReadonlySet<string>;
  readonly steps: ReadonlyMap<string, ColumnPlan>;
}

/** Of one column: the pairs of bounds that are combined, and the columns that may be NULL among those that they read. */
const MOST = { pairs: 64, nullable: 5 };

/** The largest number of a type that is small enough for a sum to pass it. */
function limitOf({ name, precision, scale: digits = 0 }: ColumnType): number {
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

/** The tightest of each set of bounds that differ only in their constants. */
function tightest(bounds: readonly Linear[], sign: number): Linear[] {
  const loosestFirst = [...bounds].sort((a, b) => sign * (a.constant - b.constant));
  return [...new Map(loosestFirst.map((bound) => [JSON.stringify([...bound.factors].sort()), bound])).values()];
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
  const named = (is: string): Set<string> => new Set(facts.filter((fact) => fact.is === is).flatMap(columnsOfFact));
  const [nulls, present] = [named("null"), named("present")];
  if ([...nulls].some((name) => present.has(name))) return undefined;
  let tests = facts.filter(
    (fact): fact is Demand => fact.is === "demand" && !fact.columns.some((name) => nulls.has(name)),
  );
  let sums = tests.flatMap((other) => other.sums ?? []);
  const plain = tests.filter(({ sides }) => !sides);
  const allows = (columns: readonly string[], side: Linear): boolean =>
    planCase([...plain, demand(columns, { sums: [side] })], order, context) !== undefined;
  if (tests.some(({ columns, sides }) => sides && !sides.some((side) => allows(columns, side)))) return undefined;
  const tested = new Set(tests.flatMap(({ columns }) => columns));
  const steps = new Map<string, ColumnPlan>();
  for (const name of order.filter((other) => tested.has(other)).reverse()) {
    const {
      freedom,
      column: { type },
    } = columnSource(context, name);
    const own = tests.filter(({ columns }) => columns.includes(name));
    tests = tests.filter((other) => !own.includes(other));
    const domain = domainOf(type, own);
    if (!domain) return undefined;

    const bounds = (sign: number): Linear[] =>
      tightest(
        sums.filter(({ factors }) => sign * (factors.get(name) ?? 0) < 0).map((sum) => boundOn(name, sum)),
        sign,
      );
    const [lows, highs] = [bounds(1), bounds(-1)];
    const [lower, upper] = [lows, highs].map((some) => some.filter(({ factors }) => factors.size > 0));
    const [min, max] = [lows, highs].map((some) => some.find(({ factors }) => factors.size === 0)?.constant);
    const limit = freedom === "free" && lower.length + upper.length > 0 ? limitOf(type) : Infinity;
    domain.min = Math.max(roundTo(min ?? -Infinity, stepSize(type), Math.ceil), -limit);
    domain.max = Math.min(roundTo(max ?? Infinity, stepSize(type), Math.floor), limit);
    if (lows.length + highs.length > 0 && !settle(domain, stepSize(type))) return undefined;
    const read = new Set([...lower, ...upper].flatMap(({ factors }) => [...factors.keys()]));
    const nullable = [...read].filter((other) => columnSource(context, other).column.isNullable && !present.has(other));
    if (lower.length * upper.length > MOST.pairs || nullable.length > MOST.nullable) return undefined;
    sums = sums.filter(({ factors }) => !factors.has(name));

    const equation = own.find((other) => other.equation && other.columns.length > 1)?.equation;
    const equal = equation && boundOn(name, equation);
    const holdsAny = kindOf(type.name) === "number" && scaleOf(type) === Infinity;
    if (equal && !holdsAny && !isOnSteps(equal, type, context)) return undefined;
    for (const low of [...lower, constant(domain.min)])
      for (const high of [...upper, constant(domain.max)]) {
        if (!Number.isFinite(low.constant - high.constant)) continue;
        // Two bounds that fall between steps may have no step between them.
        const needsRoom = !equal && !isOnSteps(low, type, context) && !isOnSteps(high, type, context);
        sums.push(add(add(low, high, -1), constant(needsRoom ? stepSize(type) : 0)));
      }

    const solved = freedom === "free" && !equal ? own.find(({ solutions }) => solutions?.has(name)) : undefined;
    const rest = own.filter((other) => other.holds && other !== solved);
    // A reference has few values to try, and anything else too many.
    const isReference = freedom === "key" && !columnSource(context, name).isOwn;
    if (!isReference && rest.some(({ odds }) => odds === "low")) return undefined;
    steps.set(name, { domain, lower, upper, equal, solved, tests: rest });
  }
  const isListed = (name: string): boolean => steps.get(name)?.domain.options !== undefined;
  // A result is seldom in a list by chance.
  const missesList = ([name, { equal, solved }]: [string, ColumnPlan]): boolean =>
    isListed(name) && ![...(equal?.factors.keys() ?? solved?.columns ?? [])].every(isListed);
  return sums.some((sum) => sum.constant > 0) || [...steps].some(missesList) ? undefined : { nulls, present, steps };
}

/** The order of drawing: the fewer choices the earlier, then a lesser column before a greater, and a result last. */
export function drawingOrder(facts: readonly Fact[], { sources }: CheckContext): string[] {
  const before = new Map([...sources.keys()].map((name) => [name, new Set<string>()]));
  for (const fact of facts) {
    if (fact.is !== "demand") continue;
    const factors = [...((fact.equation ?? fact.sums?.[0])?.factors ?? [])];
    const [lesser, greater] = [1, -1].map((sign) => factors.filter(([, by]) => sign * by > 0).map(([name]) => name));
    const isFirstAlone = fact.equation && lesser.length === 1;
    const [last] = fact.solutions?.keys() ?? (isFirstAlone ? lesser : greater.length === 1 ? greater : []);
    for (const name of fact.columns) before.get(last)?.add(name);
  }
  const [seen, order] = [new Set<string>(), [] as string[]];
  function visit(name: string): void {
    if (seen.has(name)) return;
    seen.add(name);
    before.get(name)?.forEach(visit);
    order.push(name);
  }
  [...sources.keys()].forEach(visit);
  const listed = new Set(
    facts.filter((fact) => fact.is === "demand" && fact.constraints?.options).flatMap(columnsOfFact),
  );
  order.sort((a, b) => +listed.has(b) - +listed.has(a));
  return ["fixed", "key", "free"].flatMap((freedom) => order.filter((name) => sources.get(name)?.freedom === freedom));
}
