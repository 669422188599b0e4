import type { Json } from "../../../../operators/value/json.js";
import { joinedBy, integerBetween } from "../expressions.js";
import type { Field, Values } from "../field.js";
import type { Guesser } from "../guess.js";
import { fakedValues, withExamples } from "../hints.js";
import { ANY_NUMBER, fitNumber, numberBounds, rangeWithin } from "./fit.js";
import { hasSizeOf, idsLike, isIdentifying } from "../members/examples.js";
import { oneOfFirst, MOST_OPTIONS } from "../options.js";
import type { Trials } from "../trials.js";

type Range = readonly [low: number, high: number];

/** The number `units` / 10 ** `digits`. */
interface Decimal {
  readonly units: bigint;
  readonly digits: number;
}

const FEWEST_MULTIPLES = 10;
const MOST_SCANNED = 1000;
/** Powers of ten are exact up to this one. */
const MOST_DIGITS = 22;
/** ajv takes no quotient from here up. */
const LARGEST_QUOTIENT = 1e21;

function decimalOf(number: number): Decimal {
  const [mantissa, exponent] = number.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const digits = fraction.length - Number(exponent);
  return { units: BigInt(whole + fraction) * 10n ** BigInt(Math.max(0, -digits)), digits: Math.max(0, digits) };
}

function commonMultiple(first: Decimal, second: Decimal): Decimal {
  const digits = Math.max(first.digits, second.digits);
  const [a, b] = [first, second].map((decimal) => decimal.units * 10n ** BigInt(digits - decimal.digits));
  let [divisor, rest] = [a, b];
  while (rest > 0n) [divisor, rest] = [rest, divisor % rest];
  return { units: (a / divisor) * b, digits };
}

/** As validators that divide doubles see it, to whom 0.07 is no multiple of 0.01. */
const divides = (divisor: number, number: number): boolean =>
  Number.isInteger(number / divisor) && Math.abs(number / divisor) < LARGEST_QUOTIENT;

function multiplesOf(
  divisors: readonly number[],
  [min, max]: Range,
  [low, high]: Range,
  isValid: (number: number) => boolean,
): Values | undefined {
  const { units, digits } = divisors.map(decimalOf).reduce(commonMultiple);
  const multiple = (times: bigint): number => Number(`${times * units}e-${digits}`);
  const step = multiple(1n);
  const width = Math.min(Math.max(high - low, FEWEST_MULTIPLES * step), step * 1e12);
  const from = Math.max(min, Math.min(Math.abs(low) > step * 1e15 ? 0 : low, max - width));
  if (!Number.isFinite(from / step) || step === Infinity) return oneOfFirst([0].filter(isValid));
  let first = BigInt(Math.floor(from / step));
  let last = BigInt(Math.ceil(Math.min(Math.min(max, from + width) / step, Number.MAX_VALUE)));
  for (let turn = 0; turn < 2 && multiple(first) < from; turn++) first++;
  for (let turn = 0; turn < 2 && multiple(last) > max; turn++) last--;
  const count = Number(last - first) + 1;
  /** The valid ones among so many multiples, taken evenly. */
  function spread(most: number): number[] {
    const places = Array.from({ length: Math.max(0, Math.min(count, most)) }, (_, at) => BigInt(at));
    const offsets = count > most ? places.map((place) => ((last - first) * place) / BigInt(most)) : places;
    return offsets.map((offset) => multiple(first + offset)).filter(isValid);
  }

  const isExact = digits <= MOST_DIGITS && [first, last, 1n].every((end) => Number.isSafeInteger(Number(end * units)));
  const share = isExact && count > 1 ? spread(MOST_OPTIONS).length / Math.min(count, MOST_OPTIONS) : 0;
  const inexact = divisors.filter((divisor) => !Number.isInteger(divisor * 1024));
  if (share < 0.6 || (inexact.length > 0 && count <= MOST_OPTIONS))
    return oneOfFirst(spread(MOST_SCANNED)) ?? oneOfFirst([0, min, max].filter(isValid));
  const times = integerBetween(Number(first), Number(last));
  const whole = units === 1n ? times : { "*": [times, Number(units)] };
  const value = digits === 0 ? whole : { "/": [whole, Number(`1e${digits}`)] };
  if (inexact.length === 0) return { value, variety: count };
  const tests = inexact.map((divisor): Json => ({ "==": [{ "%": [{ "/": [{ var: "" }, divisor] }, 1] }, 0] }));
  return { value: { "gen.until": [value, joinedBy("and", tests)] }, variety: Math.floor(count / 2) };
}

/** Numbers of about the size of the largest example. */
function likeExamples(field: Field, examples: readonly number[]): Values | undefined {
  const size = Math.max(0, ...examples);
  if (size === 0 || size >= 1e15) return undefined;
  return fitNumber(field, [size / 2, size * 2 + 3, Number.isInteger(size) ? 0 : 2]);
}

export function chooseNumbers(field: Field, guesser: Guesser, trials: Trials): Values | undefined {
  const { multiplesOf: all = [] } = field;
  const divisors = all.filter((divisor) => divisor !== 1);
  const isWhole = field.kind === "integer";
  const [min, max] = numberBounds(field);
  if (min > max || (all.includes(1) && Math.max(min, -max) >= LARGEST_QUOTIENT)) return undefined;
  const isValid = (value: Json): value is number =>
    typeof value === "number" &&
    value >= min &&
    value <= max &&
    (!isWhole || Number.isInteger(value)) &&
    all.every((divisor) => divides(divisor, value));

  const takesAny = !isWhole && min <= -Number.MAX_VALUE && max >= Number.MAX_VALUE;
  const faked = divisors.length === 0 && fakedValues(field, trials, { type: "number", isValid, takesAny });
  if (faked) return faked;

  const guess = guesser.guess(field);
  const valid = (field.examples ?? []).filter(isValid);
  const shown = guess.isKnown && hasSizeOf(guess, valid) ? [] : valid;
  const ids = shown.length > 0 && isIdentifying(field) ? idsLike(field, shown[0]) : undefined;
  const examples = ids ? [] : shown;
  const values = ids ?? likeExamples(field, examples) ?? guess;
  if (divisors.length === 0) return withExamples(examples, values);
  const usual = values.range ?? rangeWithin([min, max], ANY_NUMBER);
  const multiplesIn = (range: Range): Values | undefined =>
    multiplesOf(isWhole ? [...divisors, 1] : divisors, range, usual, isValid);
  return withExamples(examples, (guess.isPaired ? multiplesIn(usual) : undefined) ?? multiplesIn([min, max]));
}
