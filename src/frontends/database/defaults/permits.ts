// Whether checks take one value of a column, whatever the other columns hold.
import type { Json } from "../../../../operators/value/json.js";
import { isFound, parsePattern } from "../../values/patterns/matching.js";
import type { ParsedCheck } from "../checks/parse.js";
import { patternOf } from "../checks/patterns.js";
import { columnsNamedIn, conjunctsOf, type Sql } from "../checks/sql.js";
import { parsedJson } from "./constant.js";

type Known = Json | undefined;
type Given = readonly [column: string, value: Json];

/** These give NULL if their first operand, or either of two, is NULL. */
const STRICT =
  /^([<>=~?+*/%-]+|@>|<@|in|i?like|glob|similar|cast|collate|(\w*length|\w?trim|lower|upper|abs|round|date|datetime|cardinality|jsonb?_type(of)?)\(\))$/;
const MOST_MATCHING_STEPS = 100_000;

function jsonTypeOf(value: Json): Known {
  const json = typeof value === "string" ? parsedJson(value) : value;
  if (typeof json !== "object" || json === null) return undefined;
  return Array.isArray(json) ? "array" : "object";
}

function matches(op: string, text: string, written: string): Known {
  const pattern = patternOf(op, written, "\\", "none");
  const tree = pattern === undefined ? undefined : parsePattern(pattern);
  // A miss may be a match to a database that ignores case.
  return (tree && isFound(tree, text, { steps: MOST_MATCHING_STEPS })) || undefined;
}

function compared(op: string, a: Json, b: Json): Known {
  if (typeof a === "string" && typeof b === "string") {
    if (op !== "=" && op !== "<>") return /^(~|like|glob|similar)$/.test(op) ? matches(op, a, b) : undefined;
    // A collation or a type may take these for equal.
    const isDoubtful = a !== b && (a.trim().toLowerCase() === b.trim().toLowerCase() || /^[\d{[]/.test(b));
    return isDoubtful ? undefined : (a === b) === (op === "=");
  }
  if ([a, b].some((each) => typeof each !== "number" && typeof each !== "boolean")) return undefined;
  const [x, y] = [Number(a), Number(b)];
  return { "=": x === y, "<>": x !== y, "<": x < y, "<=": x <= y, ">": x > y, ">=": x >= y }[op];
}

/** Nothing where it cannot be told. */
function valueOf(sql: Sql, given: Given): Known {
  const { op, args } = sql;
  if (op === "literal") return sql.value;
  if (op === "column") return sql.name === given[0] ? given[1] : undefined;
  const [first, second, ...more] = args.map((arg) => valueOf(arg, given));
  if (STRICT.test(op) && (first === null || (second === null && more.length === 0))) return null;
  if (first === undefined) return undefined;
  if (op === "isnull") return first === null;
  if (op === "cast") return /^(text|numeric|character|varchar)$/.test(sql.name as string) ? first : undefined;
  if (op === "json_valid()") return jsonTypeOf(first) === undefined ? undefined : true;
  if (/^jsonb?_type(of)?\(\)$/.test(op) && args.length === 1) return jsonTypeOf(first);
  if (/^(char_|character_)?length\(\)$/.test(op)) return typeof first === "string" ? [...first].length : undefined;
  if (op === "in") return [second, ...more].includes(first) || undefined;
  return second === undefined || more.length > 0 ? undefined : compared(op, first, second);
}

function mayBe(truth: boolean, sql: Sql, given: Given): boolean {
  const { op, args } = sql;
  if (op === "not") return mayBe(!truth, args[0], given);
  if (op === "and" || op === "or") {
    const outcomes = args.map((arg) => mayBe(truth, arg, given));
    return truth === (op === "and") ? outcomes.every(Boolean) : outcomes.some(Boolean);
  }
  const value = valueOf(sql, given);
  if (value === null) return false;
  return typeof value !== "boolean" || value === truth;
}

/** False where that is in doubt. */
export function permits(checks: readonly ParsedCheck[], column: string, value: Json): boolean {
  const conditions = checks.flatMap(({ condition }) => conjunctsOf(condition));
  return !conditions.some((sql) => columnsNamedIn(sql).includes(column) && mayBe(false, sql, [column, value]));
}
