import type { Constraints } from "../../values/field.js";
import type { Check } from "../catalog.js";
import { type CheckGroup, planCases, withFormula } from "./cases.js";
import { formulaOf } from "./conditions.js";
import { type CheckContext, columnSource, type ColumnSource } from "./context.js";
import { hullOf } from "./domain.js";
import { columnsOfFact, factsIn, type Formula, NEVER } from "./formula.js";
import { drawingOrder } from "./order.js";
import type { ParsedCheck } from "./parse.js";
import { type CasePlan, constraintsInCase } from "./plan.js";
import { columnsNamedIn, conjunctsOf } from "./sql.js";

/** How a table's checks can be met. */
export interface SolvedChecks {
  readonly context: CheckContext;
  /** In which the columns are drawn. */
  readonly order: readonly string[];
  /** Each column is in one. A row takes one case of each. */
  readonly groups: readonly PlannedGroup[];
  /** Of each column: what holds in every row. */
  readonly constraints: ReadonlyMap<string, Constraints>;
  /** The checks that only the database can judge. Their free columns are left to their defaults or NULL, where they can be. */
  readonly unread: readonly Check[];
  /** The columns that are left to their defaults. */
  readonly defaults: ReadonlySet<string>;
}

export interface PlannedGroup {
  readonly columns: ReadonlySet<string>;
  readonly cases: readonly CasePlan[];
}

/** A check, or a part of one that AND joins to the others. */
interface Conjunct {
  readonly check: Check;
  readonly columns: readonly string[];
  readonly formula: Formula;
}

const ANYTHING: CasePlan = { nulls: new Set(), present: new Set(), columns: new Map() };

function conjunctsIn({ condition, ...check }: ParsedCheck, context: CheckContext): Conjunct[] {
  const parts = conjunctsOf(condition);
  return parts.map((part) => {
    const named = columnsNamedIn(part);
    const columns = named.filter((name) => context.sources.has(name));
    return {
      check: parts.length > 1 ? { ...check, sql: part.text ?? check.sql } : check,
      columns,
      formula: columns.length === named.length ? formulaOf(part, context) : NEVER,
    };
  });
}

/** Adds the conjuncts one by one, and passes over those that would leave no case. */
function meetConjuncts(
  conjuncts: readonly Conjunct[],
  order: readonly string[],
  context: CheckContext,
): { met: CheckGroup[]; unread: Check[]; defaults: Set<string> } {
  let met: CheckGroup[] = [];
  const failed = new Set<Conjunct>();
  // Checks without alternatives go first, and rule cases out before they multiply.
  const simple = conjuncts.filter(({ formula }) => formula.is === "demand");
  for (const conjunct of new Set([...simple, ...conjuncts])) {
    const added = withFormula(met, conjunct.formula, order, context);
    if (added) met = added;
    else failed.add(conjunct);
  }
  const joint = conjuncts.filter((conjunct) => !failed.has(conjunct) && conjunct.columns.length > 1);
  const shared = new Set(joint.flatMap(({ formula }) => factsIn(formula).flatMap(columnsOfFact)));
  const defaults = new Set<string>();
  for (const name of new Set([...failed].flatMap(({ columns }) => columns))) {
    const { column, freedom } = columnSource(context, name);
    if (freedom !== "free") continue;
    if (column.default !== undefined && !shared.has(name)) defaults.add(name);
    else if (column.isNullable) met = withFormula(met, { is: "null", column: name }, order, context) ?? met;
  }
  return { met, unread: conjuncts.filter((conjunct) => failed.has(conjunct)).map(({ check }) => check), defaults };
}

/** It draws nothing, so the sources may wait for its `constraints`. */
export function solveChecks(
  sources: readonly ColumnSource[],
  checks: readonly ParsedCheck[],
  { traits, now }: Omit<CheckContext, "sources">,
): SolvedChecks {
  const context: CheckContext = { sources: new Map(sources.map((each) => [each.column.name, each])), traits, now };
  const conjuncts = checks.flatMap((check) => conjunctsIn(check, context));
  const facts = conjuncts.flatMap(({ formula }) => factsIn(formula));
  const order = drawingOrder(facts, context);
  const { met, unread, defaults } = meetConjuncts(conjuncts, order, context);
  const unchecked = order.filter((name) => !met.some(({ columns }) => columns.has(name)));
  const groups: PlannedGroup[] = [
    ...met.map((group) => ({ columns: group.columns, cases: planCases(group, order, context) })),
    { columns: new Set(unchecked), cases: [ANYTHING] },
  ];
  const constraints = new Map<string, Constraints>();
  for (const { columns, cases } of groups) {
    for (const name of columns) {
      const filled = cases.filter(({ nulls }) => !nulls.has(name));
      constraints.set(name, hullOf(filled.map((plan) => constraintsInCase(plan, name, context))));
    }
  }
  return { context, order, groups, constraints, unread, defaults };
}
