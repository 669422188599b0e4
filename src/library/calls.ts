import { toWholeSecond } from "../../operators/date/calendar.js";
import { explainExhaustion } from "../../operators/limits.js";
import { isObject, type Json } from "../../operators/value/json.js";
import { checkCallSettings, type CheckedCallSettings } from "../config/call-settings.js";
import { type Records, recordsOf } from "../engine/records.js";
import type { Runtime } from "../engine/runtime.js";

/** The records of a config under one call's settings. */
export interface CallRecords {
  at(index: number, data: unknown): Json;
  expect(count: number): void;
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
  const variants = new Map<string, Records>();

  function variantOf(names: string[], now: number): Records {
    if (names.length === 0 && now === usual.now) return records;
    const key = JSON.stringify([now, names.sort()]);
    try {
      const variant = variants.get(key) ?? recordsOf(runtime.with({ now, givenVariables: new Set(names) }));
      if (variants.size >= MOST_VARIANTS) variants.clear();
      variants.set(key, variant);
      return variant;
    } catch (error) {
      throw explainExhaustion(error);
    }
  }

  function under({ now: given, variables }: CheckedCallSettings): CallRecords {
    const now = given ?? (!readsClock ? usual.now : program.isRandom ? toWholeSecond(Date.now()) : undefined);
    const { at, expect } = variantOf([...variables.keys()], program.isRandom && now !== undefined ? now : usual.now);
    return { at: (index, data) => at(index, data, now, variables), expect };
  }

  const unchanged = readsClock && program.isRandom ? undefined : under(NO_SETTINGS);
  return (settings) =>
    isObject(settings) ? under(checkCallSettings(settings, declared)) : (unchanged ?? under(NO_SETTINGS));
}
