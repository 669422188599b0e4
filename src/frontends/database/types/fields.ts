// The types whose values are plain text, numbers, booleans or dates. Each says only what it holds.
import type { Constraints } from "../../values/field.js";
import { numberBounds } from "../../values/numbers/fit.js";
import type { ColumnType } from "../catalog.js";
import type { TypeField } from "./type.js";

const SAFE = Number.MAX_SAFE_INTEGER;
/** A `name` holds 63 bytes, and a letter may take three. */
const LONGEST_NAME = 21;
/** A double does not hold more nines than this. */
const MOST_NINES = 15;

const DAY_PATTERN = "^(19|20)\\d\\d-(0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])";
/** Text that SQLite's functions of these names leave as it is. */
export const DATE_PATTERNS = [
  { kind: "date", pattern: `${DAY_PATTERN}$` },
  { kind: "datetime", pattern: `${DAY_PATTERN} ([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d$` },
] as const;

export function columnText({ length, readsNumbers, pattern: own }: ColumnType, { patterns }: Constraints): TypeField {
  const date = DATE_PATTERNS.find(({ pattern }) => pattern === patterns?.[0]);
  return date
    ? { kind: date.kind }
    : { kind: "text", maxLength: length, readsNumbers, ...(own && { patterns: [own] }) };
}

export function largestNumeric({ precision = 0, scale = 0 }: ColumnType): number {
  const nines = Math.min(precision, MOST_NINES);
  return Number(`${"9".repeat(nines)}e${precision - nines - scale}`);
}

/** Nothing for a type that rounds to tens or more. */
function numeric(type: ColumnType): TypeField | undefined {
  const { precision, scale = 0 } = type;
  if (precision === undefined) return { kind: "number" };
  if (scale < 0) return undefined;
  const max = largestNumeric(type);
  return { kind: scale === 0 ? "integer" : "number", min: -max, max, digits: scale };
}

const TABLE: Record<string, (type: ColumnType, checked: Constraints) => TypeField | undefined> = {
  text: columnText,
  varchar: columnText,
  bpchar: columnText,
  citext: columnText,
  name: (type, checked) => columnText({ ...type, length: LONGEST_NAME }, checked),
  char: (type, checked) => columnText({ ...type, length: 1 }, checked),
  bool: () => ({ kind: "boolean" }),
  int2: () => ({ kind: "integer", min: -(2 ** 15), max: 2 ** 15 - 1 }),
  int4: () => ({ kind: "integer", min: -(2 ** 31), max: 2 ** 31 - 1 }),
  int8: (_, checked) => ({ kind: "integer", ...(numberBounds(checked)[0] < SAFE && { min: -SAFE, max: SAFE }) }),
  oid: () => ({ kind: "integer", min: 1, max: 2 ** 32 - 1 }),
  numeric,
  float4: () => ({ kind: "number", digits: 4 }),
  float8: () => ({ kind: "number" }),
  money: ({ scale }) => (scale === 0 ? { kind: "integer" } : { kind: "number", digits: 2 }),
  date: () => ({ kind: "date" }),
  timestamp: () => ({ kind: "datetime" }),
  timestamptz: () => ({ kind: "datetime" }),
};

/** A type may say that it holds less than its name does, as an unsigned one does. */
export function fieldOfType(type: ColumnType, checked: Constraints): TypeField | undefined {
  const field = Object.hasOwn(TABLE, type.name) ? TABLE[type.name](type, checked) : undefined;
  const { min, max } = type;
  return field && { ...field, ...(min !== undefined && { min }), ...(max !== undefined && { max }) };
}
