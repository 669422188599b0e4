import { type ErrorCode, FakelogicError } from "./errors.js";
import { toResult } from "./logic/result.js";
import type { Operation, Run } from "./run.js";
import { messageOf, quoteName } from "./value/describe.js";
import type { Json } from "./value/json.js";

/** An operator of the caller's. It gets its arguments evaluated, and should depend on nothing else. */
// A method's parameters are checked both ways, which lets callers write `(price: number) => ...`.
export type CustomOperator = { operator(...args: Json[]): Json }["operator"];

/** Runs code that is not ours, and reports its failure as one of ours. */
export function callForeign(run: Run, name: string, code: ErrorCode, call: () => unknown): unknown {
  try {
    const value = call();
    // A promise is truthy, so as a condition it would pass without a word.
    if (typeof (value as Partial<PromiseLike<unknown>> | null)?.then !== "function") return value;
    Promise.resolve(value).catch(() => undefined);
  } catch (cause) {
    const isOwnLimit = cause instanceof FakelogicError && (run.valuesLeft < 0 || run.charactersLeft < 0);
    if (isOwnLimit) throw cause;
    throw new FakelogicError(code, `${quoteName(name)} failed: ${messageOf(cause)}`, { cause });
  }
  const message = `${quoteName(name)} gave a Promise, which is not JSON. Make it synchronous, or pass its result as input data.`;
  throw new FakelogicError("EvaluationError", message);
}

/** Takes the arguments as one array. The operator gets copies, so that it cannot change a variable or the data. */
export function bindCustomOperator(name: string, operator: CustomOperator): Operation {
  return (run, values) => {
    const args = toResult(run, values) as Json[];
    return callForeign(run, name, "EvaluationError", () => operator(...args));
  };
}
