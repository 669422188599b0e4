import { isTrueOf, OPPOSITES } from "./comparisons.js";
import { type CheckContext, columnSource } from "./context.js";
import { all, ALWAYS, any, factsIn, type Formula, NEVER } from "./formula.js";
import { containment, CONTAINMENTS, memberRead } from "./members.js";
import { comparison, definedness, matching, membership } from "./predicates.js";
import { columnsNamedIn, literalNode, node, not, type Sql, withoutCasts } from "./sql.js";
import { termOf } from "./terms.js";

const MATCHES = ["~", "~*", "like", "ilike", "similar", "glob"];
const PREDICATES = ["and", "or", "not", "isnull", "istrue", "in", ...OPPOSITES.keys(), ...MATCHES, ...CONTAINMENTS];
/** Nested choices multiply, so reading a condition stops after so many steps. */
const MOST_STEPS = 5000;

interface FormulaContext extends CheckContext {
  steps: number;
}

function isOutOfSteps(context: FormulaContext): boolean {
  context.steps += 1;
  return context.steps > MOST_STEPS;
}

const isPredicate = ({ op }: Sql): boolean => PREDICATES.includes(op);
const isTruth = (sql: Sql, context: CheckContext): boolean =>
  isPredicate(sql) || termOf(sql, context)?.kind === "boolean";
const isNull = (sql: Sql): boolean => withoutCasts(sql).value === null;

/** The expression with a CASE in its operands moved to the outside. */
function withCaseOutside(sql: Sql): Sql | undefined {
  for (const [at, arg] of sql.args.entries()) {
    if (isPredicate(arg)) continue;
    const choice = arg.op === "case" ? arg : withCaseOutside(arg);
    if (!choice) continue;
    const [condition, ...outcomes] = choice.args;
    return node("case", condition, ...outcomes.map((outcome) => ({ ...sql, args: sql.args.with(at, outcome) })));
  }
  return undefined;
}

/** The conditions that a sum counts. */
function counted(sql: Sql, context: CheckContext): Sql[] | undefined {
  const { op, args, name } = sql;
  if (isTruth(sql, context)) return [sql];
  if (sql.value === 0) return [];
  if (op === "cast") return name?.includes("int") ? counted(args[0], context) : undefined;
  if (op === "case" && [args[1].value, args[2].value].sort().join() === "0,1")
    return [args[1].value === 1 ? node("istrue", args[0]) : not(node("istrue", args[0]))];
  const [left, right] = op === "+" ? args.map((arg) => counted(arg, context)) : [];
  return left && right && [...left, ...right];
}

function nullness(column: string, isAbsent: boolean, context: CheckContext): Formula {
  const source = columnSource(context, column);
  if (source.presence === 0) return isAbsent ? ALWAYS : NEVER;
  if (!source.column.isNullable) return isAbsent ? NEVER : ALWAYS;
  return { is: isAbsent ? "null" : "present", column };
}

function allPresent(sql: Sql, context: CheckContext): Formula {
  return all(...columnsNamedIn(sql).map((name) => nullness(name, false, context)));
}

function ofIsNull(value: Sql, wanted: boolean, context: CheckContext): Formula {
  if (isNull(value)) return wanted ? ALWAYS : NEVER;
  const defined = memberRead(value, context) ?? definedness(value, context);
  if (!defined && !termOf(value, context)) return NEVER;
  if (wanted) return any(...columnsNamedIn(value).map((name) => nullness(name, true, context)));
  return all(allPresent(value, context), defined ?? ALWAYS);
}

/** What makes a predicate of plain values come out as wanted. */
function ofValues(sql: Sql, wanted: boolean, context: CheckContext): Formula {
  const { op } = sql;
  const [left, ...rest] = sql.args;
  if (MATCHES.includes(op)) return matching(sql, wanted, context);
  if (CONTAINMENTS.includes(op)) return wanted ? containment(sql, context) : NEVER;
  if (op !== "in") return comparison(wanted ? op : (OPPOSITES.get(op) as string), left, rest[0], context);
  const listed = membership(left, rest, wanted, context);
  if (listed) return listed;
  const each = rest.map((item) => ofValues(node("=", left, item), wanted, context));
  return wanted ? any(...each) : all(...each);
}

/** Rows in which a good number of the conditions are true. */
function ofCount(
  conditions: Sql[],
  isGood: (total: number) => boolean,
  nullPasses: boolean,
  context: FormulaContext,
): Formula {
  const outcomes = Array.from({ length: conditions.length + 1 }, (_, total) => isGood(total));
  if (!outcomes.includes(true) || isOutOfSteps(context)) return NEVER;
  if (conditions.length === 0 || (nullPasses && !outcomes.includes(false))) return ALWAYS;
  const [first, ...rest] = conditions;
  function given(truth: boolean): Formula {
    const isRestGood = (total: number): boolean => isGood(truth ? total + 1 : total);
    return all(rowsWhere(first, truth, nullPasses, context), ofCount(rest, isRestGood, nullPasses, context));
  }
  return any(given(true), given(false));
}

/** Comparisons of conditions, with each other or as a sum with constants. */
function ofConditions(
  { op, args }: Sql,
  wanted: boolean,
  nullPasses: boolean,
  context: FormulaContext,
): Formula | undefined {
  if (op !== "in" && !OPPOSITES.has(op)) return undefined;
  const [left, ...rest] = args;
  const totals = rest.map((arg) => Number(termOf(arg, context)?.value ?? NaN));
  const conditions = left.op === "column" ? undefined : counted(left, context);
  const isGood = (total: number): boolean =>
    totals.some((other) => isTrueOf(op === "in" ? "=" : op, total, other)) === wanted;
  if (conditions && !totals.some(isNaN)) return ofCount(conditions, isGood, nullPasses, context);
  const comparesTruths = args.some(isPredicate) || args.every((arg) => isTruth(arg, context));
  if (op === "in" || !comparesTruths) return undefined;
  const pairs = [true, false].flatMap((a) => [true, false].map((b) => [a, b]));
  const good = pairs.filter(([a, b]) => isTrueOf(op, a, b) === wanted);
  return any(...good.map((pair) => all(...pair.map((truth, at) => rowsWhere(args[at], truth, nullPasses, context)))));
}

/** Rows in which the condition is as wanted, or else NULL if that passes. */
function rowsWhere(sql: Sql, wanted: boolean, nullPasses: boolean, context: FormulaContext): Formula {
  const { op, args } = sql;
  const [first, ...rest] = args;
  const alike = (other: Sql): Formula => rowsWhere(other, wanted, nullPasses, context);
  if (isOutOfSteps(context)) return NEVER;
  if (isNull(sql)) return nullPasses ? ALWAYS : NEVER;
  if (op === "literal") return typeof sql.value !== "string" && Boolean(sql.value) === wanted ? ALWAYS : NEVER;
  if (op === "not") return rowsWhere(first, !wanted, nullPasses, context);
  if (op === "and") return wanted ? all(...args.map(alike)) : any(...args.map(alike));
  if (op === "or") return wanted ? any(...args.map(alike)) : all(...args.map(alike));
  if (op === "istrue") return rowsWhere(first, wanted, !wanted, context);
  if (op === "case") {
    const taken = all(rowsWhere(first, true, false, context), alike(rest[0]));
    const passedOver = all(rowsWhere(first, false, true, context), alike(rest[1]));
    return any(taken, passedOver);
  }
  if (!isPredicate(sql)) return alike(node("<>", sql, literalNode(0)));
  const logical = ofConditions(sql, wanted, nullPasses, context);
  if (logical) return logical;
  const choice = withCaseOutside(sql);
  if (choice) return alike(choice);
  if (op === "isnull") return ofIsNull(first, wanted, context);
  if (op === "in" && rest.some((item) => isNull(item) || columnsNamedIn(item).length > 0))
    return alike(node("or", ...rest.map((item) => node("=", first, item))));
  const sources = columnsNamedIn(sql).map((name) => columnSource(context, name));
  const readsNull = sources.some(({ presence }) => presence === 0) && args.every((arg) => termOf(arg, context));
  if (readsNull || args.some(isNull)) return alike(literalNode(null));
  const formula = ofValues(sql, wanted, context);
  if (factsIn(formula).length > 0 && sources.every(({ freedom }) => freedom === "fixed")) return NEVER;
  return nullPasses ? formula : all(allPresent(sql, context), formula);
}

/** Rows in which the condition is not false. */
export function formulaOf(condition: Sql, context: CheckContext): Formula {
  return rowsWhere(condition, true, true, { ...context, steps: 0 });
}
