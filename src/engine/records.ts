import type { Run, Unit } from "../../operators/run.js";
import type { Json } from "../../operators/value/json.js";
import { estimateCost } from "../program/cost.js";
import { charge, type Runtime } from "./runtime.js";

/** Gives whole records by their index. */
export interface Records {
  /** Without `now` the clock is read, if anything asks for the time. */
  at(index: number, data: unknown, now: number | undefined, variables?: ReadonlyMap<string, unknown>): Json;
  /** Says that so many records will be asked for, which may be worth compiling for. */
  expect(count: number): void;
}

/** `traced` evaluates the record in place of the engine. */
export function recordsOf(runtime: Runtime, traced?: Unit): Records {
  const { root, isRandom } = runtime.program;
  const counted = runtime.engine.unitOf(root);
  const unit = traced ?? counted;
  const estimate = estimateCost(root);
  let idle: Run | undefined = runtime.createRun();
  return {
    at(index, data, now, variables) {
      // A custom operator may call the generator that called it.
      const run = idle ?? runtime.createRun();
      idle = undefined;
      try {
        run.begin(index, data ?? null);
        run.time = now;
        run.given = variables;
        if (isRandom) run.moveToRecord();
        charge(run, estimate);
        return unit.evaluate(run) as Json;
      } catch (thrown) {
        run.unwind();
        throw runtime.locate(thrown, run.site);
      } finally {
        idle = run;
      }
    },
    expect: (count) => void (counted.heat += count),
  };
}
