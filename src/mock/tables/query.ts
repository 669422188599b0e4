// json-server's filters, search and sorting.
import { RE2JS } from "re2js";
import { member, memberAt } from "../../../operators/logic/member.js";
import { describe, messageOf, quoteName } from "../../../operators/value/describe.js";
import type { Json } from "../../../operators/value/json.js";
import { HttpRefusal } from "../answer.js";
import { paramsAsObject } from "../request.js";
import { listingOf, MOST_SCANNED_ROWS, type RowListing, type RowStore } from "../store.js";
import { asPathText } from "../text.js";

export type RowTest = (row: Json) => boolean;

const NOT_FILTERS = new Set("q _start _end _page _sort _order _limit _embed _expand _delay _ callback".split(" "));
const OPERATOR = /_(gte|lte|ne|like)$/;
/** The rows that tell whether a table too large to scan has a column. */
const SAMPLED = 1000;
/** Matching takes time in proportion to the text, and to this. */
const LARGEST_PATTERN = 1000;
const MOST_SORT_KEYS = 10;

export function cellAt(row: Json, path: string): unknown {
  const own = member(row, path);
  return own === undefined ? memberAt(row, path.replace(/\[(\w+)\]/g, ".$1").split(".")) : own;
}

function patternTest(pattern: string): (text: string) => boolean {
  try {
    const matcher = RE2JS.compile(RE2JS.translateRegExp(pattern), RE2JS.CASE_INSENSITIVE);
    if (matcher.programSize() > LARGEST_PATTERN) throw new Error("it is too large");
    return (text) => matcher.matcher(text).find();
  } catch (error) {
    const advice = "Put \\ before a sign that stands for itself.";
    throw new HttpRefusal(
      400,
      `${describe(pattern)} is no pattern for ${quoteName("_like")} (${messageOf(error)}). ${advice}`,
    );
  }
}

/** What JavaScript compares: a list or an object counts as its text. */
const comparable = (value: unknown): string =>
  (typeof value === "object" && value !== null ? asPathText(value) : value) as string;

function valueTest(operator: string | undefined, texts: readonly string[]): (value: unknown) => boolean {
  if (operator === "gte") return (value) => texts.some((text) => text <= comparable(value));
  if (operator === "lte") return (value) => texts.some((text) => text >= comparable(value));
  if (operator === "ne") return (value) => !texts.includes(asPathText(value));
  if (operator !== "like") return (value) => texts.includes(asPathText(value));
  const tests = texts.map(patternTest);
  return (value) => tests.some((matches) => matches(asPathText(value)));
}

export function columnTest(path: string, texts: readonly string[], operator?: string): RowTest {
  const passes = valueTest(operator, texts);
  return (row) => {
    const value = cellAt(row, path) ?? null;
    return value !== null && passes(value);
  };
}

function holdsText(value: Json, text: string): boolean {
  if (!value) return false;
  if (typeof value === "object") return Object.values(value).some((inner) => holdsText(inner, text));
  return String(value).toLowerCase().includes(text);
}

/** Those of the names that some row has, found in one pass. */
function columnsAmong(names: readonly string[], store: RowStore): Set<string> {
  const lacking = new Set(names);
  const generatedLeft = store.rankOf(store.generatedCount);
  const end = store.generatedCount > MOST_SCANNED_ROWS ? SAMPLED : generatedLeft;
  const places = names.length > 0 ? [...store.slice(0, end), ...store.slice(generatedLeft, store.size)] : [];
  for (const place of places) {
    const row = store.at(place);
    for (const name of lacking) if (cellAt(row, name) !== undefined) lacking.delete(name);
    if (lacking.size === 0) break;
  }
  return new Set(names.filter((name) => !lacking.has(name)));
}

/** A parameter that names no column is ignored. */
function testsOf(query: URLSearchParams, store: RowStore): RowTest[] {
  const filters = Object.entries(paramsAsObject(query))
    .map(([name, texts]) => ({ name: name.replace(/\[\]$/, ""), texts: [texts].flat() as string[] }))
    .filter(({ name }) => !NOT_FILTERS.has(name));
  const plain = filters.map(({ name }) => name).filter((name) => !OPERATOR.test(name));
  const columns = columnsAmong(plain, store);
  const tests = filters
    .filter(({ name }) => OPERATOR.test(name) || columns.has(name))
    .map(({ name, texts }) => columnTest(name.replace(OPERATOR, ""), texts, OPERATOR.exec(name)?.[1]));
  const search = query.get("q")?.toLowerCase();
  return search ? [...tests, (row) => holdsText(row, search)] : tests;
}

/** Values come first, then `null`, then what is missing. */
function compareCells(a: unknown, b: unknown): number {
  const rankOf = (value: unknown): number => Number(value === null) + 2 * Number(value === undefined);
  return rankOf(a) - rankOf(b) || Number(comparable(a) > comparable(b)) - Number(comparable(a) < comparable(b));
}

/** The rows that a query and the further `tests` select, in its order. */
export function selectRows(store: RowStore, query: URLSearchParams, tests: readonly RowTest[]): RowListing {
  const all = [...tests, ...testsOf(query, store)];
  const paths = query.getAll("_sort").join().split(",").filter(Boolean);
  if (all.length + paths.length === 0) return store;
  if (paths.length > MOST_SORT_KEYS) throw new HttpRefusal(400, `Sort by at most ${MOST_SORT_KEYS} columns.`);
  const cells: unknown[][] = paths.map(() => []);
  const places = store.scan(all.length > 0 ? "A filter" : "Sorting", (row) => {
    if (!all.every((passes) => passes(row))) return false;
    paths.forEach((path, at) => cells[at].push(comparable(cellAt(row, path))));
    return true;
  });
  if (paths.length === 0) return listingOf(places);
  const orders = query.getAll("_order").join().toLowerCase().split(",");
  const compare = (a: number, b: number): number =>
    cells.reduce(
      (order, column, at) => order || (orders[at] === "desc" ? -1 : 1) * compareCells(column[a], column[b]),
      0,
    );
  return listingOf([...places.keys()].sort(compare).map((at) => places[at]));
}
