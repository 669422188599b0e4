import type { Faker } from "@faker-js/faker";
import { callForeign } from "../custom.js";
import { formatInstant } from "../date/format.js";
import { toResult } from "../logic/result.js";
import type { Json } from "../value/json.js";
import type { FakeType } from "./definition.js";
import { withDatesAsText } from "./faker/type.js";
import { drawFraction, withFaker } from "./locale/faker.js";

/** What a custom fake draws from. Using nothing else keeps its values repeatable. */
export interface FakeContext {
  /** A seeded number in [0, 1). */
  random(): number;
  /** faker in the run's locale, seeded like `random`. It works until the fake returns. */
  readonly faker: Faker;
  /** The run's present, as a date-time. */
  readonly now: string;
}

/** A type of the caller's, for `{"fake": [name, ...args]}` and for JGD placeholders. */
export type CustomFake = { fake(context: FakeContext, ...args: Json[]): Json }["fake"];

export function customType(name: string, fake: CustomFake): FakeType {
  return {
    names: [name],
    description: "A custom type.",
    parameters: [{ name: "..." }],
    isVariadic: true,
    bind(given, { locale, now }) {
      const nowText = formatInstant(now);
      return {
        type: "any",
        sample(run) {
          const args = toResult(run, given) as Json[];
          const call = (faker: Faker): unknown =>
            fake({ random: () => drawFraction(run), faker, now: nowText }, ...args);
          return callForeign(run, name, "FakeOperatorError", () => withDatesAsText(withFaker(run, locale, now, call)));
        },
      };
    },
  };
}
