import { FakelogicError } from "../errors.js";
import { member, memberAt } from "../logic/member.js";
import type { Run } from "../run.js";
import { isDate, isOpaque } from "../value/builtins.js";
import { compareNumbers, compareText, sortBy } from "../value/compare.js";
import { didYouMean, nearest } from "../suggest.js";
import { quoteName } from "../value/describe.js";
import { identityOf } from "../value/identity.js";
import { isNumeric, isObject, setMember } from "../value/json.js";
import { type PrefixedOperator, wrongArgument } from "./definition.js";
import { readNumber } from "./math.js";

const VALUES_OF_PAIR = 3;

export function readList(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw wrongArgument("an array", value);
}

function readIndex(value: unknown): number {
  if (Number.isInteger(value)) return value as number;
  throw wrongArgument("an index that is a whole number", value);
}

/** The segments of a path as `var` takes it. */
export function readSegments(value: unknown, run: Run): string[] {
  if (typeof value !== "string" && typeof value !== "number") throw wrongArgument('a path such as "user.age"', value);
  run.spendValues(String(value).length >>> 3);
  return value === "" ? [] : String(value).split(".");
}

function readDirection(value: unknown): number {
  if (value === "asc" || value === "desc") return value === "asc" ? 1 : -1;
  throw wrongArgument('"asc" or "desc"', value);
}

/** A member may be missing from all elements by chance, but not if the path is a direction or a typo. */
function checkAbsentPath(run: Run, first: unknown, [name]: readonly string[]): void {
  if (name === undefined || first === null || member(first, name) !== undefined) return;
  const names = isObject(first) ? Object.keys(first) : [];
  run.spendValues(4 * names.length);
  const meant = name.length > 3 ? nearest(name, names) : undefined;
  if (isObject(first) && meant === undefined && name !== "asc" && name !== "desc") return;
  const ending = didYouMean(meant, 'A direction comes after the path, and the path "" is the element itself.');
  throw new FakelogicError("EvaluationError", `No element has the member ${quoteName(name)}${ending}`);
}

function keysOf(run: Run, list: readonly unknown[], path: unknown): unknown[] {
  const segments = readSegments(path ?? "", run);
  run.spendValues(list.length * (1 + segments.length));
  const keys = Array.from(list, (item) => memberAt(item, segments));
  if (keys.length > 0 && keys.every((key) => key === undefined)) checkAbsentPath(run, list[0], segments);
  return keys.map((key) => key ?? null);
}

/** Empty for a key that has no order. */
function kindOf(key: unknown): string {
  if (typeof key === "string") return "text";
  if (typeof key === "boolean") return "booleans";
  if (isNumeric(key)) return Number.isNaN(key) ? "" : "numbers";
  return isDate(key) && !Number.isNaN(key.getTime()) ? "Dates" : "";
}

function sort(run: Run, [given, path, direction = "asc"]: readonly unknown[]): unknown[] {
  const [list, sign] = [readList(given), readDirection(direction)];
  const keys = keysOf(run, list, path);
  const kind = kindOf(keys.find((key) => key !== null));
  const odd = keys.find((key) => key !== null && (kind === "" || kindOf(key) !== kind));
  if (odd !== undefined)
    throw wrongArgument(
      kind ? `only ${kind} to sort by` : "numbers, text or Dates to sort by (a path names a member)",
      odd,
    );
  return sortBy(run, list, keys, (a, b) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return (
      sign * (kind === "text" ? compareText(run, a as string, b as string) : compareNumbers(a as number, b as number))
    );
  });
}

function unique(run: Run, [given, path]: readonly unknown[]): unknown[] {
  const list = readList(given);
  const seen = new Set<string>();
  const isFirst = keysOf(run, list, path).map((key) => seen.size < seen.add(identityOf(run, key)).size);
  return list.filter((_, index) => isFirst[index]);
}

function group(run: Run, [given, path]: readonly unknown[]): Record<string, unknown[]> {
  const list = readList(given);
  const groups: Record<string, unknown[]> = {};
  for (const [at, key] of keysOf(run, list, path).entries()) {
    if (typeof key === "object" && key !== null) throw wrongArgument("text, numbers or booleans to group by", key);
    const name = String(key);
    run.spendValues(4 + (name.length >>> 3));
    if (!Object.hasOwn(groups, name)) setMember(groups, name, []);
    groups[name].push(list[at] ?? null);
  }
  return groups;
}

function charged(run: Run, list: unknown[], valuesEach = 1): unknown[] {
  run.spendValues(valuesEach * list.length);
  return list;
}

function element(description: string, parameters: string[], index: (given: unknown) => number): PrefixedOperator {
  return {
    parameters,
    description,
    type: "any",
    gives: "element",
    checks: { index: readIndex },
    apply: (_, [list, given]) => readList(list).at(index(given)) ?? null,
  };
}

export const LIST_OPERATORS: Record<string, PrefixedOperator> = {
  "list.length": {
    parameters: ["list"],
    description: "The number of elements of an array, or of UTF-16 code units of a string.",
    type: "integer",
    apply: (_, [list]) => (typeof list === "string" ? list : readList(list)).length,
  },
  "list.first": element("The first element, or `null`.", ["list"], () => 0),
  "list.last": element("The last element, or `null`.", ["list"], () => -1),
  "list.at": element(
    "The element at the index, or `null`. 0 is the first, and -1 the last.",
    ["list", "index"],
    readIndex,
  ),
  "list.slice": {
    parameters: ["list", "start", "end?"],
    description: "The elements from `start` up to, and without, `end`. Negative indexes count from the end.",
    type: "list",
    gives: "elements",
    checks: { start: readIndex, end: readIndex },
    apply: (run, [list, start, end]) =>
      charged(run, readList(list).slice(readIndex(start), end === undefined ? end : readIndex(end))),
  },
  "list.sort": {
    parameters: ["list", "path?", "direction?"],
    description:
      'A stable sort by the member at the path, or with `""` by the element: numbers by value, text by code point, `null` last. The direction is `"asc"` or `"desc"`.',
    type: "list",
    gives: "elements",
    checks: { path: readSegments, direction: readDirection },
    apply: sort,
  },
  "list.unique": {
    parameters: ["list", "path?"],
    description: "The first of each group of elements that are equal, or have equal members at the path.",
    type: "list",
    gives: "elements",
    checks: { path: readSegments },
    apply: unique,
  },
  "list.reverse": {
    parameters: ["list"],
    description: "The elements in reverse order.",
    type: "list",
    gives: "elements",
    apply: (run, [list]) => charged(run, readList(list).toReversed()),
  },
  "list.numbered": {
    parameters: ["list"],
    description: "A `[number, element]` pair for each element, numbered from 1.",
    type: "list",
    apply: (run, [list]) =>
      charged(
        run,
        Array.from(readList(list), (item, at) => [at + 1, item ?? null]),
        VALUES_OF_PAIR,
      ),
  },
  "list.entries": {
    parameters: ["object"],
    description: "A `[key, value]` pair for each member. `gen.entries` does the reverse.",
    type: "list",
    apply(run, [object]) {
      if (!isObject(object) || isOpaque(object) || isDate(object)) throw wrongArgument("an object", object);
      const pairs = Object.entries(object).filter(([, value]) => value !== undefined);
      return charged(run, pairs, VALUES_OF_PAIR);
    },
  },
  "list.group": {
    parameters: ["list", "path"],
    description: 'An object with a list of elements for each value at the path. Those that lack it are under `"null"`.',
    type: "any",
    checks: { path: readSegments },
    apply: group,
  },
  "list.running": {
    parameters: ["numbers"],
    description: "The running totals.",
    type: "list",
    apply(run, [list]) {
      let total = 0;
      return charged(
        run,
        Array.from(readList(list), (number) => (total += readNumber(number))),
      );
    },
  },
};
