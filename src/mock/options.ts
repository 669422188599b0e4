import { isCount, type JsonObject } from "../../operators/value/json.js";
import { readJsonOption } from "../config/fields.js";
import {
  badOption,
  checkOptionNames,
  OPTION_NAMES,
  type Options,
  readCountOption,
  readMap,
} from "../config/options.js";
import { SOURCE_OPTION_NAMES } from "../config/source-options.js";

export interface MockOptions extends Omit<Options, "side"> {
  /** The records in each collection: by default 25 for an OpenAPI document, and a table's own count. */
  count?: number;
  /** The records in single collections, by name. */
  rows?: Record<string, number>;
  /** An expression for each route, such as `"POST /quotes/{id}"`. It reads `params`, `query`, `headers` and `body`. */
  routes?: Record<string, unknown>;
  /** Milliseconds to wait before each answer. */
  delay?: number;
  /** Refuses all writes with 403. */
  readOnly?: boolean;
}

export const MOCK_OPTION_NAMES = ["count", "rows", "routes", "delay", "readOnly"];
/** What a timer can wait. */
const LONGEST_DELAY = 2 ** 31 - 1;

export interface MockSettings extends Pick<MockOptions, "count"> {
  readonly rows: ReadonlyMap<string, number>;
  readonly routes: JsonObject;
  readonly delay: number;
  readonly readOnly: boolean;
  /** Those that any source takes. */
  readonly options: Options;
}

export function readMockOptions(given: MockOptions): MockSettings {
  const ofSources = SOURCE_OPTION_NAMES.filter((name) => name !== "side");
  checkOptionNames(given, [...MOCK_OPTION_NAMES, ...OPTION_NAMES, ...ofSources]);
  const { count, rows, rowCounts, routes, delay = 0, readOnly = false, ...options } = given;
  if (!isCount(delay) || delay > LONGEST_DELAY) throw badOption("delay", "a whole number of milliseconds", delay);
  if (typeof readOnly !== "boolean") throw badOption("readOnly", "true or false", readOnly);
  return {
    count: count === undefined ? undefined : readCountOption("count", count),
    rows: new Map([...readMap("rowCounts", rowCounts, readCountOption), ...readMap("rows", rows, readCountOption)]),
    routes: readJsonOption("routes", routes),
    delay,
    readOnly,
    options,
  };
}
