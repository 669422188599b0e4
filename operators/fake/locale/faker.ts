import type { Faker, Randomizer } from "@faker-js/faker";
import { faker as english } from "@faker-js/faker/locale/en";
import { FakelogicError } from "../../errors.js";
import type { Run } from "../../run.js";
import { accelerate } from "../faker/fast/accelerate.js";
import { type Locale, perLocale } from "./locale.js";
import { drawWellFormed, postcodeForm } from "./postcodes.js";

/** faker takes about as long for each of its draws as we do for this many values. */
const DRAW_COST = 3;

let current: { readonly run: Run; readonly now: number } | undefined;

function currentCall(): NonNullable<typeof current> {
  if (current) return current;
  throw new FakelogicError("FakeOperatorError", "`context.faker` works only until the custom fake returns.");
}

/** Charging each draw bounds the work of any method, whatever count it is given. */
export function drawFraction(run: Run): number {
  run.spendValues(DRAW_COST);
  return run.stream.fraction();
}

const draw = (): number => drawFraction(currentCall().run);

const randomizer: Randomizer = {
  next: draw,
  // The call's stream is the only seed.
  seed: () => undefined,
};

// The class is taken from an instance, since the package's entry point would load every locale.
const FakerClass = english.constructor as typeof Faker;

const currentNow = (): Date => new Date(currentCall().now);

function createFaker(locale: Locale): Faker {
  const faker = new FakerClass({ locale: locale.definitions, randomizer });
  faker.setDefaultRefDate(currentNow);
  locale.naming?.correct(faker);
  const form = postcodeForm(locale.name);
  const { zipCode } = faker.location;
  // faker's own postcodes, also those in its addresses, are held to the form, unless the call says what it wants.
  if (form) {
    faker.location.zipCode = (options = {}) =>
      typeof options === "string" || Object.keys(options).length > 0
        ? zipCode(options)
        : drawWellFormed(form, zipCode, options);
  }
  return faker;
}

/** For custom fakes, which may do anything with it. */
const plainFakerOf = perLocale(createFaker);

/** For the methods that a config names. */
export const fastFakerOf = perLocale((locale: Locale): Faker => {
  const faker = createFaker(locale);
  accelerate(faker, draw);
  return faker;
});

/** While `use` runs, faker draws from the run's open stream and takes `now` as the present. */
export function drawingFrom<T>(run: Run, now: number, use: (run: Run) => T): T {
  const outer = current;
  current = { run, now };
  try {
    return use(run);
  } finally {
    current = outer;
  }
}

/** Lets a caller's code use faker. */
export function withFaker<T>(run: Run, locale: Locale, now: number, use: (faker: Faker) => T): T {
  const faker = plainFakerOf(locale);
  // An earlier call may have set a date of its own.
  faker.setDefaultRefDate(currentNow);
  return drawingFrom(run, now, () => use(faker));
}
