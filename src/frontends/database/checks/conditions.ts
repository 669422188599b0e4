import { isTrueOf, OPPOSITES } from "./comparisons.js";
import { all, ALWAYS, any, factsIn, type Formula, NEVER } from "./formula.js";
import { type CheckContext, columnSource } from "./kinds.js";
import { containment, CONTAINMENTS, memberRead } from "./members.js";
import { comparison, definedness, matching, membership } from "./predicates.js";
import { columnsNamedIn, literalNode, node, not, type Sql } from "./sql.js";
import { termOf } from "./terms.js";

const MATCHES = ["~", "~*", "like", "ilike", "similar", "glob"];
const PREDICATES = ["and", "or", "not", "isnull", "istrue", "in", ...OPPOSITES.keys(), ...MATCHES, ...CONTAINMENTS];
/** Nested choices multiply, so reading a condition stops after so many steps. */
const MOST_STEPS = 5000;

const isPredicate = ({ op }: Sql): boolean => PREDICATES.includes(op);
const isNull = (sql: Sql): boolean => sql.value === null || (sql.op === "cast" && isNull(sql.args[0]));

/** The expression with a CASE in its operands moved to the outside. */
function lifted(sql: Sql): Sql | undefined {
  for (const [at, arg] of sql.args.entries()) {
    const choice = arg.op === "case" ? arg : isPredicate(arg) ? undefined : lifted(arg);
    if (!choice) continue;
    const [condition, ...outcomes] = choice.args;
    const replaced = (outcome: Sql): Sql => ({ ...sql, args: sql.args.map((old, i) => (i === at ? outcome : old)) });
    return node("case", condition, ...outcomes.map(replaced));
  }
  return undefined;
}

/** The conditions that a sum counts. */
function counted(sql: Sql, context: CheckContext): Sql[] | undefined {
  const { op, args, name } = sql;
  if (isPredicate(sql) || termOf(sql, context)?.kind === "boolean") return [sql];
  if (sql.value === 0) return [];
  if (op === "cast") return name?.includes("int") ? counted(args[0], context) : undefined;
  if (op === "case" && [args[1].value, args[2].value].sort().join() === "0,1")
    return [args[1].value === 1 ? node("istrue", args[0]) : not(node("istrue", args[0]))];
  const [left, right] = op === "+" ? args.map((arg) => counted(arg, context)) : [];
  return left && right && [...left, ...right];
}

/** Rows in which the condition is not false. */
export function formulaOf(condition: Sql, context: CheckContext): Formula {
  let steps = 0;

  function nullness(column: string, isAbsent: boolean): Formula {
    const source = columnSource(context, column);
    if (source.presence === 0) return isAbsent ? ALWAYS : NEVER;
    if (!source.column.isNullable) return isAbsent ? NEVER : ALWAYS;
    return { is: isAbsent ? "null" : "present", column };
  }

  const allPresent = (sql: Sql): Formula => all(...columnsNamedIn(sql).map((name) => nullness(name, false)));

  /** What makes a predicate of plain values come out as wanted. */
  function atom(sql: Sql, wanted: boolean): Formula {
    const [left, ...rest] = sql.args;
    if (MATCHES.includes(sql.op)) return matching(sql, wanted, context);
    if (CONTAINMENTS.includes(sql.op)) return wanted ? containment(sql, context) : NEVER;
    if (sql.op !== "in") return comparison(wanted ? sql.op : (OPPOSITES.get(sql.op) as string), left, rest[0], context);
    const each = (): Formula[] => rest.map((item) => atom(node("=", left, item), wanted));
    return membership(left, rest, wanted, context) ?? (wanted ? any : all)(...each());
  }

  function count(items: Sql[], isGood: (total: number) => boolean, nullPasses: boolean, total = 0): Formula {
    const outcomes = Array.from({ length: items.length + 1 }, (_, more) => isGood(total + more));
    if (!outcomes.includes(true) || ++steps > MOST_STEPS) return NEVER;
    if (!outcomes.includes(false) && nullPasses) return ALWAYS;
    if (items.length === 0) return ALWAYS;
    const [first, ...rest] = items;
    const given = (truth: boolean): Formula =>
      all(read(first, truth, nullPasses), count(rest, isGood, nullPasses, total + +truth));
    return any(given(true), given(false));
  }

  /** Comparisons of conditions, with each other or as a sum with constants. */
  function ofConditions({ op, args }: Sql, wanted: boolean, nullPasses: boolean): Formula | undefined {
    if (op !== "in" && !OPPOSITES.has(op)) return undefined;
    const [left, ...rest] = args;
    const totals = rest.map((arg) => termOf(arg, context)?.value ?? NaN).map(Number);
    const items = left.op === "column" ? undefined : counted(left, context);
    const isGood = (total: number): boolean =>
      totals.some((other) => isTrueOf(op === "in" ? "=" : op, total, other)) === wanted;
    if (items && !totals.some(isNaN)) return count(items, isGood, nullPasses);
    const isTruth = (sql: Sql): boolean => isPredicate(sql) || termOf(sql, context)?.kind === "boolean";
    if (op === "in" || !(args.every(isTruth) || args.some(isPredicate))) return undefined;
    const pairs = [
      [true, true],
      [true, false],
      [false, true],
      [false, false],
    ];
    const good = pairs.filter(([a, b]) => isTrueOf(op, a, b) === wanted);
    return any(...good.map((pair) => all(...pair.map((truth, at) => read(args[at], truth, nullPasses)))));
  }

  function ofNull(value: Sql, wanted: boolean): Formula {
    if (isNull(value)) return wanted ? ALWAYS : NEVER;
    const defined = memberRead(value, context) ?? definedness(value, context);
    if (!defined && !termOf(value, context)) return NEVER;
    return wanted
      ? any(...columnsNamedIn(value).map((name) => nullness(name, true)))
      : all(allPresent(value), defined ?? ALWAYS);
  }

  /** Rows in which the condition is as wanted, or else NULL if that passes. */
  function read(sql: Sql, wanted: boolean, nullPasses: boolean): Formula {
    const { op, args } = sql;
    const [first] = args;
    const within = (arg: Sql): Formula => read(arg, wanted, nullPasses);
    if (++steps > MOST_STEPS) return NEVER;
    if (isNull(sql)) return nullPasses ? ALWAYS : NEVER;
    if (op === "literal") return typeof sql.value !== "string" && Boolean(sql.value) === wanted ? ALWAYS : NEVER;
    if (op === "not") return read(first, !wanted, nullPasses);
    if (op === "and" || op === "or") return ((op === "and") === wanted ? all : any)(...args.map(within));
    if (op === "istrue") return read(first, wanted, !wanted);
    if (op === "case")
      return any(all(read(first, true, false), within(args[1])), all(read(first, false, true), within(args[2])));
    if (!isPredicate(sql)) return within(node("<>", sql, literalNode(0)));
    const logical = ofConditions(sql, wanted, nullPasses);
    if (logical) return logical;
    const choice = lifted(sql);
    if (choice) return within(choice);
    if (op === "isnull") return ofNull(first, wanted);
    if (op === "in" && args.slice(1).some((arg) => isNull(arg) || columnsNamedIn(arg).length > 0))
      return within(node("or", ...args.slice(1).map((item) => node("=", first, item))));
    if (args.some(isNull)) return within(literalNode(null));
    const sources = columnsNamedIn(sql).map((name) => columnSource(context, name));
    if (sources.some(({ presence }) => presence === 0) && args.every((arg) => termOf(arg, context)))
      return within(literalNode(null));
    const formula = atom(sql, wanted);
    if (factsIn(formula).length > 0 && sources.every(({ freedom }) => freedom === "fixed")) return NEVER;
    return nullPasses ? formula : all(allPresent(sql), formula);
  }

  return read(condition, true, true);
}
