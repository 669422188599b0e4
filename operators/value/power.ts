/** A number as `mantissa` times two to the power of `exponent`. */
type BinaryNumber = readonly [mantissa: bigint, exponent: number];

/** Enough that the error of up to 53 squarings stays far below a double's last bit. */
const BITS = 192;

function cut([mantissa, exponent]: BinaryNumber, bits: number): BinaryNumber {
  const surplus = Math.max(0, mantissa.toString(2).length - bits);
  return [mantissa >> BigInt(surplus), exponent + surplus];
}

const times = (a: BinaryNumber, b: BinaryNumber): BinaryNumber => cut([a[0] * b[0], a[1] + b[1]], BITS);

export function toBinary(value: number): BinaryNumber {
  let exponent = 0;
  for (; !Number.isInteger(value); value *= 2) exponent -= 1;
  return cut([BigInt(value), exponent], BITS);
}

export function toDouble([mantissa, exponent]: BinaryNumber): number {
  let value = Number(mantissa);
  for (; exponent > 0 && value < Infinity; exponent -= 1) value *= 2;
  for (; exponent < 0 && value > 0; exponent += 1) value /= 2;
  return value;
}

/** The double that is nearest to a whole power. `Math.pow`'s last digit differs between runtimes. */
export function power(base: number, exponent: number): number {
  if (!Number.isFinite(base)) return NaN;
  if (base === 0) return exponent > 0 ? 0 : exponent === 0 ? 1 : Infinity;
  let result: BinaryNumber = [1n, 0];
  let square = toBinary(Math.abs(base));
  for (let left = Math.abs(exponent); left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result = times(result, square);
    square = times(square, square);
  }
  if (exponent < 0) result = [(1n << BigInt(2 * BITS)) / result[0], -2 * BITS - result[1]];
  return (base < 0 && exponent % 2 !== 0 ? -1 : 1) * toDouble(result);
}
