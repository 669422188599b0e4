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

/** Below 37. */
export function standardExponential(stream: Stream): number {
  return 0 - logarithm(1 - stream.fraction());
}

/** By Stirling's series, in a form whose large terms do not cancel. */
function logPoissonChance(count: number, mean: number): number {
  if (count === 0) return -mean;
  const square = count * count;
  const rest = (1 / 12 - (1 / 360 - 1 / (1260 * square)) / square) / count;
  return count * logarithm(mean / count) + (count - mean) - logarithm(2 * Math.PI * count) / 2 - rest;
}

/** Knuth's product for a small mean. From 10 up, Hörmann's transformed rejection (PTRS), which takes constant time. */
export function poissonDrawer(mean: number): (stream: Stream) => number {
  if (mean < 10) {
    const chanceOfNone = exponential(-mean);
    return (stream) => {
      let count = 0;
      for (let product = stream.fraction(); product > chanceOfNone; product *= stream.fraction()) count += 1;
      return count;
    };
  }
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = 0.02483 * b - 0.059;
  const [hatArea, squeeze] = [1.1239 + 1.1328 / (b - 3.4), 0.9277 - 3.6224 / (b - 2)];
  return (stream) => {
    for (;;) {
      const offset = stream.fraction() - 0.5;
      const height = 1 - stream.fraction();
      const margin = 0.5 - Math.abs(offset);
      const count = Math.floor(((2 * a) / margin + b) * offset + mean + 0.43);
      if (margin >= 0.07 && height <= squeeze) return count;
      if (count < 0 || (margin < 0.013 && height > margin)) continue;
      if (logarithm((height * hatArea) / (a / (margin * margin) + b)) <= logPoissonChance(count, mean)) return count;
    }
  };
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
