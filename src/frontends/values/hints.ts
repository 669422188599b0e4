import type { Json } from "../../../operators/value/json.js";
import { cat } from "./expressions.js";
import type { Guesser, Values } from "./guess.js";
import { oneOf } from "./options.js";
import type { Scalar } from "../json-schema/scalars.js";
import type { Schema } from "../json-schema/schema.js";
import type { Trials } from "./trials.js";

/** A member that needs values. */
export interface Member {
  readonly schemas: readonly Schema[];
  readonly name: string;
  readonly guesser: Guesser;
  readonly trials: Trials;
}

export const SAMPLES = 24;
export const MOST_OPTIONS = 24;
/** How many of the values that are drawn beside examples count as turning up readily. */
const RARE_VARIETY = 4;

export const sure = ({ value, variety }: Values): Scalar => ({ value, variety, isSure: true });

export function keywords<Key extends keyof Schema>(schemas: readonly Schema[], key: Key): NonNullable<Schema[Key]>[] {
  return [...new Set(schemas.map((schema) => schema[key]))].filter((value) => value !== undefined && value !== null);
}

/** One of some values that are known to be valid. */
export function listed(values: readonly Json[]): Scalar | undefined {
  return values.length === 0 ? undefined : sure(oneOf([...new Set(values)].slice(0, MOST_OPTIONS)));
}

export function examplesOf(schemas: readonly Schema[]): Json[] {
  return keywords(schemas, "examples").flatMap((examples) => examples.slice(0, MOST_OPTIONS));
}

/** Mostly the examples. The other values are there for `uniqueItems` and `not`, which may need more. */
export function withExamples(valid: readonly Json[], drawn: Scalar | undefined): Scalar | undefined {
  const examples = listed(valid);
  if (!examples || !drawn) return examples ?? drawn;
  const choices = [
    [9, examples.value],
    [1, drawn.value],
  ];
  const variety = Math.max(examples.variety, Math.min(drawn.variety, RARE_VARIETY));
  return { value: { "gen.weighted": choices }, variety, isSure: drawn.isSure };
}

interface Primitives {
  string: string;
  number: number;
  boolean: boolean;
}

/** The first `x-faker` call of which enough values are valid. `isFree` says that any value of the type is. */
export function fakedFor<Type extends keyof Primitives>(
  { schemas, trials }: Member,
  type: Type,
  isValid: (value: Primitives[Type]) => boolean,
  isFree: boolean,
): Scalar | undefined {
  for (const call of keywords(schemas, "fake")) {
    const drawn = trials.sample(call, SAMPLES);
    const isWritten = type === "string" && drawn.every((value) => typeof value === "number");
    const isRead =
      type === "number" && drawn.every((value) => typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value));
    const samples = isWritten ? drawn.map(String) : isRead ? drawn.map(Number) : drawn;
    const valid = samples.filter((value) => typeof value === type && isValid(value as Primitives[Type]));
    if (valid.length < SAMPLES / 3) continue;
    const value = { fake: call.map((arg) => (typeof arg === "object" && arg !== null ? { preserve: arg } : arg)) };
    const different = new Set(valid).size;
    // Helpers and `enum` give what they are handed, which may be of several types.
    const hasOneType = !isRead && !/^(helpers\.|enum$|pick$|choice$)/.test(call[0] as string);
    return {
      value: isWritten ? cat(value) : isRead ? { "+": [value] } : value,
      variety: different === valid.length ? 4 * different : different,
      isSure: isFree && hasOneType && valid.length === SAMPLES,
    };
  }
  return undefined;
}
