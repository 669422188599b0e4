import { FakelogicError } from "../errors.js";
import { runningTotals } from "../random/distributions.js";
import { isSeed, type Key, seedKey } from "../random/key.js";
import { describe } from "../value/describe.js";
import { isCount } from "../value/json.js";

// The arguments of the `gen.` operators. A literal is read once, when the config is analysed.

function badArgument(wanted: string, value: unknown): FakelogicError {
  return new FakelogicError("EvaluationError", `${wanted}, not ${describe(value)}.`);
}

export function readProbability(value: unknown): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw badArgument("A probability is a number from 0 to 1", value);
}

/** The running totals of the weights. */
export function readWeights(value: unknown): number[] {
  const weights = (value as unknown[]).map((weight) => {
    if (typeof weight === "number" && weight >= 0) return weight;
    throw badArgument("A weight is a number from 0 up", weight);
  });
  const totals = runningTotals(weights);
  const total = totals[totals.length - 1];
  if (total > 0 && Number.isFinite(total)) return totals;
  throw badArgument("The weights must add up to a finite number above 0", total);
}

export function readSeed(value: unknown): Key {
  if (isSeed(value)) return seedKey(value);
  throw badArgument("A seed is an integer of up to 64 bits, or a string", value);
}

/** The fewest and the most rows. */
export function readCount(value: unknown): [min: number, max: number] {
  const ends: unknown[] = Array.isArray(value) && value.length === 2 ? value : [value, value];
  const [min, max] = ends.map((end) => {
    if (isCount(end)) return end;
    if ((typeof end === "bigint" || typeof end === "number") && end > Number.MAX_SAFE_INTEGER) {
      const message = `${describe(end)} rows are more values than any limit allows. Ask for fewer than 2^53.`;
      throw new FakelogicError("LimitExceeded", message);
    }
    throw badArgument("A count is a whole number from 0 up, or [min, max]", end);
  });
  if (min <= max) return [min, max];
  throw new FakelogicError("EvaluationError", `The count's min (${min}) is above its max (${max}). Swap them.`);
}
