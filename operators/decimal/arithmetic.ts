import type { Decimal } from "decimal.js";
import { BINARY_ARITHMETIC } from "../community/arithmetic.js";
import { FakelogicError } from "../errors.js";
import { wrongArgument } from "../prefixed/definition.js";
import type { Run } from "../run.js";
import { type Exact, fromDecimal, toDecimal, decimalOf, withDoubles } from "./exact.js";
import { combineShort, exponentOf, roundShort, type Short, shortOf } from "./short.js";

/** A decimal operation takes as long as this many values; a remainder also takes time for each digit between its operands. */
const DECIMAL_COST = 25;
/** The last digits of a quotient are rounded, which must not tip the result: 0.125 / 3 * 3 is a half. */
const TRUSTED_DIGITS = 50;

const METHODS = { "+": "plus", "-": "minus", "*": "times", "/": "dividedBy", "%": "modulo" } as const;
const IDENTITIES: Readonly<Record<string, number | undefined>> = { "+": 0, "-": 0, "*": 1 };

export type DecimalOperator = keyof typeof METHODS;
export const DECIMAL_OPERATORS = Object.keys(METHODS) as DecimalOperator[];

export function readDecimal(value: unknown): Decimal {
  const decimal = toDecimal(value);
  if (decimal) return decimal;
  throw wrongArgument("a number for decimal arithmetic", value);
}

function finite(decimal: Decimal): number | Exact {
  if (decimal.isFinite()) return fromDecimal(decimal);
  throw new FakelogicError(
    "EvaluationError",
    "This has no finite result. Check for a division by zero, or a number that is too large.",
  );
}

/** `followsCommunity` leaves what is no decimal arithmetic to that dialect, with its dates, its zeros and its errors. */
export function decimalFold(
  name: DecimalOperator,
  followsCommunity: boolean,
): (run: Run, operands: readonly unknown[]) => unknown {
  const otherwise = followsCommunity ? BINARY_ARITHMETIC[name] : undefined;
  const read = (value: unknown): Decimal | undefined =>
    otherwise
      ? toDecimal(typeof value === "boolean" || value === null || value === "" ? Number(value) : value)
      : readDecimal(value);
  function combine(run: Run, a: unknown, b: unknown): unknown {
    const [shortA, shortB] = [shortOf(a), shortOf(b)];
    const quick = shortA && shortB && combineShort(name, shortA, shortB);
    if (quick !== undefined) {
      run.spendValues(DECIMAL_COST + Math.abs(exponentOf(shortA as Short) - exponentOf(shortB as Short)));
      return quick;
    }
    const [left, right] = [read(a), read(b)];
    run.spendValues(DECIMAL_COST * (name === "/" || name === "%" ? 4 : 1) + Math.abs((left?.e ?? 0) - (right?.e ?? 0)));
    const result = left && right && left[METHODS[name]](right);
    if (!result?.isFinite() && otherwise) return otherwise(run, withDoubles(run, a), withDoubles(run, b));
    return finite(result as Decimal);
  }
  const identity = IDENTITIES[name] ?? (followsCommunity && name === "/" ? 1 : undefined);
  return (run, operands) => {
    if (operands.length > 1) return operands.reduce((total, operand) => combine(run, total, operand));
    if (identity !== undefined && operands.length === 1) return combine(run, identity, operands[0]);
    if (name === "+" || name === "*") return identity;
    throw new FakelogicError("EvaluationError", `\`${name}\` needs another operand.`);
  };
}

/** The greatest operand, or with a `sign` of -1 the least. */
export function decimalExtreme(run: Run, operands: readonly unknown[], sign: number): number | Exact {
  run.spendValues(DECIMAL_COST * operands.length);
  const [first, ...rest] = Array.from(operands, readDecimal);
  return finite(
    rest.reduce((best, next) => (next.comparedTo(best) === sign ? next : best), first ?? readDecimal(first)),
  );
}

/** By repeated squaring, which every runtime does alike. */
export function decimalPower(run: Run, base: Decimal, exponent: number): number | Exact {
  run.spendValues(DECIMAL_COST * (4 + 2 * Math.abs(exponent).toString(2).length));
  return finite(base.pow(exponent));
}

/** Halves go away from zero. */
export function roundDecimal(run: Run, value: unknown, digits: number): number {
  run.spendValues(DECIMAL_COST * 2);
  const short = shortOf(value);
  if (short && digits >= 0) return roundShort(short, digits);
  const scale = decimalOf(`1e${digits}`);
  return readDecimal(value).toSignificantDigits(TRUSTED_DIGITS).times(scale).round().dividedBy(scale).toNumber() + 0;
}
