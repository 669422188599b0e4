import type { Field, Values } from "./guess.js";
import { ANY_NUMBER, fitNumber, numberBounds, within } from "./numbers.js";
import type { Row } from "./row.js";
import type { NumberRange } from "./rules/rule.js";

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

function stemOf(row: Row, name: string, marker: RegExp): string | undefined {
  const { words, matches } = row.read(name);
  // Flags and ids are no amounts.
  if (matches[0]?.rule.percent !== undefined || words.at(-1) === "id") return undefined;
  const others = words.filter((word) => !marker.test(word));
  return others.length === words.length - 1 ? others.join("_") : undefined;
}

function pairOf(row: Row, name: string): Pair | undefined {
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

const rangeOf = (row: Row, name: string): NumberRange | undefined =>
  row.read(name).matches.find(({ rule }) => rule.number)?.rule.number;

/**
 * For `min_price` beside `max_price`, or `space_used` beside `space_quota`. Each takes its own part of one range, so
 * that neither reads the other, and a check can draw either again.
 */
export function fitPair(row: Row, field: Field): (Values & { isKnown: boolean }) | undefined {
  const pair = field.kind === "integer" || field.kind === "number" ? pairOf(row, field.name) : undefined;
  if (!pair) return undefined;
  const { partner, isLower, stem } = pair;
  const known = rangeOf(row, stem) ?? rangeOf(row, isLower ? partner : field.name);
  const usual = known ?? ANY_NUMBER;
  let [min, max] = numberBounds(field);
  const taken = row.ranges.get(`pair ${partner}`);
  if (!taken) {
    const [low, high] = within([min, max], usual);
    const middle = low / 2 + high / 2;
    [min, max] = isLower ? [low, middle] : [middle, high];
  } else if (isLower) max = Math.min(max, taken[0]);
  else min = Math.max(min, taken[1]);
  const { value, variety, range } = fitNumber({ ...field, min, max }, usual);
  const free = fitNumber(field, usual);
  // Bounds that leave the field no choice on its side of the other come first.
  if (min > max || !range) return { ...free, isKnown: known !== undefined };
  row.ranges.set(`pair ${field.name}`, range);
  // Known in any case, since examples would undo the order.
  return { value, variety, range, numbered: free.numbered, isKnown: true };
}
