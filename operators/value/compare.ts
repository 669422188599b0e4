import { instantOf } from "../community/time.js";
import { limitExceeded } from "../limits.js";
import type { Run } from "../run.js";
import { isDate, isOpaque } from "./builtins.js";
import { isNumeric } from "./json.js";

const FIRST_SURROGATE = 0xd800;
const PAST_SURROGATES = 0xe000;

/** Moves surrogates, which stand for the highest code points, above all other code units. */
function rankOf(unit: number): number {
  return unit >= FIRST_SURROGATE && unit < PAST_SURROGATES ? unit + 0x10000 : unit;
}

/** Orders text by code point, as most languages but JavaScript do. */
export function compareText(run: Run, a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at += 1;
  run.scan(at * 4);
  return at === shared ? a.length - b.length : rankOf(a.charCodeAt(at)) - rankOf(b.charCodeAt(at));
}

export function compareNumbers(a: number | bigint, b: number | bigint): number {
  return a < b ? -1 : Number(a > b);
}

function asJson(value: unknown): unknown {
  const holder = value as { toJSON?: () => unknown };
  return typeof holder.toJSON === "function" ? holder.toJSON() : value;
}

/** Whether two values are the same JSON, with members in any order. A `Date` equals any date-time of its time. */
export function deeplyEqual(run: Run, a: unknown, b: unknown, depth = 0): boolean {
  if (typeof a === "string") run.scan(a.length);
  if (isNumeric(a) && isNumeric(b)) return a == b;
  if (a === b || !a || !b) return (a ?? null) === (b ?? null);
  if (isDate(a) || isDate(b)) return instantOf(run, a) === instantOf(run, b);
  if (typeof a !== "object" || typeof b !== "object") return false;
  if (depth >= run.limits.depth) throw limitExceeded("depth", run.limits);
  // The contents of a URL or a Map are not among its keys.
  const [left, right] = [asJson(a), asJson(b)] as Record<string, unknown>[];
  if (left !== a || right !== b) return deeplyEqual(run, left, right, depth + 1);
  if (Array.isArray(a) !== Array.isArray(b) || isOpaque(a) || isOpaque(b)) return false;
  const [keys, others] = [Object.keys(left), Object.keys(right)];
  run.spendValues(2 + keys.length + others.length);
  return (
    keys.length === others.length &&
    keys.every((key) => Object.hasOwn(right, key) && deeplyEqual(run, left[key], right[key], depth + 1))
  );
}

/** A stable sort by keys, one for each item. It is charged for its comparisons. */
export function sortBy<T, K>(run: Run, items: readonly T[], keys: readonly K[], compare: (a: K, b: K) => number): T[] {
  run.spendValues(items.length * (33 - Math.clz32(items.length)));
  return Array.from(items.keys())
    .sort((a, b) => compare(keys[a], keys[b]))
    .map((index) => items[index]);
}
