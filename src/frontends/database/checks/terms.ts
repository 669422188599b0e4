import { SECOND } from "../../../../operators/date/calendar.js";
import { addOffset, isOffset } from "../../../../operators/date/instant.js";
import type { Json } from "../../../../operators/value/json.js";
import { DAY_SECONDS, formatOf, isTemporal, type Kind, kindOf, positionOf } from "./kinds.js";
import { type Read, scaleOf, type Setting, valueAt } from "./kinds.js";
import { add, constant, type Linear, scale, variable } from "./linear.js";
import type { Literal, Sql } from "./sql.js";

/** A value that is NULL just where one of its columns is. */
export interface Term {
  readonly kind: Kind;
  readonly write: (read: Read) => Json;
  /** If it is a constant. */
  readonly value?: Literal;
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
const MONTH_SECONDS = 2_629_746;
const MOST_DIGITS = 12;

export function constantTerm(value: Exclude<Literal, null>): Term {
  const kind = typeof value === "string" ? "text" : typeof value === "number" ? "number" : "boolean";
  if (typeof value !== "number") return { kind, value, write: () => value };
  const digits = /e-/.test(String(value)) ? Infinity : (String(value).split(".")[1]?.length ?? 0);
  return { kind, value, write: () => value, linear: constant(value), digits };
}

function instant(seconds: number, kind: Kind, setting: Setting, slack = 0): Term {
  const value = valueAt(seconds, kind, setting);
  return { kind, write: () => value, linear: constant(seconds, slack), ...(slack === 0 && { value }) };
}

/** The database's clock and zone are not ours, so its present is known to a day. */
const present = (kind: Kind, setting: Setting): Term =>
  instant(Math.floor(setting.now / SECOND), kind, setting, DAY_SECONDS);

function spanOf(offsets: readonly string[]): Term | undefined {
  if (!offsets.every(isOffset)) return undefined;
  const lengths = offsets.map((offset) => {
    const months = parseInt(offset) * (offset.endsWith("y") ? 12 : +offset.endsWith("M"));
    return months === 0 ? constant(addOffset(0, offset) / SECOND) : constant(months * MONTH_SECONDS, 3 * DAY_SECONDS);
  });
  const linear = lengths.reduce((sum, length) => add(sum, length), constant(0));
  return { kind: "span", offsets, linear, write: () => linear.constant };
}

function readSpan(text: string): Term | undefined {
  const spelled = text.replace(/([+-]?)(\d+):(\d\d):(\d\d)$/, "$1$2 hours $1$3 mins $1$4 secs").toLowerCase();
  if (!/^\s*([+-]?\d+ *[a-z]+\s*)+$/.test(spelled)) return undefined;
  const parts = [...spelled.matchAll(/([+-]?\d+) *([a-z]+)/g)].filter(([, amount]) => Number(amount) !== 0);
  return spanOf(parts.map(([, amount, unit]) => `${+amount}${UNITS.find(([, name]) => unit.startsWith(name))?.[0]}`));
}

/** A constant as the database takes it beside a value of that kind. */
export function coerce(term: Term, kind: Kind, setting: Setting): Term | undefined {
  const { value } = term;
  if (value === undefined || term.kind === kind || (isTemporal(kind) && isTemporal(term.kind))) return term;
  if (kind === "number") return value === "" || isNaN(Number(value)) ? undefined : constantTerm(Number(value));
  if (kind === "boolean") return value === 0 || value === 1 ? constantTerm(value === 1) : undefined;
  if (kind === "span") return readSpan(String(value));
  if (kind === "text" || kind === "code") return { ...constantTerm(String(value)), kind };
  if (kind === "other") return { kind, value, write: term.write };
  const seconds = typeof value === "string" ? positionOf(value) : NaN;
  return isNaN(seconds) ? undefined : instant(seconds, String(value).length > 10 ? "datetime" : "date", setting);
}

function shifted(date: Term, span: Term | undefined, sign: number, setting: Setting): Term | undefined {
  const offsets = span?.offsets?.map((offset) => `${sign * parseInt(offset)}${offset.slice(-1)}`);
  if (!offsets || !span?.linear) return undefined;
  const kind = offsets.some((offset) => /[hms]$/.test(offset)) ? "datetime" : date.kind;
  if (date.linear?.factors.size === 0)
    return instant(offsets.reduce(addOffset, date.linear.constant * SECOND) / SECOND, kind, setting, date.linear.slack);
  return {
    kind,
    write: (read) => offsets.reduce((from, offset): Json => ({ "date.add": [from, offset] }), date.write(read)),
    linear: date.linear && add(date.linear, span.linear, sign),
  };
}

function dateArithmetic(op: string, a: Term, b: Term, setting: Setting): Term | undefined {
  if (setting.dialect === "sqlite" || (op !== "+" && op !== "-")) return undefined;
  if (!isTemporal(b.kind)) return shifted(a, b.kind === "span" ? b : spanOf([`${b.value}d`]), +`${op}1`, setting);
  const inDays = a.kind === "date" && b.kind === "date";
  return {
    kind: inDays ? "number" : "span",
    digits: 0,
    write: (read) => ({ "date.diff": [a.write(read), b.write(read), inDays ? "d" : "s"] }),
    linear: a.linear && b.linear && scale(add(a.linear, b.linear, -1), inDays ? 1 / DAY_SECONDS : 1),
  };
}

function arithmetic(op: string, a: Term, b: Term, setting: Setting): Term | undefined {
  if (isTemporal(a.kind)) return dateArithmetic(op, a, b, setting);
  if (a.kind !== "number" || b.kind !== "number" || ("/%".includes(op) && !b.value)) return undefined;
  const [left, right] = [a.digits ?? 0, b.digits ?? 0];
  const plain = (read: Read): Json => ({ [op]: [a.write(read), b.write(read)] });
  const isDecimal = a.isDecimal || b.isDecimal;
  if (op === "/" && left + right === 0 && !isDecimal) {
    const remainder = (read: Read): Json => ({ "%": [a.write(read), b.write(read)] });
    const write = (read: Read): Json => ({ "/": [{ "-": [a.write(read), remainder(read)] }, b.write(read)] });
    return { kind: "number", digits: 0, write };
  }
  let linear: Linear | undefined;
  if (op === "+" || op === "-") linear = a.linear && b.linear && add(a.linear, b.linear, +`${op}1`);
  else if (op !== "%" && b.value !== undefined)
    linear = a.linear && scale(a.linear, Number(b.value) ** (op === "*" ? 1 : -1));
  else if (op === "*" && a.value !== undefined) linear = b.linear && scale(b.linear, Number(a.value));
  const digits = op === "/" ? Infinity : op === "*" ? left + right : Math.max(left, right);
  if (linear && a.value !== undefined && b.value !== undefined) return { ...constantTerm(linear.constant), isDecimal };
  return { kind: "number", write: plain, linear, digits, isDecimal };
}

function converted(term: Term, type: string, setting: Setting): Term | undefined {
  const kind = kindOf(type.replace(/\([\d,]*\)$/, ""));
  if (term.value !== undefined) term = coerce(term, kind, setting) ?? term;
  if (kind === "number" && term.kind === kind && !type.includes("(")) {
    if (!type.includes("int")) return { ...term, isDecimal: true };
    return term.digits === 0 ? term : undefined;
  }
  if (kind === "date" && term.kind === "datetime")
    return term.linear?.factors.size === 0
      ? instant(Math.floor(term.linear.constant / DAY_SECONDS) * DAY_SECONDS, kind, setting, term.linear.slack)
      : { kind, write: (read) => ({ "date.format": [term.write(read), formatOf(kind, setting)] }) };
  if (term.value !== undefined || (kind === "datetime" && isTemporal(term.kind))) return term;
  const isLabel = term.column !== undefined && setting.supplies.get(term.column)?.column.type.labels !== undefined;
  return !type.includes("(") && (kind === term.kind || (kind === "text" && isLabel)) ? term : undefined;
}

/** SQLite's `date` and `datetime`, with their modifiers. */
function sqliteDate(op: string, [first, ...modifiers]: Term[], setting: Setting): Term | undefined {
  let date = first.value === "now" ? present("datetime", setting) : coerce(first, "datetime", setting);
  if (!date || !isTemporal(date.kind)) return undefined;
  for (const { value } of modifiers) date &&= shifted(date, readSpan(String(value)), 1, setting);
  return date && converted(date, op === "date()" ? "date" : "timestamp", setting);
}

function applied(op: string, terms: Term[], setting: Setting): Term | undefined {
  const [a, b] = terms;
  const calls = (name: string, kind: Kind, digits = 0): Term => ({
    kind,
    digits,
    isDecimal: a.isDecimal,
    write: (read) => ({
      [name]: terms.map((term) => (kind === "number" ? exactly(term, read, setting) : term.write(read))),
    }),
  });
  if (/^(now|current_timestamp|localtimestamp|(clock|statement|transaction)_timestamp)\(/.test(op))
    return present("datetime", setting);
  if (op === "current_date()") return present("date", setting);
  if (!a) return undefined;
  if (/^[-+*/%]$/.test(op)) return arithmetic(op, a, b, setting);
  if (op === "date()" || op === "datetime()") return sqliteDate(op, terms, setting);
  if (op === "||" && terms.every(({ kind, digits }) => kind === "text" || digits === 0)) return calls("cat", "text");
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
export function isInDoubles(term: Term, setting: Setting): boolean {
  if (!term.digits) return false;
  const types: string[] = [];
  term.write((name) => types.push(setting.supplies.get(name)?.column.type.name ?? ""));
  return setting.dialect === "sqlite" || types.some((type) => type.startsWith("float"));
}

/** The term's expression, in the arithmetic that the database uses. */
export function exactly(term: Term, read: Read, setting: Setting): Json {
  const isPlain = !term.digits || term.column !== undefined || term.value !== undefined || isInDoubles(term, setting);
  return isPlain ? term.write(read) : { "math.decimal": [term.write(read), Math.min(term.digits, MOST_DIGITS)] };
}

/** Nothing for what our operators cannot compute. */
export function termOf(sql: Sql, setting: Setting): Term | undefined {
  const { op, name = "", value } = sql;
  if (op === "literal") return value === null || value === undefined ? undefined : constantTerm(value);
  if (op === "column") {
    const type = setting.supplies.get(name)?.column.type;
    if (!type) return undefined;
    const kind = type.name === "interval" ? "other" : kindOf(type.name);
    const linear = kind === "number" || isTemporal(kind) ? variable(name) : undefined;
    const digits = kind === "number" ? scaleOf(type) : undefined;
    return { kind, column: name, write: (read) => read(name), linear, digits, isDecimal: type.name === "numeric" };
  }
  const terms = sql.args.map((arg) => termOf(arg, setting));
  if (!terms.every((term) => term !== undefined)) return undefined;
  return op === "cast" ? converted(terms[0], name, setting) : applied(op, terms, setting);
}
