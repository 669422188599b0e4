import { callForeign } from "../../custom.js";
import { DATE_TIME_FORMAT, formatInstant } from "../../date/format.js";
import { checkYear } from "../../date/instant.js";
import { FakelogicError } from "../../errors.js";
import { toResult } from "../../logic/result.js";
import type { Run } from "../../run.js";
import { isDate } from "../../value/builtins.js";
import { isTextType, type Json, narrowInteger, type ValueType } from "../../value/json.js";
import { type BindContext, type FakeType } from "../definition.js";
import { drawingFrom, fastFakerOf } from "../locale/faker.js";
import { getLocale } from "../locale/locale.js";
import { findLocaleName } from "../locale/names.js";
import type { Sampler } from "../sampler.js";
import { measureArguments, withDatesRead } from "./arguments.js";
import { fakerMethodCost } from "./methods.js";
import { describeAccepted, findMismatch, type Signature, methodSignature } from "./signatures.js";

type Method = (...args: unknown[]) => unknown;
type Modules = Record<string, Record<string, Method>>;

const LIST = ["a", "b", "c"];
const SPAN = { from: "2020-01-01", to: "2025-01-01" };

/** Arguments for the methods that need some. */
const EXAMPLES: Readonly<Record<string, Json[]>> = {
  "date.between": [SPAN],
  "date.betweens": [{ ...SPAN, count: 2 }],
  "string.fromCharacters": ["abc", 5],
  "helpers.arrayElement": [LIST],
  "helpers.arrayElements": [LIST],
  "helpers.shuffle": [LIST],
  "helpers.objectEntry": [{ a: 1, b: 2 }],
  "helpers.objectKey": [{ a: 1, b: 2 }],
  "helpers.objectValue": [{ a: 1, b: 2 }],
  "helpers.rangeToNumber": [{ min: 1, max: 9 }],
  "helpers.replaceSymbols": ["??-###"],
  "helpers.slugify": ["Hello world"],
  "helpers.weightedArrayElement": [
    [
      { weight: 3, value: "a" },
      { weight: 1, value: "b" },
    ],
  ],
};

/** faker warns at each call of these, which a config's author can do nothing about. */
const DEPRECATED = new Set(["image.urlLoremFlickr"]);

function quietly<T>(call: () => T): T {
  const { warn } = console;
  console.warn = () => undefined;
  try {
    return call();
  } finally {
    console.warn = warn;
  }
}

/** What faker or a custom fake gave, with dates as text: in the format, or else with all that they hold. */
export function withDatesAsText(value: unknown, format?: string): unknown {
  if (isDate(value)) return formatInstant(checkYear(value.getTime(), "The date", "FakeOperatorError"), format);
  if (typeof value === "bigint") return narrowInteger(value);
  return Array.isArray(value) && isDate(value[0]) ? value.map((item) => withDatesAsText(item, format)) : value;
}

/** What faker's declarations cannot say of a result. */
const NARROWER_RESULTS: Readonly<Record<string, ValueType>> = {
  "number.int": "integer",
  "internet.port": "integer",
  "internet.httpStatusCode": "integer",
  "string.uuid": "uuid",
};

/** A lone string is a locale where the method could take it for nothing else. */
function isLocaleArgument([first, ...rest]: readonly Json[], { parameters: [accepted = {}] }: Signature): boolean {
  return (
    rest.length === 0 &&
    typeof first === "string" &&
    findMismatch(first, accepted) !== undefined &&
    findLocaleName(first) !== undefined
  );
}

function checkArguments(args: readonly Json[], { parameters }: Signature, { name }: BindContext): void {
  const problem = args.map((arg, at) => findMismatch(arg, parameters[at])).find(Boolean);
  if (problem) throw new FakelogicError("FakeOperatorError", `\`${name}\` ${problem}`);
}

function bindMethod(given: readonly Json[], context: BindContext): Sampler {
  const { name, now } = context;
  const [module, method] = name.split(".");
  const signature = methodSignature(name);
  const takesLocale = isLocaleArgument(given, signature);
  const locale = takesLocale ? getLocale(given[0]) : context.locale;
  const own = takesLocale ? [] : given;
  const extent = measureArguments(own, context);
  checkArguments(own, signature, context);
  const args = withDatesRead(own, context);
  const type = NARROWER_RESULTS[name] ?? signature.result;
  const isText = isTextType(type);
  const mostMade = { values: extent.count, characters: 0 };
  const changesArguments = module === "helpers" || name === "internet.jwt";
  let call: Method | undefined;
  const drawValue = (run: Run): Json => {
    call ??= (fastFakerOf(locale) as unknown as Modules)[module][method];
    const drawn = call(...(changesArguments ? (toResult(run, args) as unknown[]) : args));
    const value = toResult(run, withDatesAsText(drawn, DATE_TIME_FORMAT));
    // The engines rely on the type.
    if (type === "any" || (value !== null && isText === (typeof value === "string"))) return value;
    throw new Error("these arguments leave it nothing to give");
  };
  const draw = DEPRECATED.has(name) ? (run: Run) => quietly(() => drawValue(run)) : drawValue;
  return {
    type,
    isUnique: type === "uuid",
    needsTrial: args.length > 0 || name in EXAMPLES,
    cost: fakerMethodCost(name) + extent.values + (extent.characters >>> 3),
    sample(run) {
      run.afford(mostMade);
      return callForeign(run, name, "FakeOperatorError", () => drawingFrom(run, now, draw));
    },
  };
}

/** A method of faker, as a type. */
export function fakerType(name: string): FakeType {
  const { parameters } = methodSignature(name);
  return {
    names: [name],
    description: `faker's ${name}, with its own arguments.`,
    parameters: parameters.map((accepted) => ({ name: describeAccepted(accepted) })),
    example: EXAMPLES[name],
    bind: bindMethod,
  };
}
