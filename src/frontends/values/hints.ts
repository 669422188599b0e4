// What a field's author says of its values: examples, and `fake` calls.
import type { Json } from "../../../operators/value/json.js";
import { asLiteral } from "../expressions.js";
import { cat } from "./expressions.js";
import type { Field, Values } from "./field.js";
import { oneOfFirst } from "./options.js";
import { SAMPLES, type Trials } from "./trials.js";

/** How many of the values that are drawn beside examples count as turning up readily. */
const RARE_VARIETY = 4;
/** These give what they are handed, which may be of several types. */
const PICKING_TYPES = /^(helpers\.|enum$|pick$|choice$)/;

/** Mostly the examples. The other values are there for `uniqueItems` and `not`, which may need more. */
export function withExamples(valid: readonly Json[], drawn: Values | undefined): Values | undefined {
  const examples = oneOfFirst(valid);
  if (!examples || !drawn) return examples ?? drawn;
  const choices = [
    [9, examples.value],
    [1, drawn.value],
  ];
  const variety = Math.max(examples.variety, Math.min(drawn.variety, RARE_VARIETY));
  return { value: { "gen.weighted": choices }, variety, needsValidation: drawn.needsValidation };
}

interface Wanted<T> {
  readonly type: "string" | "number" | "boolean";
  readonly isValid: (value: T) => boolean;
  /** Whether any value of the type is valid. */
  readonly takesAny: boolean;
  /** The length to which text is cut, as a date-time is to its day. */
  readonly cutTo?: number;
}

const isNumeral = (value: unknown): boolean => typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value);

/** The first of the field's `fake` calls of which enough values are valid. Numbers serve as text, and the other way round. */
export function fakedValues<T>({ fakes = [] }: Field, trials: Trials, wanted: Wanted<T>): Values | undefined {
  for (const call of fakes) {
    let value: Json = { fake: call.map(asLiteral) };
    // A custom fake is the user's own code, which may count its calls or need the run's data, so it is not tried out.
    if (trials.customFakes.has(call[0] as string)) return { value, variety: SAMPLES, needsValidation: true };
    let samples = trials.sample(call, SAMPLES);
    let hasOneType = !PICKING_TYPES.test(call[0] as string);
    if (wanted.type === "string" && samples.every((sample) => typeof sample === "number")) {
      value = cat(value);
      samples = samples.map(String);
    } else if (wanted.type === "number" && samples.every(isNumeral)) {
      value = { "+": [value] };
      samples = samples.map(Number);
      hasOneType = false;
    }
    if (wanted.cutTo !== undefined) {
      value = { substr: [value, 0, wanted.cutTo] };
      samples = samples.map((sample) => String(sample).slice(0, wanted.cutTo));
    }
    const valid = samples.filter((sample) => typeof sample === wanted.type && wanted.isValid(sample as T));
    if (valid.length < SAMPLES / 3) continue;
    const different = new Set(valid).size;
    const isSure = wanted.takesAny && hasOneType && valid.length === SAMPLES;
    return { value, variety: different === valid.length ? 4 * different : different, needsValidation: !isSure };
  }
  return undefined;
}
