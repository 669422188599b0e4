import { FakelogicError } from "../errors.js";
import { power } from "../value/power.js";
import { exp, ln, sin } from "../value/transcendental.js";
import { isNumeric, type ValueType } from "../value/json.js";
import { type PrefixedOperator, wrongArgument } from "./definition.js";

/** Summing a series takes as long as this many values. */
const SERIES_COST = 200;

export function readNumber(value: unknown): number {
  const isNumberText = typeof value === "string" && value.length < 400 && value.trim() !== "";
  const number = isNumeric(value) || isNumberText ? Number(value) : NaN;
  if (Number.isNaN(number)) throw wrongArgument("a number", value);
  return number;
}

export function readDigits(value: unknown): number {
  if (Number.isInteger(value) && Math.abs(value as number) <= 100) return value as number;
  throw wrongArgument("a whole number of digits from -100 to 100", value);
}

export function readExponent(value: unknown): number {
  if (Number.isSafeInteger(value)) return value as number;
  throw wrongArgument("a whole number as the exponent", value);
}

/** Moves the decimal point in the number's text, since multiplying would turn 1.005 into 100.49999999999999. */
function shift(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

export function round(value: number, digits: number): number {
  const size = Math.abs(value);
  const power = Number(`1e${digits}`);
  const scaled = size * power;
  if (!(scaled < 2 ** 53)) return value;
  const isClearCut = digits >= 0 && digits <= 22 && scaled < 1e9 && Math.abs((scaled % 1) - 0.5) > 1e-4;
  const rounded = isClearCut ? Math.round(scaled) / power : shift(Math.round(shift(size, digits)), -digits);
  return Math.sign(value) * rounded + 0;
}

function unary(description: string, type: ValueType, apply: (value: number) => number): PrefixedOperator {
  return { parameters: ["number"], description, type, apply: (_, [value]) => apply(readNumber(value)) + 0 };
}

function exact(
  description: string,
  wanted: string,
  apply: (value: number) => number,
  cost = SERIES_COST,
): PrefixedOperator {
  return {
    parameters: ["number"],
    description,
    type: "number",
    apply(run, [value]) {
      run.spendValues(cost);
      const result = apply(readNumber(value));
      if (Number.isFinite(result)) return result + 0;
      throw wrongArgument(wanted, value);
    },
  };
}

export const MATH_OPERATORS: Record<string, PrefixedOperator> = {
  "math.round": {
    parameters: ["number", "digits?"],
    description: "The number rounded to so many decimals, none by default; halves go away from zero.",
    type: "number",
    typeOfUnary: "integer",
    checks: { digits: readDigits },
    apply: (_, [value, digits = 0]) => round(readNumber(value), readDigits(digits)),
  },
  "math.pow": {
    parameters: ["number", "integer"],
    description: "The number to that power, with the same digits on every runtime.",
    type: "number",
    checks: { integer: readExponent },
    apply(run, [base, exponent]) {
      run.spendValues(10 * Math.abs(readExponent(exponent)).toString(2).length + 20);
      const result = power(readNumber(base), exponent as number);
      if (Number.isFinite(result)) return result + 0;
      throw new FakelogicError("EvaluationError", "This power has no finite result. Use a smaller exponent.");
    },
  },
  "math.sqrt": exact("The square root.", "a number from 0 up", Math.sqrt, 1),
  "math.exp": exact("e to this power.", "a number up to 709", exp),
  "math.log": exact("The natural logarithm.", "a number above 0", ln),
  "math.sin": exact("The sine of an angle in radians.", "an angle of at most 2^53", sin),
  "math.floor": unary("The number rounded down.", "integer", Math.floor),
  "math.ceil": unary("The number rounded up.", "integer", Math.ceil),
  "math.abs": unary("The number without its sign.", "number", Math.abs),
};
