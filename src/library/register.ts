import { bindCustomOperator } from "../../operators/custom.js";
import { FakelogicError } from "../../operators/errors.js";
import { computedFake } from "../../operators/fake/fake.js";
import { toResult } from "../../operators/logic/result.js";
import { bindPrefixed, PREFIXED_OPERATORS } from "../../operators/prefixed/operators.js";
import { ORIGIN } from "../../operators/random/key.js";
import { type Operation, Run } from "../../operators/run.js";
import { checkOptions, type Options } from "../config/options.js";
import { resolveSettings } from "../config/settings.js";
import { Problems } from "../source/problems.js";

/** What `register` needs of json-logic-js. */
export interface JsonLogic {
  add_operation(name: string, operation: (...args: unknown[]) => unknown): void;
}

export type RegisterOptions = Pick<Options, "seed" | "now" | "locale" | "fakes" | "operators" | "limits">;

/**
 * Adds `fake` and the `str.`, `math.`, `date.` and `list.` operators to the caller's json-logic-js.
 * With a seed, the n-th `fake` call after this always gives the same value.
 *
 * @example
 * register(jsonLogic, { seed: 1 });
 * jsonLogic.apply({ fake: ["email"] });
 */
export function register(jsonLogic: JsonLogic, options: RegisterOptions = {}): void {
  if (typeof jsonLogic?.add_operation !== "function") {
    throw new FakelogicError(
      "InvalidConfig",
      '`register` takes json-logic-js first: import jsonLogic from "json-logic-js".',
    );
  }
  const settings = resolveSettings(checkOptions(options), {}, new Problems(false));
  const add = (name: string, operation: Operation): void =>
    jsonLogic.add_operation(name, (...args) => {
      const run = new Run(settings);
      return toResult(run, operation(run, args));
    });

  const fake = computedFake(ORIGIN, settings);
  let fakeCalls = 0;
  add("fake", (run, args) => {
    run.position.moveTo(settings.seedKey, fakeCalls++);
    return fake(run, args);
  });
  for (const [name, operator] of PREFIXED_OPERATORS) {
    const apply = bindPrefixed(operator);
    add(name, (run, args) => apply(run, ...(args as unknown[])));
  }
  for (const [name, operator] of settings.operators) add(name, bindCustomOperator(name, operator));
}
