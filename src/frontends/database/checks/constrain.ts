import type { Json, JsonObject } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import { claimName, withBindings } from "../../expressions.js";
import { fake, joinedBy } from "../../values/expressions.js";
import { type DrawContext, openConditions } from "./candidates.js";
import { type CheckContext, columnSource } from "./context.js";
import { drawColumn } from "./draws.js";
import { equalsNull, isAmong } from "./logic.js";
import type { CasePlan } from "./plan.js";
import type { PlannedGroup, SolvedChecks } from "./solve.js";

export interface ConstrainedRow {
  /** For a `gen.let` around the row, after those that the sources read. A column that others read is bound under its own name. */
  readonly bindings: JsonObject;
  /** An expression for each source's column, in order, but for those left to their defaults. */
  readonly members: ReadonlyMap<string, Json>;
}

/** The expression of each case, by the number that `chosen` reads. Equal ones are written once. */
function byCase(expressions: readonly Json[], chosen: () => Json): Json {
  const texts = expressions.map((expression) => stringify(expression));
  const branches = [...new Set(texts)].map((text) => texts.flatMap((other, at) => (other === text ? [at + 1] : [])));
  if (branches.length === 1) return expressions[0];
  branches.sort((a, b) => a.length - b.length);
  const arms = branches.flatMap((numbers) => [isAmong(chosen(), numbers), expressions[numbers[0] - 1]]);
  // The last and commonest branch needs no condition.
  return { if: arms.toSpliced(-2, 1) };
}

/** What a case asks of the columns that are not drawn to suit it. */
function conditionsOfCase(plan: CasePlan, row: DrawContext): Json[] {
  return row.order.flatMap((name) => {
    const { freedom, mayLack, column } = columnSource(row, name);
    if (mayLack && plan.present.has(name)) return [{ "!": equalsNull(row.draw(name, {})) }];
    if (freedom !== "given") return [];
    if (plan.nulls.has(name)) return [equalsNull(row.read(name))];
    const present: Json[] = plan.present.has(name) && column.isNullable ? [{ "!": equalsNull(row.read(name)) }] : [];
    const open = plan.columns.has(name) ? openConditions({ ...row, plan, drawnHere: [name] }, name, row.read) : [];
    return [...present, ...open];
  });
}

/** The number of a case that suits the given columns. If none does, the database will say which check fails. */
function drawSuitableCase(cases: readonly CasePlan[], row: DrawContext): Json {
  const numbers = cases.map((plan, at): Json => {
    const conditions = conditionsOfCase(plan, row);
    return conditions.length === 0 ? [at + 1] : { if: [joinedBy("and", conditions), [at + 1], []] };
  });
  const count = { max: [1, { "list.length": [{ var: "suitable" }] }] };
  const position = { "%": [fake("u16", 0, 65_535), count] };
  return withBindings({ suitable: { merge: numbers } }, { "list.at": [{ var: "suitable" }, position] });
}

/** The number of a case. A row with nothing to refer to takes one that needs no reference. */
function drawCase({ cases, columns }: PlannedGroup, row: DrawContext): Json {
  if ([...columns].some((name) => columnSource(row, name).freedom === "given")) return drawSuitableCase(cases, row);
  const anyCase = fake("u8", 1, cases.length);
  const lacking = row.order.filter(
    (name) => columnSource(row, name).mayLack && cases.some(({ present }) => present.has(name)),
  );
  const numbers = cases.flatMap(({ present }, at) => (lacking.some((name) => present.has(name)) ? [] : [at + 1]));
  if (lacking.length === 0 || numbers.length === 0) return anyCase;
  const lacks = lacking.map((name) => equalsNull(row.draw(name, {})));
  return { if: [joinedBy("or", lacks), numbers.length === 1 ? numbers[0] : fake("enum", ...numbers), anyCase] };
}

/** Asks each source once for the same constraints. */
function cachedDraws(context: CheckContext): DrawContext["draw"] {
  const drawn = new Map<string, Json>();
  return (name, constraints, isAlone = false) => {
    const { draw, drawAlone } = columnSource(context, name);
    const alone = isAlone ? drawAlone : undefined;
    const key = stringify([name, constraints, alone !== undefined]);
    if (!drawn.has(key)) drawn.set(key, (alone ?? draw)(constraints));
    return drawn.get(key) as Json;
  };
}

/** `var` takes a dot for a path, and in a condition it looks at the candidate's own members first. */
const needsAlias = (name: string): boolean => /^(\d*|length)$|\./.test(name) || name in Object.prototype;

/** A row that meets the checks. */
export function constrain({ context, order, groups, defaults }: SolvedChecks): ConstrainedRow {
  const taken = new Set(order);
  const aliases = new Map(order.filter(needsAlias).map((name) => [name, claimName(`column ${name}`, taken)]));
  const bindingOf = (name: string): string => aliases.get(name) ?? name;
  const bound = new Set<string>();
  function read(name: string): Json {
    bound.add(name);
    return { var: bindingOf(name) };
  }
  const row: DrawContext = { ...context, order, bindingOf, read, draw: cachedDraws(context) };

  const caseNames = new Map<PlannedGroup, string>();
  function readCase(group: PlannedGroup): Json {
    const name = caseNames.get(group) ?? claimName("case", taken);
    caseNames.set(group, name);
    return { var: name };
  }

  const expressions = new Map<string, Json>();
  for (const name of context.sources.keys()) {
    if (defaults.has(name)) continue;
    const group = groups.find(({ columns }) => columns.has(name)) as PlannedGroup;
    const inCases = group.cases.map((plan) => drawColumn(plan, name, row));
    const expression = byCase(inCases, () => readCase(group));
    expressions.set(name, expression);
  }
  const cases = groups
    .filter((group) => caseNames.has(group))
    .map((group) => [caseNames.get(group), drawCase(group, row)]);
  const bindingsOf = (names: readonly string[]): Json[][] =>
    names.filter((name) => bound.has(name)).map((name) => [bindingOf(name), expressions.get(name) as Json]);
  // A case is chosen to suit the given columns, and the others are drawn to suit the case.
  const given = order.filter((name) => columnSource(context, name).freedom === "given");
  const drawn = order.filter((name) => !given.includes(name));
  const bindings = Object.fromEntries([...bindingsOf(given), ...cases, ...bindingsOf(drawn)]);
  const members = new Map([...expressions].map(([name, value]) => [name, bound.has(name) ? read(name) : value]));
  return { bindings, members };
}
