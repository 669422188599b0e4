// Prices and quantities have few digits. As whole numbers of their last place they are exact in doubles, and dividing
// by a power of ten rounds as reading the decimal's text would. That is many times faster than decimal.js.

const POWERS = Float64Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));
const MOST_PLACES = 6;
const TOO_LONG = POWERS[15];

/** `units` times 10 to the power of `-places`. */
export interface Short {
  readonly units: number;
  readonly places: number;
}

/** No two decimals of up to 15 digits are the same double, so this is the one that the number prints as. */
export function shortOf(value: unknown): Short | undefined {
  for (let places = 0; typeof value === "number" && places <= MOST_PLACES; places += 1) {
    const units = Math.floor(value * POWERS[places] + 0.5);
    if (units / POWERS[places] === value && Math.abs(units) < TOO_LONG) return { units, places };
  }
  return undefined;
}

/** The place of the first digit, as decimal.js has it. */
export function exponentOf({ units, places }: Short): number {
  let digits = 1;
  while (POWERS[digits] <= Math.abs(units)) digits += 1;
  return units === 0 ? 0 : digits - 1 - places;
}

export function combineShort(operator: string, a: Short, b: Short): number | undefined {
  const places = operator === "*" ? a.places + b.places : Math.max(a.places, b.places);
  const [left, right] = [a.units * POWERS[places - a.places], b.units * POWERS[places - b.places]];
  const units =
    operator === "*" ? a.units * b.units : operator === "+" ? left + right : operator === "-" ? left - right : NaN;
  const isExact = Math.abs(units) < TOO_LONG && (operator === "*" || Math.abs(left) < TOO_LONG);
  return isExact ? units / POWERS[places] + 0 : undefined;
}

/** Halves go away from zero. */
export function roundShort({ units, places }: Short, digits: number): number {
  if (places <= digits) return units / POWERS[places] + 0;
  const cut = POWERS[places - digits];
  const rest = Math.abs(units) % cut;
  const kept = (Math.abs(units) - rest) / cut + Number(2 * rest >= cut);
  return (Math.sign(units) * kept) / POWERS[digits] + 0;
}
