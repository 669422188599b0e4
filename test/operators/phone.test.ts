import { getCountries, parsePhoneNumberFromString as parse } from "libphonenumber-js/max";
import { describe, expect, test } from "vitest";
import { LOCALE_NAMES } from "../../operators/fake/locale/names.js";
import { generate } from "../../src/index.js";
import { evaluate, failure, fakes, jgd, records } from "../support/library.js";

const WRITERS = {
  e164: (number) => number.number,
  national: (number) => number.formatNational(),
  international: (number) => number.formatInternational(),
};

/** Whether libphonenumber reads the text as a valid number of the country, and would write it the same. */
function isRight(text, style, country) {
  const number = parse(text, style === "national" ? country : undefined);
  const isOwn = number?.country === (country === "EH" ? "MA" : country);
  return isOwn && number.isValid() && WRITERS[style](number) === text;
}

describe.each([
  [5, {}],
  [2000, { tags: "long" }],
])("%i draws", (count, options) => {
  test.each(Object.keys(WRITERS))("are valid in every country: %s", options, (style) => {
    const wrong = getCountries().flatMap((country) => {
      const found = fakes(["phone", style, country], count).find((text) => !isRight(text, style, country));
      return found === undefined ? [] : [`${country} ${found}`];
    });
    expect(wrong).toEqual([]);
  });

  test("are valid in the country of every locale's addresses", options, () => {
    const wrong = LOCALE_NAMES.filter((locale) =>
      records([{ fake: "phone" }, { fake: "address" }], count, { locale }).some(
        ([phone, { countryCode }]) => !isRight(phone, "e164", countryCode),
      ),
    );
    expect(wrong).toEqual([]);
  });
});

test("numbers vary enough for a key, and a plan that is too small is refused", () => {
  expect(new Set(fakes("phone", 5000)).size).toBeGreaterThan(4995);
  const table = (count, country) => ({
    "gen.repeat": [count, { phone: { fake: ["phone", "e164", country] } }, { uniqueBy: ["phone"] }],
  });
  expect(new Set(evaluate(table(2000, "nu")).map(({ phone }) => phone)).size).toBe(2000);
  expect(failure(() => evaluate(table(5000, "TA"))).message).toContain("uniqueBy");
});

test("the country may be computed", () => {
  const number = evaluate({ fake: ["phone", "e164", { var: "country" }] }, { country: "PL" });
  expect(parse(number).country).toBe("PL");
});

test.each([
  [["nationl"], "did you mean `national`?"],
  [["de"], "e164, national, international"],
  [[7], "takes a style and then a country"],
  [["e164", "UK"], 'such as "GB"'],
  [["e164", "__proto__"], "ISO code"],
  [["e164", null], "ISO code"],
])("phone refuses %j", (args, advice) => {
  const error = failure(() => fakes(["phone", ...args]));
  expect(error).toMatchObject({ code: "FakeOperatorError", message: expect.stringContaining(advice) });
});

test("a JGD placeholder needs parentheses", () => {
  const fields = { plain: "${phone}", own: "${phone()}", german: "${phone(national, DE)}" };
  const { plain, own, german } = generate(jgd({ root: { fields } }), { seed: 1 });
  expect([plain, isRight(own, "e164", "US"), isRight(german, "national", "DE")]).toEqual(["${phone}", true, true]);
});

test.each([
  ["IT", /^\+393/],
  ["CH", /^\+417[5-9]/],
])("numbers of %s are in the ordinary mobile ranges", (country, start) => {
  expect(fakes(["phone", "e164", country], 500).filter((number) => !start.test(number))).toEqual([]);
});
