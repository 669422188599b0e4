import { FakelogicError } from "../errors.js";
import type { Run } from "../run.js";
import { describe } from "../value/describe.js";
import type { ValueType } from "../value/json.js";

/** An operator under `str.`, `math.`, `date.` or `list.`: a plain function of its evaluated arguments. */
export interface PrefixedOperator {
  /** Names of the arguments. Those that end in `?` may be left out. */
  readonly parameters: readonly string[];
  readonly description: string;
  readonly type: ValueType;
  /** The type where only the first argument is given, if that is narrower. */
  readonly typeOfUnary?: ValueType;
  /** Whether `apply` gets a null first argument. Otherwise that gives null, so that optional values pass through. */
  readonly takesNull?: boolean;
  /** Throws for a bad second argument, so that a literal one is refused before any record is made. */
  readonly checkSecond?: (value: unknown) => unknown;
  readonly warnOfSecond?: (value: unknown) => string | undefined;
  readonly apply: (run: Run, args: readonly unknown[]) => unknown;
}

export function wrongArgument(wanted: string, value: unknown): FakelogicError {
  return new FakelogicError("EvaluationError", `Expected ${wanted}, not ${describe(value)}.`);
}
