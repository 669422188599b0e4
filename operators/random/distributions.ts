import { exponential, logarithm } from "./elementary.js";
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

/** A rank below `count`, the k-th from 1 being as likely as k to the power of `-skew`: Hörmann's rejection-inversion. */
export function zipfBelow(stream: Stream, count: number, skew: number): number {
  const rise = Math.abs(1 - skew) < 1e-6 ? 0 : 1 - skew;
  const weight = (rank: number): number => exponential(-skew * logarithm(rank));
  const area = (x: number): number => (rise === 0 ? logarithm(x) : (exponential(rise * logarithm(x)) - 1) / rise);
  const inverse = (y: number): number =>
    exponential(rise === 0 ? y : logarithm(Math.max(Number.MIN_VALUE, y * rise + 1)) / rise);
  const [low, high] = [area(1.5) - 1, area(count + 0.5)];
  for (;;) {
    const point = low + stream.fraction() * (high - low);
    const rank = Math.max(1, Math.min(count, Math.round(inverse(point))));
    if (point >= area(rank + 0.5) - weight(rank)) return rank - 1;
  }
}
