import { SECOND } from "../../../../operators/date/calendar.js";
import type { Json } from "../../../../operators/value/json.js";
import { type CheckContext, columnType, type ReadColumn } from "./context.js";
import { ALWAYS, demand, type Demand, type Formula, NEVER } from "./formula.js";
import { DAY_SECONDS, formatOf, isTemporal, kindOf, scaleOf, stepSize } from "./kinds.js";
import { add, type Linear, roundTo, scale, tidy } from "./linear.js";
import { columnsNamedIn, node, type Sql } from "./sql.js";
import { coerce, exactly, isInDoubles, type SqlTerm, termOf } from "./terms.js";

export const OPPOSITES = new Map(Object.entries({ "=": "<>", "<>": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<" }));
const MIRRORED = new Map(Object.entries({ "<": ">", "<=": ">=", ">": "<", ">=": "<=" }));
const JSON_LOGIC_NAMES = new Map(Object.entries({ "=": "===", "<>": "!==" }));

/** The operator for the same comparison with its sides swapped. */
export const mirrored = (op: string): string => MIRRORED.get(op) ?? op;

export function isTrueOf<T>(op: string, a: T, b: T): boolean {
  if (a === b) return ["=", "<=", ">="].includes(op);
  if (a < b) return ["<>", "<", "<="].includes(op);
  return ["<>", ">", ">="].includes(op);
}

/** A difference of dates, without the error that dividing by a day's seconds and back leaves. */
function inWholeUnits(sum: Linear): Linear {
  const factors = new Map([...sum.factors].map(([name, factor]) => [name, Math.sign(factor)]));
  return { ...sum, factors, constant: Math.round(sum.constant * SECOND) / SECOND };
}

/** The constant of a sum that may equal 0: for whole numbers, `a - 2.5 <= 0` and `a - 3 < 0` both become `a - 2 <= 0`. */
function inclusiveConstant(sum: Linear, slack: number, step: number, isStrict: boolean): number {
  const least = tidy(sum.constant + slack);
  const isOnSteps = [...sum.factors.values()].every(Number.isInteger);
  if (!isOnSteps) return tidy(least + (isStrict ? step : 0));
  return isStrict ? tidy(roundTo(least, step, Math.floor) + step) : roundTo(least, step, Math.ceil);
}

/** `given op 0`, with a factor of 1 for dates, and only if a column can be drawn within the bounds that the others give. */
function asSums(op: string, given: Linear, isRough: boolean, context: CheckContext): Partial<Demand> | undefined {
  const types = [...given.factors.keys()].map((name) => columnType(context, name));
  const kinds = new Set(types.map(({ name }) => kindOf(name)));
  const [first, second = -first, ...more] = given.factors.values();
  const hasDates = [...kinds].some(isTemporal);
  if (hasDates && (kinds.has("number") || first !== -second || more.length > 0)) return undefined;
  const unit = hasDates || types.length === 1 ? Math.abs(first) : 1;
  const scaled = scale(given, (op.startsWith(">") ? -1 : 1) / unit);
  const sum = hasDates ? inWholeUnits(scaled) : scaled;
  const slack = sum.slack + (kinds.size > 1 ? DAY_SECONDS : 0);
  if (op === "=") return slack > 0 || isRough ? undefined : { sums: [sum, scale(sum, -1)], equation: sum };
  const step = Math.min(...types.map(stepSize));
  const isStrict = isRough || op === "<" || op === ">";
  return { sums: [{ factors: sum.factors, slack: 0, constant: inclusiveConstant(sum, slack, step, isStrict) }] };
}

/** Whether the database may find the two sides unequal where they are equal to us. */
function isRoughPair(a: SqlTerm, b: SqlTerm, context: CheckContext): boolean {
  if (isTemporal(a.kind)) return context.traits.keepsDatesAsText && a.kind !== b.kind;
  const isSingle = ({ column }: SqlTerm): boolean =>
    column !== undefined && columnType(context, column).name === "float4";
  if (!context.traits.keepsDecimalsAsDoubles && isSingle(a) && b.value !== undefined)
    return Math.fround(Number(b.value)) !== b.value;
  return [a, b].some((term) => isInDoubles(term, context) && term.column === undefined && term.value === undefined);
}

/** The value with which a column equals the other side, if the database would keep it as it is. */
function solutionFor(
  target: SqlTerm,
  source: SqlTerm,
  context: CheckContext,
): ((read: ReadColumn) => Json) | undefined {
  if (target.column === undefined || target.kind !== source.kind || source.linear?.factors.size === 0) return undefined;
  const type = columnType(context, target.column);
  const isRounded = target.kind === "number" && (type.name === "float4" || (source.digits ?? 0) > scaleOf(type));
  if (isRounded && (!context.traits.keepsDecimalsAsDoubles || scaleOf(type) === 0)) return undefined;
  const needsFormat = isTemporal(target.kind) && context.traits.keepsDatesAsText && source.column === undefined;
  if (needsFormat) return (read) => ({ "date.format": [source.write(read), formatOf(target.kind, context.traits)] });
  return (read) => exactly(source, read, context);
}

function conditionOf(op: string, a: SqlTerm, b: SqlTerm, columns: string[], context: CheckContext): Demand["holds"] {
  const operator = JSON_LOGIC_NAMES.get(op) ?? op;
  const sides = (read: ReadColumn): Json[] => [a, b].map((term) => exactly(term, read, context));
  if (isTemporal(a.kind)) return (read) => ({ [operator]: [{ "date.diff": [...sides(read), "s"] }, 0] });
  const plain = (read: ReadColumn): Json => ({ [operator]: sides(read) });
  const folded = (read: ReadColumn): Json => ({ [operator]: sides(read).map((side) => ({ "str.lower": [side] })) });
  if (op === "=") return plain;
  if (op === "<>") return columns.some((name) => columnType(context, name).name === "citext") ? folded : plain;
  if (a.kind === "other" || a.kind === "boolean") return undefined;
  if (a.kind !== "text" || context.traits.sortsTextByBytes) return plain;
  // A collation sorts by bytes or without regard to case, and the order must hold in both.
  return (read) => ({ and: [plain(read), folded(read)] });
}

/** The two sides as values of one kind. */
export function comparableTerms(left: Sql, right: Sql, context: CheckContext): [SqlTerm, SqlTerm] | undefined {
  const first = termOf(left, context);
  const second = termOf(right, context);
  const b = first && second && coerce(second, first.kind, context);
  const a = b && coerce(first, b.kind, context);
  if (!a) return undefined;
  return a.kind === b.kind || (isTemporal(a.kind) && isTemporal(b.kind)) ? [a, b] : undefined;
}

/** Any comparison of values that our operators can compute. */
export function computedComparison(op: string, left: Sql, right: Sql, context: CheckContext): Formula {
  const terms = comparableTerms(left, right, context);
  if (!terms) return NEVER;
  const [a, b] = terms;
  if (a.value !== undefined && b.value !== undefined) return isTrueOf(op, a.value, b.value) ? ALWAYS : NEVER;
  const columns = columnsNamedIn(node(op, left, right));
  const difference = a.linear && b.linear && add(a.linear, b.linear, -1);
  if (difference?.factors.size === 0)
    return Math.abs(difference.constant) >= difference.slack && isTrueOf(op, difference.constant, 0) ? ALWAYS : NEVER;
  const sums = difference && op !== "<>" ? asSums(op, difference, isRoughPair(a, b, context), context) : undefined;
  if (sums && difference) return demand([...difference.factors.keys()], sums);
  const holds = conditionOf(op, a, b, columns, context);
  const isVague = [a, b].some(({ kind, linear }) => linear?.slack && (kind === "span" || linear.factors.size === 0));
  if (!holds || isVague) return NEVER;
  if (op === "<>") {
    const sides = difference && ["<", ">"].flatMap((side) => asSums(side, difference, false, context)?.sums ?? []);
    return demand(columns, { holds, odds: "high", sides: sides?.length ? sides : undefined });
  }
  if (op !== "=") return demand(columns, { holds });
  const solutions = new Map<string, (read: ReadColumn) => Json>();
  function solveFor(target: SqlTerm, source: SqlTerm, sourceSql: Sql): void {
    const solution = solutionFor(target, source, context);
    const name = target.column as string;
    if (solution && !columnsNamedIn(sourceSql).includes(name)) solutions.set(name, solution);
  }
  solveFor(a, b, right);
  solveFor(b, a, left);
  // A remainder has few values, and so has a length.
  const isLikely = [left, right].some(({ op: top }) => top === "%" || top.includes("length"));
  return demand(columns, { holds, solutions, odds: isLikely ? undefined : "low" });
}
