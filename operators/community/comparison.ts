import type { LazyOperation, Run } from "../run.js";
import { isDate } from "../value/builtins.js";
import { compareNumbers, compareText, deeplyEqual } from "../value/compare.js";
import { describe } from "../value/describe.js";
import { isNumeric } from "../value/json.js";
import { toNumber } from "./arithmetic.js";
import { notANumber } from "./errors.js";
import { dateTimeOf, durationOf } from "./time.js";

export type Comparison = (run: Run, a: unknown, b: unknown) => boolean;

/** Reading two dates takes as long as this many values. */
const TIME_COST = 8;

function mayBeTime(value: unknown): boolean {
  if (typeof value !== "string") return typeof value === "object" && value !== null;
  return value.length > 1 && value.charCodeAt(0) <= 57;
}

/** The order of two date-times or two durations; `undefined` for any other pair. */
function timeOrder(run: Run, a: unknown, b: unknown, readers = [dateTimeOf, durationOf]): number | undefined {
  if (!mayBeTime(a) || !mayBeTime(b)) return undefined;
  run.spendValues(TIME_COST);
  for (const read of readers) {
    const [left, right] = [read(a), read(b)];
    if (left !== undefined && right !== undefined) return left - right;
  }
  return undefined;
}

/** Negative, zero or positive; NaN for null and text that is no number, which have no order. */
function order(run: Run, a: unknown, b: unknown): number {
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  const ofTimes = timeOrder(run, a, b);
  if (ofTimes !== undefined) return ofTimes;
  if (typeof a === "string" && typeof b === "string") return compareText(run, a, b);
  const difference = isDate(a) && isDate(b) ? a.getTime() - b.getTime() : toNumber(a) - toNumber(b);
  if (!Number.isNaN(difference) || isNullAndText(a, b)) return difference;
  const advice = a === null || b === null ? "Use `===` or `!==` to test for null" : "Compare values of one kind";
  throw notANumber(`${describe(a)} and ${describe(b)} cannot be compared. ${advice}`);
}

/** A `Date` counts as its text. */
function isNullAndText(a: unknown, b: unknown): boolean {
  const other = a === null ? b : b === null && a;
  return typeof other === "string" || isDate(other);
}

function looselyEqual(run: Run, a: unknown, b: unknown): boolean {
  if (isNullAndText(a, b)) return false;
  if (typeof a === "object" && typeof b === "object" && deeplyEqual(run, a, b)) return true;
  const [text, flag] = typeof a === "string" ? [a, b] : [b, a];
  if (typeof flag === "boolean" && (text === "true" || text === "false")) return text === String(flag);
  return order(run, a, b) === 0;
}

/** Plain text such as "1h" and "60m" differs here, though not from what `timestamp` gives for it. */
function strictlyEqual(run: Run, a: unknown, b: unknown): boolean {
  if (deeplyEqual(run, a, b)) return true;
  const isPlain = (value: unknown): boolean => typeof value === "string" && !value.slice(0, 24).includes("d:");
  return timeOrder(run, a, b, isPlain(a) && isPlain(b) ? [dateTimeOf] : undefined) === 0;
}

export const COMPARISONS: Readonly<Record<string, Comparison>> = {
  "==": looselyEqual,
  "!=": (run, a, b) => !looselyEqual(run, a, b),
  "===": strictlyEqual,
  "!==": (run, a, b) => !strictlyEqual(run, a, b),
  "<": (run, a, b) => order(run, a, b) < 0,
  "<=": (run, a, b) => order(run, a, b) <= 0,
  ">": (run, a, b) => order(run, a, b) > 0,
  ">=": (run, a, b) => order(run, a, b) >= 0,
};

/** Compares each operand with the next, and evaluates none after a pair that fails. */
function chained(holds: Comparison): LazyOperation {
  return (run, args) => {
    let previous = args[0](run);
    for (let at = 1; at < args.length; at += 1) {
      const next = args[at](run);
      if (!holds(run, previous, next)) return false;
      previous = next;
    }
    return true;
  };
}

export const CHAINS: Readonly<Record<string, LazyOperation>> = Object.fromEntries(
  Object.entries(COMPARISONS).map(([name, holds]) => [name, chained(holds)]),
);
