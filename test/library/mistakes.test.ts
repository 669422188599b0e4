import { describe, expect, test } from "vitest";
import { z } from "zod";
import { compile, compileRule, factory, generate } from "../../src/index.js";
import { failure } from "../support/library.js";

const a = { var: "a" };
const between = { ">": [a, 1], "<": [a, 5] };

describe.each(["classic", "community", "datafake"])("a rule under %s", (logic) => {
  test.each([
    [between, "", "other keys beside it"],
    [{ and: [true, between] }, "/and/1", "other keys beside it"],
    [{ if: [a, between, false] }, "/if/1", "other keys beside it"],
    [{ ">=": [a, 18], description: "adult" }, "", "other keys beside it"],
    [{ "!": a, note: "x" }, "", "other keys beside it"],
    [{ var: "a", note: "x" }, "", "other keys beside it"],
    [JSON.stringify({ ">=": [a, 18] }, null, 2), "", "JSON.parse"],
    ["false", "", "JSON.parse"],
  ])("%j gets one warning, which strict refuses", (rule, path, text) => {
    expect(compileRule(rule, { logic }).warnings).toMatchObject([{ path, message: expect.stringContaining(text) }]);
    expect(failure(() => compileRule(rule, { logic, strict: true }))).toMatchObject({ code: "InvalidConfig", path });
  });

  test.each([[{ min: a, max: 5, type: "x" }], [{ "gen.object": { in: [1], out: [2] } }], ["{name}"], ["[draft]"]])(
    "%j is an answer",
    (rule) => expect(compileRule(rule, { logic }).warnings).toEqual([]),
  );
});

test("a classic config with two operators in an object gets no warning", () => {
  expect(compile({ schema: between }).warnings).toEqual([]);
});

describe("a Standard Schema inside a config", () => {
  const user = z.object({ a: z.string() });
  const standard = { "~standard": { version: 1, validate: (value) => ({ value }) } };

  test.each([
    [user, "/schema"],
    [{ "gen.repeat": [2, user] }, "/schema/gen.repeat/1"],
    [{ plain: standard }, "/schema/plain"],
    [{ callable: Object.assign(() => true, standard) }, "/schema/callable"],
  ])("is refused (%#)", (schema, path) => {
    const message = expect.stringContaining("whole source");
    expect(failure(() => generate({ schema }))).toMatchObject({ code: "InvalidConfig", path, message });
  });

  test("the JSON Schema that Zod writes is JSON", () => {
    expect(generate({ schema: { preserve: z.toJSONSchema(user) } })).toMatchObject({ required: ["a"] });
  });
});

test.each([
  [() => compile({ schema: 1 }, { locale: ["de"] }), 'A locale is one name, such as "de" or "pt_BR", not an array.'],
  [() => compile(undefined), "The config is `undefined`."],
  [() => compileRule(undefined), "The rule is `undefined`."],
  [() => compileRule(new Error()), "A rule holds only JSON, not an Error."],
  [() => compile({ shema: 1 }), "Is `shema` a typo for it?"],
  [() => compile({ schema: 1 }).at(-1), "The index, the first argument, must be a whole number from 0 up, not -1."],
  [() => compile({ schema: 1 }).generateBatch(), "from 0 up, but it is missing."],
  [() => factory({ schema: 1 }).buildList("2"), "The count, the first argument,"],
])("%s says what is wrong", (action, text) => {
  expect(failure(action)).toMatchObject({ code: "InvalidConfig", message: expect.stringContaining(text) });
});
