import type { Run } from "../run.js";
import type { ValueType } from "../value/json.js";

/** One of datalogic's operators that is a plain function of its evaluated arguments. */
export interface AddedOperator {
  /** Names of the arguments. Those that end in `?` may be left out, and one that starts with `...` takes the rest. */
  readonly parameters: readonly string[];
  readonly description: string;
  readonly type: ValueType;
  /** A warning for arguments, as they are written, that are likely a mistake. */
  readonly warnOf?: (args: readonly unknown[]) => string | undefined;
  readonly apply: (run: Run, args: readonly unknown[]) => unknown;
}
