import type { Field, Values } from "../field.js";
import { ANY_NUMBER, fitNumber, numberBounds, rangeWithin } from "../numbers/fit.js";
import type { SharedRow } from "../row.js";
import type { NumberRange } from "../rules/rule.js";

/** The words by which two names differ, where the first field's number is at most the second's. */
const PAIRS: readonly (readonly [lower: RegExp, upper: RegExp])[] = [
  [/^(min|minimum|low|lowest|lower|from)$/, /^(max|maximum|high|highest|upper|to)$/],
  [
    /^(used|consumed|spent|sold|booked|remaining|available)$/,
    /^(amount|total|limit|quota|capacity|allowed|allocated|budget|max)$/,
  ],
];

interface Pair {
  readonly partner: string;
  readonly isLower: boolean;
  /** The words that both names have. */
  readonly stem: string;
}

function stemOf(row: SharedRow, name: string, marker: RegExp): string | undefined {
  const { words, matches } = row.read(name);
  // Flags and ids are no amounts.
  if (matches[0]?.rule.percent !== undefined || words.at(-1) === "id") return undefined;
  const others = words.filter((word) => !marker.test(word));
  return others.length === words.length - 1 ? others.join("_") : undefined;
}

function pairOf(row: SharedRow, name: string): Pair | undefined {
  for (const [lower, upper] of PAIRS) {
    for (const isLower of [true, false]) {
      const stem = stemOf(row, name, isLower ? lower : upper);
      if (stem === undefined) continue;
      const partner = [...row.fields.keys()].find((other) => stemOf(row, other, isLower ? upper : lower) === stem);
      if (partner !== undefined) return { partner, isLower, stem };
    }
  }
  return undefined;
}

const rangeOf = (row: SharedRow, name: string): NumberRange | undefined =>
  row.read(name).matches.find(({ rule }) => rule.number)?.rule.number;

/** A field with options cannot give way, so it counts as the one that is nearest to its partner. */
function limitsOf(row: SharedRow, name: string, nearest: typeof Math.min): [min: number, max: number] {
  const bounds = row.boundsOf(name);
  const options = bounds.options?.filter((option) => typeof option === "number") ?? [];
  if (options.length === 0) return numberBounds(bounds);
  const option = options.reduce((a, b) => nearest(a, b));
  return [option, option];
}

/** The number that parts the lower field's values from the upper's. Nothing if their bounds leave no choice. */
function divideOf(row: SharedRow, lower: string, upper: string, usual: NumberRange): number | undefined {
  const first = limitsOf(row, lower, Math.max);
  const second = limitsOf(row, upper, Math.min);
  const shared: [number, number] = [Math.max(first[0], second[0]), Math.min(first[1], second[1])];
  if (shared[0] > shared[1]) return undefined;
  const [low, high] = rangeWithin(shared, usual);
  return low / 2 + high / 2;
}

/**
 * For `min_price` beside `max_price`, or `space_used` beside `space_quota`. Each takes its own part of one range, so
 * that neither reads the other, and a check can draw either again.
 */
export function fitPair(row: SharedRow, field: Field): Values | undefined {
  const pair = field.kind === "integer" || field.kind === "number" ? pairOf(row, field.name) : undefined;
  if (!pair) return undefined;
  const { isLower, stem } = pair;
  const [lower, upper] = isLower ? [field.name, pair.partner] : [pair.partner, field.name];
  const known = rangeOf(row, stem) ?? rangeOf(row, upper);
  const usual = known ?? ANY_NUMBER;
  const free = fitNumber(field, usual);
  const divide = divideOf(row, lower, upper, usual);
  if (divide === undefined) return { ...free, isKnown: known !== undefined };
  const round = isLower ? Math.floor : Math.ceil;
  const edge = field.kind === "integer" ? round(divide) : divide;
  const [least, most] = numberBounds(field);
  const [min, max] = isLower ? [least, Math.min(most, edge)] : [Math.max(least, edge), most];
  const part = min > max ? free : fitNumber({ ...field, min, max }, usual);
  // Known in any case, since examples would undo the order.
  return { ...part, numbered: free.numbered, isKnown: true, isPaired: true };
}
