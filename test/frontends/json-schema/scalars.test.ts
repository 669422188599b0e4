import { formatNames } from "ajv-formats/dist/formats.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isFound, parsePattern } from "../../../src/frontends/values/patterns/matching.js";
import { runs } from "../../support/arbitraries.js";
import { drawScalar, validatorOf } from "./scalar-support.js";

function expectValid(type, parts, drawn) {
  const isValid = validatorOf(type, parts);
  expect(drawn.warnings).toEqual([]);
  expect(drawn.values.filter((value) => !isValid(value))).toEqual([]);
}

function valid(type, keywords, name = "zzz", options = {}) {
  const parts = [keywords].flat();
  const drawn = drawScalar(type, parts, name, options);
  expect(drawn).toBeDefined();
  expectValid(type, parts, drawn);
  return drawn.values;
}

describe("strings", () => {
  test.each(formatNames)("have the format %s in other locales too", (format) => {
    for (const locale of ["en", "ja"])
      for (const name of ["zzz", "email", "avatar_url", "created_at"]) valid("string", { format }, name, { locale });
  });

  test.each([
    { pattern: "^[\\w\\-\\_]+\\:$" },
    { pattern: "(^|/)a(b$|c)d?" },
    { pattern: "x^a|^b" },
    { pattern: "^(?=.*\\d)(?=.*[A-Z])(?=.*[!@#])(?!.*\\s).{8,}$" },
    { pattern: "^[a-z.]+(?<!\\.)$" },
    { pattern: "(?<=id-)\\d+\\b" },
    { pattern: "^(\\w+)-\\1$" },
    { pattern: "^\\p{Script=Greek}{3}[一-龥]$" },
    { pattern: "^(a\\.b|c\\+)$" },
    { pattern: "^[a-z]+(-[a-z]+)*$", minLength: 63, maxLength: 63 },
    { pattern: "^(ab|cde)+$", minLength: 7, maxLength: 7 },
    { pattern: "\\d", minLength: 30 },
    { pattern: "\\.json$", format: "uri" },
    { pattern: "^urn:x:", format: "uri" },
    { pattern: "@acme\\.com$", format: "email" },
    { pattern: "Z$", format: "date-time" },
    { pattern: "^1999", format: "date" },
    { format: "email", maxLength: 10 },
    { format: "uri", minLength: 200 },
    { format: "date-time", minLength: 30 },
    { format: "byte", minLength: 5, maxLength: 9 },
    [[{ pattern: "^a" }, { pattern: "z$" }]],
    [[{ format: "uri" }, { format: "uri-reference" }]],
  ])("meet %j", (keywords) => void valid("string", keywords));

  test.each([
    ["avatar_url", { format: "uri" }, /^https:\/\/example\.com\/images\//],
    ["zzz", { pattern: "^https?://" }, /^https:\/\/example\./],
    ["currency", { pattern: "^[A-Z]{3}$" }, /^(USD|EUR|GBP)$/],
    ["zzz", { pattern: "^x-" }, /^x-[a-z]+$/],
    ["zzz", { pattern: "^example.com$" }, /^example\.com$/],
    ["zzz", { format: "color" }, /^#[0-9a-f]{6}$/i],
    ["zzz", { examples: [5, "too long", "ok"], maxLength: 3 }, /^ok$/],
    ["email", { fake: ["internet.mac"] }, /^(\w\w:){5}/],
    ["email", { fake: ["number.int", { max: 9 }] }, /^\d$/],
    ["email", { fake: ["no.such"] }, /@example\./],
    ["email", { fake: ["uuid", 1, 2] }, /@example\./],
    ["zzz", { fake: ["uuid"], format: "ipv4" }, /^[\d.]+$/],
  ])("are believable for %s with %j", (name, keywords, expected) => {
    expect(valid("string", keywords, name)).toContainEqual(expect.stringMatching(expected));
  });

  test.each([
    { minLength: 1e9 },
    { pattern: "^((a{1000000}){1000000}){1000000}$" },
    { pattern: "^a{5}$", maxLength: 4 },
    { pattern: "^(a+)+(?!a*$)$", minLength: 50 },
    { pattern: "[" },
    { format: "uuid", maxLength: 20 },
  ])("cannot be made for %j", (keywords) => expect(drawScalar("string", [keywords])).toBeUndefined());

  test("may be very long", () => {
    expect(drawScalar("string", [{ pattern: "^a{100000}$" }]).values[0]).toBe("a".repeat(100_000));
  });
});

describe("numbers", () => {
  test.each([
    ["number", { multipleOf: 0.01 }],
    ["number", { multipleOf: 1e-8, exclusiveMinimum: 0, maximum: 1 }],
    ["number", { exclusiveMinimum: 0, exclusiveMaximum: 1e-20 }],
    ["number", { format: "int32", minimum: 2147483640.5 }],
    ["integer", { exclusiveMinimum: 2 ** 53 }],
    ["integer", { multipleOf: 1e6, exclusiveMaximum: 0 }],
    ["integer", [{ multipleOf: 0.3 }, { multipleOf: 4 }]],
    ["integer", { fake: ["number.int", { min: 1, max: 6 }], minimum: 2 }],
  ])("of the type %s meet %j", (type, keywords) => {
    const values = valid(type, keywords);
    expect(values.every(Number.isFinite)).toBe(true);
  });

  test("keep to the name's range, in steps", () => {
    const values = valid("integer", { multipleOf: 5 }, "age");
    expect(Math.max(...values)).toBeLessThan(120);
    expect(new Set(values).size).toBeGreaterThan(5);
  });

  test.each([
    { exclusiveMinimum: 1, exclusiveMaximum: 2 },
    { minimum: 1, maximum: 6, multipleOf: 7 },
  ])("cannot be made for %j", (keywords) => expect(drawScalar("integer", [keywords])).toBeUndefined());
});

describe("any keywords", () => {
  const atom = fc.constantFrom(
    ...String.raw`a B \. - . \d \w \s \S [a-f] [^a-z] [\]^-] é 😀 [] \p{Lu} [\0-\x1f] [^\0-~] [😀-😎]`.split(" "),
  );
  const { pattern } = fc.letrec((tie) => ({
    element: fc.oneof(
      { maxDepth: 2 },
      { weight: 5, arbitrary: fc.tuple(atom, fc.constantFrom("", "", "*", "+", "?", "{3}", "{2,30}")) },
      { weight: 1, arbitrary: fc.tuple(fc.constantFrom("^", "$", "\\b")) },
      { weight: 1, arbitrary: fc.tuple(fc.constant("("), tie("pattern"), fc.constantFrom(")", ")?", "){2}", "|b)")) },
      { weight: 1, arbitrary: fc.tuple(fc.constantFrom("(?=", "(?!", "(?<=", "(?<!"), atom, fc.constant(")")) },
    ),
    pattern: fc
      .tuple(fc.constantFrom("", "^"), fc.array(tie("element"), { maxLength: 3 }), fc.constantFrom("", "$"))
      .map((parts) => parts.flat(2).join("")),
  }));
  const some = (model) => fc.array(fc.record(model, { requiredKeys: [] }), { minLength: 1, maxLength: 2 });
  const name = fc.constantFrom("zzz", "email", "name", "url", "price", "age", "created_at", "id", "city", "is_active");

  /** Most keywords that are drawn can be met, so that refusing them all would not pass. */
  function check(type, parts, options = fc.constant({})) {
    const made = [];
    const property = fc.property(type, parts, name, options, (type, parts, name, options) => {
      const drawn = drawScalar(type, parts, name, options);
      made.push(drawn !== undefined);
      if (drawn) expectValid(type, parts, drawn);
    });
    fc.assert(property, runs(500));
    expect(made.filter(Boolean).length).toBeGreaterThan(made.length / 5);
  }

  test("give valid strings", () => {
    const lengths = { minLength: fc.nat(30), maxLength: fc.nat(90) };
    const locale = fc.record({ locale: fc.constantFrom("en", "de", "ja") });
    check(fc.constant("string"), some({ pattern, ...lengths }), locale);
    const format = fc.constantFrom(...formatNames);
    const edge = fc.constantFrom("^h", "\\d$", "[A-Z]", "^[^.]*$", "^.{9,}$", "[!-/]{2}");
    check(fc.constant("string"), some({ format, pattern: edge, ...lengths }), locale);
  });

  test("give valid numbers", () => {
    const bound = fc.oneof(
      fc.integer({ min: -2000, max: 2000 }).map((number) => number / 10),
      fc.constantFrom(0, 1, 2 ** 31, 2 ** 53, 2 ** 63, -(2 ** 63), 1e21, 1e-9),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
    );
    const multipleOf = fc.constantFrom(1, 2, 7, 0.5, 0.1, 0.01, 0.3, 1e-7, 1 / 3, 1e15, 1e-300);
    const format = fc.constantFrom("int32", "int64", "float");
    const keywords = { minimum: bound, maximum: bound, exclusiveMinimum: bound, exclusiveMaximum: bound };
    const few = fc.tuple(
      fc.record({ ...keywords, multipleOf, format }),
      fc.subarray([...Object.keys(keywords), "multipleOf", "format"], { maxLength: 3 }),
    );
    const part = few.map(([all, keys]) => Object.fromEntries(keys.map((key) => [key, all[key]])));
    check(fc.constantFrom("integer", "number"), fc.array(part, { minLength: 1, maxLength: 2 }));
  });

  test("are matched as JavaScript matches them", () => {
    const text = fc.string({ unit: fc.constantFrom(..."aB.-1 é😀b"), maxLength: 5 });
    const property = fc.property(pattern, text, (pattern, text) => {
      // V8 also tries assertions inside a surrogate pair, which the standard does not.
      fc.pre(!text.includes("😀") || !/\(\?|\\b/.test(pattern));
      expect(isFound(parsePattern(pattern), text, { steps: 1e6 })).toBe(new RegExp(pattern, "u").test(text));
    });
    fc.assert(property, runs(5000));
  });
});
