import { toWholeSecond } from "../../operators/date/calendar.js";
import { isObject, type Json } from "../../operators/value/json.js";
import { checkCallSettings, type CheckedCallSettings } from "../config/call-settings.js";
import { type Records, recordsOf } from "../engine/records.js";
import type { Runtime } from "../engine/runtime.js";
import { investigate, type Investigation } from "./explain.js";

/** The records of a config under one call's settings. */
export interface CallRecords {
  at(index: number, data: unknown): Json;
  expect(count: number): void;
  investigate(index: number, data: unknown): Investigation;
}

const MOST_VARIANTS = 32;
const NO_SETTINGS: CheckedCallSettings = { now: undefined, variables: new Map() };

/**
 * Gives the records for each call's settings. Analysis builds on a variable's expression, and a fake type on `now`,
 * so a call that changes those gets a variant of the program, which is kept for the next such call.
 * With `readsClock`, the clock stands in for a call's `now`.
 */
export function recordsBySettings(runtime: Runtime, readsClock = false): (settings: unknown) => CallRecords {
  const { program, settings: usual } = runtime;
  const declared = program.root.bindings.map(({ name }) => name);
  const records = recordsOf(runtime);
  const variants = new Map<string, { runtime: Runtime; records: Records }>();

  function variantOf(names: string[], now: number, isExplained: boolean): { runtime: Runtime; records: Records } {
    if (names.length === 0 && now === usual.now && !isExplained) return { runtime, records };
    const key = JSON.stringify([now, names.sort(), isExplained]);
    const known = variants.get(key);
    if (known) return known;
    const changed = runtime.with({ now, givenVariables: new Set(names), isExplained });
    const variant = { runtime: changed, records: recordsOf(changed) };
    if (variants.size >= MOST_VARIANTS) variants.clear();
    variants.set(key, variant);
    return variant;
  }

  function under({ now: given, variables }: CheckedCallSettings): CallRecords {
    const now = given ?? (!readsClock ? usual.now : program.isRandom ? toWholeSecond(Date.now()) : undefined);
    const variant = (isExplained: boolean): ReturnType<typeof variantOf> =>
      variantOf([...variables.keys()], program.isRandom && now !== undefined ? now : usual.now, isExplained);
    const { at, expect } = variant(false).records;
    return {
      at: (index, data) => at(index, data, now, variables),
      expect,
      investigate: (index, data) =>
        investigate(variant(true).runtime, (traced) => traced.at(index, data, now, variables)),
    };
  }

  const unchanged = readsClock && program.isRandom ? undefined : under(NO_SETTINGS);
  return (settings) =>
    isObject(settings) ? under(checkCallSettings(settings, declared)) : (unchanged ?? under(NO_SETTINGS));
}
