import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as datalogic from "@goplasmatic/datalogic/web";
import fc from "fast-check";
import { LogicEngine } from "json-logic-engine";
import { describe, expect, test } from "vitest";
import { compileRule, FakelogicError } from "../../src/index.js";
import { call, callOfAny, runs } from "../support/arbitraries.js";
import { ROOT } from "../support/command.js";
import { ENGINES, evaluate, failure, records } from "../support/library.js";

datalogic.initSync({
  module: readFileSync(join(ROOT, "node_modules/@goplasmatic/datalogic/web/datalogic_wasm_bg.wasm")),
});

const FAILED = Symbol("failed");
const DATA = { n: 3, text: " Héllo, 😀 b ", list: [3, 1, 2], people: [{ age: 2 }, { age: 1 }, {}], none: null };

function outcome(evaluate) {
  try {
    return JSON.parse(JSON.stringify(evaluate() ?? null));
  } catch {
    return FAILED;
  }
}

const byDatalogic = (rule) =>
  outcome(() => JSON.parse(datalogic.evaluate(JSON.stringify(rule), JSON.stringify(DATA), false)));
const byCommunity = (rule) => outcome(() => new LogicEngine().run(rule, DATA));

function ours(rule) {
  try {
    return compileRule(rule, { logic: "community" })(DATA);
  } catch (error) {
    if (error instanceof FakelogicError) return FAILED;
    throw error;
  }
}

test("where json-logic-engine and datalogic-rs give one answer, it is ours", () => {
  const leaf = fc.oneof(
    fc.constantFrom(null, true, false, 0, 1, -2, 0.5, "", "2", "a", "ab"),
    callOfAny("val var exists", fc.constantFrom(...Object.keys(DATA), "other", "age"), 1, 1),
  );
  const { rule } = fc.letrec((tie) => ({
    rule: fc.oneof(
      { maxDepth: 2 },
      leaf,
      callOfAny("+ - * / % < <= > >= == != === !== and or if ?? cat merge try", tie("rule"), 2, 3),
      callOfAny("! !! + - throw", leaf, 1, 1),
      call("in", leaf, fc.array(leaf, { maxLength: 2 })),
      fc
        .tuple(
          fc.constantFrom("map", "filter", "all", "some", "none"),
          fc.constantFrom("list", "people"),
          tie("rule").filter((body) => body !== null),
        )
        .map(([loop, name, body]) => ({ [loop]: [{ preserve: DATA[name] }, body] })),
    ),
  }));
  let agreed = 0;
  fc.assert(
    fc.property(rule, (rule) => {
      // The two can also reach one answer by different ways, so each part must be common ground.
      const isCommon = (part) =>
        typeof part !== "object" ||
        part === null ||
        (JSON.stringify(byDatalogic(part)) === JSON.stringify(byCommunity(part)) &&
          Object.values(part).flat().every(isCommon));
      if (!isCommon(rule) || byDatalogic(rule) === FAILED) return;
      agreed += 1;
      expect(ours(rule)).toEqual(byDatalogic(rule));
    }),
    runs(3000),
  );
  expect(agreed).toBeGreaterThan(runs(3000).numRuns / 3);
});

test("datalogic's own operators give datalogic-rs's answers", () => {
  const text = fc.oneof(
    fc.constant({ var: "text" }),
    fc.string({ unit: fc.constantFrom(..."aB ,é😀ß"), maxLength: 5 }),
  );
  const list = fc.array(fc.oneof(fc.integer({ min: -3, max: 3 }), text, fc.constantFrom(null, true, false)));
  const index = fc.integer({ min: -4, max: 4 });
  const moment = fc
    .tuple(fc.integer({ min: -2e9, max: 4e9 }), fc.constantFrom("Z", "+05:00", "-08:00", ""))
    .map(([seconds, zone]) => new Date(seconds * 1000).toISOString().slice(0, 19) + zone);
  const duration = fc
    .tuple(fc.nat(400), fc.constantFrom(..."dhms"))
    .map(([count, unit]) => ({ timestamp: `${count}${unit}` }));
  const format = fc.constantFrom(
    "yyyy-MM-dd",
    "dd/MM/yyyy HH:mm:ss",
    "%e %B %Y",
    "%a, %d %b %Y %I:%M %p",
    "%Y%j",
    "%F %T",
  );
  const rule = fc.oneof(
    callOfAny("upper lower trim length", text, 1, 1),
    callOfAny("starts_with ends_with split", text, 2, 2),
    callOfAny(
      "abs ceil floor",
      fc.double({ min: -1e6, max: 1e6, noNaN: true }).map((n) => Math.round(n * 8) / 8),
      1,
      3,
    ),
    call(
      "type",
      fc.oneof(
        list,
        index,
        duration,
        moment.map((text) => `${text.slice(0, 19)}Z`),
      ),
    ),
    call("substr", text, index, index),
    call("slice", fc.oneof(list, text), fc.option(index), fc.option(index), fc.constantFrom(1, 2)),
    call("slice", fc.oneof(list, text), fc.constant(null), fc.option(fc.nat(3)), fc.constantFrom(-1, -2)),
    call("sort", list, fc.boolean()),
    call("sort", fc.constant({ var: "people" }), fc.boolean(), fc.constant({ var: "age" })),
    call("date_diff", moment, moment, fc.constantFrom("days", "hours", "minutes", "seconds")),
    call("format_date", moment, fc.oneof(format, fc.constant("z"))),
    fc.tuple(moment, format).map(([at, format]) => ({ parse_date: [{ format_date: [at, format] }, format] })),
    callOfAny("- < >= ==", moment, 2, 2),
    callOfAny("+ - < >= === !=", duration, 2, 2),
    fc.oneof(call("+", moment, duration), call("-", moment, duration), call("*", duration, index)),
  );
  fc.assert(
    fc.property(rule, (rule) => void expect(ours(rule)).toEqual(byDatalogic(rule))),
    runs(3000),
  );
});

describe.each(ENGINES)("on the %s engine", (engine) => {
  const options = { engine, logic: "community" };
  const run = (schema, more = {}) => evaluate(schema, DATA, { ...options, ...more });

  test.each([
    [{ "<": [1, 2, { var: "n" }, 4] }, true],
    [{ "<": [2, 1, { throw: "lazy" }] }, false],
    [{ reduce: [{ var: "list" }, { "*": [{ var: "current" }, { var: "accumulator" }] }] }, 6],
    [
      {
        map: [
          ["a"],
          {
            map: [
              [7, 8],
              [{ val: [[1], "index"] }, { val: [[2]] }, { val: [[4], "n"] }],
            ],
          },
        ],
      },
      [
        [
          [0, "a", 3],
          [1, "a", 3],
        ],
      ],
    ],
    [{ try: [{ throw: { type: "Denied", why: "age" } }, { val: "why" }] }, "age"],
    [{ try: [{ "math.abs": "x" }, { val: "type" }] }, "EvaluationError"],
    [{ try: [{ fake: [{ var: "text" }] }, [{ val: "type" }, { val: [[2], "n"] }]] }, ["FakeOperatorError", 3]],
    [{ split: ["ab-12", "^(?P<word>[a-z]+)-(?P<digits>\\d+)(?P<rest>x)?$"] }, { word: "ab", digits: "12" }],
    [{ "+": ["2024-01-01T00:00:00.250Z", "1h"] }, "2024-01-01T01:00:00.250Z"],
    [{ parse_date: ["2024-01-01 10:00 +0200", "%F %R %z"] }, "2024-01-01T08:00:00Z"],
    [
      [{ "===": ["1h", "60m"] }, { type: "item1" }],
      [false, "string"],
    ],
    [{ now: [] }, "2026-01-01T00:00:00Z"],
  ])("%j gives %j", (schema, expected) => {
    expect(run(schema)).toEqual(expected);
  });

  test.each([
    [{ "/": [1, 0] }, "NaN"],
    [{ "==": [{ var: "list" }, null] }, "NaN"],
    [{ if: true }, "Invalid Arguments"],
    [{ upper: 5 }, "Invalid Arguments"],
    [{ map: [{ var: "n" }, 1] }, "Invalid Arguments"],
    [{ parse_date: ["2023-02-29", "yyyy-MM-dd"] }, "Invalid Arguments"],
    [{ date_diff: [{ now: [] }, { now: [] }, "years"] }, "Invalid Arguments"],
    [{ throw: "Denied" }, "Denied"],
    [{ throw: { type: 403, why: "age" } }, 403],
  ])("%j fails with the type %j", (schema, type) => {
    expect(failure(() => run({ field: schema, other: 1 }))).toMatchObject({
      code: "EvaluationError",
      type,
      path: "/schema/field",
    });
  });

  test("try catches neither a limit nor an unknown operator", () => {
    const large = { "gen.repeat": [{ var: "n" }, { "gen.repeat": [500, 1] }] };
    expect(failure(() => run({ try: [large, 1] }, { limits: { values: 1000 } })).code).toBe("LimitExceeded");
    expect(failure(() => run({ try: [{ "!": { unknown: 1 } }, 1] })).code).toBe("InvalidConfig");
  });

  test("an error that is caught deep in loops and references moves no other value", () => {
    const schemaWith = (caught) => ({
      rows: { "gen.repeat": [2, { caught, after: { fake: "uuid" }, n: { "gen.index": [] } }] },
      bad: { try: [{ "gen.repeat": [2, { id: { throw: "no" }, n: 1 }] }, []] },
    });
    const failing = { try: [{ "gen.repeat": [2, { "gen.seed": [5, { "gen.ref": ["bad.id"] }] }] }, 0] };
    expect(records(schemaWith(failing), 3, options)).toEqual(records(schemaWith(0), 3, options));
  });

  test.each([
    { map: [{ "gen.repeat": [2000, 1] }, { try: [{ throw: "x" }, 1] }] },
    { sort: [{ "gen.repeat": [20_000, { fake: "u32" }] }] },
    { split: [{ "str.pad": ["", 200_000, "a"] }, "a"] },
    { split: [{ "str.pad": ["", 200_000, "a"] }, "(?P<a>(a+)+)b"] },
    { length: { "str.pad": ["", 200_000, "a"] } },
  ])("%j is charged to the limits", (schema) => {
    expect(failure(() => run(schema, { limits: { values: 100_000 } })).code).toBe("LimitExceeded");
  });
});
