import validator from "validator";
import { describe, expect, test } from "vitest";
import { countryOf } from "../../operators/fake/locale/country.js";
import { LOCALE_NAMES } from "../../operators/fake/locale/names.js";
import { fakes, records } from "../support/library.js";
import { written } from "../support/output.js";

/** The countries that validator.js does not know. */
const OTHER_FORMS = {
  "AM GE MK": /^\d{4}$/,
  "IQ MN MV RS SN TR VN": /^\d{5}$/,
  "NG UZ": /^\d{6}$/,
  GH: /^[A-Z]{2}-\d{3,4}-\d{4}$/,
  MD: /^MD-\d{4}$/,
};

function isPostcode(text, country) {
  if (validator.isPostalCodeLocales.includes(country)) return validator.isPostalCode(text, country);
  return Object.entries(OTHER_FORMS)
    .find(([countries]) => countries.includes(country))[1]
    .test(text);
}

describe.each([
  [30, {}],
  [2000, { tags: "long" }],
])("%i draws", (count, options) => {
  test("have well-formed postcodes in every locale", options, () => {
    const schema = [{ fake: "zip_code" }, { fake: "location.zipCode" }, { fake: "address" }];
    const malformed = LOCALE_NAMES.filter((locale) => locale !== "en_HK").flatMap((locale) => {
      // `zip_code` may have the four more digits of a Saudi home address, which validator.js does not take.
      const short = (text) => (locale === "ar" ? text.replace(/-\d{4}$/, "") : text);
      const codes = records(schema, count, { locale }).flatMap(([a, b, { postcode }]) => [
        short(a),
        short(b),
        postcode,
      ]);
      const found = codes.find((code) => !isPostcode(code, countryOf(locale)));
      return found === undefined ? [] : [`${locale} ${found}`];
    });
    expect(malformed).toEqual([]);
  });
});

test("a corrected postcode is the same as a value and as written text", () => {
  const text = written({ schema: { fake: "zip_code" } }, { format: "ndjson", count: 200 }, { locale: "en_GB" });
  expect(text.trimEnd().split("\n").map(JSON.parse)).toEqual(fakes("zip_code", 200, { locale: "en_GB" }));
});

test("faker's postal addresses are corrected too, but not a format that the call gives", () => {
  const addresses = fakes("location.postalAddress", 100, { locale: "ko" });
  expect(addresses.filter((address) => /\d{3}-\d{3}/.test(address))).toEqual([]);
  expect(fakes(["location.zipCode", { format: "none" }], 1, { locale: "ko" })).toEqual(["none"]);
  expect(fakes(["location.zipCode", "##"], 1, { locale: "ko" })[0]).toMatch(/^\d\d$/);
});
