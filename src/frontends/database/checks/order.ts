import type { CheckContext } from "./context.js";
import { columnsOfFact, type Demand, type Fact, isListDemand } from "./formula.js";

/** The column of a demand that is best drawn after its others: a result, or the greater side of a comparison. */
function lastColumnOf({ solutions, equation, sums }: Demand): string | undefined {
  if (solutions) return [...solutions.keys()][0];
  const factors = [...((equation ?? sums?.[0])?.factors ?? [])];
  const lesser = factors.filter(([, factor]) => factor > 0).map(([name]) => name);
  const greater = factors.filter(([, factor]) => factor < 0).map(([name]) => name);
  if (equation && lesser.length === 1) return lesser[0];
  return greater.length === 1 ? greater[0] : undefined;
}

/** The fewer choices a column has, the earlier it is drawn. Among equals, each comes after those that it depends on. */
export function drawingOrder(facts: readonly Fact[], { sources }: CheckContext): string[] {
  const demands = facts.filter((fact) => fact.is === "demand");
  const before = new Map([...sources.keys()].map((name) => [name, new Set<string>()]));
  for (const each of demands) {
    const last = lastColumnOf(each);
    if (last !== undefined) for (const name of each.columns) before.get(last)?.add(name);
  }
  const seen = new Set<string>();
  const order: string[] = [];
  function visit(name: string): void {
    if (seen.has(name)) return;
    seen.add(name);
    before.get(name)?.forEach(visit);
    order.push(name);
  }
  for (const name of sources.keys()) visit(name);
  const listed = new Set(demands.filter(isListDemand).flatMap(columnsOfFact));
  const listedFirst = [...order.filter((name) => listed.has(name)), ...order.filter((name) => !listed.has(name))];
  return ["given", "fixed", "key", "free"].flatMap((freedom) =>
    listedFirst.filter((name) => sources.get(name)?.freedom === freedom),
  );
}
