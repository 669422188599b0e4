import { poissonDrawer, standardExponential, standardNormal } from "../../random/distributions.js";
import { exponential } from "../../random/elementary.js";
import type { ValueType } from "../../value/json.js";
import { badArgument, type BindContext, checkOrder, type FakeType, type Parameter } from "../definition.js";
import type { Sampler } from "../sampler.js";
import { readNumberArgument } from "./numbers.js";

/** A double prints any number of so many digits as it was written. */
const EXACT_DIGITS = 15;
/** Beyond this, rounding would bend the distribution. */
const LARGEST_POISSON_MEAN = 1e12;

interface AmountType {
  readonly name: string;
  readonly description: string;
  readonly parameters: readonly Parameter[];
  readonly example: readonly number[];
  readonly type: ValueType;
  readonly bind: (numbers: number[], context: BindContext) => Omit<Sampler, "type">;
}

/** A type whose arguments are numbers, needed unless they have a default. */
function amountType({ name, type, bind, ...entry }: AmountType): FakeType {
  return {
    ...entry,
    names: [name],
    isAdded: true,
    result: { type },
    bind(args, context) {
      const numbers = entry.parameters.map((parameter, at) => {
        const given = at < args.length ? args[at] : parameter.default;
        if (given !== undefined) return Number(readNumberArgument(given, context));
        throw badArgument(context, `needs a ${parameter.name}, as in ${JSON.stringify([name, ...entry.example])}`);
      });
      return { ...bind(numbers, context), type };
    },
  };
}

function checkRange(name: string, value: number, most: number, context: BindContext): void {
  if (value < 0 || value > most) throw badArgument(context, `takes a ${name} from 0 to ${most}, not ${value}`);
}

function bindDecimal([min, max, digits]: number[], context: BindContext): Omit<Sampler, "type"> {
  checkOrder(min, max, context);
  if (!Number.isInteger(digits) || digits < 0 || digits > EXACT_DIGITS)
    throw badArgument(context, `takes 0 to 15 digits, not ${digits}`);
  const scale = Number(`1e${digits}`);
  // A product such as 0.07 × 100 is not whole, so the nearest step is tested against the bound itself.
  let [first, last] = [Math.round(min * scale), Math.round(max * scale)];
  if (first / scale < min) first += 1;
  if (last / scale > max) last -= 1;
  if (Math.max(-first, last) > 1e15)
    throw badArgument(context, "holds 15 digits in all. Use smaller bounds or fewer digits");
  if (first > last) throw badArgument(context, `has no value from ${min} to ${max}. Use more digits`);
  return { cardinality: last - first + 1, sample: ({ stream }) => stream.between(first, last) / scale };
}

export const AMOUNT_TYPES: readonly FakeType[] = [
  amountType({
    name: "decimal",
    description: "A number with at most so many decimals; NUMERIC in SQL.",
    parameters: [{ name: "min" }, { name: "max" }, { name: "digits", default: 2 }],
    example: [1, 100],
    type: "decimal",
    bind: bindDecimal,
  }),
  amountType({
    name: "lognormal",
    description: "An amount whose logarithm is normal, with the deviation sigma.",
    parameters: [{ name: "median" }, { name: "sigma" }],
    example: [40, 0.8],
    type: "number",
    bind([median, sigma], context) {
      // No draw lies 13 deviations from the mean, so these keep every value finite.
      checkRange("median", median, 1e100, context);
      checkRange("sigma", sigma, 30, context);
      return { cost: 2, sample: ({ stream }) => median * exponential(sigma * standardNormal(stream)) };
    },
  }),
  amountType({
    name: "exponential",
    description: "A waiting time between independent events.",
    parameters: [{ name: "mean" }],
    example: [30],
    type: "number",
    bind([mean], context) {
      checkRange("mean", mean, 1e100, context);
      return { sample: ({ stream }) => mean * standardExponential(stream) };
    },
  }),
  amountType({
    name: "poisson",
    description: "A count of independent events.",
    parameters: [{ name: "mean" }],
    example: [4],
    type: "integer",
    bind([mean], context) {
      checkRange("mean", mean, LARGEST_POISSON_MEAN, context);
      const draw = poissonDrawer(mean);
      return { cost: 2, sample: ({ stream }) => draw(stream) };
    },
  }),
];
