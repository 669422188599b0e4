import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, compileRule } from "../../src/index.js";
import { configUnder, inputData, runs } from "../support/arbitraries.js";
import { fakelogic } from "../support/command.js";
import { failure } from "../support/library.js";

const RULE = { if: [{ ">": [{ var: "age" }, 17] }, { cat: ["a", { cat: "b" }] }, { "math.abs": { var: "name" } }] };

test("the trace has each call that was evaluated, in the order of completion", () => {
  expect(compileRule(RULE).explain({ age: 20 })).toEqual({
    value: "ab",
    trace: [
      { path: "/if/0/>/0", operator: "var", value: 20 },
      { path: "/if/0", operator: ">", value: true },
      { path: "/if/1/cat/1", operator: "cat", value: "b" },
      { path: "/if/1", operator: "cat", value: "ab" },
      { path: "", operator: "if", value: "ab" },
    ],
  });
});

test("for text it has lines and columns, and it takes a call's settings without moving the cursor", () => {
  const generator = compile('{"variables": {"a": 1},\n"schema": [{"var": "a"}, {"fake": "uuid"}]}');
  expect(generator.explain(null, { variables: { a: 2 } }).trace[0]).toEqual({
    path: "/schema/0",
    line: 2,
    column: 12,
    operator: "var",
    value: 2,
  });
  generator.generate();
  expect(generator.explain().value).toEqual(generator.generate());
});

test("an error carries the trace so far", () => {
  const { code, trace } = failure(() => compileRule(RULE).explain({ age: 2, name: "Al" }));
  expect([code, trace.map(({ value }) => value)]).toEqual(["EvaluationError", [2, false, "Al"]]);
});

test("what a reference or uniqueBy works out in other rows is left out", () => {
  const schema = {
    t: { "gen.repeat": [3, { k: { fake: ["u8", 1, 3] } }, { uniqueBy: ["k"] }] },
    r: { "gen.ref": "t.k" },
  };
  const { trace } = compile({ schema }).explain();
  expect(trace.map(({ operator }) => operator)).toEqual(["fake", "fake", "fake", "gen.repeat", "gen.ref"]);
});

test("a long trace is cut with a note, and keeps its outer calls", () => {
  const { value, trace } = compileRule({ "list.length": { "gen.repeat": [20_000, { fake: "u8" }] } }).explain();
  expect([value, trace.length]).toEqual([20_000, 5001]);
  expect(trace.slice(-2)).toMatchObject([{ operator: "list.length" }, { value: "15,002 more calls are left out." }]);
});

test.each(["classic", "community"])("explaining changes no answer and no error under %s", (logic) => {
  const outcome = (action) => {
    try {
      return action();
    } catch ({ code, message, path }) {
      return { code, message, path };
    }
  };
  fc.assert(
    fc.property(configUnder(logic), inputData, (config, data) => {
      const [explained, generated] = [(g) => g.explain(data).value, (g) => g.generate(data)].map((use) =>
        outcome(() => use(compile(config, { seed: 1 }))),
      );
      expect(explained).toEqual(generated);
    }),
    runs(300),
  );
});

test("--explain shows a tree on standard error, up to the call that fails", () => {
  const input = JSON.stringify({ variables: { age: 2, name: "Al" }, schema: { answer: RULE } });
  const { status, stdout, stderr } = fakelogic(["-", "--explain"], { input });
  expect([status, stdout]).toEqual([1, ""]);
  expect(
    stderr
      .replace(/ +\(1:\d+\)/g, "")
      .split("\n")
      .slice(0, 5),
  ).toEqual(["schema/answer: if failed", "  > → false", "    var → 2", "  math.abs failed", '    var → "Al"']);
});
