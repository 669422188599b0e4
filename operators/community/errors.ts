import { FakelogicError } from "../errors.js";
import { explainExhaustion } from "../limits.js";
import { toResult } from "../logic/result.js";
import type { Run } from "../run.js";
import { describe } from "../value/describe.js";
import { isObject, type Json } from "../value/json.js";

export function notANumber(problem: string): FakelogicError {
  return new FakelogicError("EvaluationError", `NaN: ${problem}.`, { type: "NaN" });
}

export function invalidArguments(problem: string): FakelogicError {
  return new FakelogicError("EvaluationError", `Invalid Arguments: ${problem}.`, { type: "Invalid Arguments" });
}

export function expected(wanted: string, value: unknown): FakelogicError {
  return invalidArguments(`expected ${wanted}, not ${describe(value)}`);
}

/** `throw`. An object is the error's `cause`, and its member `type` the error's. */
export function raise(run: Run, value: unknown): never {
  const thrown = toResult(run, value);
  const type = isObject(thrown) && Object.hasOwn(thrown, "type") ? thrown.type : thrown;
  const cause = isObject(thrown) ? thrown : undefined;
  throw new FakelogicError("EvaluationError", `The rule threw ${describe(type)}.`, { type, cause });
}

/** What the next argument of `try` reads, or `undefined` for an error that no rule may catch. */
export function caughtValue(thrown: unknown): Json | undefined {
  const error = explainExhaustion(thrown);
  if (!(error instanceof FakelogicError)) return { type: "EvaluationError" };
  if (error.code === "LimitExceeded" || error.code === "InvalidConfig") return undefined;
  if (error.type === undefined) return { type: error.code };
  return isObject(error.cause) ? error.cause : { type: error.type };
}
