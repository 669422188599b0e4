import fc from "fast-check";
import jsonLogic from "json-logic-js";
import { describe, expect, test, vi } from "vitest";
import { compile, compileRule, FakelogicError } from "../../src/index.js";
import { call, callOfAny, jsonOf, objectOf, plainScalar, runs } from "../support/arbitraries.js";
import { ENGINES, evaluate } from "../support/library.js";

const name = fc.constantFrom("a", "b", "c");
const path = fc.constantFrom("", "a", "b", "c", "a.b", "a.0", "b.length", "c.c.c", "current", "accumulator", 0, null);
const data = fc.oneof(objectOf(name, jsonOf(plainScalar, name), { minLength: 2 }), jsonOf(plainScalar, name));

/** Rules of json-logic-js's operators. With `fewestFolded` at 2, no `+`, `*`, `min` or `max` gets a lone array. */
const ruleWith = (fewestFolded) =>
  fc.letrec((tie) => ({
    rule: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.oneof(plainScalar, call("var", path)),
      call("var", path, tie("rule")),
      fc.array(tie("rule"), { maxLength: 3 }),
      callOfAny("if ?: and or ! !! == === != !== < <= > >= in merge cat substr - / %", tie("rule"), 0, 4),
      callOfAny("+ * min max", tie("rule"), fewestFolded, 4),
      callOfAny("+ * min max", plainScalar, 1, 1),
      callOfAny("map filter reduce all some none", tie("rule"), 2, 3),
      fc
        .tuple(
          fc.constantFrom("map", "filter", "reduce", "all", "some", "none"),
          fc.array(tie("rule"), { maxLength: 3 }),
          tie("rule"),
        )
        .map(([loop, ...args]) => ({ [loop]: args })),
      fc.oneof(call("missing", path, path), call("missing_some", fc.nat(2), fc.array(path, { maxLength: 3 }))),
    ),
  })).rule;

const isFinite = (value) =>
  typeof value === "number"
    ? Number.isFinite(value)
    : Object.values(typeof value === "object" ? (value ?? {}) : {}).every(isFinite);
const withNulls = (value) =>
  Array.isArray(value)
    ? value.map(withNulls)
    : typeof value === "object" && value
      ? Object.fromEntries(
          Object.entries(value).flatMap(([key, member]) => (member === undefined ? [] : [[key, withNulls(member)]])),
        )
      : (value ?? null);

describe.each(ENGINES)("on the %s engine", (engine) => {
  test("a rule gives what bare json-logic-js gives", () => {
    fc.assert(
      fc.property(ruleWith(2), data, (schema, input) => {
        const expected = jsonLogic.apply(schema, input);
        const generate = () => compile({ schema }, { engine, missingVariables: "null" }).generate(input);
        if (isFinite(expected)) expect(generate()).toEqual(withNulls(expected));
        else expect(generate).toThrow(FakelogicError);
      }),
      runs(3000),
    );
  });

  test("compileRule gives what json-logic-js gives, with no refinement", () => {
    const awkward = fc.record({ a: fc.record({ b: data }), b: fc.constant({ toString: 1 }), c: data });
    fc.assert(
      fc.property(ruleWith(0), fc.oneof(data, awkward), (rule, input) => {
        // We check that a third operand of `<` can be compared even where the first two settle the answer.
        fc.pre(input?.b?.toString !== 1 || !JSON.stringify(rule).includes('"<'));
        const apply = () => compileRule(rule, { engine })(input);
        let expected;
        try {
          expected = jsonLogic.apply(rule, input);
        } catch {
          fc.pre(false);
        }
        if (isFinite(expected)) expect(apply()).toEqual(withNulls(expected));
        else expect(apply).toThrow(FakelogicError);
      }),
      runs(3000),
    );
  });

  test.each([
    [{ "+": [[1, 2, "3"]] }, 6],
    [{ "*": { var: "list" } }, 24],
    [{ min: [{ var: "list" }] }, 2],
    [{ max: { map: [{ var: "list" }, { "-": [{ var: "" }] }] } }, -2],
    [{ "+": Array(200_000).fill(1) }, 200_000],
    [{ "list.length": { cat: Array(200_000).fill("a") } }, 200_000],
  ])("a fold takes a lone array's elements, and any number of arguments (%#)", (schema, expected) => {
    expect(evaluate(schema, { list: [2, 3, 4] }, { engine })).toBe(expected);
  });

  test.each(["b", { cat: ["b", { var: "none" }] }])("a default that has no value is null (%#)", (path) => {
    expect(evaluate({ max: [-1, { var: [path, { and: [] }] }] }, { none: "" }, { engine })).toBe(0);
  });

  test("log writes to standard error", () => {
    const [error, log] = ["error", "log"].map((method) =>
      vi.spyOn(console, method).mockImplementation(() => undefined),
    );
    expect(evaluate({ log: [{ a: 1, b: 2 }] }, null, { engine })).toEqual({ a: 1, b: 2 });
    expect(error.mock.calls).toEqual([["%s", '{"a":1,"b":2}']]);
    expect(log).not.toHaveBeenCalled();
    vi.restoreAllMocks();
  });
});

test("json-logic-js evaluates a one-off config, and a hot one leaves it", () => {
  const apply = vi.spyOn(jsonLogic, "apply");
  const generator = compile({ schema: { "+": [{ var: "a" }, 1] } });
  generator.generate({ a: 1 });
  expect(apply.mock.calls[0][0]).toSatisfy((lowered) => JSON.stringify(lowered).includes('{"+":['));
  for (let turn = 0; turn < 100; turn += 1) generator.generate({ a: 1 });
  apply.mockClear();
  expect(generator.generate({ a: 2 })).toBe(3);
  expect(apply).not.toHaveBeenCalled();
  apply.mockRestore();
});
