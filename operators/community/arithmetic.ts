import { SECOND } from "../date/calendar.js";
import type { Run } from "../run.js";
import { describe } from "../value/describe.js";
import { isNumeric } from "../value/json.js";
import { expected, invalidArguments, notANumber } from "./errors.js";
import { dateTimeOf, dateTimeText, durationOf, durationText } from "./time.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const LONGEST_NUMBER = 400;
/** Reading and writing dates takes as long as this many values. */
const TIME_COST = 16;

/** NaN for a value that is no number: other text, an array or an object. */
export function toNumber(value: unknown): number {
  if (typeof value === "number") return value;
  if (typeof value !== "string") return typeof value === "object" && value !== null ? NaN : Number(value ?? 0);
  return value === "" || (value.length <= LONGEST_NUMBER && DECIMAL.test(value.trim())) ? Number(value) : NaN;
}

interface Arithmetic {
  readonly combine: (a: number, b: number) => number;
  /** The same on date-times and durations, where it has a meaning. */
  readonly combineTimes?: (a: unknown, b: unknown) => string | undefined;
  /** What a lone operand is combined with, from the left. Without it, two are needed. */
  readonly identity?: number;
  readonly mayBeEmpty?: boolean;
}

function shifted(start: unknown, duration: unknown, sign: number): string | undefined {
  const [instant, length, seconds] = [dateTimeOf(start), durationOf(start), durationOf(duration)];
  if (seconds === undefined) return undefined;
  if (instant !== undefined) return dateTimeText(instant + sign * seconds * SECOND);
  return length === undefined ? undefined : durationText(length + sign * seconds);
}

function between(later: unknown, earlier: unknown): string | undefined {
  const [end, start] = [dateTimeOf(later), dateTimeOf(earlier)];
  return end === undefined || start === undefined ? undefined : durationText((end - start) / SECOND);
}

function scaled(duration: unknown, factor: unknown, scale: Arithmetic["combine"]): string | undefined {
  const [seconds, number] = [durationOf(duration), toNumber(factor)];
  return seconds === undefined || Number.isNaN(number) ? undefined : durationText(scale(seconds, number));
}

const multiply = (a: number, b: number): number => a * b;
const divide = (a: number, b: number): number => a / b;

export const ARITHMETIC: Readonly<Record<string, Arithmetic>> = {
  "+": {
    combine: (a, b) => a + b,
    combineTimes: (a, b) => shifted(a, b, 1) ?? shifted(b, a, 1),
    identity: 0,
    mayBeEmpty: true,
  },
  "-": { combine: (a, b) => a - b, combineTimes: (a, b) => shifted(a, b, -1) ?? between(a, b), identity: 0 },
  "*": {
    combine: multiply,
    combineTimes: (a, b) => scaled(a, b, multiply) ?? scaled(b, a, multiply),
    identity: 1,
    mayBeEmpty: true,
  },
  "/": { combine: divide, combineTimes: (a, b) => scaled(a, b, divide), identity: 1 },
  "%": { combine: (a, b) => a % b },
};

export type Binary = (run: Run, a: unknown, b: unknown) => unknown;

function binaryArithmetic(name: string): Binary {
  const { combine, combineTimes } = ARITHMETIC[name];
  return (run, a, b) => {
    const [left, right] = [toNumber(a), toNumber(b)];
    const result = combine(left, right);
    if (Number.isFinite(result)) return result + 0;
    if (Number.isFinite(left) && Number.isFinite(right))
      throw notANumber(`${left} ${name} ${right} has no finite result. Check for a division by zero`);
    run.spendValues(TIME_COST);
    const time = combineTimes?.(a, b);
    if (time !== undefined) return time;
    throw notANumber(`\`${name}\` takes numbers, not ${describe(Number.isFinite(left) ? b : a)}`);
  };
}

export const BINARY_ARITHMETIC: Readonly<Record<string, Binary>> = Object.fromEntries(
  Object.keys(ARITHMETIC).map((name) => [name, binaryArithmetic(name)]),
);

/** An arithmetic operator over any number of operands. */
export function foldArithmetic(name: string): (run: Run, operands: readonly unknown[]) => unknown {
  const { identity, mayBeEmpty } = ARITHMETIC[name];
  const combine = BINARY_ARITHMETIC[name];
  return (run, operands) => {
    run.spendValues(operands.length);
    if (operands.length > 1) return operands.reduce((total, operand) => combine(run, total, operand));
    if (identity !== undefined && operands.length === 1) return combine(run, identity, operands[0]);
    if (mayBeEmpty) return identity;
    throw invalidArguments(`\`${name}\` needs at least ${identity === undefined ? "two operands" : "one operand"}`);
  };
}

/** `min` or `max`. */
export function extreme(name: "min" | "max"): (run: Run, operands: readonly unknown[]) => unknown {
  return (run, operands) => {
    run.spendValues(operands.length);
    if (operands.length === 0) throw invalidArguments(`\`${name}\` needs at least one number`);
    let best: number | bigint | undefined;
    for (const operand of operands) {
      if (!isNumeric(operand)) throw expected("a number", operand);
      if (best === undefined || (name === "min" ? operand < best : operand > best)) best = operand;
    }
    return best;
  };
}
