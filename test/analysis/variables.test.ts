import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { ENGINES, failure } from "../support/library.js";

describe.each(ENGINES)("on the %s engine", (engine) => {
  const generatorOf = (source, options = {}) => compile(source, { seed: 1, engine, ...options });
  const run = (schema, variables = {}, data = undefined) => generatorOf({ variables, schema }).generate(data);

  test("templates are evaluated at any depth, in arguments too", () => {
    expect(
      run({
        a: [{ b: { "+": [1, 2] } }],
        c: { if: [true, { only: { cat: ["x", 1] } }] },
        d: { map: [[1], { n: { var: "" }, m: 0 }] },
      }),
    ).toEqual({
      a: [{ b: 3 }],
      c: { only: "x1" },
      d: [{ n: 1, m: 0 }],
    });
    expect(
      run([{ round: 3 }, { max: 1, min: 0 }, { preserve: { var: "a" } }, { "gen.object": { max: { "+": [1] } } }, {}]),
    ).toEqual([{ round: 3 }, { max: 1, min: 0 }, { var: "a" }, { max: 1 }, {}]);
  });

  test("variables are computed once a record, in written order", () => {
    const source =
      '{"variables": {"b": {"fake": "uuid"}, "2": {"var": "b"}, "1": {"var": "2"}}, "schema": [{"var": "b"}, {"var": "1"}]}';
    const [[a, b], [c]] = generatorOf(source).generateBatch(2);
    expect([a === b, a === c]).toEqual([true, false]);
    expect(failure(() => run(1, { a: { var: "b" }, b: 1 }))).toMatchObject({
      code: "VariableNotFound",
      path: "/variables/a",
      message: expect.stringContaining("move its definition above"),
    });
  });

  test.each([[(name) => name], [(name) => ({ if: [true, name] })]])(
    "var looks in bindings, variables and data, in that order (%#)",
    (path) => {
      const all = ["a", "b", "c"].map((name) => ({ var: [path(name)] }));
      const data = { a: "data", b: "data", c: "data" };
      expect(run({ "gen.let": [{ a: "binding" }, all] }, { a: "variable", b: "variable" }, data)).toEqual([
        "binding",
        "variable",
        "data",
      ]);
      expect(run({ var: "a" }, { a: { cat: [{ var: [path("a")] }, "!"] } }, data)).toBe("data!");
      expect(run({ map: [[{ a: "element" }, 0], all] }, { a: "variable", b: "variable" }, data)).toEqual([
        ["element", "variable", null],
        ["variable", "variable", null],
      ]);
    },
  );

  test("a missing first segment is an error, unless it has a default; a later one is null", () => {
    expect(failure(() => run({ var: "nmae" }, { name: 1 })).message).toContain("did you mean `name`?");
    expect(
      run([{ var: ["x", 5] }, { var: ["x", null] }, { var: "a.b.c" }, { var: ["n", 5] }], { a: {}, n: null }),
    ).toEqual([5, null, null, null]);
    expect(run([{ missing: ["x", "a", "d"] }, { missing_some: [2, ["x", "a"]] }], { a: 1 }, { d: 1 })).toEqual([
      ["x"],
      ["x"],
    ]);
    expect(generatorOf({ schema: { var: "x" } }, { missingVariables: "null" }).generate()).toBe(null);
  });

  test("members of prototypes are never found, but length is", () => {
    const paths = ["o.constructor", "o.__proto__", "o.constructor.name", "l.map", "s.at.name", "l.length", "s.length"];
    const data = { o: {}, l: [1], s: "ab" };
    expect(
      run(
        paths.map((path) => ({ var: path })),
        {},
        data,
      ),
    ).toEqual([null, null, null, null, null, 1, 2]);
    expect(failure(() => run({ var: "constructor" }, {}, data)).code).toBe("VariableNotFound");
  });

  test("__proto__ is an ordinary key", () => {
    const source =
      '{"variables": {"__proto__": {"__proto__": {"x": 1}, "y": 2}}, "schema": {"__proto__": {"var": "__proto__"}, "x": {"var": "__proto__.__proto__.x"}}}';
    const record = generatorOf(source).generate();
    expect(JSON.stringify(record)).toBe('{"__proto__":{"__proto__":{"x":1},"y":2},"x":1}');
    expect(Object.getPrototypeOf(record)).toBe(Object.prototype);
  });

  test("changing a record changes no later one, and not the input", () => {
    const schema = [
      { a: [] },
      { preserve: { a: [] } },
      { fake: ["enum", { a: [], b: 0 }] },
      { var: "d" },
      { var: "v" },
      { fake: ["helpers.arrayElement", [{ a: [], b: 0 }]] },
    ];
    const generator = generatorOf({ variables: { v: { a: [] } }, schema });
    const data = { d: { a: [] } };
    for (const { a } of generator.generate(data)) a.push(1);
    expect(generator.generate(data).map(({ a }) => a)).toEqual(schema.map(() => []));
  });

  test("a result is JSON", () => {
    expect(failure(() => run({ a: [1, { "/": [1, 0] }] }))).toMatchObject({
      code: "EvaluationError",
      path: "/schema/a/1",
    });
    expect(failure(() => run({ var: "v" }, { v: [{ "*": ["x", 1] }] })).message).toContain("NaN");
    expect(run({ "<": [1, { "/": [1, 0] }] })).toBe(true);
    expect(run({ var: "" }, {}, { at: new Date(0), gone: undefined })).toEqual({ at: "1970-01-01T00:00:00.000Z" });
    expect(failure(() => run({ cat: [{ toString: 1, a: 2 }] })).code).toBe("EvaluationError");
  });

  test("gen.index and gen.count know their levels", () => {
    const cell = [
      { "gen.index": [] },
      { "gen.count": [] },
      { "gen.index": [2] },
      { "gen.count": [2] },
      { "gen.index": [3] },
    ];
    expect(generatorOf({ schema: { "gen.repeat": [2, { "gen.repeat": [{ "gen.index": [] }, cell] }] } }).at(6)).toEqual(
      [
        [[1, 1, 1, 2, 7]],
        [
          [1, 2, 2, 2, 7],
          [2, 2, 2, 2, 7],
        ],
      ],
    );
    expect(failure(() => run({ "gen.index": [2] })).code).toBe("InvalidConfig");
  });

  test("only the chosen alternative is evaluated, and a binding only once", () => {
    const calls = [];
    const operators = { note: (name) => calls.push(name) };
    const schema = {
      "gen.let": [
        { a: { note: "binding" } },
        [
          { var: "a" },
          { var: "a" },
          {
            "gen.weighted": [
              [0, { note: "no" }],
              [1, { note: "yes" }],
            ],
          },
          { "gen.optional": [0, { note: "no" }] },
        ],
      ],
    };
    generatorOf({ schema }, { operators }).generate();
    expect(calls).toEqual(["binding", "yes"]);
  });
});
