import Decimal from "decimal.js";
import fc from "fast-check";
import semver from "semver";
import { expect, test } from "vitest";
import { compileRule, generate } from "../../src/index.js";
import { runs } from "../support/arbitraries.js";

const apply = (name, ...args) => compileRule({ [name]: args.map((_, at) => ({ var: at })) })(args);

test("str.compareVersions agrees with semver", () => {
  const number = fc.constantFrom(0, 1, 2, 10);
  const identifiers = fc.array(fc.constantFrom("alpha", "Beta", "rc", "1", "2", "11", "1a", "-"), { maxLength: 3 });
  const version = fc
    .tuple(fc.constantFrom("", "v"), fc.tuple(fc.nat(1), fc.nat(1), number), identifiers, fc.constantFrom("", "+b.1"))
    .map(([v, numbers, pre, build]) => `${v}${numbers.join(".")}${pre.length > 0 ? "-" : ""}${pre.join(".")}${build}`);
  fc.assert(
    fc.property(version, version, (a, b) => apply("str.compareVersions", a, b) === semver.compare(a, b)),
    runs(10_000),
  );
  for (const wrong of ["1.2", 1.1, null, "latest"])
    expect(() => apply("str.compareVersions", "1.0.0", wrong)).toThrow("not a version");
});

test.each([
  ["exp", "exp", -700, 709],
  ["log", "ln", 5e-324, Number.MAX_VALUE],
  ["log", "ln", 0.5, 2],
  ["sin", "sin", -1e15, 1e15],
  ["sqrt", "sqrt", 0, 1e300],
])("math.%s gives the nearest double", (name, method, min, max) => {
  const Precise = Decimal.clone({ precision: 50 });
  const numbers = fc.oneof(
    fc.double({ min, max, noNaN: true }),
    fc.integer({ min: 1, max: 99_999 }).map((n) => Math.min(max, n / 997)),
  );
  const property = fc.property(numbers, (x) => {
    expect(apply(`math.${name}`, x)).toBe(new Precise(x.toPrecision(60))[method]().toNumber() + 0);
  });
  fc.assert(property, runs(500));
});

test.each([
  ["math.sqrt", -1],
  ["math.log", 0],
  ["math.exp", 710],
  ["math.sin", 1e300],
  ["list.entries", [1]],
])("%s refuses %j", (name, value) => expect(() => apply(name, value)).toThrow("Expected"));

test.each([
  [
    "list.entries",
    [{ a: 1, b: null }],
    [
      ["a", 1],
      ["b", null],
    ],
  ],
  [
    "list.numbered",
    [["a", "b"]],
    [
      [1, "a"],
      [2, "b"],
    ],
  ],
  [
    "list.group",
    [[{ k: 1 }, { k: "constructor" }, {}, { k: "1" }], "k"],
    { 1: [{ k: 1 }, { k: "1" }], constructor: [{ k: "constructor" }], null: [{}] },
  ],
  ["str.pad", ["a", 4, "😀"], "😀a"],
  ["str.pad", ["a", 5, "😀"], "😀😀a"],
  ["str.pad", ["a", 3, "x😀"], "xa"],
])("%s of %j", (name, args, value) => expect(apply(name, ...args)).toEqual(value));

test("compileRule takes definitions", () => {
  const definitions = { gross: { "*": [{ var: "net" }, 2] }, wrong: { nope: 1 } };
  expect(compileRule({ "gen.use": ["gross", { net: { var: "a" } }] }, { definitions })({ a: 4 })).toBe(8);
  expect(() => compileRule({ "gen.use": "wrong" }, { definitions })).toThrow(
    expect.objectContaining({ path: "/definitions/wrong" }),
  );
});

test.each([200, 1e6])("a balance that reads the previous row is pointed to list.running, at the depth %d", (depth) => {
  const previous = { "gen.ref": ["rows.balance", { earlier: true, at: { "-": [{ "gen.index": [] }, 1] } }] };
  const rows = {
    "gen.repeat": [1e5, { balance: { if: [{ ">": [{ "gen.index": [] }, 1] }, { "+": [previous, 1] }, 0] } }],
  };
  const last = { "gen.ref": ["rows.balance", { at: 1e5 }] };
  expect(() => generate({ schema: { last, rows } }, { limits: { depth } })).toThrow("`list.running`");
});

test("a decimal sum passes over the holes of a sparse array, a first one too", () => {
  const prices = Object.assign(new Array(4), { 1: 0.1, 3: 0.2 });
  expect(compileRule({ "math.decimal": [{ "+": { var: "prices" } }, 2] })({ prices })).toBe(0.3);
});
