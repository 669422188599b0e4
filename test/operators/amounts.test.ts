import validator from "validator";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { failure, fakes } from "../support/library.js";
import { written } from "../support/output.js";

const COUNT = 40_000;
const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Holds the mean, the variance and the skewness to about five standard errors. */
function expectMoments(values, mean, variance, skewness) {
  const scores = values.map((value) => (value - mean) / Math.sqrt(variance));
  [0, 1, skewness].forEach((expected, at) => {
    const powers = scores.map((score) => score ** (at + 1) - expected);
    expect(Math.abs(meanOf(powers))).toBeLessThan(5 * Math.sqrt(meanOf(powers.map((power) => power ** 2)) / COUNT));
  });
}

describe("moments", () => {
  test("lognormal", () => {
    const logarithms = fakes(["lognormal", 40, 0.8], COUNT).map(Math.log);
    expectMoments(logarithms, Math.log(40), 0.64, 0);
  });

  test("exponential", () => expectMoments(fakes(["exponential", 30], COUNT), 30, 900, 2));

  test("decimal", () => expectMoments(fakes(["decimal", -1, 9], COUNT), 4, (1001 ** 2 - 1) / 12e4, 0));

  test.each([0.1, 4, 9.99, 10, 250, 1e6, 1e12])("poisson(%d)", (mean) => {
    const counts = fakes(["poisson", mean], COUNT);
    expect(counts.every((count) => Number.isSafeInteger(count) && count >= 0)).toBe(true);
    expectMoments(counts, mean, mean, 1 / Math.sqrt(mean));
  });
});

test.each([3, 10, 30])("poisson(%d) gives each count at its own rate", { tags: "long" }, (mean) => {
  const draws = 500_000;
  const seen = [];
  for (const count of fakes(["poisson", mean], draws)) seen[count] = (seen[count] ?? 0) + 1;
  for (let count = 0, expected = draws * Math.exp(-mean); count < 3 * mean; expected *= mean / (count += 1))
    expect(Math.abs((seen[count] ?? 0) - expected)).toBeLessThan(2 + 4.5 * Math.sqrt(expected));
});

test.each([
  [
    ["decimal", 0.07, 0.1],
    [0.07, 0.08, 0.09, 0.1],
  ],
  [
    ["decimal", 0.28, 0.29],
    [0.28, 0.29],
  ],
  [
    ["decimal", -0.14, 0.14, 1],
    [-0.1, 0, 0.1],
  ],
  [
    ["decimal", 0.5, 2.5, 0],
    [1, 2],
  ],
  [
    ["decimal", 9999999999999.98, 9999999999999.99],
    [9999999999999.98, 9999999999999.99],
  ],
  [["poisson", 0], [0]],
  [["exponential", 0], [0]],
  [["lognormal", 5, 0], [5]],
])("%j gives just %j", (call, values) => {
  expect([...new Set(fakes(call))].sort((a, b) => a - b)).toEqual(values);
});

test.each([
  ["postgres", "DOUBLE PRECISION", "BIGINT"],
  ["sqlite", "REAL", "INTEGER"],
])("a decimal is NUMERIC in %s, also with computed bounds", (dialect, double, integer) => {
  const price = { fake: ["decimal", 1, 9] };
  const computed = { "+": [5, 5] };
  const schema = {
    price,
    computed: { fake: ["decimal", 1, computed] },
    orZero: { if: [{ fake: "bool" }, price, 0] },
    third: { "/": [price, 3] },
    count: { fake: ["poisson", computed] },
  };
  const sql = written({ schema }, { format: "sql", dialect, createTables: true });
  const types = [...sql.matchAll(/"\w+" ([A-Z][A-Z ]+)[,\n]/g)].map(([, type]) => type);
  expect(types).toEqual(["NUMERIC", "NUMERIC", "NUMERIC", double, integer]);
});

test.each([
  [[], 12, 20],
  [[4], 4, 4],
  [[5, 7], 5, 7],
])("strong_password%j has all four kinds, anywhere, and every length", (args, min, max) => {
  const passwords = fakes(["strong_password", ...args], 2000);
  expect(passwords.filter((password) => !validator.isStrongPassword(password, { minLength: min }))).toEqual([]);
  const lengths = new Set(passwords.map(({ length }) => length));
  expect([Math.min(...lengths), Math.max(...lengths), lengths.size]).toEqual([min, max, max - min + 1]);
  for (const kind of [/[a-z]/, /[A-Z]/, /\d/, /\W/])
    for (const at of [0, -1]) expect(passwords.filter((text) => kind.test(text.at(at))).length).toBeGreaterThan(150);
});

test.each([
  [["decimal", 1], 'needs a max, as in ["decimal",1,100]'],
  [["decimal", 2, 1], "min (2) above its max (1)"],
  [["decimal", 0.001, 0.002], "Use more digits"],
  [["decimal", 0, 1e14], "15 digits in all"],
  [["decimal", 0, 1e308], "15 digits in all"],
  [["decimal", 0, 1, 1.5], "0 to 15 digits"],
  [["lognormal", -1, 1], "median from 0"],
  [["lognormal", 1, 99], "sigma from 0 to 30"],
  [["exponential", "5"], "takes numbers"],
  [["poisson", 1e13], "mean from 0 to 1000000000000"],
  [["strong_password", 3, 9], "at least 4 characters"],
  [["money"], "did you mean `decimal`?"],
])("%j is refused", (fake, message) => {
  const error = failure(() => compile({ schema: { fake } }));
  expect(error).toMatchObject({ code: "FakeOperatorError", message: expect.stringContaining(message) });
});
