import type { Json } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import { claimName } from "../expressions.js";
import { pathsReadBy, rewriteCalls } from "../rewrite.js";
import type { ConstrainedRow } from "./checks/constrain.js";
import type { TablePlan } from "./plan.js";
import { ownColumn } from "./references.js";

const namesReadBy = (expression: Json): string[] => pathsReadBy(expression).map(([name]) => name);

/** The bindings that the members need, each after those that it reads. */
function neededBindings(bindings: ReadonlyMap<string, Json>, members: Iterable<Json>): Map<string, Json> {
  const needed = new Set([...members].flatMap(namesReadBy));
  for (const name of needed) for (const read of namesReadBy(bindings.get(name) ?? null)) needed.add(read);
  const ordered = new Map<string, Json>();
  function visit(name: string): void {
    const value = bindings.get(name);
    if (value === undefined || !needed.delete(name)) return;
    namesReadBy(value).forEach(visit);
    ordered.set(name, value);
  }
  for (const name of bindings.keys()) visit(name);
  return ordered;
}

/**
 * A reference to another column of the row leaves that column's values as they are. But it cannot serve the columns that
 * are `redrawn` on a clash, nor read those that are `omissible`, so there the column is bound instead.
 */
export function bindOwnColumns(
  plan: TablePlan,
  row: ConstrainedRow,
  redrawn: readonly string[],
  omissible: readonly string[],
): ConstrainedRow {
  const bindings = new Map(Object.entries(row.bindings));
  const members = new Map(row.members);
  const taken = new Set([...bindings.keys(), ...plan.table.columns.map(({ name }) => name)]);
  const columnsByReference = new Map([...members.keys()].map((name) => [stringify(ownColumn(plan, name)), name]));
  const bound = new Map<string, string>();

  function bind(column: string): Json {
    const name = bound.get(column) ?? claimName(`row ${column}`, taken);
    if (!bound.has(column)) {
      bound.set(column, name);
      bindings.set(name, members.get(column) as Json);
      members.set(column, { var: name });
    }
    return { var: name };
  }

  function unrefer(expressions: Map<string, Json>, key: string, mustBind: (column: string) => boolean): string[] {
    const before = expressions.get(key);
    if (before === undefined) return [];
    const after = rewriteCalls(before, ({ written, name }) => {
      // Its `gen.index` is not the row's.
      if (name === "gen.repeat") return written;
      const column = name === "gen.ref" ? columnsByReference.get(stringify(written)) : undefined;
      const isOwn = expressions === members && column === key;
      return column !== undefined && !isOwn && mustBind(column) ? bind(column) : undefined;
    });
    expressions.set(key, after);
    return namesReadBy(after);
  }

  const reached = new Set(redrawn.flatMap((column) => unrefer(members, column, () => true)));
  for (const name of reached) for (const read of unrefer(bindings, name, () => true)) reached.add(read);
  for (const expressions of [members, bindings])
    for (const key of expressions.keys()) unrefer(expressions, key, (column) => omissible.includes(column));
  return { bindings: Object.fromEntries(neededBindings(bindings, members.values())), members };
}
