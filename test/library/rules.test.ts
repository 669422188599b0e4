import { describe, expect, test, vi } from "vitest";
import { check, compile, compileRule, generate } from "../../src/index.js";
import { output } from "../support/command.js";
import { ENGINES, evaluate, failure, jgd } from "../support/library.js";

describe("compileRule", () => {
  test("takes any JSON value, and a string is no source text", () => {
    expect(['{"var": "a"}', 1, null, [{ var: "a" }]].map((rule) => compileRule(rule)({ a: 2 }))).toEqual([
      '{"var": "a"}',
      1,
      null,
      [2],
    ]);
    expect(compileRule({ schema: { var: "a" }, root: { var: "none" } })({ a: 1 })).toEqual({ schema: 1, root: null });
  });

  test.each([
    [{ allow: true }, ""],
    [{ if: [true, 1, { allow: true }] }, "/if/2"],
    [{ a: [{ allow: true }], b: 1 }, "/a/0"],
    [{ "==": [1, 1, { allow: true }] }, "/==/2"],
    [{ "gen.object": { a: { allow: true } } }, "/gen.object/a"],
    [{ fake: ["enum", { allow: true }] }, "/fake/1"],
  ])("refuses the unknown operator in %j at once", (rule, path) => {
    expect(failure(() => compileRule(rule))).toMatchObject({ code: "InvalidConfig", path });
  });

  test.each(["classic", "community", "datafake"])("takes no bindings or options for calls under %s", (logic) => {
    const apply = (rule) => compileRule(rule, { logic, fakes: { echo: (_, options) => options } })();
    expect(apply({ "gen.let": [{ length: 2 }, { var: "length" }] })).toBe(2);
    expect(apply({ "gen.repeat": [1, 7, { uniqueBy: [""] }] })).toEqual([7]);
    expect(apply([{ "gen.object": { type: 1 } }, { preserve: { a: { b: 1 } } }])).toEqual([
      { type: 1 },
      { a: { b: 1 } },
    ]);
    expect(apply({ fake: ["string.alpha", { length: { "+": [2, 3] } }] })).toHaveLength(5);
    expect(apply({ fake: ["number.int", { min: 500 }] })).toBeGreaterThan(500);
    expect(apply({ fake: ["number.int", { min: [0, 500] }] })).toBe(0);
    expect(apply({ fake: ["echo", { size: 1 }] })).toEqual({ size: 1 });
  });

  test("takes compile's options, and draws anew at each call", () => {
    const draws = () => ((rule) => [rule(), rule()])(compileRule({ fake: "uuid" }, { seed: 1 }));
    expect(draws()).toEqual(draws());
    expect(new Set(draws()).size).toBe(2);
    expect(compileRule({ twice: 2 }, { operators: { twice: (n) => n * 2 } })()).toBe(4);
    expect(failure(() => compileRule({ var: "a" }, { missingVariables: "error" })({})).code).toBe("VariableNotFound");
  });

  test.each([
    [{ "-": [10, 2, 3] }, "classic"],
    [{ if: [{ ">": [1, 2], "<": [3, 2] }, 1, 2] }, "classic"],
    [{ tier: "gold", limits: { max: 500 } }, "classic"],
    [{ exists: "a.b" }, "community"],
    [{ var: "../../a" }, "community"],
    [{ sort: [[], true, "price"] }, "community"],
    [{ format_date: [{ now: [] }, "YYYY-MM-DD"] }, "community"],
  ])("warns of %j, and under strict refuses it", (rule, logic) => {
    expect(compileRule(rule, { logic }).warnings).toHaveLength(1);
    expect(failure(() => compileRule(rule, { logic, strict: true })).code).toBe("InvalidConfig");
  });

  test("refuses a custom function's promise as a condition", () => {
    const refuse = () => Promise.reject(new Error("no"));
    for (const condition of [{ ask: [] }, { fake: "ask" }]) {
      const rule = compileRule({ if: [condition, 1, 2] }, { operators: { ask: refuse }, fakes: { ask: refuse } });
      expect(failure(rule)).toMatchObject({ code: "EvaluationError", message: expect.stringContaining("Promise") });
    }
  });

  test("in the community's dialect, refuses two calls in one condition, and follows its engines", () => {
    const apply = (rule) => compileRule(rule, { logic: "community" })({ a: "", b: null, at: new Date(0) });
    expect(failure(() => apply({ if: [{ ">": [1, 2], "<": [3, 2] }, 1, 2] })).code).toBe("InvalidConfig");
    expect(failure(() => apply({ throw: { type: "Denied" } })).type).toBe("Denied");
    expect(apply([{ missing: ["a", "b", "c"] }, { in: [null, "nullable"] }, { "+": [{ var: "at" }, "1d"] }])).toEqual([
      ["c"],
      false,
      "1970-01-02T00:00:00Z",
    ]);
  });

  test("logs where json-logic-js does", () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
    expect(compileRule({ log: { var: "a" } })({ a: [1] })).toEqual([1]);
    expect(log.mock.calls).toEqual([[[1]]]);
    log.mockRestore();
  });

  test("compares an object without a prototype with null", () => {
    expect(compileRule({ "!=": [{ var: "query" }, null] })({ query: Object.create(null) })).toBe(true);
  });
});

describe("the setting logic", () => {
  const schema = { field: { type: "x" }, inner: { cat: [{ var: "none" }, { type: "x" }] } };

  test("comes from the metadata, an option or a flag", () => {
    const expected = { field: "string", inner: "string" };
    expect(generate({ metadata: { logic: "community" }, schema })).toEqual(expected);
    expect(generate({ metadata: { logic: "classic" }, schema }, { logic: "community" })).toEqual(expected);
    expect(JSON.parse(output({ schema }, ["--logic", "community"]))).toEqual(expected);
    expect(failure(() => compile({ schema }, { logic: "modern" })).code).toBe("InvalidConfig");
  });

  test.each(["fuzzy", 3, { a: 1 }])("is plain metadata as %j", (logic) => {
    const generator = compile({ metadata: { logic }, schema: { type: "x" } }, { strict: true });
    expect([generator.generate(), generator.metadata]).toEqual([{ type: "x" }, { logic }]);
  });

  test("datafake takes the added names for calls only inside another call", () => {
    expect(generate({ schema }, { logic: "datafake" })).toEqual({ field: { type: "x" }, inner: "string" });
    expect(compileRule({ upper: "a" }, { logic: "datafake" })()).toBe("A");
  });

  test("leaves JGD as it is, and lets a custom operator win", () => {
    const definition = jgd({ root: { fields: { kind: { type: "x" } } } });
    expect(generate(definition, { logic: "community" })).toEqual({ kind: { type: "x" } });
    expect(evaluate({ upper: "a" }, null, { logic: "community", operators: { upper: () => "mine" } })).toBe("mine");
  });
});

describe.each(ENGINES)("input data on the %s engine", (engine) => {
  const data = { user: { age: 30, partner: null, gone: undefined }, items: [{ price: 1 }], rate: 2 };
  const strictly = (schema, logic = "classic") => evaluate(schema, data, { engine, logic, missingVariables: "strict" });

  test.each([
    [{ var: "usr.age" }, "did you mean `user`?"],
    [{ var: "user.agee" }, "did you mean `user.age`?"],
    [{ var: { cat: ["user.", { substr: ["agee", 0] }] } }, "did you mean `user.age`?"],
    [{ val: ["user", "agee"] }, "did you mean `user.age`?"],
    [{ "gen.input": "user.agee" }, "did you mean `user.age`?"],
    [{ map: [{ var: "items" }, { var: "pirce" }] }, "did you mean `price`?"],
    [{ map: [{ var: "items" }, { var: "rate" }] }, "use `gen.input`"],
    [{ var: "user.partner.age" }, "It is null."],
    [{ var: "user.gone" }, "It has `age`, `partner`."],
    [{ var: "items.1" }, "`items` has no member `1`"],
  ])("strict refuses %j", (schema, advice) => {
    expect(failure(() => strictly(schema, "community"))).toMatchObject({
      code: "VariableNotFound",
      message: expect.stringContaining(advice),
    });
  });

  test("strict lets through null, a default, and the operators that ask", () => {
    const schema = [
      { var: "user.partner" },
      { var: ["user.agee", 1] },
      { missing: "a.b" },
      { missing_some: [1, ["a"]] },
    ];
    expect(strictly(schema)).toEqual([null, 1, ["a.b"], ["a"]]);
    expect(strictly([{ exists: "a" }, { "??": [{ val: "a" }, 1] }], "community")).toEqual([false, 1]);
  });

  test("gen.input reads past elements, variables and bindings", () => {
    const body = [
      { "gen.input": "rate" },
      { "gen.input": [{ cat: [{ var: "" }, ".age"] }] },
      { "gen.input": ["x", 0] },
    ];
    const config = { variables: { rate: 9 }, schema: [{ map: [["user"], body] }, { "gen.input": "" }] };
    expect(generate(config, { engine, data: { rate: 2, user: { age: 3 } } })).toEqual([
      [[2, 3, 0]],
      { rate: 2, user: { age: 3 } },
    ]);
    expect(failure(() => evaluate({ map: [[1], { "gen.input": "rat" }] }, data, { engine })).message).toContain(
      "`rate`?",
    );
    expect(check({ schema: { "gen.input": [1, 2, 3] } })).toMatchObject([{ code: "InvalidConfig" }]);
  });

  test("a member that is undefined is missing, and is not suggested", () => {
    const { code, message } = failure(() => evaluate({ var: "price" }, { price: undefined }, { engine }));
    expect([code, message.includes("did you mean")]).toEqual(["VariableNotFound", false]);
  });
});
