import { formatInstant } from "../../operators/date/format.js";
import { FakelogicError } from "../../operators/errors.js";
import type { Seed } from "../../operators/random/key.js";
import type { Json, JsonObject } from "../../operators/value/json.js";
import type { SettingsArgument } from "../config/call-settings.js";
import { checkOptionNames, readCountArgument, readCountOption } from "../config/options.js";
import { Runtime } from "../engine/runtime.js";
import { checkOneTable, type RowsOptions, select, slicesOf } from "../engine/selection.js";
import type { Diagnostic } from "../source/problems.js";
import { recordsBySettings } from "./calls.js";
import { type Explanation, toExplanation } from "./explain.js";
import type { Loaded } from "./load.js";

type ElementOf<T> = T extends readonly (infer Element)[] ? Element : T;

/** The rows of a schema whose records are `T`, or of its table `Table`. */
type RowOf<T, Table> = Json extends T
  ? T
  : ElementOf<[Table] extends [never] ? T : Table extends keyof T ? T[Table] : T>;

/** A config that is ready to give records, of the type `T`, and rows. `data` is the input data that `var` reads. */
export interface DataGenerator<T = Json> {
  /** The next record. */
  generate(data?: unknown, settings?: SettingsArgument): T;
  /** The next `count` records. */
  generateBatch(count: number, data?: unknown, settings?: SettingsArgument): T[];
  /** The record at `index`, from 0. It does not move the cursor of `generate`. */
  at(index: number, data?: unknown, settings?: SettingsArgument): T;
  /** The next record, with each call that was evaluated for it. It does not move the cursor. */
  explain(data?: unknown, settings?: SettingsArgument): Explanation<T>;
  /** The rows of a table, or the records, made one at a time as they are asked for. */
  rows<Table extends string = never>(
    options?: Omit<RowsOptions, "table"> & { table?: Table },
  ): Iterable<RowOf<T, Table>>;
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

/** Checks options that pick rows, beside which the `others` may stand. */
export function checkRowsOptions(options: RowsOptions, others: readonly string[] = []): void {
  checkOptionNames(options, ["table", ...SLICE_OPTIONS, "data", ...others]);
  for (const name of SLICE_OPTIONS) if (options[name] !== undefined) readCountOption(name, options[name]);
}

function rowsOf(runtime: Runtime, options: RowsOptions, finish: (row: Json, isRow: boolean) => Json): Iterable<Json> {
  checkRowsOptions(options);
  const selection = select(runtime, options);
  checkOneTable(selection, "Name one with the option `table`.");
  const [{ cursor, from, to }] = slicesOf(selection, options);
  return {
    *[Symbol.iterator]() {
      for (let index = from; index < to; index += 1) {
        if (cursor.source.isGroup) yield* cursor.rows(index);
        else yield finish(cursor.value(index), runtime.layout.kind === "table");
      }
    },
  };
}

/** A generator of parsed records has none, since its engine makes only their input. */
const runtimes = new WeakMap<object, Runtime | undefined>();

export function runtimeOf(generator: object): Runtime {
  const runtime = runtimes.get(generator);
  if (runtime) return runtime;
  if (runtimes.has(generator))
    throw new FakelogicError("InvalidConfig", 'Only the input side can be written. Compile without `side: "output"`.');
  throw new FakelogicError("InvalidConfig", "This is not a generator. Pass what `compile` gives.");
}

export function createGenerator<T>(loaded: Loaded): DataGenerator<T> {
  const runtime = new Runtime(loaded);
  const recordsUnder = recordsBySettings(runtime);
  let next = 0;
  const finish = (loaded.records?.finish ?? ((value) => value)) as (value: Json, isRow?: boolean) => Json;
  const generator: DataGenerator = {
    generate: (data, settings) => finish(recordsUnder(settings).at(next++, data)),
    generateBatch(count, data, settings) {
      const { at, expect } = recordsUnder(settings);
      expect(readCountArgument("count", count));
      const records: Json[] = [];
      while (records.length < count) records.push(finish(at(next++, data)));
      return records;
    },
    at: (index, data, settings) => finish(recordsUnder(settings).at(readCountArgument("index", index), data)),
    explain(data, settings) {
      const explanation = toExplanation(recordsUnder(settings).investigate(next, data));
      return Object.assign(explanation, { value: finish(explanation.value as Json) });
    },
    rows: (options = {}) => rowsOf(runtime, options, finish),
    seed: loaded.settings.seed,
    now: formatInstant(loaded.settings.now),
    metadata: loaded.config.metadata ?? {},
    tables: runtime.tableNames,
    warnings: loaded.problems.found,
  };
  runtimes.set(generator, loaded.records?.isOutput ? undefined : runtime);
  return generator as DataGenerator<unknown> as DataGenerator<T>;
}
