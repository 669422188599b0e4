import { FakelogicError } from "../errors.js";
import { limitExceeded, type Limits } from "../limits.js";
import type { Text } from "../text/text.js";
import { describe } from "../value/describe.js";
import { isCount, isNumeric, type Json } from "../value/json.js";
import { type Locale, perLocale } from "./locale/locale.js";
import { type Sampler, textSampler } from "./sampler.js";

export interface BindContext {
  /** The type's name, as the config wrote it. */
  readonly name: string;
  readonly locale: Locale;
  /** In milliseconds. */
  readonly now: number;
  readonly limits: Limits;
  readonly warn: (message: string) => void;
}

export interface Parameter {
  readonly name: string;
  /** What leaving it out means, where one value can say that. */
  readonly default?: Json;
  /** Whether it is always text, so that a JGD placeholder's `123` is not read as a number. */
  readonly isText?: boolean;
}

/** One entry of the catalog. Argument checks, suggestions, the reference page and completion all come from these. */
export interface FakeType {
  /** The first is the usual one. */
  readonly names: readonly string[];
  readonly description: string;
  readonly parameters: readonly Parameter[];
  /** Whether it takes any number of arguments. */
  readonly isVariadic?: boolean;
  /** The keys of the object of options that is its first argument, if it takes one. */
  readonly options?: readonly string[];
  /**
   * Whether it came after the first release, when its name was plain text to a JGD placeholder without parentheses, and
   * meant nothing to the warnings about typos. Both must stay so.
   */
  readonly isAdded?: boolean;
  /** What it gives whatever its arguments are, for a call in which they are computed. */
  readonly result?: Pick<Sampler, "type" | "members">;
  /** Arguments to show it with, where it needs some. */
  readonly example?: readonly Json[];
  /** Checks the arguments and prepares all that does not depend on chance. */
  readonly bind: (args: readonly Json[], context: BindContext) => Sampler;
}

export function badArgument({ name }: BindContext, problem: string): FakelogicError {
  return new FakelogicError("FakeOperatorError", `\`${name}\` ${problem}.`);
}

export function isBadArgument(error: unknown): error is FakelogicError {
  return error instanceof FakelogicError && error.code === "FakeOperatorError";
}

export function checkOrder<T extends number | bigint>(min: T, max: T, context: BindContext): void {
  if (min > max) throw badArgument(context, `has its min (${min}) above its max (${max}). Swap them`);
}

/** A type without arguments. `names` are parted by spaces. */
export function sampledType(names: string, description: string, bind: (context: BindContext) => Sampler): FakeType {
  return { names: names.split(" "), description, parameters: [], bind: (_, context) => bind(context) };
}

/** A type of text without arguments. */
export function textType(names: string, description: string, prepare: (locale: Locale) => Text): FakeType {
  const samplerOf = perLocale((locale) => textSampler(prepare(locale)));
  return sampledType(names, description, ({ locale }) => samplerOf(locale));
}

function readCount(value: Json, context: BindContext): number {
  if (isNumeric(value) && value > context.limits.characters) throw limitExceeded("characters", context.limits);
  if (isCount(value)) return value;
  throw badArgument(context, `takes counts that are whole numbers from 0 up, not ${describe(value)}`);
}

/** A type of text that takes one count, meaning exactly that many, or two, meaning a range. */
export function countedType(
  names: string,
  description: string,
  [defaultMin, defaultMax = defaultMin]: readonly [number, number?],
  prepare: (min: number, max: number, locale: Locale) => Text,
): FakeType {
  return {
    names: names.split(" "),
    description,
    parameters: [
      { name: "min", default: defaultMin },
      { name: "max", default: defaultMax },
    ],
    bind(args, context) {
      const [min, max = min] =
        args.length === 0 ? [defaultMin, defaultMax] : args.map((arg) => readCount(arg, context));
      checkOrder(min, max, context);
      return textSampler(prepare(min, max, context.locale));
    },
  };
}

const LONGEST_PATTERN = 100_000;

/** A pattern or format. It is written as UTF-8, which has no room for half a surrogate pair. */
export function readPatternArgument(value: Json | undefined, context: BindContext): string {
  if (typeof value === "string" && value.length <= LONGEST_PATTERN && value.isWellFormed()) return value;
  throw badArgument(context, `takes a pattern: well-formed text of up to 100,000 characters, not ${describe(value)}`);
}
