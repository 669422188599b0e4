import type { Json } from "../../../../operators/value/json.js";
import type { Constraints } from "../../values/field.js";
import { DATE_PATTERNS } from "../types/fields.js";
import { comparison, mirrored, termsOf } from "./comparisons.js";
import { all, ALWAYS, any, type Formula, NEVER, test } from "./formula.js";
import { isTemporal, kindOf, positionOf, type Read, scaleOf, type Setting, typeOf, valueAt } from "./kinds.js";
import { memberRead } from "./members.js";
import { complementOf, type Folding, patternOf } from "./patterns.js";
import { columnsIn, type Sql } from "./sql.js";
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
const columnOf = (sql: Sql | undefined, setting: Setting): string | undefined => sql && termOf(sql, setting)?.column;

/** The column under `lower`, `upper` and `trim`, and what they do to its text. */
function recased(sql: Sql, setting: Setting): { column: string; apply: (text: string) => string } | undefined {
  const column = columnOf(sql, setting);
  if (column !== undefined) return { column, apply: (text) => text };
  const { op, args } = uncast(sql);
  const outer = RECASINGS.get(op);
  const inner = outer && args.length === 1 ? recased(args[0], setting) : undefined;
  return outer && inner && { column: inner.column, apply: (text) => outer(inner.apply(text)) };
}

/** For a function that gives NULL for some values, those for which it does not. */
export function definedness({ op, args }: Sql, setting: Setting): Formula | undefined {
  const column = columnOf(args[0], setting);
  if (column === undefined) return undefined;
  if (op === "array_ndims()" || (op === "array_length()" && args[1]?.value === 1))
    return test([column], { narrowing: { minLength: 1 } });
  const type = typeOf(setting, column).name;
  const isText = args.length === 1 && (kindOf(type) === "text" || type === "any");
  const pattern = isText ? DATE_PATTERNS.find(({ kind }) => op === `${kind}()`)?.pattern : undefined;
  return pattern === undefined ? undefined : test([column], { narrowing: { patterns: [pattern] } });
}

function lengthWithin(op: string, measure: Sql, count: number, setting: Setting): Formula | undefined {
  const column = columnOf(measure.args[0], setting);
  if (column === undefined || !Number.isInteger(count)) return undefined;
  const defined = measure.op.startsWith("array_") ? definedness(measure, setting) : ALWAYS;
  if (measure.op === "array_ndims()") return op.includes("=") && count === 1 ? defined : undefined;
  const measures = [...LENGTHS, ...JSON_LENGTHS, "octet_length()", "cardinality()", "array_length()"];
  const type = typeOf(setting, column).name;
  const hasLength = JSON_LENGTHS.includes(measure.op)
    ? type.startsWith("json")
    : kindOf(type) === "text" || /^(bytea|array|any|bit|varbit)$/.test(type);
  if (!defined || !measures.includes(measure.op) || !hasLength || (op === "<>" && count !== 0)) return undefined;
  // A character takes up to four bytes.
  const size = measure.op === "octet_length()" && kindOf(type) === "text" && op !== "=" ? 4 : 1;
  const narrowing = {
    ...(op !== "<" && op !== "<=" && { minLength: op.includes("=") ? count : count + 1 }),
    ...(!op.includes(">") && { maxLength: Math.floor((op === "<" ? count - 1 : count) / size) }),
    ...(JSON_LENGTHS.includes(measure.op) && { jsonType: "array" as const }),
  };
  return all(defined, test([column], { narrowing }));
}

function storageClass(column: string, { dialect, supplies }: Setting): string[] | undefined {
  const type = supplies.get(column)?.column.type;
  if (dialect !== "sqlite" || !type || type.name === "any") return undefined;
  if (type.name === "bool" || (kindOf(type.name) === "number" && scaleOf(type) === 0)) return ["integer"];
  if (type.name === "numeric") return ["integer", "real"];
  return [type.name === "bytea" ? "blob" : type.name.startsWith("float") ? "real" : "text"];
}

/** `left IN (constants)`, or its negation. Nothing if that is no better than comparing with each. */
export function membership(left: Sql, items: readonly Sql[], isIn: boolean, setting: Setting): Formula | undefined {
  const texts = items.map((item) => termOf(item, setting)?.value);
  if (texts.includes(undefined)) return undefined;
  const member = isIn ? memberRead(left, setting, texts as Json[]) : undefined;
  if (member) return member;
  const argument = columnOf(left.args[0] && uncast(left.args[0]), setting);
  const accepts = (name: string): boolean => texts.includes(name) === isIn;
  if (argument !== undefined && left.args.length === 1) {
    if (left.op === "typeof()") return storageClass(argument, setting)?.every(accepts) ? ALWAYS : NEVER;
    if (left.op === "json_valid()") return texts.some(Boolean) === isIn ? validJson(argument, setting) : NEVER;
    if (/^jsonb?_type(of)?\(/.test(left.op)) {
      const types = Object.entries(JSON_TYPES).filter(([, names]) =>
        (left.op === "json_type()" ? names.slice(names.length > 1 ? 1 : 0) : names.slice(0, 1)).every(accepts),
      );
      const cases = types.slice(0, isIn ? undefined : 2).map(([jsonType]) => ({ jsonType }) as Constraints);
      return any(...cases.map((narrowing) => test([argument], { narrowing })));
    }
  }
  const subject = recased(left, setting);
  const values = items.map((item) => termsOf(left, item, setting)?.[1].value);
  if (!subject || !values.every((value) => value !== undefined)) return undefined;
  const { column, apply } = subject;
  const type = typeOf(setting, column).name;
  const isPlain = columnOf(left, setting) !== undefined;
  const isEmpty = values.length === 1 && values[0] === (type === "array" ? "{}" : type === "bytea" ? "\\x" : "");
  if (!isIn && isEmpty && isPlain) return test([column], { narrowing: { minLength: 1 } });
  if (/^(array|jsonb?|interval|composite)$/.test(type)) return NEVER;
  const kind = kindOf(type);
  if (!isIn)
    return isPlain && type !== "citext" && !isTemporal(kind) ? test([column], { excluded: values }) : undefined;
  const options = values.flatMap((value): Json[] => {
    if (!isTemporal(kind)) return typeof value !== "string" || apply(value) === value ? [value] : [];
    const held = valueAt(positionOf(value), kind, setting);
    return (setting.dialect === "sqlite" ? held === value : positionOf(held) === positionOf(value)) ? [held] : [];
  });
  return test([column], { narrowing: { options } });
}

function validJson(column: string, setting: Setting): Formula {
  return /^jsonb?$/.test(typeOf(setting, column).name)
    ? ALWAYS
    : any(...(["object", "array"] as const).map((jsonType) => test([column], { narrowing: { jsonType } })));
}

/** The comparisons that a column's values can be made to meet, with the column's side on the left. */
function constructed(op: string, left: Sql, right: Sql, setting: Setting): Formula | undefined {
  const value = termOf(right, setting)?.value;
  const listed = op === "=" || op === "<>" ? membership(left, [right], op === "=", setting) : undefined;
  const found = listed ?? (typeof value === "number" ? lengthWithin(op, left, value, setting) : undefined);
  if (found || op !== "=") return found;
  const [column, term] = [columnOf(right, setting), termOf(left, setting)];
  if (column !== undefined && columnsIn(left).join() === column) {
    if (!term || recased(left, setting)?.column !== column) return definedness(left, setting);
    const holds = (read: Read): Json => ({ "===": [read(column), term.write(read)] });
    return test([column], { holds, adjust: (drawn) => term.write(() => drawn) });
  }
  if (left.op !== "%" || value !== 0 || !term) return undefined;
  const [multiple, divisor] = [columnOf(left.args[0], setting), termOf(left.args[1], setting)?.value];
  if (multiple === undefined || !Number.isInteger(divisor) || term.digits !== 0) return undefined;
  return test([multiple], {
    holds: (read) => ({ "===": [term.write(read), 0] }),
    adjust: (drawn) => ({ "*": [{ "math.ceil": [{ "/": [drawn, divisor as number] }] }, divisor as number] }),
  });
}

export function compared(op: string, left: Sql, right: Sql, setting: Setting): Formula {
  const made = constructed(op, left, right, setting) ?? constructed(mirrored(op), right, left, setting);
  if (made) return made;
  // Text is at least as long as what `trim` leaves of it, which makes a draw that passes likely.
  const trimmed = LENGTHS.includes(left.op) ? uncast(left.args[0] ?? left) : left;
  const count = termOf(right, setting)?.value;
  const isTrimmed = trimmed !== left && TRIMS.includes(trimmed.op) && typeof count === "number";
  const untrimmed = isTrimmed ? lengthWithin(op, { ...left, args: trimmed.args }, count, setting) : undefined;
  return all(untrimmed ?? ALWAYS, comparison(op, left, right, setting));
}

/** `~`, LIKE and their kin. */
export function matching(
  { op, args: [left, right, escapeArgument] }: Sql,
  isMatch: boolean,
  setting: Setting,
): Formula {
  // PostgreSQL prints SIMILAR TO and ESCAPE as functions of the pattern.
  if (/^(similar(_to)?|like)_escape\(/.test(right.op))
    return matching({ op: right.op[0] === "s" ? "similar" : op, args: [left, ...right.args] }, isMatch, setting);
  const [term, written] = [termOf(left, setting), termOf(right, setting)?.value];
  const escape =
    (escapeArgument && termOf(escapeArgument, setting)?.value) ?? (setting.dialect === "sqlite" ? "" : "\\");
  if (term?.kind !== "text" || typeof written !== "string") return NEVER;
  const columns = columnsIn(left);
  const text = op[0] === "~" ? written.replace(/^\(\?i\)/, "") : written;
  const isLoose = op === "~*" || op === "ilike" || text !== written || (op === "like" && setting.dialect === "sqlite");
  const ignoresCase = isLoose || (left.op === "column" && typeOf(setting, columns[0]).name === "citext");
  const folding: Folding = !ignoresCase ? "none" : isMatch ? "classes" : "literals";
  const pattern = patternOf(op, text, String(escape), folding);
  if (pattern === undefined || columns.length === 0) return NEVER;
  const matches = (read: Read): Json => ({ "str.matches": [term.write(read), pattern] });
  const holds = isMatch ? matches : (read: Read): Json => ({ "!": matches(read) });
  const drawn = isMatch ? pattern : complementOf(pattern);
  if (drawn !== undefined && term.column !== undefined) return test(columns, { narrowing: { patterns: [drawn] } });
  if (drawn !== undefined && recased(left, setting)) return test(columns, { narrowing: { patterns: [drawn] }, holds });
  return test(columns, { holds, odds: isMatch ? "low" : "high" });
}
