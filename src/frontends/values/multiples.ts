import type { Json } from "../../../operators/value/json.js";
import { integerBetween } from "./expressions.js";
import { fitNumber, within } from "./numbers.js";
import type { Scalar } from "../json-schema/scalars.js";
import type { Schema } from "../json-schema/schema.js";
import { examplesOf, fakedFor, keywords, listed, type Member, MOST_OPTIONS, sure, withExamples } from "./hints.js";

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

function nextAbove(number: number): number {
  if (number === 0) return Number.MIN_VALUE;
  if (!Number.isFinite(number)) return number;
  const bits = new BigInt64Array(Float64Array.of(number).buffer);
  bits[0] += number > 0 ? 1n : -1n;
  return new Float64Array(bits.buffer)[0];
}

function rangeOfFormat(format: string): Range[] {
  const [, unsigned, bits] = /^(u?)int(8|16|32|64)$/.exec(format) ?? [];
  if (!bits) return [];
  const end = 2 ** (Number(bits) - (unsigned ? 0 : 1));
  return [[unsigned ? 0 : -end, end - 1]];
}

export function numberRangeOf(schemas: readonly Schema[]): Range {
  const sized = keywords(schemas, "format").flatMap(rangeOfFormat);
  const least = Math.max(
    -Number.MAX_VALUE,
    ...sized.map(([low]) => low),
    ...keywords(schemas, "minimum"),
    ...keywords(schemas, "exclusiveMinimum").map(nextAbove),
  );
  const greatest = Math.min(
    Number.MAX_VALUE,
    ...sized.map(([, high]) => high),
    ...keywords(schemas, "maximum"),
    ...keywords(schemas, "exclusiveMaximum").map((bound) => -nextAbove(-bound)),
  );
  return [least, greatest];
}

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

/** As validators that divide doubles see it, to whom 0.07 is no multiple of 0.01. ajv takes no quotient from 1e21 up. */
const divides = (divisor: number, number: number): boolean =>
  Number.isInteger(number / divisor) && Math.abs(number / divisor) < 1e21;

function multiplesOf(
  divisors: readonly number[],
  [min, max]: Range,
  [low, high]: Range,
  isValid: (number: number) => boolean,
): Scalar | undefined {
  const { units, digits } = divisors.map(decimalOf).reduce(commonMultiple);
  const multiple = (times: bigint): number => Number(`${times * units}e-${digits}`);
  const step = multiple(1n);
  const width = Math.min(Math.max(high - low, FEWEST_MULTIPLES * step), step * 1e12);
  const from = Math.max(min, Math.min(Math.abs(low) > step * 1e15 ? 0 : low, max - width));
  if (!Number.isFinite(from / step) || step === Infinity) return listed([0].filter(isValid));
  let first = BigInt(Math.floor(from / step));
  let last = BigInt(Math.ceil(Math.min(Math.min(max, from + width) / step, Number.MAX_VALUE)));
  for (let turn = 0; turn < 2 && multiple(first) < from; turn++) first++;
  for (let turn = 0; turn < 2 && multiple(last) > max; turn++) last--;
  const count = Number(last - first) + 1;
  const spread = (most: number): number[] =>
    Array.from({ length: Math.max(0, Math.min(count, most)) }, (_, at) =>
      multiple(first + (count > most ? ((last - first) * BigInt(at)) / BigInt(most) : BigInt(at))),
    ).filter(isValid);

  const isExact = digits <= MOST_DIGITS && [first, last, 1n].every((end) => Number.isSafeInteger(Number(end * units)));
  const share = isExact && count > 1 ? spread(MOST_OPTIONS).length / Math.min(count, MOST_OPTIONS) : 0;
  const inexact = divisors.filter((divisor) => !Number.isInteger(divisor * 1024));
  if (share < 0.6 || (inexact.length > 0 && count <= MOST_OPTIONS))
    return listed(spread(MOST_SCANNED)) ?? listed([0, min, max].filter(isValid));
  const times = integerBetween(Number(first), Number(last));
  const whole = units === 1n ? times : { "*": [times, Number(units)] };
  const value = digits === 0 ? whole : { "/": [whole, Number(`1e${digits}`)] };
  if (inexact.length === 0) return { value, variety: count, isSure: true };
  const tests = inexact.map((divisor): Json => ({ "==": [{ "%": [{ "/": [{ var: "" }, divisor] }, 1] }, 0] }));
  const condition = tests.length === 1 ? tests[0] : { and: tests };
  return { value: { "gen.until": [value, condition] }, variety: Math.floor(count / 2), isSure: true };
}

export function numberFor(member: Member, type: "integer" | "number"): Scalar | undefined {
  const { schemas, name, guesser } = member;
  const sized = keywords(schemas, "format").flatMap(rangeOfFormat);
  const multiples = keywords(schemas, "multipleOf").filter((divisor) => divisor > 0 && divisor < Infinity);
  const isWhole = type === "integer" || sized.length > 0 || multiples.includes(1);
  const divisors = multiples.filter((divisor) => divisor !== 1);
  const [least, greatest] = numberRangeOf(schemas);
  const [min, max] = isWhole ? [Math.ceil(least) + 0, Math.floor(greatest) + 0] : [least + 0, greatest + 0];
  if (min > max || (multiples.includes(1) && Math.max(min, -max) >= 1e21)) return undefined;
  const isValid = (value: Json): value is number =>
    typeof value === "number" &&
    value >= min &&
    value <= max &&
    (!isWhole || Number.isInteger(value)) &&
    multiples.every((divisor) => divides(divisor, value));

  const isFree = !isWhole && divisors.length === 0 && min === -Number.MAX_VALUE && max === Number.MAX_VALUE;
  const faked = divisors.length === 0 ? fakedFor(member, "number", isValid, isFree) : undefined;
  if (faked) return faked;

  const field = { name, kind: isWhole ? "integer" : "number", min, max } as const;
  const guess = guesser.guess(field);
  const examples = guess.isKnown ? [] : examplesOf(schemas).filter(isValid);
  const size = Math.max(0, ...examples);
  const values = size > 0 && size < 1e15 ? fitNumber(field, [size / 2, size * 2 + 3, size % 1 ? 2 : 0]) : guess;
  if (divisors.length === 0) return withExamples(examples, sure(values));
  const usual = values.range ?? within([min, max], [1, 1000]);
  const multiplesIn = (range: Range): Scalar | undefined =>
    multiplesOf(isWhole ? [...divisors, 1] : divisors, range, usual, isValid);
  return withExamples(examples, (guess.isPaired ? multiplesIn(usual) : undefined) ?? multiplesIn([min, max]));
}
