import { describe, expect, test, vi } from "vitest";
import { FAKER_SUBJECT, listTypes } from "../../operators/fake/listing.js";
import { LOCALE_NAMES } from "../../operators/fake/locale/names.js";
import { check, compile, stringify } from "../../src/index.js";
import { failure, fakes, records } from "../support/library.js";

const NAMED_LOCALES = "EN FR_FR DE_DE IT_IT PT_BR JA_JP AR_SA CY_GB".split(" ");
const ALL_TYPES = Object.fromEntries(listTypes().map(({ names, call }) => [names[0], { fake: call }]));
const OWN = new Set(
  listTypes()
    .filter(({ subject }) => subject !== FAKER_SUBJECT)
    .map(({ names }) => names[0]),
);

function faults(locale, count) {
  const warn = vi.spyOn(console, "warn");
  const found = records(ALL_TYPES, count, { locale }).flatMap((record) =>
    Object.entries(record).filter(([name, value]) => {
      const isUntidy =
        OWN.has(name) &&
        typeof value === "string" &&
        (/^$|^\s|\s$| {2}/.test(value) || (/#/.test(value) && !/password|hex/.test(name)));
      return value === null || isUntidy || /undefined|\{\{|\[object|\bNaN\b/.test(stringify(value));
    }),
  );
  expect(warn).not.toHaveBeenCalled();
  return found;
}

test.each(NAMED_LOCALES)("every type gives finished values in %s", (locale) => {
  expect(faults(locale, 60)).toEqual([]);
});

test("and in every locale of faker's", { tags: "long" }, async () => {
  const { allLocales } = await import("@faker-js/faker");
  expect(LOCALE_NAMES.toSorted()).toEqual(
    Object.keys(allLocales)
      .filter((name) => name !== "base")
      .sort(),
  );
  expect(LOCALE_NAMES.flatMap((locale) => faults(locale, 4).map((fault) => [locale, ...fault]))).toEqual([]);
});

test("every type varies", () => {
  const batch = records(ALL_TYPES, 100);
  const distinct = (name) => new Set(batch.map((record) => stringify(record[name]))).size;
  expect(Object.keys(ALL_TYPES).filter((name) => distinct(name) < 2 && name !== "helpers.slugify")).toEqual([]);
  for (const name of ["name", "email", "street_address", "city", "company_name", "sentence"])
    expect(distinct(name), name).toBeGreaterThan(95);
});

const words = (text) => text.trim().split(/\s+/);
const under = (prefixes, methods) =>
  words(prefixes).flatMap((prefix) => words(methods).map((method) => `${prefix}.${method}`));

test("every name of datafake and JGD is known", () => {
  const names = [
    ...words(`u8 u16 u32 u64 i8 i16 i32 i64 f32 f64 bool boolean normal name full_name first_name last_name name_with_title title suffix
      phone_number cell_number street_address street_name street_suffix city city_name state_name state_abbr country_name country_code zip_code zip
      post_code postcode postal_code latitude longitude company_name company_suffix industry profession catch_phrase bs bs_adj bs_noun bs_verb email
      safe_email free_email username password domain_suffix domain_name ipv4 ipv6 mac_address user_agent uuid uuid_v7 ulid bic bic8 bic11 iban lei
      credit_card_number currency_code currency_name currency_symbol word words sentence paragraph alphanumeric datetime iso8601_datetime date time
      month_name isbn10 isbn13 file_name file_extension dir_path file_path uuid.v4 creditcard.creditCardNumber finance.bic finance.isin boolean.boolean
      administrative.healthInsuranceCode automotive.licencePlate`),
    ...under(
      "address",
      `cityPrefix citySuffix cityName countryName countryCode streetSuffix streetName timeZone stateName stateAbbr
      secondaryAddressType secondaryAddress zipCode postCode buildingNumber latitude longitude geohash`,
    ),
    ...under("name", "firstName lastName title suffix name nameWithTitle"),
    ...under(
      "internet",
      "freeEmailProvider domainSuffix freeEmail safeEmail username password IPv4 IPv6 IP MACAddress userAgent userName avatar",
    ),
    ...under(
      "company",
      "companySuffix companyName buzzword buzzwordMiddle buzzwordTail catchPhrase bsVerb bsAdj bsNoun bs profession industry",
    ),
    ...under("lorem", "word words sentence sentences paragraph paragraphs"),
    ...under("chrono time", "time date dateTime duration dateTimeBefore dateTimeAfter dateTimeBetween"),
    ...under("number", "digit numberWithFormat"),
    ...under("color", "hexColor rgbColor rgbaColor hslColor hslaColor color"),
    ...under("filesystem", "filePath fileName fileExtension dirPath mimeType semver semverStable semverUnstable"),
    ...under(
      "markdown",
      "italicWord boldWord link bulletPoints listItems blockQuoteSingleLine blockQuoteMultiLine code",
    ),
    ...under("job", "seniority field position title"),
    ...under("currency", "currencyCode currencyName currencySymbol"),
    ...under("phone_number", "phoneNumber cellNumber"),
    ...under("barcode", "isbn isbn10 isbn13"),
    ...under("http", "rfcStatusCode validStatusCode"),
  ];
  expect(check({ schema: names.map((fake) => ({ fake })) })).toEqual([]);
});

describe("arguments", () => {
  const sizes = (call, separator) =>
    [...new Set(fakes(call, 2000).map((text) => text.split(separator).length))].sort((a, b) => a - b);
  const range = (min, max) => Array.from({ length: max - min + 1 }, (_, at) => min + at);

  test.each([
    [["words"], " ", 5, 5],
    [["words", 3], " ", 3, 3],
    [["lorem.words"], " ", 3, 8],
    [["sentence"], " ", 4, 10],
    [["lorem.sentence"], " ", 4, 18],
    [["paragraph"], ". ", 3, 7],
    [["lorem.paragraphs"], "\n\n", 2, 5],
    [["markdown.bulletPoints", 1, 2], "\n", 1, 2],
    [["password"], "", 8, 20],
    [["internet.password"], "", 8, 16],
    [["alphanumeric", 0, 3], "", 0, 3],
    [["address.geohash"], "", 5, 5],
    [["bic", 11], "", 11, 11],
  ])("%j has every size from its min to its max", (call, separator, min, max) => {
    expect(sizes(call, separator)).toEqual(range(min, max));
  });

  test("numbers keep to their bounds and kinds", () => {
    expect(fakes(["f32", 0.1, 0.2], 2000).every((value) => value >= 0.1 && value <= 0.2)).toBe(true);
    expect(fakes(["f64", -1e308, 1e308]).every(Number.isFinite)).toBe(true);
    expect([...fakes("u64"), ...fakes("i64")].every(Number.isSafeInteger)).toBe(true);
    expect(fakes(["u64", 1e18, 1e19]).every((value) => typeof value === "number")).toBe(true);
    expect([typeof fakes("latitude")[0], typeof fakes("address.latitude")[0], typeof fakes("number.digit")[0]]).toEqual(
      ["number", "string", "string"],
    );
    expect(fakes(["number.numberWithFormat", "^#-é"], 500).every((text) => /^[1-9]\d-é$/.test(text))).toBe(true);
  });

  test("type and arguments may be expressions, and give what literals give", () => {
    const computed = { variables: { type: "u8", max: 9 }, schema: { fake: [{ var: "type" }, 1, { var: "max" }] } };
    expect(compile(computed, { seed: 1 }).generateBatch(50)).toEqual(fakes(["u8", 1, 9], 50));
  });

  test("enum takes any values, or one array of them", () => {
    expect(new Set(fakes(["pick", 1, "a", null, { b: 1, c: 2 }]).map((value) => stringify(value))).size).toBe(4);
    expect(new Set(fakes(["choice", ["x", "y"]]))).toEqual(new Set(["x", "y"]));
  });

  test.each([
    [["u8", 0, 300], "holds 0 to 255"],
    [["i32", 5, 1], "min (5) above its max (1)"],
    [["u8", 5], "both a min and a max"],
    [["u8", 1.5, 3], "whole numbers"],
    [["f64", "1", "2"], "takes numbers"],
    [["words", -1], "whole numbers from 0 up"],
    [["bic", 9], "8 or 11"],
    [["iban", "Germany"], "two letters"],
    [["enum"], "needs options"],
    [["boolean.boolean", 101], "0 to 100"],
    [["date", "-30d", "now"], "format first"],
    [["helpers.fake", "{{person.firstName}}"], "Unknown fake type"],
    [["helpers.fromRegExp", "a"], "Unknown fake type"],
    [["constructor.constructor"], "Unknown fake type"],
    [["number.int", { min: 5, max: 1 }], "Max 1 should be greater"],
    [["number.int", { mni: 5 }], "has no option `mni`: did you mean `min`?"],
    [["number.int", "5"], "takes number or {"],
    [["commerce.isbn", 7], "takes 10 or 13 or {"],
    [["finance.amount", { autoFormat: true }], "machine's language"],
    [["time", "-30d"], "format first"],
    [["timestamp"], "did you mean `datetime`?"],
    [[], "type's name first"],
  ])("%j is refused when the config is compiled", (call, message) => {
    const error = failure(() => compile({ schema: { if: [false, { fake: call }] } }));
    expect(error).toMatchObject({
      code: "FakeOperatorError",
      path: "/schema/if/1",
      message: expect.stringContaining(message),
    });
  });
});

describe("locales", () => {
  test("any letter case and either separator name one locale, in an option or an argument", () => {
    const expected = fakes("city", 20, { locale: "pt_BR" });
    for (const locale of ["PT_BR", "pt-br", "Pt-BR"]) expect(fakes("city", 20, { locale })).toEqual(expected);
    expect(fakes(["city", "pt-BR"], 20)).toEqual(expected);
    expect(fakes("city", 20)).not.toEqual(expected);
    expect(fakes(["postcode", "en_UK"], 20)).toEqual(fakes(["postcode", "en_GB"], 20));
  });

  test("names are in the locale's script, and addresses on the internet in ASCII", () => {
    expect(fakes(["name", "ja_JP"]).every((name) => /^[^ -~]+ [^ -~]+$/.test(name))).toBe(true);
    expect(fakes(["person.firstName", "ar"]).every((name) => /\p{Script=Arabic}/u.test(name))).toBe(true);
    const schema = ["email", "free_email", "username", "domain_name", "internet.email", "internet.userName"].map(
      (fake) => ({ fake }),
    );
    expect(
      LOCALE_NAMES.flatMap((locale) => records(schema, 30, { locale }).flat()).filter(
        (text) => !/^[\w.@+-]+$/.test(text),
      ),
    ).toEqual([]);
  });

  test.each(["xx", "klingon", "en_XX", "base"])("%s is no locale", (locale) => {
    expect(failure(() => fakes("name", 1, { locale })).code).toBe("InvalidConfig");
    expect(failure(() => fakes(["name", locale])).code).toBe("InvalidConfig");
  });
});

test("faker's methods take their own arguments, and give dates as text", () => {
  expect(new Set(fakes(["number.int", { min: 3, max: 4 }]))).toEqual(new Set([3, 4]));
  expect(fakes(["lorem.words", { min: 2, max: 2 }], 5).map((text) => text.split(" ").length)).toEqual([2, 2, 2, 2, 2]);
  const dates = [...fakes("date.recent"), ...fakes(["date.betweens", { from: "-1d", to: "now", count: 2 }]).flat()];
  expect(dates.every((date) => /^2025-12-31T\d\d:\d\d:\d\d\+00:00$/.test(date))).toBe(true);
});

test("two numbers for faker's range get a warning that shows its form", () => {
  expect(check({ schema: { fake: ["number.int", 1, 100] } })[0].message).toContain('{"min": 1, "max": 100}');
});

test("a lone min or max is an option of faker's method, where it can be one", () => {
  expect(Math.min(...fakes(["number.int", { min: 5 }]))).toBeGreaterThan(5);
  expect(fakes(["number.int", { max: 5 }])).toEqual(fakes(["number.int", 5]));
  expect(Math.max(...fakes(["commerce.price", { max: 5 }]).map(Number))).toBeLessThanOrEqual(5);
  expect(fakes(["number.int", { min: [5, 9] }])).toEqual(fakes(["number.int", 5]));
  expect(fakes(["string.nanoid", { min: 5 }])).toEqual(fakes(["string.nanoid", 5]));
});
