import { formatInstant } from "../../operators/date/format.js";
import type { Seed } from "../../operators/random/key.js";
import type { Run } from "../../operators/run.js";
import type { Json, JsonObject } from "../../operators/value/json.js";
import { checkOptionNames, readCountOption } from "../config/options.js";
import { estimateCost } from "../program/cost.js";
import type { Diagnostic } from "../source/problems.js";
import type { Loaded } from "./load.js";
import { charge, Runtime } from "../engine/runtime.js";
import { checkOneTable, type RowsOptions, select, slicesOf } from "../engine/selection.js";

/** A config that is ready to give records and rows. `data` is the input data that `var` reads. */
export interface DataGenerator {
  /** The next record. */
  generate(data?: unknown): Json;
  /** The next `count` records. */
  generateBatch(count: number, data?: unknown): Json[];
  /** The record at `index`, from 0. It does not move the cursor of `generate`. */
  at(index: number, data?: unknown): Json;
  /** The rows of a table, or the records, made one at a time as they are asked for. */
  rows(options?: RowsOptions): Iterable<Json>;
  /** The seed in use, given or drawn. With `now`, it replays the run. */
  readonly seed: Seed;
  /** The moment that relative dates count from, as a date-time. */
  readonly now: string;
  readonly metadata: JsonObject;
  /** The names that `rows` takes as `table`. A schema that is one table is called `root`. */
  readonly tables: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

const SLICE_OPTIONS = ["count", "offset", "limit"] as const;

function rowsOf(runtime: Runtime, options: RowsOptions): Iterable<Json> {
  checkOptionNames(options, ["table", ...SLICE_OPTIONS, "data"]);
  for (const name of SLICE_OPTIONS) if (options[name] !== undefined) readCountOption(name, options[name]);
  const selection = select(runtime, options);
  checkOneTable(selection, "Name one with the option `table`.");
  const [{ cursor, from, to }] = slicesOf(selection, options);
  return {
    *[Symbol.iterator]() {
      for (let index = from; index < to; index += 1) yield cursor.value(index);
    },
  };
}

export function createGenerator(loaded: Loaded): DataGenerator {
  const runtime = new Runtime(loaded);
  const { root, isRandom } = loaded.program;
  const unit = runtime.engine.unitOf(root);
  const estimate = estimateCost(root);
  const firstRun = runtime.createRun();
  let isBusy = false;
  let next = 0;

  function evaluate(run: Run, index: number, data: unknown): Json {
    try {
      run.begin(index, data ?? null);
      if (isRandom) run.moveToRecord();
      charge(run, estimate);
      return unit.evaluate(run) as Json;
    } catch (thrown) {
      run.unwind();
      throw runtime.locate(thrown, run.site);
    }
  }

  function record(index: number, data: unknown): Json {
    // A custom operator may call the generator that called it.
    if (isBusy) return evaluate(runtime.createRun(), index, data);
    isBusy = true;
    try {
      return evaluate(firstRun, index, data);
    } finally {
      isBusy = false;
    }
  }

  return {
    generate: (data) => record(next++, data),
    generateBatch(count, data) {
      unit.heat += readCountOption("count", count);
      const records: Json[] = [];
      while (records.length < count) records.push(record(next++, data));
      return records;
    },
    at: (index, data) => record(readCountOption("index", index), data),
    rows: (options = {}) => rowsOf(runtime, options),
    seed: loaded.settings.seed,
    now: formatInstant(loaded.settings.now),
    metadata: loaded.config.metadata ?? {},
    tables: [...runtime.layout.tables.keys()],
    warnings: loaded.problems.found,
  };
}
