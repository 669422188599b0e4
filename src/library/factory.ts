import { formatInstant } from "../../operators/date/format.js";
import type { Seed } from "../../operators/random/key.js";
import { isDate } from "../../operators/value/builtins.js";
import { isObject, type JsonObject } from "../../operators/value/json.js";
import { type CallSettings, refuseOtherSettings } from "../config/call-settings.js";
import { checkOptionNames, type Options, readCountArgument } from "../config/options.js";
import { Runtime } from "../engine/runtime.js";
import { Problems } from "../source/problems.js";
import type { Source } from "../source/read.js";
import { type CallRecords, recordsBySettings } from "./calls.js";
import { schemaFixtures } from "./fixtures.js";
import { loadSource } from "./load.js";
import { applyOverrides, type Overrides } from "./overrides.js";
import type { TypedSource } from "./standard.js";

export interface BuildSettings extends CallSettings {
  /** Input data for `var`. */
  data?: unknown;
}

/** Makes fixtures of the type `T`. In overrides, objects merge and all else replaces. */
export interface Factory<T = JsonObject> {
  /** The next record. An override changes no other field; a variable changes the fields that read it. */
  build(overrides?: Overrides<T>, settings?: BuildSettings | number): T;
  /** The next `count` records. A function gets each one's index in the list, from 0. */
  buildList(count: number, overrides?: Overrides<T> | ((index: number) => Overrides<T>), settings?: BuildSettings): T[];
  /** A factory with these overrides and settings as its defaults, on the same counter. */
  with(defaults: Overrides<T>, settings?: BuildSettings | number): Factory<T>;
  /** Goes back to the first record, for all factories on this counter. */
  reset(): void;
  /** The seed in use, given or drawn. With `now`, it replays the run. */
  readonly seed: Seed;
  /** The moment that relative dates count from, as a date-time. */
  readonly now: string;
}

/** Later settings win, variable by variable, and `undefined` sets nothing. */
function mergeSettings(earlier: BuildSettings, later: BuildSettings): BuildSettings {
  const variables = Object.entries(later.variables ?? {}).filter(([, value]) => value !== undefined);
  return {
    data: later.data === undefined ? earlier.data : later.data,
    now: later.now ?? earlier.now,
    variables: { ...earlier.variables, ...Object.fromEntries(variables) },
  };
}

/**
 * A factory of fixtures from a config or a schema. It takes the options of `compile`.
 *
 * @example factory<User>(config, { seed: 1 }).build({ address: { city: "Oslo" } })
 */
export function factory<T>(source: TypedSource<unknown, T>, options: Options & { side: "output" }): Factory<T>;
export function factory<T = JsonObject>(source: Source | TypedSource<T>, options?: Options): Factory<T>;
export function factory<T>(source: Source, options: Options = {}): Factory<T> {
  const loaded = loadSource(source, options, new Problems(false));
  const recordsUnder = recordsBySettings(new Runtime(loaded));
  const fromSchema = loaded.records && schemaFixtures(loaded, loaded.records);
  let next = 0;

  function readSettings(settings: unknown): [records: CallRecords, data: unknown] {
    refuseOtherSettings(settings);
    if (!isObject(settings)) return [recordsUnder(undefined), undefined];
    checkOptionNames(settings, ["data", "now", "variables"]);
    const { data, ...rest } = settings;
    return [recordsUnder(isDate(settings) ? settings : rest), data];
  }

  function withDefaults(layers: readonly unknown[], usual?: BuildSettings): Factory<T> {
    const overUsual = (settings: unknown): BuildSettings | undefined => {
      // Checked first, since merging would hide a mistake.
      readSettings(settings);
      return isObject(settings) ? mergeSettings(usual ?? {}, settings) : usual;
    };
    const read = (settings: unknown): [CallRecords, unknown] => readSettings(usual ? overUsual(settings) : settings);
    function build([records, data]: [CallRecords, unknown], overrides: unknown): T {
      const all = [...layers, overrides];
      if (fromSchema) return fromSchema(records, next++, data, all) as T;
      return all.reduce(applyOverrides, records.at(next++, data)) as T;
    }
    return {
      build: (overrides, settings) => build(read(settings), overrides),
      buildList(count, overrides, settings) {
        const under = read(settings);
        return Array.from({ length: readCountArgument("count", count) }, (_, index) =>
          build(under, typeof overrides === "function" ? (overrides as (index: number) => unknown)(index) : overrides),
        );
      },
      with: (defaults, settings) => withDefaults([...layers, defaults], overUsual(settings)),
      reset: () => void (next = 0),
      seed: loaded.settings.seed,
      now: formatInstant(loaded.settings.now),
    };
  }

  return withDefaults([]);
}
