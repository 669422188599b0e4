import { fullFormats } from "ajv-formats/dist/formats.js";
import { FakelogicError } from "../errors.js";
import type { Run } from "../run.js";
import { testPattern } from "../text/pattern.js";
import { deeplyEqual } from "../value/compare.js";
import { identityOf } from "../value/identity.js";
import { isNumeric, type Json, type JsonObject } from "../value/json.js";

// The keywords that the library would not charge for, would fail on with a bigint, or reads more laxly than ajv.

export interface Assertion {
  readonly keyword: string;
  readonly holds: (run: Run, value: Json) => boolean;
}

/** Thrown where a keyword is neither sure to hold nor sure to fail. It is no `Error`, whose stack would be slow. */
export class Doubt {
  constructor(
    readonly keyword: string,
    readonly reason: string,
  ) {}
}

type Numeric = number | bigint;

interface AjvFormat {
  readonly type?: string;
  readonly validate: RegExp | ((value: Json) => boolean);
  readonly compare?: (a: string, b: string) => number | undefined;
}

const BOUNDS: Readonly<Record<string, (value: Numeric, bound: Numeric) => boolean>> = {
  Minimum: (value, bound) => value >= bound,
  Maximum: (value, bound) => value <= bound,
  ExclusiveMinimum: (value, bound) => value > bound,
  ExclusiveMaximum: (value, bound) => value < bound,
};

export function matches(run: Run, keyword: string, pattern: string, text: string): boolean {
  try {
    return testPattern(run, pattern, text);
  } catch (error) {
    if (!(error instanceof FakelogicError) || error.code !== "EvaluationError") throw error;
    run.spendValues(100 + 4 * pattern.length);
    throw new Doubt(keyword, error.message);
  }
}

/** Some validators work with exact numbers, and others with doubles. A value has to satisfy both. */
function agreed(keyword: string, exactly: boolean, inDoubles: boolean): boolean {
  if (exactly === inDoubles) return exactly;
  throw new Doubt(keyword, "Validators disagree on this number, since some round it.");
}

function decimalOf(value: Numeric): [digits: bigint, exponent: number] {
  const [mantissa, exponent = "0"] = String(value).split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

function isMultiple(run: Run, value: Numeric, step: Numeric): boolean {
  const [[digits, exponent], [stepDigits, stepExponent]] = [decimalOf(value), decimalOf(step)];
  run.spendValues(8 + Math.abs(exponent - stepExponent) + (typeof value === "bigint" ? 100 : 0));
  const scale = 10n ** BigInt(Math.abs(exponent - stepExponent));
  const remainder = exponent >= stepExponent ? (digits * scale) % stepDigits : digits % (stepDigits * scale);
  const quotient = Number(value) / Number(step);
  return agreed("multipleOf", remainder === 0n, Number.isInteger(quotient) && Math.abs(quotient) < 1e21);
}

function formatNamed(name: Json): AjvFormat | undefined {
  const format: unknown = typeof name === "string" && Object.hasOwn(fullFormats, name) && fullFormats[name as "date"];
  if (typeof format === "boolean") return undefined;
  return (Object.hasOwn(format as object, "validate") ? format : { validate: format }) as AjvFormat;
}

function hasFormat(run: Run, name: Json, { type = "string", validate }: AjvFormat, value: Json): boolean {
  if (name === "int64" && isNumeric(value) && (value < -(2n ** 63n) || value >= 2n ** 63n))
    return agreed("format", false, true);
  const plain = typeof value === "bigint" ? Number(value) : value;
  if (typeof plain !== type) return true;
  // The expression for `url` backtracks, for up to the cube of the length.
  if (typeof plain === "string") run.scan(name === "url" ? plain.length ** 3 / 32 : plain.length * 8);
  return typeof validate === "function" ? validate(plain) : validate.test(plain as string);
}

export function assertionsOf(schema: JsonObject): Assertion[] {
  const assertions: Assertion[] = [];
  const add = (keyword: string, holds: Assertion["holds"]): void => void assertions.push({ keyword, holds });
  const { enum: choices, multipleOf, pattern } = schema;
  const format = formatNamed(schema.format);

  if (schema.const !== undefined) add("const", (run, value) => deeplyEqual(run, value, schema.const));
  if (Array.isArray(choices)) add("enum", (run, value) => choices.some((choice) => deeplyEqual(run, value, choice)));
  for (const [name, test] of Object.entries(BOUNDS)) {
    const keyword = name[0].toLowerCase() + name.slice(1);
    const [bound, formatBound] = [schema[keyword], schema[`format${name}`]];
    // Draft 4 marks a bound as exclusive with `true`.
    const within = schema[`exclusive${name}`] === true ? BOUNDS[`Exclusive${name}`] : test;
    if (isNumeric(bound)) {
      add(
        keyword,
        (_, value) => !isNumeric(value) || agreed(keyword, within(value, bound), within(Number(value), Number(bound))),
      );
    }
    if (typeof formatBound === "string" && format?.compare) {
      const { compare } = format;
      add(`format${name}`, (run, value) => {
        if (typeof value !== "string") return true;
        run.scan(8 * (value.length + formatBound.length));
        return test(compare(value, formatBound) ?? 0, 0);
      });
    }
  }
  if (schema.uniqueItems === true) {
    add(
      "uniqueItems",
      (run, value) =>
        !Array.isArray(value) || new Set(value.map((item) => identityOf(run, item))).size === value.length,
    );
  }
  if (format) add("format", (run, value) => hasFormat(run, schema.format, format, value));
  if (isNumeric(multipleOf)) add("multipleOf", (run, value) => !isNumeric(value) || isMultiple(run, value, multipleOf));
  if (typeof pattern === "string")
    add("pattern", (run, value) => typeof value !== "string" || matches(run, "pattern", pattern, value));
  return assertions;
}
