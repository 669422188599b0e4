import { formatWarning } from "../../date/format.js";
import { describe, quoteName } from "../../value/describe.js";
import { isNumeric, type Json } from "../../value/json.js";
import { type BindContext, type FakeType, isBadArgument } from "../definition.js";
import type { Sampler } from "../sampler.js";
import { bindAlternatives } from "./alternatives.js";

/** How datafake-rs 0.2.0 takes a type's arguments. */
interface Reading {
  /** A test for each of the first arguments. It ignores one that fails its test, and all further ones. */
  readonly reads: readonly ((argument: Json) => boolean)[];
  /** What stands in for an ignored argument, where that is not the parameter's default. */
  readonly defaults?: readonly Json[];
  /** Whether it refuses a min without a max. */
  readonly needsBoth?: boolean;
}

const isText = (value: Json): boolean => typeof value === "string";
const isWhole = (value: Json): value is number | bigint => typeof value === "bigint" || Number.isInteger(value);
const isU64 = (value: Json): boolean => isWhole(value) && value >= 0 && value < 2 ** 64;
const isI64 = (value: Json): boolean => isWhole(value) && value >= -(2 ** 63) && value < 2 ** 63;

const READINGS_BY_NAMES: Readonly<Record<string, Reading>> = {
  "u8 u16 u32 u64": { reads: [isU64, isU64], needsBoth: true },
  "i8 i16 i32 i64": { reads: [isI64, isI64], needsBoth: true },
  "f32 f64": { reads: [isNumeric, isNumeric], defaults: [0, 1], needsBoth: true },
  "password sentence paragraph": { reads: [isU64, isU64] },
  alphanumeric: { reads: [isU64, isU64], defaults: [10] },
  words: { reads: [isU64], defaults: [] },
  "date iban": { reads: [isText], defaults: [] },
  "datetime time bic": { reads: [], defaults: [] },
};

const READINGS = new Map(
  Object.entries(READINGS_BY_NAMES).flatMap(([names, reading]) => names.split(" ").map((name) => [name, reading])),
);

/** Binds as if the arguments at the `ignored` places were not there. It warns only if that works. */
function bindWithout(
  ignored: readonly number[],
  type: FakeType,
  { defaults = type.parameters.map((parameter) => parameter.default as Json) }: Reading,
  args: readonly Json[],
  context: BindContext,
): Sampler {
  const warnings = ignored.map(
    (at) => `${quoteName(context.name)} ignores ${describe(args[at])} here, as datafake-rs does. Remove or correct it.`,
  );
  const filled = args.flatMap((arg, at) => (ignored.includes(at) ? defaults.slice(at, at + 1) : [arg]));
  const warn = (message: string): void => void warnings.push(message);
  const sampler = type.bind(ignored.length === args.length ? [] : filled, { ...context, warn });
  for (const warning of warnings) context.warn(warning);
  return sampler;
}

/** Gives up the arguments that datafake-rs ignores, from the last one back, until the rest can be used. */
function bindUsable(type: FakeType, reading: Reading, args: readonly Json[], context: BindContext): Sampler {
  if (reading.needsBoth && args.length === 1) return type.bind(args, context);
  const ignorable = [...args.keys()].filter((at) => !reading.reads[at]?.(args[at]));
  // A format without a directive would bind, but give no time.
  const isUseless = context.name === "time" && formatWarning(args[0]) !== undefined;
  for (let kept = isUseless ? 0 : ignorable.length; ; kept -= 1) {
    try {
      return bindWithout(ignorable.slice(kept), type, reading, args, context);
    } catch (error) {
      if (kept === 0 || !isBadArgument(error)) throw error;
    }
  }
}

/** The type, taking also the arguments that datafake-rs ignores or takes literally. */
export function withDatafakeArguments(type: FakeType): FakeType {
  const [name] = type.names;
  if (name === "regex") return { ...type, bind: (args, context) => bindAlternatives(type, args, context) };
  const reading = READINGS.get(name);
  return reading ? { ...type, bind: (args, context) => bindUsable(type, reading, args, context) } : type;
}
