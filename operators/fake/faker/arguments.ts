import { readInstant } from "../../date/instant.js";
import { limitExceeded } from "../../limits.js";
import { isNumeric, isObject, type Json } from "../../value/json.js";
import { badArgument, type BindContext } from "../definition.js";

const DATE_OPTIONS = new Set(["from", "to", "refDate"]);
const COUNT_OPTION = /^(length|count|precision|dec|fractionDigits)$|Count$/;
/** Methods whose plain numbers, and whose `min` and `max`, say how much to make. */
const COUNTING_METHODS = /^(lorem|string|word)\.|^finance\.(accountNumber|pin)$/;
/** Methods that go over their text again for each symbol in it. */
const PATTERN_METHODS = /^finance\.creditCardNumber$|^location\.zipCode$|^helpers\.(replaceSymbols|slugify)$/;
const LONGEST_PATTERN = 200;

export interface Extent {
  /** The most items that the call may make. */
  count: number;
  values: number;
  characters: number;
  largest: number;
}

function measure(value: Json, isCount: boolean, extent: Extent): void {
  extent.values += 1;
  if (typeof value === "string") extent.characters += value.length;
  if (typeof value === "number") extent.largest = Math.max(extent.largest, Math.abs(value));
  // faker coerces what it is given, so "1e9" and [1e9] count too.
  if (isCount && (isNumeric(value) || typeof value === "string"))
    extent.count = Math.max(extent.count, Math.abs(Number(value)) || 0);
  if (typeof value !== "object" || value === null) return;
  for (const [key, member] of Object.entries(value)) {
    const inherits = Array.isArray(value) || key === "min" || key === "max";
    measure(member, inherits ? isCount : COUNT_OPTION.test(key), extent);
  }
}

/** Refuses a call that would allocate past the limits before its first draw is charged. */
export function measureArguments(args: readonly Json[], context: BindContext): Extent {
  const { name, limits } = context;
  const extent: Extent = { count: 1, values: 0, characters: 0, largest: 0 };
  args.forEach((arg, at) =>
    measure(arg, COUNTING_METHODS.test(name) && (name !== "string.fromCharacters" || at > 0), extent),
  );
  if (extent.count > limits.values) throw limitExceeded("values", limits);
  if (name !== "string.fromCharacters" && extent.count * extent.characters > limits.characters)
    throw limitExceeded("characters", limits);
  if (PATTERN_METHODS.test(name) && extent.characters > LONGEST_PATTERN) {
    throw badArgument(context, `takes text of up to ${LONGEST_PATTERN} characters`);
  }
  // Methods that format their numbers would overflow, and write "Infinity".
  if (extent.largest > Number.MAX_SAFE_INTEGER && !/^(number|helpers)\./.test(name)) {
    throw badArgument(context, "takes numbers of up to 2^53");
  }
  if (name === "finance.amount" && isObject(args[0]) && args[0].autoFormat) {
    throw badArgument(context, "takes no `autoFormat`, whose result would follow the machine's language. Remove it");
  }
  const issuer = isObject(args[0]) ? args[0].issuer : args[0];
  if (name === "finance.creditCardNumber" && typeof issuer === "string" && /[{}]/.test(issuer)) {
    throw badArgument(context, "takes no repetition in braces. Write each # out, or use `regex`");
  }
  return extent;
}

/** faker would read a date without a zone in the machine's, so dates are read here, as our own bounds are. */
export function withDatesRead(args: readonly Json[], { name, now }: BindContext): unknown[] {
  return args.map((arg) => {
    if (!isObject(arg) || name.startsWith("helpers.")) return arg;
    const options = Object.entries(arg).map(([key, value]) => {
      // A number keeps faker's meaning: milliseconds.
      const isDate = DATE_OPTIONS.has(key) && typeof value !== "number";
      return [key, isDate ? readInstant(value, now, "FakeOperatorError") : value];
    });
    return Object.fromEntries(options) as unknown;
  });
}
