import { pick } from "../../random/distributions.js";
import { fromSymbols } from "../../text/symbols.js";
import { characters, DIGITS, table, UPPER } from "../../text/text.js";
import type { Json, ValueType } from "../../value/json.js";
import { badArgument, countedType, type FakeType, readPatternArgument, textType } from "../definition.js";
import { regexText } from "../regex/regex.js";
import { type Sampler, textSampler } from "../sampler.js";

const NUMBER_FORMAT = "###-###-####";
/** A pattern's turns may write nothing, so its cost follows from its size. */
const REGEX_STEPS_PER_VALUE = 10;

function commonType(options: readonly Json[]): ValueType {
  if (options.every((option) => typeof option === "boolean")) return "boolean";
  if (options.every((option) => Number.isSafeInteger(option))) return "integer";
  return options.every((option) => typeof option === "number") ? "number" : "any";
}

function enumSampler(options: readonly Json[]): Sampler {
  if (options.every((option) => typeof option === "string")) {
    const sampler = textSampler(table(options));
    return options.every((option) => option.isWellFormed()) ? sampler : { ...sampler, text: undefined };
  }
  return {
    type: commonType(options),
    options,
    cardinality: options.length,
    sample: ({ stream }) => pick(stream, options),
  };
}

export const PATTERN_TYPES: readonly FakeType[] = [
  {
    names: ["enum", "pick", "choice"],
    description: "One of the options, which may also come as one array.",
    parameters: [{ name: "...options" }],
    isVariadic: true,
    example: ["red", "green", "blue"],
    bind(args, context) {
      const options = args.length === 1 && Array.isArray(args[0]) ? args[0] : args;
      if (options.length === 0) throw badArgument(context, `needs options to pick from: ["${context.name}", "a", "b"]`);
      return enumSampler(options);
    },
  },
  {
    names: ["regex"],
    description: "Text that matches the pattern. `*` and `+` add up to 8 repetitions.",
    parameters: [{ name: "pattern", isText: true }],
    example: ["[A-Z]{3}-\\d{4}"],
    bind([given], context) {
      const pattern = readPatternArgument(given, context);
      const text = regexText(pattern, context);
      const nesting = 1 + (pattern.match(/[(?*{]/g)?.length ?? 0) / 32;
      const steps = Math.min(text.longest, context.limits.characters) * Math.min(nesting, 8);
      return { ...textSampler(text), cost: 2 + Math.floor(steps / REGEX_STEPS_PER_VALUE) };
    },
  },
  countedType("alphanumeric", "So many of the characters 0-9 and A-Z.", [10], (min, max) =>
    characters(DIGITS + UPPER, min, max),
  ),
  textType("number.digit", "One digit, as text.", () => characters(DIGITS)),
  {
    names: ["number.numberWithFormat"],
    description: "The format, with any digit for `#` and one of 1-9 for `^`.",
    parameters: [{ name: "format", default: NUMBER_FORMAT, isText: true }],
    bind: ([format = NUMBER_FORMAT], context) =>
      textSampler(fromSymbols(readPatternArgument(format, context), { "#": DIGITS, "^": DIGITS.slice(1) })),
  },
];
