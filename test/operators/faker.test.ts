// The fast instance is held to faker itself: on the same fractions, the same value or error after as many draws.
import { allLocales, base, en, Faker } from "@faker-js/faker";
import { faker as hosts } from "@faker-js/faker/locale/en";
import fc from "fast-check";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { accelerate } from "../../operators/fake/faker/fast/accelerate.js";
import { fakerMethodNames } from "../../operators/fake/faker/methods.js";
import { methodSignature } from "../../operators/fake/faker/signatures.js";
import { fakerType } from "../../operators/fake/faker/type.js";
import { drawingFrom, fastFakerOf, withFaker } from "../../operators/fake/locale/faker.js";
import { getLocale } from "../../operators/fake/locale/locale.js";
import { LOCALE_NAMES } from "../../operators/fake/locale/names.js";
import { DEFAULT_LIMITS } from "../../operators/limits.js";
import { ORIGIN } from "../../operators/random/key.js";
import { Run } from "../../operators/run.js";
import { runs } from "../support/arbitraries.js";
import { fakes } from "../support/library.js";

const NOW = Date.UTC(2024, 1, 29);
const METHODS = [...fakerMethodNames()];
const QUICK_LOCALES = ["en", "de", "ru", "ja"];

beforeEach(() => void vi.spyOn(console, "warn").mockImplementation(() => undefined));

function outcome(action) {
  try {
    return { value: action() };
  } catch (error) {
    return { error: `${error.name}: ${error.message}` };
  }
}

function calling(name, args = fakerType(name).example ?? []) {
  const [module, method] = name.split(".");
  return (faker) => faker[module][method](...structuredClone(args));
}

const run = new Run({ seedKey: ORIGIN, limits: { ...DEFAULT_LIMITS, values: 30_000 }, now: NOW });

function openStream(seed) {
  run.begin(seed, null);
  run.moveToRecord();
  run.open(ORIGIN);
}

/** A faker on the locale's data as faker has it, gaps included. One fraction in eight is the lowest or the highest. */
function bareSide(locale, isFast) {
  let draws = 0;
  const next = () => {
    if ((draws += 1) > 10_000) throw new Error("Too many draws");
    return [0, 1 - 2 ** -53][run.stream.below(16)] ?? run.stream.fraction();
  };
  const faker = new Faker({ locale, randomizer: { next, seed: () => undefined } });
  faker.setDefaultRefDate(NOW);
  if (isFast) accelerate(faker, next);
  return (use) => {
    draws = 0;
    return { ...outcome(() => use(faker)), draws };
  };
}

const bareSides = (locale) => [bareSide(locale, true), bareSide(locale, false)];

/** The instances of a run, with our corrections to names and postcodes, and with draws charged. */
function correctedSides(name) {
  const locale = getLocale(name);
  const charged = (action) => ({ ...outcome(action), left: run.valuesLeft });
  return [
    (use) => charged(() => drawingFrom(run, NOW, () => use(fastFakerOf(locale)))),
    (use) => charged(() => withFaker(run, locale, NOW, use)),
  ];
}

function expectSame(sides, use, label, count, firstSeed = 0) {
  const [fast, plain] = sides.map((side) =>
    Array.from({ length: count }, (_, at) => (openStream(firstSeed + at), side(use))),
  );
  expect(fast, label).toEqual(plain);
}

function patternsIn(data) {
  if (typeof data === "string") return data.includes("{{") ? [data] : [];
  return Object.values(data ?? {}).flatMap(patternsIn);
}

describe.each([
  ...QUICK_LOCALES.map((name) => [name, 3, {}]),
  ...LOCALE_NAMES.map((name) => [name, 20, { tags: "long" }]),
])("in %s, %i times", (name, count, options) => {
  const own = allLocales[name];

  test("each method gives what faker gives", options, () => {
    for (const sides of [bareSides([own, en, base]), correctedSides(name)]) {
      for (const method of METHODS) {
        const isOfNames = /^person\.|^internet\.(email|username)/.test(method);
        expectSame(sides, calling(method), method, isOfNames ? count * 10 : count);
      }
    }
  });

  test("each method misses the data that faker misses", options, () => {
    const sides = bareSides([own]);
    for (const method of METHODS) expectSame(sides, calling(method), method, 2);
  });

  test("each pattern is filled in as faker fills it", options, () => {
    const sides = bareSides([own, en, base]);
    for (const pattern of new Set(patternsIn([own, en, base])))
      expectSame(sides, (faker) => faker.helpers.fake(pattern), pattern, count);
  });
});

const TEXTS = ["", "a", "0", "##-?*", "#1##😀#", "CA", "constructor", "O'Néil Ж", ".a..b.", "{{person.suffix}}", "$&"];

function accepting({ any, number, string, boolean, values, items, options }) {
  const forms = [
    (any || number) && fc.constantFrom(-1, 0, 0.5, 1, 2, 2.5, 3, 7, 40),
    (any || string) && fc.constantFrom(...TEXTS),
    boolean && fc.boolean(),
    values?.length && fc.constantFrom(...values),
    items && fc.array(accepting(items), { maxLength: 4 }),
    options &&
      fc.record(Object.fromEntries(Object.entries(options).map(([key, each]) => [key, accepting(each)])), {
        requiredKeys: [],
      }),
  ].filter(Boolean);
  return forms.length > 0 ? fc.oneof(...forms) : fc.constant(undefined);
}

test("each method takes any arguments that a config may give as faker takes them", () => {
  const sides = bareSides([en, base]);
  for (const method of METHODS) {
    const parameters = methodSignature(method).parameters.map(accepting);
    if (parameters.length === 0) continue;
    fc.assert(
      fc.property(fc.tuple(...parameters), fc.nat(), (args, seed) =>
        expectSame(sides, calling(method, args), method, 1, seed),
      ),
      runs(300),
    );
  }
});

test("a call that passes the limit stops at the same draw", () => {
  const sides = correctedSides("en");
  for (const method of ["string.uuid", "person.fullName", "internet.email", "location.streetAddress", "word.words"]) {
    for (let left = 0; left < 100; left += 3) {
      const use = (faker) => ((run.valuesLeft = left), calling(method)(faker));
      expectSame(sides, use, method, 1);
    }
  }
});

test("the host's instance, and that of custom fakes, keep faker's own methods", () => {
  const methodsOf = (faker) => METHODS.map((name) => name.split(".").reduce((found, key) => found[key], faker));
  const replaced = (faker) => methodsOf(faker).filter((method) => !method.name.startsWith("bound ")).length;
  fakes("person.fullName", 1);
  expect(replaced(fastFakerOf(getLocale("en")))).toBeGreaterThan(0);
  expect(replaced(hosts)).toBe(0);
  expect(fakes("replaced", 1, { fakes: { replaced: ({ faker }) => replaced(faker) } })).toEqual([0]);
});
