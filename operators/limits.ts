import { FakelogicError } from "./errors.js";
import { isError } from "./value/builtins.js";
import { formatCount } from "./value/describe.js";

/** Bounds on what a config may cost. */
export interface Limits {
  /** Size of the source. */
  sourceBytes: number;
  /** Nesting of the source, of a result, of references and of definitions. */
  depth: number;
  /** Values built or visited for one record or one streamed row. */
  values: number;
  /** Text built for one record or one streamed row. */
  characters: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  sourceBytes: 16 * 1024 * 1024,
  depth: 200,
  values: 10_000_000,
  characters: 100_000_000,
};

/** What an expression takes from the `values` and `characters` limits. */
export interface Cost {
  readonly values: number;
  readonly characters: number;
}

const EXCESS: Record<keyof Limits, (limit: string) => string> = {
  sourceBytes: (limit) => `The source is larger than ${limit} bytes`,
  depth: (limit) => `Values, references or definitions nest more than ${limit} levels deep`,
  values: (limit) => `One record or row needs more than ${limit} values`,
  characters: (limit) => `One record or row needs more than ${limit} characters of text`,
};

export const CHAIN_ADVICE =
  "A row that reads the row before it works out all earlier rows again. For a balance, put the amounts in a variable, and add them up with `list.running`.";

export function limitExceeded(name: keyof Limits, limits: Limits, advice?: string): FakelogicError {
  const excess = EXCESS[name](formatCount(limits[name]));
  advice ??= `Ask for less, or raise the \`${name}\` limit with the option limits.${name} or --max ${name}=N.`;
  return new FakelogicError("LimitExceeded", `${excess}. ${advice}`);
}

/** The runtime's own bounds can be reached once a caller has raised ours. Anything else is given back. */
export function explainExhaustion(thrown: unknown): unknown {
  if (!isError(thrown) || !["RangeError", "InternalError"].includes(thrown.name)) return thrown;
  const advice = /stack|recursion/i.test(thrown.message)
    ? `Nest less, or lower the \`depth\` limit. ${CHAIN_ADVICE}`
    : "Ask for less.";
  const message = `This is more than the JavaScript runtime can hold (${thrown.message}). ${advice}`;
  return new FakelogicError("LimitExceeded", message, { cause: thrown });
}
