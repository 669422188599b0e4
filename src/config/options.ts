import type { CustomOperator } from "../../operators/custom.js";
import { FakelogicError } from "../../operators/errors.js";
import type { CustomFake } from "../../operators/fake/custom.js";
import { DEFAULT_LIMITS, type Limits } from "../../operators/limits.js";
import { MISSING_VARIABLES, type OnMissing } from "../../operators/logic/variables.js";
import type { Seed } from "../../operators/random/key.js";
import { didYouMean, nearest } from "../../operators/suggest.js";
import { describe, listNames, quoteName } from "../../operators/value/describe.js";
import { isCount, isObject } from "../../operators/value/json.js";
import { isReserved } from "./names.js";

export const ENGINES = ["auto", "json-logic", "compiled"] as const;
export const LOGICS = ["classic", "community", "datafake"] as const;
export type Logic = (typeof LOGICS)[number];

export interface Options {
  /** An integer of up to 64 bits, or a string. Without one, a seed is drawn. */
  seed?: Seed;
  /** The moment that relative dates count from: an ISO date or date-time, Unix seconds or a `Date`. */
  now?: string | number | Date;
  locale?: string;
  /** `"auto"` starts on json-logic-js, and compiles what turns out hot where the runtime allows. */
  engine?: (typeof ENGINES)[number];
  /** Whose operators and results hold: json-logic-js's, the JSONLogic community's, or datafake-rs's. */
  logic?: Logic;
  /** A `var` that finds nothing fails for its first segment, gives null, or under `"strict"` fails for any segment. */
  missingVariables?: OnMissing;
  /** Turns warnings into errors. */
  strict?: boolean;
  /** Overrides the counts of tables, by name. */
  rowCounts?: Record<string, number>;
  fakes?: Record<string, CustomFake>;
  operators?: Record<string, CustomOperator>;
  limits?: Partial<Limits>;
  /** What the source is. Without it, the source's keys tell. */
  from?: "config" | "jgd" | "json-schema";
  /** How a source that is text or bytes is written; `"json"` by default. */
  syntax?: "json" | "yaml";
  /** The schema to take from an OpenAPI document, by name. */
  component?: string;
  /** The operation whose response to take from an OpenAPI document: `"GET /pets/{id}"`, or an `operationId`. */
  operation?: string;
  /** Another of the operation's responses: a status such as `404`, a range such as `"4XX"`, or `"default"`. */
  status?: number | string;
  /** Takes the body of the operation's request, without its `readOnly` members. */
  request?: boolean;
  /** Values or expressions for a schema's members, by their paths. A name may hold `*`. */
  fields?: Record<string, unknown>;
  /** Fills all of a schema's optional and nullable members, or leaves out the optional ones. */
  optional?: "always" | "never";
  /** With `"output"`, records are what a validation library's schema returns from parsing. */
  side?: "input" | "output";
  /** The other documents that a schema's `$ref`s lead to, by URI: as objects, text or bytes. */
  references?: Record<string, string | object | boolean>;
}

/** The options, checked and with their defaults. Some wait for the config's metadata. */
export interface CheckedOptions
  extends
    Pick<Options, "seed" | "now" | "locale" | "logic" | "missingVariables">,
    Required<Pick<Options, "engine" | "strict">> {
  readonly rowCounts: ReadonlyMap<string, number>;
  readonly fakes: ReadonlyMap<string, CustomFake>;
  readonly operators: ReadonlyMap<string, CustomOperator>;
  readonly limits: Limits;
  /** Whether `gen.omit` may leave out a whole record, as under the command's `--each`. */
  readonly omitsRecords?: boolean;
}

export const OPTION_NAMES =
  "seed now locale logic engine missingVariables strict rowCounts fakes operators limits".split(" ");

export function badOption(name: string, wanted: string, value: unknown): FakelogicError {
  return new FakelogicError(
    "InvalidConfig",
    `The option ${quoteName(name)} must be ${wanted}, not ${describe(value)}.`,
  );
}

export function checkOptionNames(options: unknown, known: readonly string[], prefix = ""): void {
  if (!isObject(options))
    throw new FakelogicError("InvalidConfig", `Options come as an object, not ${describe(options)}.`);
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const ending =
    unknown === "data"
      ? ". Pass input data to `generate`."
      : didYouMean(nearest(unknown, known), `There are ${known.map(quoteName).join(", ")}.`);
  throw new FakelogicError("InvalidConfig", `Unknown option ${quoteName(prefix + unknown)}${ending}`);
}

export function readCountOption(name: string, value: unknown): number {
  if (isCount(value)) return value;
  throw badOption(name, "a whole number from 0 up", value);
}

export function readCountArgument(name: "count" | "index", value: unknown): number {
  if (isCount(value)) return value;
  const given = value === undefined ? "but it is missing" : `not ${describe(value)}`;
  throw new FakelogicError(
    "InvalidConfig",
    `The ${name}, the first argument, must be a whole number from 0 up, ${given}.`,
  );
}

export function readChoice<T extends string>(name: string, value: T | undefined, choices: readonly T[]): T | undefined {
  if (value === undefined || choices.includes(value)) return value;
  throw badOption(name, `one of ${listNames(choices)}`, value);
}

export function readMap<T>(
  name: string,
  given: Record<string, T | undefined> | undefined,
  read: (name: string, value: T) => T,
): Map<string, T> {
  if (!isObject((given ?? {}) as unknown)) throw badOption(name, "an object", given);
  const entries = Object.entries(given ?? {}).filter((entry): entry is [string, T] => entry[1] !== undefined);
  return new Map(entries.map(([key, value]) => [key, read(`${name}.${key}`, value)]));
}

function readFunction<T>(name: string, value: T): T {
  if (typeof value === "function") return value;
  throw badOption(name, "a function", value);
}

function readLimits(given: Options["limits"]): Limits {
  if (given === undefined) return DEFAULT_LIMITS;
  const limits = readMap("limits", given, (name, value: number) =>
    value === Infinity ? value : readCountOption(name, value),
  );
  checkOptionNames(given, Object.keys(DEFAULT_LIMITS), "limits.");
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(limits) };
}

export function checkOptions(options: Options, others: readonly string[] = []): CheckedOptions {
  checkOptionNames(options, [...OPTION_NAMES, ...others]);
  const operators = readMap("operators", options.operators, readFunction);
  const taken = [...operators.keys()].find(isReserved);
  if (taken !== undefined) {
    throw new FakelogicError(
      "InvalidConfig",
      `A custom operator cannot be called ${quoteName(taken)}: that name is reserved. Rename it.`,
    );
  }
  return {
    seed: options.seed,
    now: options.now,
    locale: options.locale,
    engine: readChoice("engine", options.engine, ENGINES) ?? "auto",
    logic: readChoice("logic", options.logic, LOGICS),
    missingVariables: readChoice("missingVariables", options.missingVariables, MISSING_VARIABLES),
    strict: Boolean(options.strict),
    rowCounts: readMap("rowCounts", options.rowCounts, readCountOption),
    fakes: readMap("fakes", options.fakes, readFunction),
    operators,
    limits: readLimits(options.limits),
  };
}
