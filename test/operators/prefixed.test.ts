import { describe, expect, test } from "vitest";
import { stringify } from "../../src/index.js";
import { ENGINES, evaluate, failure } from "../support/library.js";

describe.each(ENGINES)("on the %s engine", (engine) => {
  test.each([
    [{ "str.lower": "ÄB" }, "äb"],
    [{ "str.upper": ["straße"] }, "STRASSE"],
    [{ "str.slug": ["  Zoë O'Brien-Ølsen & Straße! "] }, "zoe-obrien-olsen-strasse"],
    [{ "str.slug": ["Юлия Αθηνά"] }, "yuliya-athina"],
    [{ "str.slug": ["山田"] }, (0x5c71).toString(36) + (0x7530).toString(36)],
    [{ "str.restrict": ["Łódź’s 😀", "ascii"] }, "Lodz's ?"],
    [{ "str.restrict": ["Łódź", "latin1"] }, "Lódz"],
    [{ "str.restrict": ["Łódź 😀", "bmp"] }, "Łódź ☺"],
    [{ "str.pad": [7, 3, "0"] }, "007"],
    [{ "str.pad": ["abc", 4] }, " abc"],
    [{ "str.join": [["a", 1, null, [2]], "-"] }, "a-1--[2]"],
    [{ "str.from": [{ a: [1, null], b: 2n ** 64n }] }, '{"a":[1,null],"b":18446744073709551616}'],
    [{ "str.from": ["a"] }, "a"],
    [{ "str.from": [null] }, "null"],
    [{ "math.round": [1.005, 2] }, 1.01],
    [{ "math.round": [-2.5] }, -3],
    [{ "math.round": [-0.001, 2] }, 0],
    [{ "math.round": [1250, -2] }, 1300],
    [{ "math.round": [1e300, 5] }, 1e300],
    [{ "math.floor": [-1.5] }, -2],
    [{ "math.ceil": ["1.2"] }, 2],
    [{ "math.abs": [-3] }, 3],
    [{ "list.length": [[1, [2, 3]]] }, 2],
    [{ "date.add": ["2024-01-31", "+1M"] }, "2024-02-29"],
    [{ "date.add": ["2024-01-31", "+3h"] }, "2024-01-31T03:00:00+00:00"],
    [{ "date.add": ["2024-12-31T23:00:00-02:00", "-1y"] }, "2024-01-01T01:00:00+00:00"],
    [{ "date.format": ["now", "%d.%m.%Y Q%q"] }, "01.01.2026 Q1"],
    [{ "date.format": [{ "gen.optional": [0, "now"] }, "%Y"] }, null],
  ])("case %#", (schema, expected) => {
    expect(evaluate(schema, null, { engine })).toBe(expected);
  });

  test.each([
    [{ "str.pad": ["a"] }, "InvalidConfig"],
    [{ "date.add": ["now", "3 days"] }, "InvalidConfig"],
    [{ "math.round": ["abc"] }, "EvaluationError"],
    [{ "str.lower": [[1]] }, "EvaluationError"],
    [{ "str.join": ["abc", ","] }, "EvaluationError"],
    [{ "date.format": ["soon", "%Y"] }, "EvaluationError"],
  ])("%j is %s", (schema, code) => {
    expect(failure(() => evaluate(schema, null, { engine })).code).toBe(code);
  });
});

test("stringify lays out a value with a bigint as JSON.stringify does one without", () => {
  const value = (big) => ({ a: [big, {}, [], null, undefined], b: { c: "\n", d: undefined }, e: new Date(0) });
  for (const indent of [undefined, 2, "\t"])
    expect(stringify(value(12n), indent)).toBe(JSON.stringify(value(12), null, indent));
  const circular = [];
  circular.push(circular);
  expect(failure(() => stringify(circular)).code).toBe("EvaluationError");
});

test("gen.entries makes an object of pairs, with __proto__ as an ordinary key, and refuses other lists", () => {
  const pairs = [
    ["a", 1],
    ["__proto__", 2],
    ["a", 3],
  ];
  expect(Object.entries(evaluate({ "gen.entries": [pairs] }))).toEqual([
    ["a", 3],
    ["__proto__", 2],
  ]);
  for (const list of [null, [["a"]], [[1, 2]]])
    expect(failure(() => evaluate({ "gen.entries": [list] })).message).toContain("[key, value] pair");
});
