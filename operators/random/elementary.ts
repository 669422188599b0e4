// `Math.log`'s and `Math.exp`'s last digits differ between runtimes, so these use plain arithmetic.

/** Of a finite number above 0. */
export function logarithm(value: number): number {
  let doublings = 0;
  for (; value < Math.SQRT1_2; value *= 2) doublings += 1;
  for (; value > Math.SQRT2; value /= 2) doublings -= 1;
  const ratio = (value - 1) / (value + 1);
  let series = 0;
  for (let odd = 23; odd >= 1; odd -= 2) series = series * ratio * ratio + 1 / odd;
  return 2 * ratio * series - doublings * Math.LN2;
}

export function exponential(value: number): number {
  if (Math.abs(value) > 750) return value > 0 ? Infinity : 0;
  let doublings = Math.round(value / Math.LN2);
  const rest = value - doublings * Math.LN2;
  let result = 1;
  for (let term = 14; term >= 1; term -= 1) result = 1 + (result * rest) / term;
  for (; doublings > 0; doublings -= 1) result *= 2;
  for (; doublings < 0; doublings += 1) result /= 2;
  return result;
}
