import type { Stream } from "./stream.js";

/** An unbiased integer in [0, bound), for a bound of any size. */
export function bigBelow(stream: Stream, bound: bigint): bigint {
  const bits = (bound - 1n).toString(2).length;
  for (;;) {
    let value = 0n;
    for (let drawn = 0; drawn < bits; drawn += 32) value = (value << 32n) | BigInt(stream.word() >>> 0);
    value = BigInt.asUintN(bits, value);
    if (value < bound) return value;
  }
}

export function floatBetween(stream: Stream, min: number, max: number): number {
  const share = stream.fraction();
  // Weighing the ends, since max - min can overflow.
  return Math.min(max, Math.max(min, min * (1 - share) + max * share));
}

/** The logarithm of a number in (0, 1), in plain arithmetic: `Math.log`'s last digit differs between runtimes. */
function logarithm(value: number): number {
  let doublings = 0;
  for (; value < Math.SQRT1_2; value *= 2) doublings += 1;
  const ratio = (value - 1) / (value + 1);
  let series = 0;
  for (let odd = 23; odd >= 1; odd -= 2) series = series * ratio * ratio + 1 / odd;
  return 2 * ratio * series - doublings * Math.LN2;
}

/** Marsaglia's polar method. */
export function standardNormal(stream: Stream): number {
  for (;;) {
    const x = 2 * stream.fraction() - 1;
    const y = 2 * stream.fraction() - 1;
    const square = x * x + y * y;
    if (square > 0 && square < 1) return x * Math.sqrt((-2 * logarithm(square)) / square);
  }
}

export function runningTotals(weights: readonly number[]): number[] {
  let total = 0;
  return weights.map((weight) => (total += weight));
}

/** An index, drawn in proportion to the weights whose running totals are given. */
export function weightedIndex(stream: Stream, totals: readonly number[]): number {
  let low = 0;
  let high = totals.length - 1;
  const point = stream.fraction() * totals[high];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (point < totals[middle]) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function pick<T>(stream: Stream, options: readonly T[]): T {
  return options[stream.below(options.length)];
}
