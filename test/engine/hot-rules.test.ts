import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { THRESHOLDS } from "../../src/engine/engine.js";
import { Runtime } from "../../src/engine/runtime.js";
import { compileRule, FakelogicError } from "../../src/index.js";
import { call, callOfAny, expressionUnder, inputData, jsonOf, objectOf, runs } from "../support/arbitraries.js";
import { failure } from "../support/library.js";

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

/** A rule's first call is interpreted, its second shared or folded, and from its third it is one function. */
function heatQuickly() {
  vi.spyOn(THRESHOLDS, "shared", "get").mockReturnValue(2);
  vi.spyOn(THRESHOLDS, "whole", "get").mockReturnValue(3);
}

function hot(rule, options = {}, data = null) {
  heatQuickly();
  const apply = compileRule(rule, options);
  for (let calls = 0; calls < 3; calls += 1) outcome(() => apply(data));
  return apply;
}

function outcome(action) {
  try {
    return { value: action() };
  } catch (error) {
    if (!(error instanceof FakelogicError)) throw error;
    const { code, message, path, type } = error;
    return { code, message, path, type };
  }
}

function outcomes(rule, inputs, options) {
  const apply = outcome(() => compileRule(rule, { seed: 1, ...options })).value;
  fc.pre(apply !== undefined);
  return inputs.map((data) => outcome(() => apply(data)));
}

function expectEnginesToAgree(rule, inputs, options) {
  const twice = [...inputs, ...inputs];
  expect(outcomes(rule, twice, options)).toEqual(outcomes(rule, twice, { ...options, engine: "json-logic" }));
}

const WORDS = ["", "a", "ab", "1", "1.0", "true", "1h", "60m", "0d:1h:0m:0s", "a".repeat(16), "a".repeat(64)];
const scalar = fc.constantFrom(null, true, false, 0, -0, 1, 2, -3, 0.5, 1e308, 2n ** 64n, ...WORDS);
const name = fc.constantFrom("a", "b", "0");
const value = fc.oneof(scalar, scalar, fc.constantFrom(NaN, Infinity, undefined, Math.abs), jsonOf(scalar, name));
const data = fc.oneof(
  { weight: 5, arbitrary: fc.record({ a: value, b: value, list: fc.array(value, { maxLength: 20 }) }) },
  value,
);

/** Rules with no chance in them, mostly of the operators that have a compiled form. */
const pureRule = (logic) =>
  fc.letrec((tie) => {
    const any = tie("rule");
    const path = fc.constantFrom("", "a", "b", "a", "b", "a.b", "list.0", "list.01", "current", "accumulator");
    const list = fc.oneof(fc.constant({ var: "list" }), fc.array(any, { maxLength: 3 }));
    const community = [
      callOfAny("?? try", any, 1, 3),
      fc.oneof(callOfAny("val exists", fc.oneof(name, any), 0, 2), call("reduce", list, any)),
      call("val", fc.constantFrom([1], [2]), fc.constantFrom("index", "a")),
    ];
    return {
      rule: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(scalar, call("var", path), call("var", path)),
        callOfAny("== != === !== < <= > >= + - * / %", any, 2, 3),
        callOfAny("if and or ! cat merge min max in missing var", any, 1, 3),
        fc.oneof(...["map", "filter", "all", "some"].map((loop) => call(loop, list, any))),
        call("reduce", list, any, any),
        objectOf(name, any, { minLength: 2 }),
        ...(logic === "classic" ? [] : community),
      ),
    };
  }).rule;

const options = fc.record({
  limits: fc.oneof(
    fc.constant({}),
    fc.record({ values: fc.integer({ min: 1, max: 60 }) }),
    fc.record({ characters: fc.integer({ min: 1, max: 100 }) }),
  ),
  missingVariables: fc.constantFrom(undefined, undefined, "error", "strict"),
});

describe.each(["classic", "community"])("under the logic %s", (logic) => {
  test.each([
    ["pure rule", pureRule(logic), data, 4000],
    ["rule of any operators", expressionUnder(logic), inputData, 1000],
  ])("a %s gives json-logic-js's values and errors as it gets hot", (_, rule, input, count) => {
    heatQuickly();
    fc.assert(
      fc.property(rule, fc.array(input, { minLength: 3, maxLength: 4 }), options, (rule, inputs, options) =>
        expectEnginesToAgree(rule, inputs, { logic, ...options }),
      ),
      runs(count),
    );
  });
});

test.each("== != === !== < <= > >= + - * / %".split(" "))(
  "a hot %s agrees on each pair, at no other cost",
  (operator) => {
    heatQuickly();
    const values = [null, true, 0, -0, 2, -3, 0.5, 1e308, NaN, Infinity, ...WORDS];
    const pairs = values.flatMap((a) => values.map((b) => ({ a, b })));
    const rule = { [operator]: [{ var: "a" }, { var: "b" }] };
    // The rule itself costs four values, so any further charge shows.
    const tight = { logic: "community", limits: { values: 4 } };
    expect(outcomes(rule, [{ a: 1, b: 2 }], tight)[0]).toHaveProperty("value");
    for (const options of [{ logic: "community" }, tight]) expectEnginesToAgree(rule, pairs, options);
  },
);

test("a hot rule starts no record, unless it is impure or given settings", () => {
  const rules = [{ var: "a" }, { "+": [1, 2] }, { merge: [1, 2] }, { "gen.input": "a" }];
  const createRun = vi.spyOn(Runtime.prototype, "createRun");
  const begins = (rule, settings) => {
    createRun.mockClear();
    const apply = hot(rule);
    const begin = vi.spyOn(createRun.mock.results[0].value, "begin");
    apply({ a: 1 }, settings);
    return begin.mock.calls.length;
  };
  expect(rules.map((rule) => begins(rule, 0))).toEqual([0, 0, 0, 1]);
  expect(rules.map((rule) => begins(rule, {}))).toEqual([1, 1, 1, 1]);
  expect(failure(() => hot(1)(null, "now")).code).toBe("InvalidConfig");
});

test("each call of a constant rule gets an answer of its own", () => {
  const apply = hot({ merge: [[{ preserve: { a: [1] } }], 2] });
  apply()[0].a.push(2);
  expect(apply()).toEqual([{ a: [1] }, 2]);
});

test("a rule that reads no data still has its effects, and reads the clock, at each call", () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  hot({ log: 1 })();
  expect(log).toHaveBeenCalledTimes(4);
  let count = 0;
  expect(hot({ type: [] }, { operators: { type: () => (count += 1) } })()).toBe(4);
  const clocks = [hot({ now: [] }, { logic: "community" }), hot({ "date.format": ["now", "%Y"] })];
  vi.useFakeTimers({ now: new Date("2041-01-01") });
  expect(clocks.map((apply) => apply().slice(0, 4))).toEqual(["2041", "2041"]);
});

test("a getter may call the hot rule that reads it, and neither call gains or loses an allowance", () => {
  const rule = { map: [{ var: "list" }, { var: "n" }] };
  const listOf = (length, last) => ({ list: [...Array(length - 1).fill({ n: 1 }), last, { n: 3 }] });
  const results = ["auto", "json-logic"].map((engine) => {
    const apply = hot(rule, { engine, limits: { values: 20 } });
    const reentrant = Object.defineProperty({}, "n", { get: () => apply(listOf(4, { n: 2 })).length });
    return [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((length) => outcome(() => apply(listOf(length, reentrant))));
  });
  expect(results[0]).toEqual(results[1]);
  expect([results[0][0].value, results[0].at(-1).code]).toEqual([[5, 3], "LimitExceeded"]);
});
