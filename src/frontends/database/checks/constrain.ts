import type { Json, JsonObject } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import { claimName } from "../../expressions.js";
import type { Constraints } from "../../values/field.js";
import type { Catalog, Check, Column } from "../catalog.js";
import { type CheckGroup, planCases, withFormula } from "./cases.js";
import { formulaOf } from "./conditions.js";
import { hullOf } from "./domain.js";
import { drawColumn, isNull, constraintsInCase, type DrawContext } from "./draws.js";
import { columnsOfFact, factsIn, type Formula, NEVER } from "./formula.js";
import { type CheckContext, columnSource } from "./kinds.js";
import { parseCheck } from "./parse.js";
import { drawingOrder, type CasePlan } from "./plan.js";
import { columnsNamedIn, conjunctsOf } from "./sql.js";

/** How a column gets its values, before any check. */
export interface ColumnSource {
  readonly column: Column;
  /** An expression, which is `null` only for a key with no row to refer to. A key may ignore the narrowing. */
  readonly draw: (constraints: Constraints) => Json;
  /** Values that owe nothing to the other columns, for where `draw` gives the same one however often it is tried. */
  readonly drawAlone?: (constraints: Constraints) => Json;
  /** How often it has a value, unless a check decides: 1 for NOT NULL, and 0 if it can have none. */
  readonly presence: number;
  /** `free` values may be replaced by any others, `key` values only drawn again, and `fixed` ones only made NULL. */
  readonly freedom: "free" | "key" | "fixed";
  /** Of a `key`: its values are not another row's, so they meet the narrowing, and may change their case. */
  readonly isOwn?: boolean;
  /** Whether the draw is `null` in some rows, as a reference to an earlier row is in the first. */
  readonly mayLack?: boolean;
}

export interface ConstrainedRow {
  /** For a `gen.let` around the row, after those that the supplies read. A column that others read is bound under its own name. */
  readonly bindings: JsonObject;
  /** An expression for each supply's column, in order, but for those left to their defaults. */
  readonly members: ReadonlyMap<string, Json>;
  /** Of each column: what holds in every row. */
  readonly constraintsOfEach: ReadonlyMap<string, Constraints>;
  /** The checks that only the database can judge. Their free columns are left to their defaults or NULL, where they can be. */
  readonly unread: readonly Check[];
}

interface Conjunct {
  readonly check: Check;
  readonly columns: readonly string[];
  readonly formula: Formula;
}

const ANYTHING: CasePlan = { nulls: new Set(), present: new Set(), steps: new Map() };

function conjunctsIn(check: Check, context: CheckContext): Conjunct[] {
  const parts = conjunctsOf(parseCheck(check, [...context.sources.keys()], context.dialect));
  const unread = (sql?: string): Check => (parts.length > 1 && sql !== undefined ? { ...check, sql } : check);
  return parts.map((part) => {
    const columns = columnsNamedIn(part).filter((name) => context.sources.has(name));
    const isSupplied = columns.length === columnsNamedIn(part).length;
    return { check: unread(part.text), columns, formula: isSupplied ? formulaOf(part, context) : NEVER };
  });
}

function solve(
  conjuncts: readonly Conjunct[],
  order: readonly string[],
  context: CheckContext,
): { groups: CheckGroup[]; unread: Conjunct[]; defaults: Set<string> } {
  let groups: CheckGroup[] = [];
  function tryAdding(formula: Formula): boolean {
    const added = withFormula(groups, formula, order, context);
    groups = added ?? groups;
    return added !== undefined;
  }
  // Checks without alternatives go first, and rule cases out before they multiply.
  const hasCases = ({ formula }: Conjunct): number => +(formula.is !== "demand");
  const failed = new Set(
    [...conjuncts].sort((a, b) => hasCases(a) - hasCases(b)).filter(({ formula }) => !tryAdding(formula)),
  );
  const shared = conjuncts.filter((conjunct) => !failed.has(conjunct) && conjunct.columns.length > 1);
  const defaults = new Set<string>();
  for (const name of new Set([...failed].flatMap(({ columns }) => columns))) {
    const { column, freedom } = columnSource(context, name);
    if (freedom !== "free") continue;
    const isShared = shared.some(({ formula }) => factsIn(formula).flatMap(columnsOfFact).includes(name));
    if (column.default !== undefined && !isShared) defaults.add(name);
    else if (column.isNullable) tryAdding({ is: "null", column: name });
  }
  return { groups, unread: conjuncts.filter((conjunct) => failed.has(conjunct)), defaults };
}

/** The expression of each case, by the number that `chosen` reads. Equal ones are written once. */
function byCase(expressions: readonly Json[], chosen: () => Json): Json {
  const texts = expressions.map((expression) => stringify(expression));
  const branches = [...new Set(texts)].map((text) => texts.flatMap((other, at) => (other === text ? [at + 1] : [])));
  if (branches.length === 1) return expressions[0];
  branches.sort((a, b) => a.length - b.length);
  const arms = branches.flatMap((numbers): Json[] => [
    numbers.length === 1 ? { "===": [chosen(), numbers[0]] } : { in: [chosen(), numbers] },
    expressions[numbers[0] - 1],
  ]);
  arms.splice(-2, 1);
  return { if: arms };
}

/** The number of a case. A row with nothing to refer to takes one that needs no reference. */
function drawCase(plans: readonly CasePlan[], row: DrawContext): Json {
  const any: Json = { fake: ["u8", 1, plans.length] };
  const lacking = row.order.filter(
    (name) => columnSource(row, name).mayLack && plans.some(({ present }) => present.has(name)),
  );
  const numbers = plans.flatMap(({ present }, at) => (lacking.some((name) => present.has(name)) ? [] : [at + 1]));
  if (lacking.length === 0 || numbers.length === 0) return any;
  const lacks = lacking.map((name) => isNull(row.draw(name, {})));
  return {
    if: [
      lacks.length === 1 ? lacks[0] : { or: lacks },
      numbers.length === 1 ? numbers[0] : { fake: ["enum", ...numbers] },
      any,
    ],
  };
}

/** A row that meets the checks. `now` is in milliseconds. `onNarrowed` is called before anything is drawn. */
export function constrain(
  sources: readonly ColumnSource[],
  checks: readonly Check[],
  dialect: Catalog["dialect"],
  now: number,
  onNarrowed?: (constraintsOfEach: ConstrainedRow["constraintsOfEach"]) => void,
): ConstrainedRow {
  const context: CheckContext = {
    sources: new Map(sources.map((source) => [source.column.name, source])),
    dialect,
    now,
  };
  const conjuncts = checks.flatMap((check) => conjunctsIn(check, context));
  const order = drawingOrder(
    conjuncts.flatMap(({ formula }) => factsIn(formula)),
    context,
  );
  const { groups, unread, defaults } = solve(conjuncts, order, context);

  const taken = new Set(order);
  // `var` takes a dot for a path, and in a condition it looks at the candidate's own members first.
  const isAwkward = (name: string): boolean => /^(\d*|length)$|\./.test(name) || name in Object.prototype;
  const aliases = new Map(order.filter(isAwkward).map((name) => [name, claimName(`column ${name}`, taken)]));
  const [drawn, bound] = [new Map<string, Json>(), new Set<string>()];
  const row: DrawContext = {
    ...context,
    order,
    bindingOf: (name) => aliases.get(name) ?? name,
    read: (name) => (bound.add(name), { var: row.bindingOf(name) }),
    draw(name, constraints, isAlone = false) {
      const { draw, drawAlone } = columnSource(context, name);
      const alone = isAlone ? drawAlone : undefined;
      const key = stringify([name, constraints, alone !== undefined]);
      if (!drawn.has(key)) drawn.set(key, (alone ?? draw)(constraints));
      return drawn.get(key) as Json;
    },
  };

  const choices = groups.map((group) => ({ ...group, plans: planCases(group, order, context), name: "" }));
  const choiceOf = (name: string): { plans: readonly CasePlan[]; name: string } =>
    choices.find(({ columns }) => columns.has(name)) ?? { plans: [ANYTHING], name: "" };
  const [expressions, constraintsOfEach] = [new Map<string, Json>(), new Map<string, Constraints>()];
  for (const name of context.sources.keys()) {
    const filled = choiceOf(name).plans.filter(({ nulls }) => !nulls.has(name));
    constraintsOfEach.set(name, hullOf(filled.map((plan) => constraintsInCase(plan, name, context))));
  }
  onNarrowed?.(constraintsOfEach);
  for (const name of context.sources.keys()) {
    const choice = choiceOf(name);
    const chosen = (): Json => ({ var: (choice.name ||= claimName("case", taken)) });
    if (!defaults.has(name))
      expressions.set(
        name,
        byCase(
          choice.plans.map((plan) => drawColumn(plan, name, row)),
          chosen,
        ),
      );
  }
  const bindings = Object.fromEntries([
    ...choices.filter(({ name }) => name !== "").map(({ name, plans }) => [name, drawCase(plans, row)]),
    ...order.filter((name) => bound.has(name)).map((name) => [row.bindingOf(name), expressions.get(name)]),
  ]);
  const members = new Map([...expressions].map(([name, value]) => [name, bound.has(name) ? row.read(name) : value]));
  return { bindings, members, constraintsOfEach, unread: unread.map(({ check }) => check) };
}
