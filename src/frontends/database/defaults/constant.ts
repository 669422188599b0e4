import type { Json } from "../../../../operators/value/json.js";
import { numberBounds } from "../../values/numbers/fit.js";
import type { Column, ColumnType } from "../catalog.js";
import { kindOf, scaleOf } from "../checks/kinds.js";
import { parseCheck } from "../checks/parse.js";
import { elementsOfText, literalNode, type Sql } from "../checks/sql.js";
import type { SchemaTraits } from "../traits.js";
import { boundsOf } from "../values.js";

const TRUTHS = new Map(Object.entries({ 1: true, t: true, true: true, 0: false, f: false, false: false }));

export const isJsonType = ({ name }: ColumnType): boolean => name === "json" || name === "jsonb";

export function parsedJson(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}

/** The value of an expression of literals, where it is one of the few that defaults are written with. */
function computed({ op, args, value }: Sql): Json | undefined {
  if (op === "literal") return value ?? undefined;
  const values = args.map(computed);
  if (!values.every((each) => each !== undefined)) return undefined;
  const [first, second] = values;
  if (op === "cast" || /^jsonb?\(\)$/.test(op)) return first;
  if (op === "array") return values;
  if (/^jsonb?_(build_)?array\(\)$/.test(op)) return JSON.stringify(values);
  if (/^jsonb?_(build_)?object\(\)$/.test(op) && values.length % 2 === 0) {
    const members = values.flatMap((name, at) => (at % 2 === 0 ? [[name, values[at + 1]]] : []));
    return JSON.stringify(Object.fromEntries(members));
  }
  if (typeof first === "string" && typeof second === "string" && op === "||") return first + second;
  if (typeof first !== "number" || typeof second !== "number") return undefined;
  return { "+": first + second, "-": first - second, "*": first * second }[op];
}

/** Nothing for a number that the database would round or refuse. */
function asNumber(value: Json, column: Column): number | undefined {
  const number = value === "" ? NaN : Number(value);
  const [min, max] = numberBounds(boundsOf(column, {}));
  const digits = scaleOf(column.type);
  const isExact = digits >= 0 && (digits > 100 || Number(number.toFixed(digits)) === number);
  return isExact && Math.abs(number) <= Number.MAX_SAFE_INTEGER && number >= min && number <= max ? number : undefined;
}

function asElements(text: string): Json[] | undefined {
  if (text === "{}") return [];
  const elements = elementsOfText(literalNode(text))?.map((element) => element.trim());
  return elements?.some((element) => /^null$/i.test(element)) ? undefined : elements;
}

function asType(value: Json, column: Column): Json | undefined {
  const { type } = column;
  if (typeof value === "object") return type.name === "array" ? value : undefined;
  const text = String(value);
  if (type.name === "any") return value;
  if (type.name === "array") return asElements(text);
  if (type.name === "hstore") return text === "" ? {} : undefined;
  // A config's `null` is SQL's NULL, and not JSON's.
  if (isJsonType(type)) return parsedJson(text) ?? undefined;
  const kind = kindOf(type.name);
  if (kind === "boolean") return TRUTHS.get(text.toLowerCase());
  if (kind === "number") return asNumber(value, column);
  const isAltered = [...text].length > (type.length ?? Infinity) || (type.readsNumbers && /^[\d\s.+-]/.test(text));
  return kind === "text" && !isAltered ? text : undefined;
}

/** A default that is the same in every row, as a config would give it. */
export function constantDefault(column: Column, traits: SchemaTraits): Json | undefined {
  const sql = column.default;
  if (sql === undefined) return undefined;
  const { condition } = parseCheck({ name: column.name, sql }, [], traits);
  const isQuoted = traits.hasDoubleQuotedStrings && condition.op === "column" && sql.startsWith('"');
  const value = isQuoted ? condition.name : computed(condition);
  return value === undefined ? undefined : asType(value, column);
}
