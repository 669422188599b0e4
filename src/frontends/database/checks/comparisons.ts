import type { Json } from "../../../../operators/value/json.js";
import { ALWAYS, type Formula, NEVER, demand, type Demand } from "./formula.js";
import {
  DAY_SECONDS,
  formatOf,
  isTemporal,
  kindOf,
  type ReadColumn,
  scaleOf,
  type CheckContext,
  stepSize,
  columnType,
} from "./kinds.js";
import { add, constant, type Linear, roundTo, scale, tidy } from "./linear.js";
import { columnsNamedIn, node, type Sql } from "./sql.js";
import { coerce, exactly, isInDoubles, type SqlTerm, termOf } from "./terms.js";

export const OPPOSITES = new Map(Object.entries({ "=": "<>", "<>": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<" }));

export const mirrored = (op: string): string =>
  op === "<>" ? op : op.replace(/[<>]/, (sign) => (sign === "<" ? ">" : "<"));

export function isTrueOf<T>(op: string, a: T, b: T): boolean {
  return op.includes(a === b ? "=" : a < b ? "<" : ">");
}

/** `sum op 0`, with a factor of 1 for dates, and only if a column can be drawn within the bounds that the others give. */
function asSums(op: string, given: Linear, isRough: boolean, context: CheckContext): Partial<Demand> | undefined {
  const types = [...given.factors.keys()].map((name) => columnType(context, name));
  const kinds = new Set(types.map(({ name }) => kindOf(name)));
  const [first, second = -first, ...more] = given.factors.values();
  const hasDates = [...kinds].some(isTemporal);
  if (hasDates && (kinds.has("number") || first !== -second || more.length > 0)) return undefined;
  const unit = hasDates || types.length === 1 ? Math.abs(first) : 1;
  let sum = scale(given, (op[0] === ">" ? -1 : 1) / unit);
  // Dividing by a day's seconds and back leaves an error.
  if (hasDates)
    sum = {
      ...sum,
      factors: new Map([...sum.factors].map(([name, by]) => [name, Math.sign(by)])),
      constant: Math.round(sum.constant * 1000) / 1000,
    };
  const slack = sum.slack + (kinds.size > 1 ? DAY_SECONDS : 0);
  if (op === "=") return slack > 0 || isRough ? undefined : { sums: [sum, scale(sum, -1)], equation: sum };
  const step = Math.min(...types.map(stepSize));
  const isStrict = isRough || !op.includes("=");
  const least = tidy(sum.constant + slack);
  const isOnSteps = [...sum.factors.values()].every(Number.isInteger);
  const onSteps = isStrict ? tidy(roundTo(least, step, Math.floor) + step) : roundTo(least, step, Math.ceil);
  return {
    sums: [{ ...add(sum, constant(0)), slack: 0, constant: isOnSteps ? onSteps : tidy(least + (isStrict ? step : 0)) }],
  };
}

/** Whether the database may find the two sides unequal where they are equal to us. */
function isRoughly(a: SqlTerm, b: SqlTerm, context: CheckContext): boolean {
  if (isTemporal(a.kind)) return context.dialect === "sqlite" && a.kind !== b.kind;
  const isSingle = ({ column }: SqlTerm): boolean =>
    column !== undefined && columnType(context, column).name === "float4";
  if (context.dialect === "postgres" && isSingle(a) && b.value !== undefined)
    return Math.fround(Number(b.value)) !== b.value;
  return [a, b].some((term) => isInDoubles(term, context) && term.column === undefined && term.value === undefined);
}

function solutionFor(
  target: SqlTerm,
  source: SqlTerm,
  context: CheckContext,
): ((read: ReadColumn) => Json) | undefined {
  if (target.column === undefined || target.kind !== source.kind || source.linear?.factors.size === 0) return undefined;
  const type = columnType(context, target.column);
  const isRounded = target.kind === "number" && (type.name === "float4" || (source.digits ?? 0) > scaleOf(type));
  if (isRounded && (context.dialect === "postgres" || scaleOf(type) === 0)) return undefined;
  const needsFormat = isTemporal(target.kind) && context.dialect === "sqlite" && source.column === undefined;
  if (needsFormat) return (read) => ({ "date.format": [source.write(read), formatOf(target.kind, context)] });
  return (read) => exactly(source, read, context);
}

function conditionOf(op: string, a: SqlTerm, b: SqlTerm, columns: string[], context: CheckContext): Demand["holds"] {
  const operator = op === "=" ? "===" : op === "<>" ? "!==" : op;
  const sides = (read: ReadColumn): Json[] => [a, b].map((term) => exactly(term, read, context));
  if (isTemporal(a.kind)) return (read) => ({ [operator]: [{ "date.diff": [...sides(read), "s"] }, 0] });
  const plain = (read: ReadColumn): Json => ({ [operator]: sides(read) });
  const folded = (read: ReadColumn): Json => ({ [operator]: sides(read).map((side) => ({ "str.lower": [side] })) });
  if (op === "=") return plain;
  if (op === "<>") return columns.some((name) => columnType(context, name).name === "citext") ? folded : plain;
  if (a.kind === "other" || a.kind === "boolean") return undefined;
  // A collation sorts by bytes or without regard to case, and the order must hold in both.
  return a.kind === "text" && context.dialect === "postgres" ? (read) => ({ and: [plain(read), folded(read)] }) : plain;
}

/** The two sides as values of one kind. */
export function comparableTerms(left: Sql, right: Sql, context: CheckContext): [SqlTerm, SqlTerm] | undefined {
  const [first, second] = [termOf(left, context), termOf(right, context)];
  if (!first || !second) return undefined;
  const b = coerce(second, first.kind, context);
  const a = b && (b.kind === first.kind ? first : coerce(first, b.kind, context));
  return a && b && (a.kind === b.kind || (isTemporal(a.kind) && isTemporal(b.kind))) ? [a, b] : undefined;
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
  const sums = difference && op !== "<>" ? asSums(op, difference, isRoughly(a, b, context), context) : undefined;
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
  for (const [target, source, written] of [
    [a, b, right],
    [b, a, left],
  ] as const) {
    const solution = solutionFor(target, source, context);
    if (solution && !columnsNamedIn(written).includes(target.column as string))
      solutions.set(target.column as string, solution);
  }
  // A remainder has few values, and so has a length.
  const isLikely = [left, right].some(({ op: top }) => top === "%" || top.includes("length"));
  return demand(columns, { holds, solutions, odds: isLikely ? undefined : "low" });
}
