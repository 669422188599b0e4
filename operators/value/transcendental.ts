// `Math.exp`, `Math.log` and `Math.sin` differ between runtimes in the last digit. These give the nearest double.
import { toBinary, toDouble } from "./power.js";

/** The numbers here are integers that count units of 2 to the power of minus this. */
const PLACES = 160n;
const ONE = 1n << PLACES;

function toFixed(value: number, doublings = 0): bigint {
  const [mantissa, exponent] = toBinary(Math.abs(value));
  return BigInt(Math.sign(value)) * (mantissa << (PLACES + BigInt(exponent + doublings)));
}

const fromFixed = (value: bigint, doublings = 0): number =>
  Math.sign(Number(value)) * toDouble([value < 0n ? -value : value, doublings - Number(PLACES)]);

/** With a `sign` of -1 it is the arc tangent, and with 1 the hyperbolic one. */
function arcTangent(x: bigint, sign: bigint): bigint {
  let sum = 0n;
  for (let odd = 1n, term = x; term !== 0n; odd += 2n, term = (sign * term * x * x) / ONE / ONE) sum += term / odd;
  return sum;
}

const LN2 = /* @__PURE__ */ (() => 2n * arcTangent(ONE / 3n, 1n))();
const PI = /* @__PURE__ */ (() => 16n * arcTangent(ONE / 5n, -1n) - 4n * arcTangent(ONE / 239n, -1n))();

export function exp(value: number): number {
  if (Math.abs(value) > 750) return value > 0 ? Infinity : 0;
  const doublings = Math.round(value / Math.LN2);
  const rest = toFixed(value) - BigInt(doublings) * LN2;
  let sum = 0n;
  for (let n = 1n, term = ONE; term !== 0n; term = (term * rest) / ONE / n, n += 1n) sum += term;
  return fromFixed(sum, doublings);
}

export function ln(value: number): number {
  if (!(value > 0 && value < Infinity)) return NaN;
  let doublings = 0;
  for (let scaled = value; scaled < Math.SQRT1_2; scaled *= 2) doublings -= 1;
  for (let scaled = value; scaled > Math.SQRT2; scaled /= 2) doublings += 1;
  const near = toFixed(value, -doublings);
  return fromFixed(2n * arcTangent(((near - ONE) * ONE) / (near + ONE), 1n) + BigInt(doublings) * LN2);
}

export function sin(value: number): number {
  if (!(Math.abs(value) <= 2 ** 53)) return NaN;
  if (Math.abs(value) < 1e-9) return value;
  const x = toFixed(value) % (2n * PI);
  let sum = 0n;
  for (let n = 2n, term = x; term !== 0n; term = (-term * x * x) / ONE / ONE / (n * (n + 1n)), n += 2n) sum += term;
  return fromFixed(sum);
}
