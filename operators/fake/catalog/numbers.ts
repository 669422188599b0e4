import { bigBelow, floatBetween, standardNormal } from "../../random/distributions.js";
import { describe } from "../../value/describe.js";
import { isNumeric, type Json, narrowInteger } from "../../value/json.js";
import { badArgument, type BindContext, checkOrder, type FakeType } from "../definition.js";
import type { Sampler } from "../sampler.js";

type Bound = number | bigint;

const SAFE = Number.MAX_SAFE_INTEGER;
const LARGEST_F32 = 3.4028234663852886e38;
/** The decimal digits that a 32-bit float holds. */
const F32_DIGITS = 7;

export function readNumberArgument(value: Json, context: BindContext): Bound {
  if (isNumeric(value) && Number.isFinite(Number(value))) return value;
  throw badArgument(context, `takes numbers, not ${describe(value)}`);
}

function readBounds(args: readonly Json[], lowest: Bound, highest: Bound, context: BindContext): [Bound, Bound] {
  if (args.length === 1)
    throw badArgument(context, `takes both a min and a max, as in ["${context.name}", 1, 5], or neither`);
  const [min, max] = args.map((arg) => {
    const bound = readNumberArgument(arg, context);
    // A double that stands for the type's last value may be rounded past it.
    const isHeld =
      typeof bound === "bigint"
        ? bound >= lowest && bound <= highest
        : bound >= Number(lowest) && bound <= Number(highest);
    if (isHeld) return bound;
    throw badArgument(context, `holds ${lowest} to ${highest}, so ${describe(bound)} does not fit. Use a wider type`);
  });
  checkOrder(min, max, context);
  return [min, max];
}

function integerSampler(min: Bound, max: Bound): Sampler {
  const span = BigInt(max) - BigInt(min) + 1n;
  const cardinality = Number(span);
  const isSafe = min >= -SAFE && max <= SAFE;
  if (isSafe && span <= SAFE)
    return { type: "integer", cardinality, sample: ({ stream }) => (min as number) + stream.below(cardinality) };
  const lowest = BigInt(min);
  const convert = typeof min === "bigint" || typeof max === "bigint" ? narrowInteger : Number;
  return {
    type: isSafe ? "integer" : "bigInteger",
    cardinality,
    cost: 2,
    sample: ({ stream }) => convert(lowest + bigBelow(stream, span)),
  };
}

function integerType(sign: "u" | "i", bits: number): FakeType {
  const lowest = sign === "u" ? 0n : -(2n ** BigInt(bits - 1));
  const highest = lowest + 2n ** BigInt(bits) - 1n;
  const defaults = [Math.max(Number(lowest), -SAFE), Math.min(Number(highest), SAFE)];
  return {
    names: [`${sign}${bits}`],
    description: `${sign === "u" ? "An unsigned" : "A signed"} ${bits}-bit integer.`,
    parameters: [
      { name: "min", default: defaults[0] },
      { name: "max", default: defaults[1] },
    ],
    bind(args, context) {
      const bounds = args.length === 0 ? defaults : readBounds(args, lowest, highest, context);
      const [min, max] = bounds.map((bound) => {
        if (typeof bound === "bigint") return narrowInteger(bound);
        if (Number.isInteger(bound)) return bound + 0;
        throw badArgument(context, `takes whole numbers, not ${bound}. Use \`f64\` for fractions`);
      });
      return { ...integerSampler(min, max), range: [min, max] };
    },
  };
}

function floatType(
  name: string,
  description: string,
  largest: number,
  round: (value: number) => number,
  fraction: Sampler["sample"],
): FakeType {
  return {
    names: [name],
    description: `${description}; in [0, 1) without bounds.`,
    parameters: [{ name: "min" }, { name: "max" }],
    bind(args, context) {
      if (args.length === 0) return { type: "number", sample: fraction };
      const [min, max] = readBounds(args, -largest, largest, context).map(Number);
      return {
        type: "number",
        sample: ({ stream }) => Math.min(max, Math.max(min, round(floatBetween(stream, min, max)))),
      };
    },
  };
}

export const NUMBER_TYPES: readonly FakeType[] = [
  ...(["u", "i"] as const).flatMap((sign) => [8, 16, 32, 64].map((bits) => integerType(sign, bits))),
  floatType(
    "f32",
    "A number of seven significant digits",
    LARGEST_F32,
    (value) => Number(value.toPrecision(F32_DIGITS)),
    ({ stream }) => stream.below(10 ** F32_DIGITS) / 10 ** F32_DIGITS,
  ),
  floatType(
    "f64",
    "A double",
    Number.MAX_VALUE,
    (value) => value,
    ({ stream }) => stream.fraction(),
  ),
  {
    names: ["normal"],
    description: "A number from a normal distribution.",
    parameters: [
      { name: "mean", default: 0 },
      { name: "deviation", default: 1 },
    ],
    bind(args, context) {
      const [mean = 0, deviation = 1] = args.map((arg) => Number(readNumberArgument(arg, context)));
      if (deviation < 0) throw badArgument(context, `takes a deviation from 0 up, not ${deviation}`);
      // No draw lies 13 deviations from the mean.
      if (!Number.isFinite(Math.abs(mean) + 13 * deviation))
        throw badArgument(context, "would overflow. Use smaller numbers");
      return { type: "number", sample: ({ stream }) => mean + deviation * standardNormal(stream) };
    },
  },
  {
    names: ["bool", "boolean"],
    description: "True or false, evenly.",
    parameters: [],
    bind: () => ({ type: "boolean", cardinality: 2, sample: ({ stream }) => stream.word() < 0 }),
  },
  {
    names: ["boolean.boolean"],
    description: "True so many times in a hundred.",
    parameters: [{ name: "percent", default: 50 }],
    bind([given = 50], context) {
      const percent = Number(readNumberArgument(given, context));
      if (percent < 0 || percent > 100) throw badArgument(context, `takes a percentage from 0 to 100, not ${percent}`);
      return { type: "boolean", cardinality: 2, sample: ({ stream }) => stream.fraction() * 100 < percent };
    },
  },
];
