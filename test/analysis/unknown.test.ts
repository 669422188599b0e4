import { describe, expect, test } from "vitest";
import { check, compile, generate } from "../../src/index.js";
import { ENGINES, evaluate, failure } from "../support/library.js";

const UNKNOWN = { beginsWith: ["Bob", "Al"] };

describe.each(ENGINES)("on the %s engine", (engine) => {
  test.each([
    [{ if: [UNKNOWN, "allow", "deny"] }, "/if/0"],
    [{ "?:": [false, 1, UNKNOWN, 2, 3] }, "/?:/2"],
    ...["filter", "all", "some", "none"].map((loop) => [{ [loop]: [[1], UNKNOWN] }, `/${loop}/1`]),
    ...["map", "reduce", "filter"].map((loop) => [{ [loop]: [UNKNOWN, 1] }, `/${loop}/0`]),
    ...["!", "!!"].map((name) => [{ [name]: UNKNOWN }, `/${name}`]),
    ..."and or == === != !== < <= > >= + - * % min max cat substr in"
      .split(" ")
      .map((name) => [{ [name]: [UNKNOWN, 1] }, `/${name}/0`]),
    [{ in: [1, UNKNOWN] }, "/in/1"],
    [{ "!": { if: [true, UNKNOWN, 1] } }, "/!/if/1"],
    [{ cat: [{ or: [false, { and: [true, UNKNOWN] }] }] }, "/cat/0/or/1/and/1"],
  ])("an unknown operator is refused in %j", (schema, path) => {
    for (const logic of ["classic", "community"]) {
      const generator = compile({ schema }, { engine, logic });
      const expected = {
        code: "InvalidConfig",
        path: `/schema${path}`,
        message: expect.stringContaining("`beginsWith`"),
      };
      expect(failure(() => generator.generate())).toMatchObject(expected);
      expect(check({ schema }, { logic })).toMatchObject([{ ...expected, severity: "error" }]);
    }
  });

  test.each([
    [{ a: UNKNOWN }, { a: UNKNOWN }],
    [{ if: [true, UNKNOWN] }, UNKNOWN],
    [{ or: [false, UNKNOWN] }, UNKNOWN],
    [{ map: [[1], UNKNOWN] }, [UNKNOWN]],
    [{ merge: [UNKNOWN] }, [UNKNOWN]],
    [{ var: ["none", UNKNOWN] }, UNKNOWN],
    [{ "!!": [[UNKNOWN]] }, true],
    [{ "!!": { "gen.object": UNKNOWN } }, true],
    [{ "!!": { preserve: UNKNOWN } }, true],
    [{ "!!": { "gen.optional": [1, UNKNOWN] } }, true],
    [{ "!!": { a: 1, b: 2 } }, true],
    [{ "!!": {} }, true],
    [{ "str.from": UNKNOWN }, JSON.stringify(UNKNOWN)],
  ])("it stays data, with no warning, in %j", (schema, expected) => {
    expect(evaluate(schema, null, { engine, strict: true })).toEqual(expected);
    expect(check({ schema })).toEqual([]);
  });

  test("a config that never reaches it runs, under strict too", () => {
    const generator = compile({ schema: { and: [{ var: "on" }, UNKNOWN, true] } }, { engine, strict: true });
    expect(generator.generate({ on: false })).toBe(false);
    expect(failure(() => generator.generate({ on: true })).code).toBe("InvalidConfig");
  });

  const test1 = { if: [{ var: "ok" }, "allow", "deny"] };

  test.each([
    [{ variables: { ok: UNKNOWN }, schema: test1 }, "/variables/ok"],
    [{ variables: { ok: UNKNOWN }, schema: { ">": [{ var: "ok" }, 1] } }, "/variables/ok"],
    [{ variables: { ok: UNKNOWN }, schema: [{ missing: ["other"] }, test1] }, "/variables/ok"],
    [{ variables: { ok: UNKNOWN }, schema: { filter: [[1], { var: "ok" }] } }, "/variables/ok"],
    [{ variables: { ok: { and: [true, UNKNOWN] } }, schema: test1 }, "/variables/ok/and/1"],
    [{ schema: { "gen.let": [{ ok: UNKNOWN }, test1] } }, "/schema/gen.let/0/ok"],
  ])("a variable that is only tested is refused: %j", (config, path) => {
    expect(failure(() => generate(config, { engine }))).toMatchObject({ code: "InvalidConfig", path });
    expect(check(config)).toMatchObject([{ code: "InvalidConfig", path }]);
  });

  test.each([
    { var: "ok" },
    { var: "ok.beginsWith" },
    { var: "" },
    { var: { cat: [{ var: "name" }] } },
    { missing: ["ok.beginsWith"] },
    { "!=": [{ var: "ok" }, null] },
  ])("a variable that is also read by %j is data", (read) => {
    const config = { variables: { ok: UNKNOWN }, schema: [test1, read] };
    expect(generate(config, { engine, data: { name: "ok" } })[0]).toBe("allow");
    expect(check(config)).toEqual([]);
  });
});

test.each([
  ["upper", "classic", ["`str.upper`", '`logic` to "community", which has `upper`', "custom operator", "`gen.object`"]],
  ["endsWith", "classic", ['"community", which has `ends_with`']],
  ["endsWith", "community", ["`ends_with`"]],
  ["not", "classic", ["Use `!`"]],
  ["fliter", "classic", ["Use `filter`"]],
])("the message for %s under %s names the ways out", (key, logic, parts) => {
  const { message } = failure(() => evaluate({ "!": { [key]: ["a"] } }, null, { logic }));
  for (const part of parts) expect(message).toContain(part);
});
