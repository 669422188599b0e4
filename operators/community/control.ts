import { type Storage, store } from "../logic/variables.js";
import type { LazyOperation } from "../run.js";
import { caughtValue } from "./errors.js";

/** Making an error, with its stack trace, takes as long as this many values. */
const ERROR_COST = 100;

/** `try`. Each argument after the first reads the latest error from `slot`. */
export function firstSuccess(slot: Storage): LazyOperation {
  return (run, args) => {
    for (let at = 0; at < args.length - 1; at += 1) {
      try {
        return run.recoverably(args[at]);
      } catch (thrown) {
        const error = caughtValue(thrown);
        if (error === undefined) throw thrown;
        run.spendValues(ERROR_COST);
        store(run, slot, error);
      }
    }
    return args[args.length - 1](run);
  };
}
