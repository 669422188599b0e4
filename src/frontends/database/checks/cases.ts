import { type CheckContext, columnSource } from "./context.js";
import { columnsOfFact, type Fact, factsIn, type Formula } from "./formula.js";
import { type CasePlan, planCase } from "./plan.js";

/** Checks that share columns, and the ways to meet them all. */
export interface CheckGroup {
  readonly columns: ReadonlySet<string>;
  readonly cases: readonly (readonly Fact[])[];
}

/** More cases are kept while checks are added than a config shows, since later checks rule some out. */
const MOST_CASES = { kept: 128, shown: 24, tried: 4000 };
const GOLDEN_RATIO = 0.618_034;

/** At most so many, from all over the list. The golden ratio keeps in step with no run of alternatives. */
function spread<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  const rankOf = (at: number): number => (at * GOLDEN_RATIO) % 1;
  const ranked = [...items.keys()].sort((a, b) => rankOf(a) - rankOf(b));
  const kept = new Set(ranked.slice(0, most));
  return items.filter((_, at) => kept.has(at));
}

const isStated = (fact: Fact, facts: readonly Fact[]): boolean =>
  facts.some(
    (other) => other === fact || (other.is !== "demand" && other.is === fact.is && other.column === fact.column),
  );

/** The groups with one more formula, or nothing if no row can meet them then. */
export function withFormula(
  groups: readonly CheckGroup[],
  formula: Formula,
  order: readonly string[],
  context: CheckContext,
): CheckGroup[] | undefined {
  let tried = 0;
  function isPossible(facts: readonly Fact[]): boolean {
    tried += 1;
    return tried <= MOST_CASES.tried && planCase(facts, order, context) !== undefined;
  }

  function extend(cases: CheckGroup["cases"], part: Formula): CheckGroup["cases"] {
    if (!("parts" in part)) {
      const longer = cases.map((facts) => (isStated(part, facts) ? facts : [...facts, part]));
      return longer.filter(isPossible);
    }
    if (part.is === "all") return part.parts.reduce(extend, cases);
    const ways = cases.flatMap((facts) => {
      const found = part.parts.flatMap((alternative) => extend([facts], alternative));
      // A case that meets one alternative as it is needs no other.
      return found.includes(facts) ? [facts] : found;
    });
    return spread(ways, MOST_CASES.kept);
  }

  const columns = new Set(factsIn(formula).flatMap(columnsOfFact));
  const joined = groups.filter((group) => [...columns].some((name) => group.columns.has(name)));
  let cases: CheckGroup["cases"] = [[]];
  for (const group of joined) {
    const pairs = cases.flatMap((facts) => group.cases.map((more) => [...facts, ...more]));
    cases = spread(pairs, MOST_CASES.kept);
    for (const name of group.columns) columns.add(name);
  }
  cases = extend(cases, formula);
  return cases.length === 0 ? undefined : [...groups.filter((group) => !joined.includes(group)), { columns, cases }];
}

/** The cases that rows are drawn from. A key that is meant to have a value in every row keeps it, if any case allows. */
export function planCases({ cases }: CheckGroup, order: readonly string[], context: CheckContext): readonly CasePlan[] {
  const plans = cases.map((facts) => planCase(facts, order, context) as CasePlan);
  const isWanted = (name: string): boolean => {
    const { freedom, presence, mayLack } = columnSource(context, name);
    return (freedom === "key" || freedom === "fixed") && presence === 1 && !mayLack;
  };
  const keeping = plans.filter(({ nulls }) => ![...nulls].some(isWanted));
  return spread(keeping.length > 0 ? keeping : plans, MOST_CASES.shown);
}
