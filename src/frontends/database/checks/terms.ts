import { SECOND } from "../../../../operators/date/calendar.js";
import { DATE_FORMAT } from "../../../../operators/date/format.js";
import { addOffset, isOffset } from "../../../../operators/date/instant.js";
import type { Json } from "../../../../operators/value/json.js";
import type { CheckContext, ReadColumn } from "./context.js";
import { DAY_SECONDS, isTemporal, kindOf, positionOf, scaleOf, type SqlKind, valueAt } from "./kinds.js";
import { add, constant, isConstant, type Linear, scale, variable } from "./linear.js";
import type { Sql, SqlLiteral } from "./sql.js";

/** A value that is NULL just where one of its columns is. */
export interface SqlTerm {
  readonly kind: SqlKind;
  readonly write: (read: ReadColumn) => Json;
  /** If it is a constant. */
  readonly value?: SqlLiteral;
  /** If it is a column as it stands. */
  readonly column?: string;
  readonly linear?: Linear;
  /** The most decimals of a number. */
  readonly digits?: number;
  /** Whether a number has a type with decimals, which `/` does not cut off, though it may have none. */
  readonly isDecimal?: boolean;
  /** Of a span, as `date.add` takes them. */
  readonly offsets?: readonly string[];
}

const TEXT_FUNCTIONS = new Map(Object.entries({ "lower()": "str.lower", "upper()": "str.upper" }));
export const TRIMS = ["trim()", "btrim()"];
export const LENGTHS = ["length()", "char_length()", "character_length()"];
const UNITS = Object.entries({ y: "year", M: "mon", w: "week", d: "day", h: "hour", m: "min", s: "sec" });
const MONTHS_IN = new Map(Object.entries({ y: 12, M: 1 }));
/** An average month, and how far months in the calendar may be from it. */
const MONTH_SECONDS = 2_629_746;
const MONTH_SLACK = 3 * DAY_SECONDS;
const DATE_LENGTH = "2000-01-01".length;
const MOST_DIGITS = 12;

function constantTerm(value: Exclude<SqlLiteral, null>): SqlTerm {
  if (typeof value !== "number")
    return { kind: typeof value === "string" ? "text" : "boolean", value, write: () => value };
  const digits = /e-/.test(String(value)) ? Infinity : (String(value).split(".")[1]?.length ?? 0);
  return { kind: "number", value, write: () => value, linear: constant(value), digits };
}

function instant(seconds: number, kind: SqlKind, context: CheckContext, slack = 0): SqlTerm {
  const value = valueAt(seconds, kind, context.traits);
  return { kind, write: () => value, linear: constant(seconds, slack), ...(slack === 0 && { value }) };
}

/** The database's clock and zone are not ours, so its present is known to a day. */
const present = (kind: SqlKind, context: CheckContext): SqlTerm =>
  instant(Math.floor(context.now / SECOND), kind, context, DAY_SECONDS);

function spanOf(offsets: readonly string[]): SqlTerm | undefined {
  if (!offsets.every(isOffset)) return undefined;
  const lengths = offsets.map((offset) => {
    const months = parseInt(offset) * (MONTHS_IN.get(offset.slice(-1)) ?? 0);
    return months === 0 ? constant(addOffset(0, offset) / SECOND) : constant(months * MONTH_SECONDS, MONTH_SLACK);
  });
  const linear = lengths.reduce((sum, length) => add(sum, length), constant(0));
  return { kind: "span", offsets, linear, write: () => linear.constant };
}

/** An interval such as `1 day 02:00:00`. */
function readSpan(text: string): SqlTerm | undefined {
  const spelled = text.replace(/([+-]?)(\d+):(\d\d):(\d\d)$/, "$1$2 hours $1$3 mins $1$4 secs").toLowerCase();
  if (!/^\s*([+-]?\d+ *[a-z]+\s*)+$/.test(spelled)) return undefined;
  const parts = [...spelled.matchAll(/([+-]?\d+) *([a-z]+)/g)].filter(([, amount]) => Number(amount) !== 0);
  const letterOf = (unit: string): string | undefined => UNITS.find(([, name]) => unit.startsWith(name))?.[0];
  return spanOf(parts.map(([, amount, unit]) => `${Number(amount)}${letterOf(unit)}`));
}

/** A constant as the database takes it beside a value of that kind. */
export function coerce(term: SqlTerm, kind: SqlKind, context: CheckContext): SqlTerm | undefined {
  const { value } = term;
  if (value === undefined || term.kind === kind || (isTemporal(kind) && isTemporal(term.kind))) return term;
  if (kind === "number") return value === "" || isNaN(Number(value)) ? undefined : constantTerm(Number(value));
  if (kind === "boolean") return value === 0 || value === 1 ? constantTerm(value === 1) : undefined;
  if (kind === "span") return readSpan(String(value));
  if (kind === "text" || kind === "code") return { ...constantTerm(String(value)), kind };
  if (kind === "other") return { kind, value, write: term.write };
  const seconds = typeof value === "string" ? positionOf(value) : NaN;
  return isNaN(seconds)
    ? undefined
    : instant(seconds, String(value).length > DATE_LENGTH ? "datetime" : "date", context);
}

function shifted(date: SqlTerm, span: SqlTerm | undefined, sign: number, context: CheckContext): SqlTerm | undefined {
  const offsets = span?.offsets?.map((offset) => `${sign * parseInt(offset)}${offset.slice(-1)}`);
  if (!offsets || !span?.linear) return undefined;
  const kind = offsets.some((offset) => /[hms]$/.test(offset)) ? "datetime" : date.kind;
  if (date.linear?.factors.size === 0)
    return instant(
      offsets.reduce((time, offset) => addOffset(time, offset), date.linear.constant * SECOND) / SECOND,
      kind,
      context,
      date.linear.slack,
    );
  return {
    kind,
    write: (read) => offsets.reduce((from, offset): Json => ({ "date.add": [from, offset] }), date.write(read)),
    linear: date.linear && add(date.linear, span.linear, sign),
  };
}

const signOf = (op: "+" | "-"): number => (op === "+" ? 1 : -1);

function dateArithmetic(op: string, a: SqlTerm, b: SqlTerm, context: CheckContext): SqlTerm | undefined {
  if (!context.traits.hasDateArithmetic || (op !== "+" && op !== "-")) return undefined;
  if (!isTemporal(b.kind)) return shifted(a, b.kind === "span" ? b : spanOf([`${b.value}d`]), signOf(op), context);
  const inDays = a.kind === "date" && b.kind === "date";
  return {
    kind: inDays ? "number" : "span",
    digits: 0,
    write: (read) => ({ "date.diff": [a.write(read), b.write(read), inDays ? "d" : "s"] }),
    linear: a.linear && b.linear && scale(add(a.linear, b.linear, -1), inDays ? 1 / DAY_SECONDS : 1),
  };
}

function linearResult(op: string, a: SqlTerm, b: SqlTerm): Linear | undefined {
  if (op === "+" || op === "-") return a.linear && b.linear && add(a.linear, b.linear, signOf(op));
  if (op === "/") return a.linear && scale(a.linear, Number(b.value) ** -1);
  if (op === "*" && b.value !== undefined) return a.linear && scale(a.linear, Number(b.value));
  if (op === "*" && a.value !== undefined) return b.linear && scale(b.linear, Number(a.value));
  return undefined;
}

function digitsOfResult(op: string, { digits: left = 0 }: SqlTerm, { digits: right = 0 }: SqlTerm): number {
  if (op === "/") return Infinity;
  return op === "*" ? left + right : Math.max(left, right);
}

/** Only a constant other than 0 can divide. */
function arithmetic(op: string, a: SqlTerm, b: SqlTerm, context: CheckContext): SqlTerm | undefined {
  if (isTemporal(a.kind)) return dateArithmetic(op, a, b, context);
  if (a.kind !== "number" || b.kind !== "number") return undefined;
  if ((op === "/" || op === "%") && !b.value) return undefined;
  const isDecimal = a.isDecimal || b.isDecimal;
  if (op === "/" && (a.digits ?? 0) + (b.digits ?? 0) === 0 && !isDecimal) {
    const remainder = (read: ReadColumn): Json => ({ "%": [a.write(read), b.write(read)] });
    const write = (read: ReadColumn): Json => ({ "/": [{ "-": [a.write(read), remainder(read)] }, b.write(read)] });
    return { kind: "number", digits: 0, write };
  }
  const linear = linearResult(op, a, b);
  if (linear && a.value !== undefined && b.value !== undefined) return { ...constantTerm(linear.constant), isDecimal };
  const write = (read: ReadColumn): Json => ({ [op]: [a.write(read), b.write(read)] });
  return { kind: "number", write, linear, digits: digitsOfResult(op, a, b), isDecimal };
}

function dayOf({ linear, write }: SqlTerm, context: CheckContext): SqlTerm {
  if (linear && isConstant(linear))
    return instant(Math.floor(linear.constant / DAY_SECONDS) * DAY_SECONDS, "date", context, linear.slack);
  return { kind: "date", write: (read) => ({ "date.format": [write(read), DATE_FORMAT] }) };
}

/** A cast, if it changes the value in a way that we can follow. */
function converted(given: SqlTerm, type: string, context: CheckContext): SqlTerm | undefined {
  const kind = kindOf(type.replace(/\([\d,]*\)$/, ""));
  const term = coerce(given, kind, context) ?? given;
  if (kind === "number" && term.kind === kind && !type.includes("(")) {
    if (!type.includes("int")) return { ...term, isDecimal: true };
    return term.digits === 0 ? term : undefined;
  }
  if (kind === "date" && term.kind === "datetime") return dayOf(term, context);
  if (term.value !== undefined || (kind === "datetime" && isTemporal(term.kind))) return term;
  const isLabel = term.column !== undefined && context.sources.get(term.column)?.column.type.labels !== undefined;
  return !type.includes("(") && (kind === term.kind || (kind === "text" && isLabel)) ? term : undefined;
}

/** `date(value, '+1 day', …)`, and `datetime` alike. */
function dateCall(op: string, [first, ...modifiers]: SqlTerm[], context: CheckContext): SqlTerm | undefined {
  let date = first.value === "now" ? present("datetime", context) : coerce(first, "datetime", context);
  if (!date || !isTemporal(date.kind)) return undefined;
  for (const { value } of modifiers) date &&= shifted(date, readSpan(String(value)), 1, context);
  return date && converted(date, op === "date()" ? "date" : "timestamp", context);
}

/** An operator or a function with these arguments. */
function applied(op: string, terms: SqlTerm[], context: CheckContext): SqlTerm | undefined {
  const [a, b] = terms;
  const calls = (name: string, kind: SqlKind, digits = 0): SqlTerm => ({
    kind,
    digits,
    isDecimal: a.isDecimal,
    write: (read) => ({
      [name]: terms.map((term) => (kind === "number" ? exactly(term, read, context) : term.write(read))),
    }),
  });
  if (/^(now|current_timestamp|localtimestamp|(clock|statement|transaction)_timestamp)\(/.test(op))
    return present("datetime", context);
  if (op === "current_date()") return present("date", context);
  if (!a) return undefined;
  if (/^[-+*/%]$/.test(op)) return arithmetic(op, a, b, context);
  if (op === "date()" || op === "datetime()") return dateCall(op, terms, context);
  if ((op === "||" || op === "concat()") && terms.every(({ kind, digits }) => kind === "text" || digits === 0))
    return calls("cat", "text");
  if (op === "replace()" && terms.every(({ kind }) => kind === "text") && b.value) return calls("str.replace", "text");
  if (op === "round()" && a.kind === "number" && (!b || typeof b.value === "number"))
    return calls("math.round", "number", Number(b?.value ?? 0));
  if (b) return undefined;
  if (op === "abs()" && a.kind === "number") return calls("math.abs", "number", a.digits);
  if (a.kind !== "text") return undefined;
  if (LENGTHS.includes(op)) return calls("list.length", "number");
  const name = TRIMS.includes(op) ? "str.trim" : TEXT_FUNCTIONS.get(op);
  return name === undefined ? undefined : calls(name, "text");
}

/** Whether the database works a term in doubles, and not in decimals. */
export function isInDoubles(term: SqlTerm, context: CheckContext): boolean {
  if (!term.digits) return false;
  const types: string[] = [];
  // Writing a term shows which columns it reads.
  term.write((name) => types.push(context.sources.get(name)?.column.type.name ?? ""));
  return context.traits.keepsDecimalsAsDoubles || types.some((type) => type.startsWith("float"));
}

/** The term's expression, in the arithmetic that the database uses. */
export function exactly(term: SqlTerm, read: ReadColumn, context: CheckContext): Json {
  const isPlain = !term.digits || term.column !== undefined || term.value !== undefined || isInDoubles(term, context);
  return isPlain ? term.write(read) : { "math.decimal": [term.write(read), Math.min(term.digits, MOST_DIGITS)] };
}

/** Nothing for what our operators cannot compute. */
export function termOf(sql: Sql, context: CheckContext): SqlTerm | undefined {
  const { op, name = "", value } = sql;
  if (op === "literal") return value === null || value === undefined ? undefined : constantTerm(value);
  if (op === "column") {
    const type = context.sources.get(name)?.column.type;
    if (!type) return undefined;
    const kind = type.name === "interval" ? "other" : kindOf(type.name);
    const linear = kind === "number" || isTemporal(kind) ? variable(name) : undefined;
    const digits = kind === "number" ? scaleOf(type) : undefined;
    return { kind, column: name, write: (read) => read(name), linear, digits, isDecimal: type.name === "numeric" };
  }
  const terms = sql.args.map((arg) => termOf(arg, context));
  if (!terms.every((term) => term !== undefined)) return undefined;
  return op === "cast" ? converted(terms[0], name, context) : applied(op, terms, context);
}
