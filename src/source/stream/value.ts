import { FakelogicError } from "../../../operators/errors.js";
import type { Limits } from "../../../operators/limits.js";
import type { Json } from "../../../operators/value/json.js";
import type { Problems } from "../problems.js";
import { read } from "../read.js";
import type { Entry } from "./entry.js";

const NOT_RECORDS =
  "This is not JSON. The records must be NDJSON, one JSON value on each line, or one JSON array. If this is CSV, give --each-format csv.";
const SPREAD =
  "The value does not end on this line. If it is spread over lines, put each record on one, as `jq -c .` does, or all in one JSON array. If not, the line is cut short.";

/** Whether `JSON.parse` has rounded no integer, and the value nests no deeper than `depth`. */
function isExact(value: Json, depth: number): boolean {
  if (typeof value !== "object") return typeof value !== "number" || Math.abs(value) < 2 ** 53;
  if (value === null) return true;
  if (depth === 0) return false;
  if (Array.isArray(value)) {
    for (const element of value) if (!isExact(element, depth - 1)) return false;
  } else {
    for (const key in value) if (!isExact(value[key], depth - 1)) return false;
  }
  return true;
}

/** An entry's value, where `JSON.parse` is sure to give what our slower parser would. */
export function quickValueOf({ source }: Entry, limits: Limits): Json | undefined {
  if (typeof source !== "string" || source.length * 3 > limits.sourceBytes) return undefined;
  try {
    const value = JSON.parse(source) as Json;
    return isExact(value, limits.depth) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** What is needed instead, where a line's syntax error shows that the file is of another kind. */
function adviceFor(source: Entry["source"], { column = 0 }: FakelogicError, isFirst: boolean): string | undefined {
  const text = typeof source === "string" ? source : new TextDecoder("latin1").decode(source);
  if (/^\s*[{[]/.test(text)) return column > text.length ? SPREAD : undefined;
  return isFirst ? NOT_RECORDS : undefined;
}

/** An entry's value, read as a source is. The places of problems count from the entry's start. */
export function valueOf(entry: Entry, limits: Limits, problems: Problems, isFirst: boolean): Json {
  try {
    return read(entry.source, limits, problems);
  } catch (error) {
    if (!(error instanceof FakelogicError) || error.code !== "ConfigParse" || entry.column !== undefined) throw error;
    const advice = adviceFor(entry.source, error, isFirst);
    throw advice ? new FakelogicError(error.code, advice, { line: error.line, column: error.column }) : error;
  }
}
