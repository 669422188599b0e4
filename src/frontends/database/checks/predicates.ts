import type { Json } from "../../../../operators/value/json.js";
import type { Constraints } from "../../values/field.js";
import type { SchemaTraits } from "../traits.js";
import { DATE_PATTERNS } from "../types/fields.js";
import { comparableTerms, computedComparison, mirrored } from "./comparisons.js";
import { type CheckContext, columnType, type ReadColumn } from "./context.js";
import { all, ALWAYS, any, demand, type Formula, NEVER } from "./formula.js";
import { isTemporal, kindOf, positionOf, scaleOf, type SqlKind, valueAt } from "./kinds.js";
import { memberRead } from "./members.js";
import { complementOf, type Folding, patternOf } from "./patterns.js";
import { columnsNamedIn, node, type Sql } from "./sql.js";
import { LENGTHS, termOf, TRIMS } from "./terms.js";

/** What `json_type` calls each of the types that `jsonb_typeof` has. */
const JSON_TYPES: Readonly<Record<NonNullable<Constraints["jsonType"]>, readonly string[]>> = {
  object: ["object"],
  array: ["array"],
  string: ["text"],
  number: ["integer", "real"],
  boolean: ["true", "false"],
};
/** The empty value of the types in which it is not "". */
const EMPTY_VALUES = new Map(Object.entries({ array: "{}", bytea: "\\x" }));
const JSON_LENGTHS = ["jsonb_array_length()", "json_array_length()"];
const RECASINGS = new Map<string, (text: string) => string>([
  ["lower()", (text) => text.toLowerCase()],
  ["upper()", (text) => text.toUpperCase()],
  ...TRIMS.map((name) => [name, (text: string) => text.trim()] as const),
]);

/** Without the casts that name no size. */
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

/** `measure op count`, where the measure is a column's length. */
function lengthWithin(op: string, measure: Sql, count: number, context: CheckContext): Formula | undefined {
  const column = columnOf(measure.args[0], context);
  if (column === undefined || !Number.isInteger(count)) return undefined;
  const defined = measure.op.startsWith("array_") ? definedness(measure, context) : ALWAYS;
  if (measure.op === "array_ndims()") return ["=", "<=", ">="].includes(op) && count === 1 ? defined : undefined;
  const measures = [...LENGTHS, ...JSON_LENGTHS, "octet_length()", "cardinality()", "array_length()"];
  const type = columnType(context, column).name;
  const hasLength = JSON_LENGTHS.includes(measure.op)
    ? type.startsWith("json")
    : kindOf(type) === "text" || /^(bytea|array|any|bit|varbit)$/.test(type);
  if (!defined || !measures.includes(measure.op) || !hasLength || (op === "<>" && count !== 0)) return undefined;
  // A character takes up to four bytes.
  const size = measure.op === "octet_length()" && kindOf(type) === "text" ? 4 : 1;
  const lengths: Record<string, Constraints> = {
    "=": { minLength: count, maxLength: count },
    "<>": { minLength: 1 },
    ">": { minLength: count + 1 },
    ">=": { minLength: count },
    "<": { maxLength: Math.floor((count - 1) / size) },
    "<=": { maxLength: Math.floor(count / size) },
  };
  const constraints: Constraints = JSON_LENGTHS.includes(measure.op)
    ? { ...lengths[op], jsonType: "array" }
    : lengths[op];
  return all(defined, demand([column], { constraints }));
}

/** What `typeof` may give for a column. */
function storageClasses(column: string, { traits, sources }: CheckContext): string[] | undefined {
  const type = sources.get(column)?.column.type;
  if (!traits.hasStorageClasses || !type || type.name === "any") return undefined;
  if (type.name === "bool" || (kindOf(type.name) === "number" && scaleOf(type) === 0)) return ["integer"];
  if (type.name === "numeric") return ["integer", "real"];
  if (type.name === "bytea") return ["blob"];
  return type.name.startsWith("float") ? ["real"] : ["text"];
}

function ofJsonTypes(column: string, jsonTypes: readonly string[]): Formula {
  return any(...jsonTypes.map((jsonType) => demand([column], { constraints: { jsonType } as Constraints })));
}

/** `membership` for a function that tells a column's type. */
function typeMembership(
  { op, args }: Sql,
  values: readonly Json[],
  isIn: boolean,
  context: CheckContext,
): Formula | undefined {
  const column = args.length === 1 ? columnOf(uncast(args[0]), context) : undefined;
  if (column === undefined) return undefined;
  const accepts = (name: string): boolean => values.includes(name) === isIn;
  if (op === "typeof()") return storageClasses(column, context)?.every(accepts) ? ALWAYS : NEVER;
  if (op === "json_valid()") {
    if (values.some(Boolean) !== isIn) return NEVER;
    return /^jsonb?$/.test(columnType(context, column).name) ? ALWAYS : ofJsonTypes(column, ["object", "array"]);
  }
  if (!/^jsonb?_type(of)?\(/.test(op)) return undefined;
  const accepted = Object.entries(JSON_TYPES)
    .filter(([jsonType, names]) => (op === "json_type()" ? names.every(accepts) : accepts(jsonType)))
    .map(([jsonType]) => jsonType);
  return ofJsonTypes(column, isIn ? accepted : accepted.slice(0, 2));
}

/** The date as a column of that kind holds it, if the database finds the two equal. */
function heldDate(date: Json, kind: SqlKind, traits: SchemaTraits): Json[] {
  const held = valueAt(positionOf(date), kind, traits);
  const isEqual = traits.keepsDatesAsText ? held === date : positionOf(held) === positionOf(date);
  return isEqual ? [held] : [];
}

/** `left IN (constants)`, or its negation. Nothing if that is no better than comparing with each. */
export function membership(
  left: Sql,
  items: readonly Sql[],
  isIn: boolean,
  context: CheckContext,
): Formula | undefined {
  const written = items.map((item) => termOf(item, context)?.value);
  if (!written.every((value) => value !== undefined)) return undefined;
  const member = isIn ? memberRead(left, context, written) : undefined;
  const found = member ?? typeMembership(left, written, isIn, context);
  if (found) return found;
  const subject = recased(left, context);
  const values = items.map((item) => comparableTerms(left, item, context)?.[1].value);
  if (!subject || !values.every((value) => value !== undefined)) return undefined;
  const { column, apply } = subject;
  const type = columnType(context, column).name;
  const isPlain = columnOf(left, context) !== undefined;
  const isEmpty = values.length === 1 && values[0] === (EMPTY_VALUES.get(type) ?? "");
  if (!isIn && isEmpty && isPlain) return demand([column], { constraints: { minLength: 1 } });
  if (/^(array|jsonb?|interval|composite)$/.test(type)) return NEVER;
  const kind = kindOf(type);
  if (!isIn)
    return isPlain && type !== "citext" && !isTemporal(kind) ? demand([column], { excluded: values }) : undefined;
  const options = isTemporal(kind)
    ? values.flatMap((value) => heldDate(value, kind, context.traits))
    : values.filter((value) => typeof value !== "string" || apply(value) === value);
  return demand([column], { constraints: { options } });
}

/** The comparisons that a column's values can be made to meet, with the column's side on the left. */
function drawableComparison(op: string, left: Sql, right: Sql, context: CheckContext): Formula | undefined {
  const value = termOf(right, context)?.value;
  const listed = op === "=" || op === "<>" ? membership(left, [right], op === "=", context) : undefined;
  const found = listed ?? (typeof value === "number" ? lengthWithin(op, left, value, context) : undefined);
  if (found || op !== "=") return found;
  const column = columnOf(right, context);
  const term = termOf(left, context);
  if (column !== undefined && columnsNamedIn(left).join() === column) {
    if (!term || recased(left, context)?.column !== column) return definedness(left, context);
    const holds = (read: ReadColumn): Json => ({ "===": [read(column), term.write(read)] });
    return demand([column], { holds, adjust: (drawn) => term.write(() => drawn) });
  }
  if (left.op !== "%" || value !== 0 || !term) return undefined;
  const multiple = columnOf(left.args[0], context);
  const divisor = termOf(left.args[1], context)?.value as number;
  if (multiple === undefined || !Number.isInteger(divisor) || term.digits !== 0) return undefined;
  return demand([multiple], {
    holds: (read) => ({ "===": [term.write(read), 0] }),
    adjust: (drawn) => ({ "*": [{ "math.ceil": [{ "/": [drawn, divisor] }] }, divisor] }),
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

function ignoresCase(op: string, left: Sql, context: CheckContext): boolean {
  if (op === "~*" || op === "ilike" || (op === "like" && context.traits.likeIgnoresCase)) return true;
  return left.op === "column" && columnType(context, left.name as string).name === "citext";
}

/** `~`, LIKE and their kin. */
export function matching({ op, args }: Sql, isMatch: boolean, context: CheckContext): Formula {
  const [left, right, escapeArgument] = args;
  // PostgreSQL prints SIMILAR TO and ESCAPE as functions of the pattern.
  if (/^(similar(_to)?|like)_escape\(/.test(right.op))
    return matching(node(right.op.startsWith("similar") ? "similar" : op, left, ...right.args), isMatch, context);
  const term = termOf(left, context);
  const written = termOf(right, context)?.value;
  const escape = (escapeArgument && termOf(escapeArgument, context)?.value) ?? context.traits.likeEscape;
  if (term?.kind !== "text" || typeof written !== "string") return NEVER;
  const columns = columnsNamedIn(left);
  const text = op.startsWith("~") ? written.replace(/^\(\?i\)/, "") : written;
  let folding: Folding = "none";
  if (text !== written || ignoresCase(op, left, context)) folding = isMatch ? "classes" : "literals";
  const pattern = patternOf(op, text, String(escape), folding);
  if (pattern === undefined || columns.length === 0) return NEVER;
  const matches = (read: ReadColumn): Json => ({ "str.matches": [term.write(read), pattern] });
  const holds = isMatch ? matches : (read: ReadColumn): Json => ({ "!": matches(read) });
  const drawn = isMatch ? pattern : complementOf(pattern);
  if (drawn === undefined || !recased(left, context)) return demand(columns, { holds, odds: isMatch ? "low" : "high" });
  const constraints = { patterns: [drawn] };
  return demand(columns, term.column === undefined ? { constraints, holds } : { constraints });
}
