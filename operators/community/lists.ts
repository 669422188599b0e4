import { contains } from "../logic/lists.js";
import type { Run } from "../run.js";
import { splitText } from "../text/split.js";
import { isDate } from "../value/builtins.js";
import { compareNumbers, compareText, deeplyEqual, sortBy } from "../value/compare.js";
import { describe } from "../value/describe.js";
import { isNumeric } from "../value/json.js";
import type { AddedOperator } from "./definition.js";
import { expected, notANumber } from "./errors.js";
import { instantOf } from "./time.js";

export function requireList(_: Run, value: unknown): unknown {
  if (Array.isArray(value)) return value;
  throw expected("an array", value);
}

export function requireListOrNull(run: Run, value: unknown): unknown {
  return value === null ? value : requireList(run, value);
}

/** A list whose first element is no hole, for `reduce` to start from. */
export function requireStart(run: Run, value: unknown): unknown {
  const list = requireListOrNull(run, value) as unknown[] | null;
  if (list === null || 0 in list) return list;
  run.spendValues(list.length);
  return list.filter(() => true);
}

/** A quick test that all date-time text passes. */
export function mayEqualDate(value: unknown): boolean {
  return typeof value === "string" && value[4] === "-" && value[13] === ":";
}

/** `in`, which finds arrays and objects by their content, and a `Date` by its time. */
export function includes(run: Run, needle: unknown, haystack: unknown): boolean {
  if (haystack === "") return needle === "";
  if (typeof haystack === "string" && needle === null) return false;
  const isScalar = typeof needle !== "object" || needle === null;
  if (isScalar && !(mayEqualDate(needle) && Array.isArray(haystack))) return contains(run, needle, haystack);
  if (!Array.isArray(haystack)) return false;
  run.spendValues(haystack.length);
  return haystack.some((item) => deeplyEqual(run, needle, item));
}

function rankOf(value: unknown): number {
  if (value === null || value === undefined) return 0;
  if (typeof value === "boolean") return 1;
  if (isNumeric(value)) return 2;
  return typeof value === "string" ? 3 : Array.isArray(value) ? 4 : 5;
}

function compareAny(run: Run, a: unknown, b: unknown): number {
  if (typeof a === "string" && typeof b === "string") return compareText(run, a, b);
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  return rankOf(a) - rankOf(b) || Number(a === true) - Number(b === true);
}

/** Where a `Date` is among the keys, each date-time counts as its time, and an invalid `Date` as null. */
function withTimes(run: Run, keys: readonly unknown[]): readonly unknown[] {
  run.spendValues(keys.length);
  if (!keys.some(isDate)) return keys;
  return keys.map((key) => instantOf(run, key) ?? key).map((key) => (Number.isNaN(key) ? null : key));
}

/** `sort`: null, booleans, numbers, text, arrays and objects, in that order. Only `false` means descending. */
export function sort(run: Run, args: unknown): unknown {
  const [list, isAscending, keys = list] = args as [unknown[] | null, unknown, unknown[]?];
  const sign = isAscending === false ? -1 : 1;
  return list && sortBy(run, list, withTimes(run, keys as unknown[]), (a, b) => sign * compareAny(run, a, b));
}

function readIndex(value: unknown): number | undefined {
  if (value === null || value === undefined) return undefined;
  if (isNumeric(value) && Number.isInteger(Number(value))) return Number(value);
  throw notANumber(`\`slice\` takes whole numbers, not ${describe(value)}`);
}

function itemsOf(run: Run, value: unknown): readonly unknown[] {
  if (typeof value === "string") return splitText(run, value, "");
  if (Array.isArray(value)) return value;
  throw expected("an array or text", value);
}

/** As in Python. */
function slice(run: Run, [value, ...bounds]: readonly unknown[]): unknown {
  if (value === null) return null;
  const [start, end, step = 1] = bounds.map(readIndex);
  if (step === 0) throw expected("a step other than zero", step);
  const items = itemsOf(run, value);
  const [lowest, highest] = step > 0 ? [0, items.length] : [-1, items.length - 1];
  const clamp = (index: number): number =>
    Math.max(lowest, Math.min(highest, index < 0 ? index + items.length : index));
  const from = start === undefined ? (step > 0 ? lowest : highest) : clamp(start);
  const to = end === undefined ? (step > 0 ? highest : lowest) : clamp(end);
  const length = Math.max(0, Math.ceil((to - from) / step));
  run.spendValues(length);
  const picked = Array.from({ length }, (_, at) => items[from + at * step]);
  return typeof value === "string" ? picked.join("") : picked;
}

export const ADDED_LIST_OPERATORS: Record<string, AddedOperator> = {
  length: {
    parameters: ["list"],
    description: "The number of elements of an array, or of code points of a text.",
    type: "integer",
    apply: (run, [value]) => itemsOf(run, value).length,
  },
  slice: {
    parameters: ["list", "start?", "end?", "step?"],
    description: "A part of an array or text, as in Python.",
    type: "any",
    apply: slice,
  },
};
