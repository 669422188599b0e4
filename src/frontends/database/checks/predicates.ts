import type { Json } from "../../../../operators/value/json.js";
import type { Constraints } from "../../values/field.js";
import { DATE_PATTERNS } from "../types/text.js";
import { computedComparison, mirrored, comparableTerms } from "./comparisons.js";
import { all, ALWAYS, any, type Formula, NEVER, demand } from "./formula.js";
import {
  isTemporal,
  kindOf,
  positionOf,
  type ReadColumn,
  scaleOf,
  type CheckContext,
  columnType,
  valueAt,
} from "./kinds.js";
import { memberRead } from "./members.js";
import { complementOf, type Folding, patternOf } from "./patterns.js";
import { columnsNamedIn, type Sql } from "./sql.js";
import { LENGTHS, termOf, TRIMS } from "./terms.js";

const JSON_TYPES: Readonly<Record<NonNullable<Constraints["jsonType"]>, readonly string[]>> = {
  object: ["object"],
  array: ["array"],
  string: ["string", "text"],
  number: ["number", "integer", "real"],
  boolean: ["boolean", "true", "false"],
};
const JSON_LENGTHS = ["jsonb_array_length()", "json_array_length()"];
const RECASINGS = new Map<string, (text: string) => string>([
  ["lower()", (text) => text.toLowerCase()],
  ["upper()", (text) => text.toUpperCase()],
  ...TRIMS.map((name) => [name, (text: string) => text.trim()] as const),
]);

const uncast = (sql: Sql): Sql => (sql.op === "cast" && /^[a-z]+$/.test(sql.name ?? "") ? uncast(sql.args[0]) : sql);
const columnOf = (sql: Sql | undefined, context: CheckContext): string | undefined =>
  sql && termOf(sql, context)?.column;

/** The column under `lower`, `upper` and `trim`, and what they do to its text. */
function recased(sql: Sql, context: CheckContext): { column: string; apply: (text: string) => string } | undefined {
  const column = columnOf(sql, context);
  if (column !== undefined) return { column, apply: (text) => text };
  const { op, args } = uncast(sql);
  const outer = RECASINGS.get(op);
  const inner = outer && args.length === 1 ? recased(args[0], context) : undefined;
  return outer && inner && { column: inner.column, apply: (text) => outer(inner.apply(text)) };
}

/** For a function that gives NULL for some values, those for which it does not. */
export function definedness({ op, args }: Sql, context: CheckContext): Formula | undefined {
  const column = columnOf(args[0], context);
  if (column === undefined) return undefined;
  if (op === "array_ndims()" || (op === "array_length()" && args[1]?.value === 1))
    return demand([column], { constraints: { minLength: 1 } });
  const type = columnType(context, column).name;
  const isText = args.length === 1 && (kindOf(type) === "text" || type === "any");
  const pattern = isText ? DATE_PATTERNS.find(({ kind }) => op === `${kind}()`)?.pattern : undefined;
  return pattern === undefined ? undefined : demand([column], { constraints: { patterns: [pattern] } });
}

function lengthWithin(op: string, measure: Sql, count: number, context: CheckContext): Formula | undefined {
  const column = columnOf(measure.args[0], context);
  if (column === undefined || !Number.isInteger(count)) return undefined;
  const defined = measure.op.startsWith("array_") ? definedness(measure, context) : ALWAYS;
  if (measure.op === "array_ndims()") return op.includes("=") && count === 1 ? defined : undefined;
  const measures = [...LENGTHS, ...JSON_LENGTHS, "octet_length()", "cardinality()", "array_length()"];
  const type = columnType(context, column).name;
  const hasLength = JSON_LENGTHS.includes(measure.op)
    ? type.startsWith("json")
    : kindOf(type) === "text" || /^(bytea|array|any|bit|varbit)$/.test(type);
  if (!defined || !measures.includes(measure.op) || !hasLength || (op === "<>" && count !== 0)) return undefined;
  // A character takes up to four bytes.
  const size = measure.op === "octet_length()" && kindOf(type) === "text" && op !== "=" ? 4 : 1;
  const constraints = {
    ...(op !== "<" && op !== "<=" && { minLength: op.includes("=") ? count : count + 1 }),
    ...(!op.includes(">") && { maxLength: Math.floor((op === "<" ? count - 1 : count) / size) }),
    ...(JSON_LENGTHS.includes(measure.op) && { jsonType: "array" as const }),
  };
  return all(defined, demand([column], { constraints }));
}

function storageClass(column: string, { dialect, sources }: CheckContext): string[] | undefined {
  const type = sources.get(column)?.column.type;
  if (dialect !== "sqlite" || !type || type.name === "any") return undefined;
  if (type.name === "bool" || (kindOf(type.name) === "number" && scaleOf(type) === 0)) return ["integer"];
  if (type.name === "numeric") return ["integer", "real"];
  return [type.name === "bytea" ? "blob" : type.name.startsWith("float") ? "real" : "text"];
}

/** `left IN (constants)`, or its negation. Nothing if that is no better than comparing with each. */
export function membership(
  left: Sql,
  items: readonly Sql[],
  isIn: boolean,
  context: CheckContext,
): Formula | undefined {
  const texts = items.map((item) => termOf(item, context)?.value);
  if (texts.includes(undefined)) return undefined;
  const member = isIn ? memberRead(left, context, texts as Json[]) : undefined;
  if (member) return member;
  const argument = columnOf(left.args[0] && uncast(left.args[0]), context);
  const accepts = (name: string): boolean => texts.includes(name) === isIn;
  if (argument !== undefined && left.args.length === 1) {
    if (left.op === "typeof()") return storageClass(argument, context)?.every(accepts) ? ALWAYS : NEVER;
    if (left.op === "json_valid()") return texts.some(Boolean) === isIn ? validJson(argument, context) : NEVER;
    if (/^jsonb?_type(of)?\(/.test(left.op)) {
      const types = Object.entries(JSON_TYPES).filter(([, names]) =>
        (left.op === "json_type()" ? names.slice(names.length > 1 ? 1 : 0) : names.slice(0, 1)).every(accepts),
      );
      const cases = types.slice(0, isIn ? undefined : 2).map(([jsonType]) => ({ jsonType }) as Constraints);
      return any(...cases.map((constraints) => demand([argument], { constraints })));
    }
  }
  const subject = recased(left, context);
  const values = items.map((item) => comparableTerms(left, item, context)?.[1].value);
  if (!subject || !values.every((value) => value !== undefined)) return undefined;
  const { column, apply } = subject;
  const type = columnType(context, column).name;
  const isPlain = columnOf(left, context) !== undefined;
  const isEmpty = values.length === 1 && values[0] === (type === "array" ? "{}" : type === "bytea" ? "\\x" : "");
  if (!isIn && isEmpty && isPlain) return demand([column], { constraints: { minLength: 1 } });
  if (/^(array|jsonb?|interval|composite)$/.test(type)) return NEVER;
  const kind = kindOf(type);
  if (!isIn)
    return isPlain && type !== "citext" && !isTemporal(kind) ? demand([column], { excluded: values }) : undefined;
  const options = values.flatMap((value): Json[] => {
    if (!isTemporal(kind)) return typeof value !== "string" || apply(value) === value ? [value] : [];
    const held = valueAt(positionOf(value), kind, context);
    return (context.dialect === "sqlite" ? held === value : positionOf(held) === positionOf(value)) ? [held] : [];
  });
  return demand([column], { constraints: { options } });
}

function validJson(column: string, context: CheckContext): Formula {
  return /^jsonb?$/.test(columnType(context, column).name)
    ? ALWAYS
    : any(...(["object", "array"] as const).map((jsonType) => demand([column], { constraints: { jsonType } })));
}

/** The comparisons that a column's values can be made to meet, with the column's side on the left. */
function drawableComparison(op: string, left: Sql, right: Sql, context: CheckContext): Formula | undefined {
  const value = termOf(right, context)?.value;
  const listed = op === "=" || op === "<>" ? membership(left, [right], op === "=", context) : undefined;
  const found = listed ?? (typeof value === "number" ? lengthWithin(op, left, value, context) : undefined);
  if (found || op !== "=") return found;
  const [column, term] = [columnOf(right, context), termOf(left, context)];
  if (column !== undefined && columnsNamedIn(left).join() === column) {
    if (!term || recased(left, context)?.column !== column) return definedness(left, context);
    const holds = (read: ReadColumn): Json => ({ "===": [read(column), term.write(read)] });
    return demand([column], { holds, adjust: (drawn) => term.write(() => drawn) });
  }
  if (left.op !== "%" || value !== 0 || !term) return undefined;
  const [multiple, divisor] = [columnOf(left.args[0], context), termOf(left.args[1], context)?.value];
  if (multiple === undefined || !Number.isInteger(divisor) || term.digits !== 0) return undefined;
  return demand([multiple], {
    holds: (read) => ({ "===": [term.write(read), 0] }),
    adjust: (drawn) => ({ "*": [{ "math.ceil": [{ "/": [drawn, divisor as number] }] }, divisor as number] }),
  });
}

export function comparison(op: string, left: Sql, right: Sql, context: CheckContext): Formula {
  const made = drawableComparison(op, left, right, context) ?? drawableComparison(mirrored(op), right, left, context);
  if (made) return made;
  // Text is at least as long as what `trim` leaves of it, which makes a draw that passes likely.
  const trimmed = LENGTHS.includes(left.op) ? uncast(left.args[0] ?? left) : left;
  const count = termOf(right, context)?.value;
  const isTrimmed = trimmed !== left && TRIMS.includes(trimmed.op) && typeof count === "number";
  const untrimmed = isTrimmed ? lengthWithin(op, { ...left, args: trimmed.args }, count, context) : undefined;
  return all(untrimmed ?? ALWAYS, computedComparison(op, left, right, context));
}

/** `~`, LIKE and their kin. */
export function matching(
  { op, args: [left, right, escapeArgument] }: Sql,
  isMatch: boolean,
  context: CheckContext,
): Formula {
  // PostgreSQL prints SIMILAR TO and ESCAPE as functions of the pattern.
  if (/^(similar(_to)?|like)_escape\(/.test(right.op))
    return matching({ op: right.op[0] === "s" ? "similar" : op, args: [left, ...right.args] }, isMatch, context);
  const [term, written] = [termOf(left, context), termOf(right, context)?.value];
  const escape =
    (escapeArgument && termOf(escapeArgument, context)?.value) ?? (context.dialect === "sqlite" ? "" : "\\");
  if (term?.kind !== "text" || typeof written !== "string") return NEVER;
  const columns = columnsNamedIn(left);
  const text = op[0] === "~" ? written.replace(/^\(\?i\)/, "") : written;
  const isLoose = op === "~*" || op === "ilike" || text !== written || (op === "like" && context.dialect === "sqlite");
  const ignoresCase = isLoose || (left.op === "column" && columnType(context, columns[0]).name === "citext");
  const folding: Folding = !ignoresCase ? "none" : isMatch ? "classes" : "literals";
  const pattern = patternOf(op, text, String(escape), folding);
  if (pattern === undefined || columns.length === 0) return NEVER;
  const matches = (read: ReadColumn): Json => ({ "str.matches": [term.write(read), pattern] });
  const holds = isMatch ? matches : (read: ReadColumn): Json => ({ "!": matches(read) });
  const drawn = isMatch ? pattern : complementOf(pattern);
  if (drawn !== undefined && term.column !== undefined) return demand(columns, { constraints: { patterns: [drawn] } });
  if (drawn !== undefined && recased(left, context))
    return demand(columns, { constraints: { patterns: [drawn] }, holds });
  return demand(columns, { holds, odds: isMatch ? "low" : "high" });
}
