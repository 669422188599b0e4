import type { Json } from "../../../../operators/value/json.js";
import type { Constraints, Field, Values } from "../field.js";
import { fake, integerBetween, plus } from "../expressions.js";
import type { NumberRange } from "../rules/rule.js";

/** `decimal` holds 15 digits. */
const MOST_DIGITS = 15;
const MOST_STEPS = 10 ** MOST_DIGITS;

/** For a name that tells nothing. */
export const ANY_NUMBER: NumberRange = [1, 1000, 2];

export function numberBounds({ min, max }: Constraints): [min: number, max: number] {
  const read = (bound: Constraints["min"], open: number): number =>
    Number.isNaN(Number(bound)) ? open : Number(bound);
  return [read(min, -Infinity), read(max, Infinity)];
}

export function takesAll(field: Field, [low, high]: NumberRange): boolean {
  const [min, max] = numberBounds(field);
  return min <= low && high <= max;
}

/** The first and the last multiple of 10^-digits within the bounds, counted in that unit. */
function steps(min: number, max: number, digits: number): [first: number, last: number] {
  const scale = 10 ** digits;
  let first = Math.round(min * scale);
  let last = Math.round(max * scale);
  if (first / scale < min) first += 1;
  if (last / scale > max) last -= 1;
  // Adding 0 turns -0 into 0.
  return [first + 0, last + 0];
}

function mostDigits(field: Field): number {
  return field.kind === "integer" ? 0 : Math.min(field.digits ?? MOST_DIGITS, MOST_DIGITS);
}

/** The number itself where it fits, and else moved into the bounds, in the largest steps that leave room. */
function numbered(field: Field, number: Json, most: number): Json | undefined {
  for (let digits = 0; digits <= mostDigits(field); digits++) {
    const [first, last] = steps(...numberBounds(field), digits);
    const offset = Math.max(first - 1, Math.min(0, last - most));
    if (offset + most > last || Math.abs(offset) + most > (digits === 0 ? Number.MAX_SAFE_INTEGER : MOST_STEPS))
      continue;
    return digits === 0 ? plus(number, offset) : { "/": [plus(number, offset), 10 ** digits] };
  }
  return undefined;
}

/** The part of a range that lies within the bounds, or else a range as wide at their nearer end. */
export function rangeWithin([min, max]: [number, number], [low, high]: NumberRange): [number, number] {
  if (min >= high) return [min, Math.min(max, min + high - low)];
  // A salary under a low cap is still not negative.
  if (max <= low) return [Math.max(min, max - high + low, low > 1 && max > 0 ? 0 : -Infinity), max];
  return [Math.max(min, low), Math.min(max, high)];
}

export function fitNumber(field: Field, range: NumberRange): Values {
  const [low, high] = rangeWithin(numberBounds(field), range);
  function count(digits: number): number {
    const [first, last] = steps(low, high, digits);
    return last - first + 1;
  }
  const fitsDecimal = (digits: number): boolean => Math.max(-low, high) * 10 ** digits <= MOST_STEPS;
  let digits = Math.min(range[2] ?? 0, mostDigits(field));
  while (digits > 0 && !fitsDecimal(digits)) digits--;
  while (count(digits) < 3 && digits < mostDigits(field) && low < high && fitsDecimal(digits + 1)) digits++;
  const [first, last] = steps(low, high, digits).map((step) => step / 10 ** digits);
  const numbering: Values["numbered"] = (number, most) => numbered(field, number, most);
  if (first >= last) return { value: first === last ? first : low, variety: 1, numbered: numbering };
  return {
    value: digits === 0 ? integerBetween(first, last) : fake("decimal", first, last, digits),
    variety: Math.max(-first, last) > Number.MAX_SAFE_INTEGER ? 1 : count(digits),
    numbered: numbering,
    range: [first, last],
  };
}
