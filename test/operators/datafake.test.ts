import { expect, test } from "vitest";
import { SEEDED_NOW } from "../../operators/date/calendar.js";
import { bindFake } from "../../operators/fake/fake.js";
import { ENGLISH } from "../../operators/fake/locale/locale.js";
import { DEFAULT_LIMITS } from "../../operators/limits.js";
import { extendKey, ORIGIN } from "../../operators/random/key.js";
import { Run } from "../../operators/run.js";
import { failure } from "../support/library.js";

function draw(call, settings = {}) {
  const warnings = [];
  const defaults = { locale: ENGLISH, now: SEEDED_NOW, limits: DEFAULT_LIMITS, fakes: new Map() };
  const { sample } = bindFake(call, { ...defaults, ...settings }, (warning) => warnings.push(warning));
  const run = new Run({ ...defaults, seedKey: ORIGIN });
  run.begin(0, null);
  run.moveToRecord();
  const values = Array.from({ length: 60 }, (_, at) => {
    run.open(extendKey(ORIGIN, String(at)));
    return sample(run);
  });
  return { values, warnings };
}

const follow = (call, settings = {}) => draw(call, { followsDatafake: true, ...settings });

test.each([
  ["(+1|+44)", ["+1", "+44"]],
  ["(1.5|2.5)", ["1.5", "2.5"]],
  ["(C++|C#|)", ["C++", "C#", ""]],
  ["($5|$10)", ["$5", "$10"]],
  ["(Acme (U.K.)|Other)", ["Acme (U.K.)", "Other"]],
  ["(a)|b))", ["a)", "b)"]],
  ["(v1.0)", ["v1.0"]],
])("the alternatives of %s are picked literally", (pattern, expected) => {
  const { values, warnings } = follow(["regex", pattern]);
  expect([new Set(values), warnings]).toEqual([new Set(expected), []]);
});

test.each([
  [["credit_card_number", "visa"], ["credit_card_number"], 1],
  [["uuid", "v4"], ["uuid"], 1],
  [["datetime", "%Y"], ["datetime"], 1],
  [["iso8601_datetime", "%Y", "-30d"], ["datetime"], 2],
  [["datetime", "2020-01-01", "soon"], ["datetime", "2020-01-01"], 1],
  [["date", "%Y", "past"], ["date", "%Y"], 1],
  [["date", "%F", "-1d", null], ["date", "%F", "-1d"], 1],
  [["date", 5], ["date"], 1],
  [["time", "%Q"], ["time"], 1],
  [["time", "HH:mm"], ["time"], 1],
  [["words", "en"], ["words"], 1],
  [["words", "en", 8], ["words"], 2],
  [["words", 4, 2], ["words", 4], 1],
  [["sentence", "en"], ["sentence"], 1],
  [["paragraph", -1, 4], ["paragraph", 3, 4], 1],
  [["password", 12, "strong"], ["password", 12, 20], 1],
  [["alphanumeric", 4, true], ["alphanumeric", 4], 1],
  [["alphanumeric", "4", 12], ["alphanumeric", 10, 12], 1],
  [["u8", -5, 10], ["u8", 0, 10], 1],
  [["i16", 1, 9.5], ["i16", 1, 32_767], 1],
  [["u32", "1", "9"], ["u32"], 2],
  [["i64", 0, 2n ** 63n], ["i64", 0, Number.MAX_SAFE_INTEGER], 1],
  [["f64", null, 5], ["f64", 0, 5], 1],
  [["f32", -1, "x"], ["f32", -1, 1], 1],
  [["bic", "DE"], ["bic"], 1],
  [["iban", 22], ["iban"], 1],
])("%o gives what %j gives, with a warning for each ignored argument", (call, plain, ignored) => {
  expect(follow(call)).toEqual({
    values: draw(plain).values,
    warnings: Array(ignored).fill(expect.stringMatching(/ignore[sd]/)),
  });
});

test.each([
  ["name", "fr_FR"],
  ["words", 2, 4],
  ["date", "%F", "-3d", "now"],
  ["time", "%H"],
  ["bic", 8],
  ["iban", "US"],
  ["regex", "(EU|US)"],
  ["regex", "([A-Z]{2}|\\d+)"],
  ["regex", "(a|b).(c|d)"],
  ["regex", "a.c"],
])("arguments that can be used still are: %s %s", (...call) => {
  expect(follow(call)).toEqual(draw(call));
});

test.each([
  ["u8", "en"],
  ["u8", 9, 1],
  ["u8", 0, 300],
  ["password", 9, 1],
  ["date", "%Q"],
  ["date", "2020-01-01", "2021-01-01"],
  ["iban", "France"],
  ["regex", "+1"],
  ["regex", "(a|b)\\1(c)"],
  ["regex", 5],
  ["lorem.words", "en"],
  ["name.firstName", "visa"],
  ["words", 1e15],
])("what datafake-rs refuses or misreads stays an error: %s %s", (...call) => {
  expect(failure(() => follow(call)).message).toBe(failure(() => draw(call)).message);
});

test("without the setting these calls are errors", () => {
  expect(failure(() => draw(["regex", "(+1|+44)"])).message).toContain("cannot read the pattern");
  expect(failure(() => draw(["credit_card_number", "visa"])).message).toContain("Unknown locale");
  expect(failure(() => draw(["words", "en"])).message).toContain("takes counts");
});

test("a custom fake gets all its arguments, whatever its name", () => {
  const fakes = new Map([["regex", (_, pattern) => pattern]]);
  expect(follow(["regex", "(+1|+44)"], { fakes }).values[0]).toBe("(+1|+44)");
});
