import { FakelogicError } from "../errors.js";
import type { Run } from "../run.js";
import { describe } from "../value/describe.js";
import type { Derivation, ValueType } from "../value/json.js";

/** An operator under a prefix that is a plain function of its evaluated arguments. */
export interface PrefixedOperator {
  /** Names of the arguments. Those that end in `?` may be left out, and one that starts with `...` takes the rest. */
  readonly parameters: readonly string[];
  readonly description: string;
  readonly type: ValueType;
  /** The type where only the first argument is given, if that is narrower. */
  readonly typeOfUnary?: ValueType;
  /** Whether `apply` gets a null first argument. Otherwise that gives null, so that optional values pass through. */
  readonly takesNull?: boolean;
  /** Whether a `var` that is its first argument may find nothing. */
  readonly mayLackFirst?: boolean;
  /** By the name of a parameter, what throws for a bad argument, so that a literal one is refused before any record. */
  readonly checks?: Readonly<Record<string, (value: unknown, run: Run) => unknown>>;
  /** What its value is made of, for the columns of CSV and SQL. */
  readonly gives?: Derivation;
  readonly warnOfSecond?: (value: unknown) => string | undefined;
  readonly apply: (run: Run, args: readonly unknown[]) => unknown;
}

export function wrongArgument(wanted: string, value: unknown): FakelogicError {
  return new FakelogicError("EvaluationError", `Expected ${wanted}, not ${describe(value)}.`);
}
