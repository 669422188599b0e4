import { describe, expect, test } from "vitest";
import { check, compile, generate } from "../../src/index.js";
import { ENGINES, evaluate, failure, records } from "../support/library.js";
import { written } from "../support/output.js";

const id = { "gen.index": [] };
const omit = { "gen.omit": [] };
const between = (min, max) => ({ fake: ["u16", min, max] });
const distinct = (values) => new Set(values.map((value) => JSON.stringify(value))).size;

describe.each(ENGINES)("on the %s engine", (engine) => {
  const run = (schema) => evaluate(schema, null, { engine });

  test("`at` picks the row of that number, and refuses one that is not there", () => {
    const users = { "gen.repeat": [4, { key: { fake: "uuid" } }] };
    const withKeys = (count, at) =>
      run({ users, keys: { "gen.repeat": [count, { "gen.ref": ["users.key", { at }] }] } });
    const record = withKeys(4, { "-": [5, id] });
    expect(record.keys).toEqual(record.users.map(({ key }) => key).reverse());
    expect(failure(() => withKeys(5, id)).message).toContain("in row 5");
    expect(failure(() => withKeys(1, 1.5)).message).toContain("number of a row");
    const chain = run({
      "gen.repeat": [3, { id, last: { "gen.ref": ["id", { earlier: true, at: { "-": [id, 1] } }] } }],
    });
    expect(chain.map(({ last }) => last)).toEqual([null, 1, 2]);
  });
  const rowsOf = (schema, options) => [...compile({ schema }, { seed: 1, engine }).rows(options)];

  test("gen.omit leaves out members and elements, through the calls that pick a value", () => {
    const ways = [
      omit,
      { if: [true, omit, 1] },
      { "gen.optional": [1, omit] },
      { "gen.weighted": [[1, omit]] },
      { "gen.let": [{ a: 1 }, omit] },
    ];
    for (const way of ways) {
      const schema = { a: way, b: [1, way, 2], c: { map: [[1], way] }, d: { "gen.repeat": [2, way] }, e: null };
      expect(run(schema)).toStrictEqual({ b: [1, 2], c: [], d: [], e: null });
      expect(written({ schema }, { format: "json" }, { engine })).toBe('{"b":[1,2],"c":[],"d":[],"e":null}\n');
    }
  });

  test("a row that is left out is in no format, and is never referred to", () => {
    const t = {
      "gen.repeat": [9, { if: [{ "%": [id, 3] }, omit, { id, note: { if: [{ "%": [id, 2] }, omit, "x"] } }] }],
    };
    const config = {
      schema: { t, r: { "gen.repeat": [50, { id: { "gen.ref": "t.id" }, note: { "gen.ref": "t.note" } }] } },
    };
    const record = generate(config, { seed: 1, engine });
    expect(record.t).toStrictEqual([{ id: 3 }, { id: 6, note: "x" }, { id: 9 }]);
    expect([distinct(record.r), record.r.every(({ id, note }) => id % 3 === 0 && note === "x")]).toEqual([3, true]);
    expect(written(config, { format: "json", pretty: true }, { engine })).toBe(`${JSON.stringify(record, null, 2)}\n`);
    expect(written(config, { format: "csv", table: "t" }, { engine })).toBe("id,note\r\n3,\r\n6,x\r\n9,\r\n");
    expect(written(config, { format: "sql", table: "t" }, { engine })).toContain("(3, NULL)");
  });

  test("gen.until draws again until the condition holds, and moves no other field", () => {
    const pair = {
      "gen.until": [{ low: between(1, 9), high: between(1, 9) }, { "<": [{ var: "low" }, { var: "high" }] }],
    };
    const drawn = records({ pair, after: { fake: "uuid" } }, 300, { engine });
    expect([drawn.every(({ pair }) => pair.low < pair.high), distinct(drawn.map(({ pair }) => pair))]).toEqual([
      true,
      36,
    ]);
    expect(drawn.map(({ after }) => ({ after }))).toEqual(records({ after: { fake: "uuid" } }, 300));
    expect(failure(() => run({ "gen.until": [between(1, 9), { ">": [{ var: "" }, 9] }] }))).toMatchObject({
      code: "EvaluationError",
      message: expect.stringContaining("1,000"),
    });
  });

  test("earlier references make a tree, whose rows may build on their parents", () => {
    const row = {
      id,
      boss: { var: "boss.id" },
      level: { "+": [{ var: ["boss.level", 0] }, 1] },
      mentor: { "gen.ref": ["id", { earlier: true }] },
    };
    const schema = { "gen.repeat": [300, { "gen.let": [{ boss: { "gen.row": ["", { earlier: true }] } }, row] }] };
    const [first, ...rest] = run(schema);
    const all = [first, ...rest];
    expect(first).toEqual({ id: 1, boss: null, level: 1, mentor: null });
    expect(
      rest.filter(
        (each) => !(each.boss < each.id && each.mentor < each.id && each.level === all[each.boss - 1].level + 1),
      ),
    ).toEqual([]);
    expect(rowsOf(schema, { offset: 299 })).toEqual(all.slice(299));
    expect(rowsOf(schema, { count: 1e9, offset: 1e9 - 1 })[0].level).toBeGreaterThan(5);
  });

  test.each([0, 0.5, 1, 2])("a skew of %d follows Zipf's law", (skew) => {
    const draws = 10_000;
    const { r } = run({
      t: { "gen.repeat": [10, { id }] },
      r: { "gen.repeat": [draws, { "gen.ref": ["t.id", { skew }] }] },
    });
    const weights = Array.from({ length: 10 }, (_, at) => (at + 1) ** -skew);
    const chiSquare = weights.reduce((sum, weight, at) => {
      const expected = (draws * weight) / weights.reduce((a, b) => a + b);
      return sum + (r.filter((rank) => rank === at + 1).length - expected) ** 2 / expected;
    }, 0);
    // Chance passes this once in a thousand, at nine degrees of freedom.
    expect(chiSquare).toBeLessThan(27.9);
  });

  test("a skewed reference into a billion rows comes at once", () => {
    const schema = {
      t: { "gen.repeat": [1e9, { id }] },
      r: { "gen.repeat": [2000, { "gen.ref": ["t.id", { skew: 1 }] }] },
    };
    const ranks = rowsOf(schema, { table: "r" });
    // Half of the weight lies below the square root.
    expect(ranks.filter((rank) => rank < 24_000).length / ranks.length).toBeCloseTo(0.5, 1);
  });

  test("several keys are each unique, and fill spaces that are just large enough", () => {
    const row = {
      a: between(1, 400),
      b: between(1, 400),
      team: between(1, 40),
      login: between(1, 40),
      desk: between(1, 40),
      free: { fake: "word" },
    };
    const schema = { "gen.repeat": [400, row, { uniqueBy: [["a"], ["b"], ["team", "login"], ["team", "desk"]] }] };
    const rows = run(schema);
    const keys = [(r) => r.a, (r) => r.b, (r) => [r.team, r.login], (r) => [r.team, r.desk]];
    expect(keys.map((key) => distinct(rows.map(key)))).toEqual([400, 400, 400, 400]);
    expect(rows.map(({ free }) => free)).toEqual(run({ "gen.repeat": [400, row] }).map(({ free }) => free));
    expect(rowsOf(schema, { offset: 390 })).toEqual(rows.slice(390));
    expect(failure(() => run({ "gen.repeat": [41, row, { uniqueBy: [["a"], ["team"]] }] })).message).toContain(
      "`team`",
    );
  });

  test("keys that share a binding keep agreeing, also through references", () => {
    const row = {
      "gen.let": [{ n: between(1, 60) }, { email: { cat: [{ var: "n" }, "@x"] }, login: { "%": [{ var: "n" }, 30] } }],
    };
    const { t, r } = run({
      t: { "gen.repeat": [30, row, { uniqueBy: [["email"], ["login"]] }] },
      r: { "gen.repeat": [30, { "gen.ref": "t.email" }] },
    });
    expect([
      distinct(t.map(({ login }) => login)),
      t.every(({ email, login }) => parseInt(email) % 30 === login),
    ]).toEqual([30, true]);
    expect(t.map(({ email }) => email)).toEqual(expect.arrayContaining(r));
  });

  test("a key that is left out clashes with none", () => {
    const rows = run({
      "gen.repeat": [
        50,
        {
          code: {
            "gen.weighted": [
              [1, omit],
              [1, between(1, 5)],
            ],
          },
        },
        { uniqueBy: ["code"] },
      ],
    });
    expect(rows.flatMap(({ code }) => code ?? []).sort()).toEqual([1, 2, 3, 4, 5]);
  });
});

test.each([
  [omit, "/schema", "neither"],
  [{ a: { cat: [omit] } }, "/schema/a/cat/0", "neither"],
  [{ a: { or: [false, omit] } }, "/schema/a/or/1", "neither"],
  [{ a: { if: [omit, 1, 2] } }, "/schema/a/if/0", "neither"],
  [{ "gen.let": [{ a: omit }, 1] }, "/schema/gen.let/0/a", "neither"],
  [{ a: 1, b: { "gen.ref": ["a", { earlier: true }] } }, "/schema/b/gen.ref/1/earlier", "in a row"],
  [
    { t: { "gen.repeat": [1, { id }] }, u: { "gen.repeat": [1, { "gen.ref": ["t.id", { earlier: true }] }] } },
    "/schema/u/gen.repeat/1",
    "the table that this stands in",
  ],
  [{ a: 1, b: { "gen.ref": ["a", { skw: 1 }] } }, "/schema/b/gen.ref/1/skw", "did you mean `skew`?"],
  [{ a: 1, b: { "gen.ref": ["a", { skew: -1 }] } }, "/schema/b/gen.ref/1/skew", "from 0"],
  [
    { "gen.repeat": [2, { a: { "gen.ref": ["b", { earlier: true }] }, b: { "gen.ref": "a" } }] },
    expect.any(String),
    "cycle",
  ],
  [{ "gen.repeat": [1, { a: 1 }, { uniqueBy: [["a"], ["b"]] }] }, "/schema/gen.repeat/2/uniqueBy/1/0", "`b`"],
  [{ "gen.repeat": [1, { a: 1 }, { uniqueBy: [["a"], "a"] }] }, "/schema/gen.repeat/2/uniqueBy", "of such arrays"],
  [{ "gen.table": ["a", []] }, "/schema", "member of a row"],
  [{ a: { b: { "gen.table": ["b", []] }, c: 1 } }, "/schema/a/b", "member of a row"],
  [{ a: { "gen.table": ["x", []] }, b: { "gen.table": ["x", []] } }, "/schema/b", "already"],
  [{ a: { "gen.table": ["x", { fake: "word" }] } }, "/schema/a", "takes a list"],
])("%j is refused", (schema, path, advice) => {
  expect(check({ schema })[0]).toMatchObject({ code: "InvalidConfig", path, message: expect.stringContaining(advice) });
});
