import { describe, expect, test } from "vitest";
import { compile, generate } from "../../src/index.js";
import { ENGINES, evaluate, failure } from "../support/library.js";

const uuid = { fake: "uuid" };
const ref = (path) => ({ "gen.ref": [path] });
const rows = (count, body, uniqueBy = []) => ({ "gen.repeat": [count, body, { uniqueBy }] });
const column = (table, name) => table.map((row) => row[name]);
const sorted = (values) => [...new Set(values)].sort();

describe.each(ENGINES)("on the %s engine", (engine) => {
  const run = (schema, options = {}) => evaluate(schema, null, { engine, ...options });
  /** 400 draws reach every value of these small tables, so the two sets must be equal. */
  const reach = (path, tables) => run({ picks: rows(400, ref(path)), ...tables });

  test("a reference may point forward, and reaches every row", () => {
    const { picks, users } = reach("users.id", { users: rows([5, 9], { id: uuid }) });
    expect(sorted(picks)).toEqual(sorted(column(users, "id")));
  });

  test("or into its own table, leaving the row's bindings as they were", () => {
    const row = {
      "gen.let": [
        { id: uuid },
        { boss: ref("staff.id"), id: { var: "id" }, again: { var: "id" }, n: { "gen.index": [] } },
      ],
    };
    const { staff } = run({ staff: rows(30, row) });
    expect(column(staff, "id")).toEqual(expect.arrayContaining(column(staff, "boss")));
    expect(sorted(column(staff, "id"))).toHaveLength(30);
    expect(staff.every(({ id, again, n }, at) => id === again && n === at + 1)).toBe(true);
  });

  test("through nested arrays and optional values, passing over the empty and the null", () => {
    const posts = { "gen.optional": [0.6, rows([0, 2], { meta: { "gen.optional": [0.6, { id: uuid }] } })] };
    const { picks, users } = reach("users.posts.meta.id", { users: rows(12, { posts }) });
    expect(sorted(picks)).toEqual(
      sorted(users.flatMap((user) => user.posts ?? []).flatMap(({ meta }) => meta?.id ?? [])),
    );
  });

  test("finding the one row in a thousand that has the field", () => {
    const { picks } = run({
      picks: rows(3, ref("t.a.b")),
      t: rows(1000, { a: { if: [{ "==": [{ "gen.index": [] }, 700] }, { b: "here" }] } }),
    });
    expect(picks).toEqual(["here", "here", "here"]);
  });

  test.each([
    ["an array template", [{ id: uuid }, { id: uuid }, 5]],
    [
      "alternatives",
      rows(8, {
        "gen.weighted": [
          [1, { id: uuid }],
          [1, { other: 1, id: uuid }],
        ],
      }),
    ],
    ["a map", { map: [[1, 2, 3], { id: uuid }] }],
    ["its own seed", { "gen.seed": [9, rows(4, { id: uuid })] }],
  ])("into a table made of %s", (_, table) => {
    const { picks, t } = reach("t.id", { t: table });
    expect(sorted(picks)).toEqual(sorted(column(t, "id").filter(Boolean)));
  });

  test("from under another seed, and at keys with dots", () => {
    const record = run({
      picks: { "gen.seed": [3, rows(200, ref("my.users.e.mail"))] },
      "my.users": rows(4, { "e.mail": uuid }),
    });
    expect(sorted(record.picks)).toEqual(sorted(column(record["my.users"], "e.mail")));
  });

  test("at rows that uniqueBy retried, key and bindings alike", () => {
    const row = {
      "gen.let": [
        { n: { fake: ["u8", 1, 20] } },
        { n: { var: "n" }, label: { cat: [{ "gen.index": [] }, ":", { var: "n" }] } },
      ],
    };
    const { picks, t } = reach("t.label", { t: rows(20, row, ["n"]) });
    expect(sorted(column(t, "n"))).toHaveLength(20);
    expect(sorted(picks)).toEqual(sorted(t.map(({ n }, at) => `${at + 1}:${n}`)));
  });

  test("at rows of a nested uniqueBy", () => {
    const inner = rows(3, { k: { cat: [{ "gen.index": [2] }, { fake: ["enum", "a", "b", "c"] }] } }, ["k"]);
    const { picks, t } = reach("t.inner.k", { t: rows(3, { inner }) });
    expect(sorted(t.flatMap((row) => column(row.inner, "k")))).toHaveLength(9);
    expect(sorted(picks)).toHaveLength(9);
  });

  test("at other references", () => {
    const { picks, orders } = reach("orders.user", {
      orders: rows(4, { user: ref("users.id") }),
      users: rows(500, { id: uuid }),
    });
    expect(sorted(picks)).toEqual(sorted(column(orders, "user")));
  });

  test("uniqueBy on a reference makes a one-to-one relation, in one table too", () => {
    const { profiles, users } = run({
      profiles: rows(200, { user: ref("users.id") }, ["user"]),
      users: rows(200, { id: uuid, buddy: ref("users.id") }, ["buddy"]),
    });
    for (const picked of [column(profiles, "user"), column(users, "buddy")])
      expect(picked.toSorted()).toEqual(sorted(column(users, "id")));
  });

  test("fields taken from one row agree, in its own table too", () => {
    const row = {
      "gen.let": [
        { boss: { "gen.row": ["staff"] } },
        { id: uuid, name: { fake: "name" }, bossId: { var: "boss.id" }, bossName: { var: "boss.name" } },
      ],
    };
    const { staff, whole } = run({ staff: rows(20, row), whole: { "gen.row": ["staff"] } });
    for (const { bossId, bossName } of staff) expect(staff.find(({ id }) => id === bossId).name).toBe(bossName);
    expect(staff).toContainEqual(whole);
  });

  test("a variable may hold a reference, and a target may read variables", () => {
    const source = {
      variables: { prefix: uuid, pick: ref("t.id") },
      schema: { pick: { var: "pick" }, t: rows(3, { id: { cat: [{ var: "prefix" }, uuid] } }) },
    };
    for (const { pick, t } of compile(source, { engine }).generateBatch(5)) expect(column(t, "id")).toContain(pick);
  });

  test("only the field that is needed is computed, however long its table", () => {
    const seen = [];
    const operators = { note: (name) => seen.push(name) };
    const user = {
      "gen.let": [
        { a: { note: "a" }, b: { note: "b" } },
        { id: [{ var: "a" }], other: { note: "other" }, key: { note: "key" } },
      ],
    };
    const source = { schema: { orders: rows(1e12, { user: ref("users.id") }), users: rows(1e12, user, ["key"]) } };
    expect([...compile(source, { engine, operators }).rows({ table: "orders", offset: 1e12 - 1 })]).toEqual([
      { user: [1] },
    ]);
    expect(seen).toEqual(["a"]);
  });

  test("an empty target is an EvaluationError at the reference", () => {
    expect(failure(() => run({ a: ref("t.id"), t: rows(0, { id: 1 }) }))).toMatchObject({
      code: "EvaluationError",
      path: "/schema/a",
      message: expect.stringContaining("empty"),
    });
  });

  test.each([100, 10_000])("uniqueBy fills a space of exactly %i values", (size) => {
    expect(sorted(column(run(rows(size, { n: { fake: ["u32", 1, size] } }, ["n"])), "n"))).toHaveLength(size);
  });

  test("uniqueBy takes combinations, nested fields and whole values", () => {
    const bit = { fake: "bool" };
    expect(
      sorted(run(rows(4, { a: bit, b: { c: bit } }, ["a", "b.c"])).map((row) => JSON.stringify(row))),
    ).toHaveLength(4);
    expect(run(rows(3, { fake: ["enum", 1, "1", [1]] }, [""]))).toEqual(expect.arrayContaining([1, "1", [1]]));
  });

  test("uniqueBy waits for a rare value that the config shows to be left", () => {
    const kind = {
      "gen.weighted": [
        [10_000, "common"],
        [1, "rare"],
      ],
    };
    expect(sorted(column(run(rows(2, { kind }, ["kind"])), "kind"))).toEqual(["common", "rare"]);
  });

  test("uniqueBy compares values as JSON does, and finds keys with dots", () => {
    const sameObjects = { fake: ["enum", { a: 1, b: 2 }, { b: 2, a: 1 }] };
    expect(failure(() => run(rows(2, { o: sameObjects }, ["o"]))).code).toBe("EvaluationError");
    const dotted = { fake: ["enum", { "a.b": 1 }, { "a.b": 2 }] };
    expect(sorted(column(run(rows(2, dotted, ["a.b"])), "a.b"))).toEqual([1, 2]);
  });

  test("a table that is unique by a UUID needs no earlier row", () => {
    const generator = compile({ schema: { t: rows(1e12, { id: uuid }, ["id"]) } }, { seed: 1, engine });
    expect([...generator.rows({ table: "t", offset: 1e12 - 1 })]).toEqual([{ id: expect.any(String) }]);
  });

  test.each([
    ["known from the config", { fake: ["u32", 1, 1000] }, "have only 1,000 different values"],
    [
      "found by trying",
      { "math.floor": [{ fake: ["f64", 0, 999.9] }] },
      "gave nothing new in 26,000 attempts after 1,000 rows",
    ],
  ])("a space that is too small, %s, is an error that names the fields", (_, code, message) => {
    const error = failure(() => run({ t: rows(1001, { code }, ["code"]) }));
    expect(error).toMatchObject({ code: "EvaluationError", path: "/schema/t/gen.repeat/2/uniqueBy" });
    expect(error.message).toContain(`(\`code\`) ${message}`);
  });
});

test.each([
  [{ schema: { t: rows(2, { a: ref("t.a") }) } }, "cycle"],
  [{ schema: { s: rows(2, { a: ref("t.b") }), t: rows(2, { b: ref("s.a") }) } }, "`t.b` → `s.a` → `t.b`"],
  [{ schema: { t: rows(2, { a: { "gen.row": ["t"] } }) } }, "cycle"],
  [{ schema: { t: rows(ref("t.n"), { n: 1 }) } }, "cycle"],
  [{ variables: { v: ref("t.a") }, schema: { t: rows(2, { a: { var: "v" } }) } }, "needs itself"],
  [{ variables: { v: ref("t.a"), w: uuid }, schema: { t: rows(2, { a: { var: "w" } }) } }, "`w`, which comes later"],
  [{ schema: { a: ref("user.id"), users: rows(2, { id: 1 }) } }, "did you mean `users.id`?"],
  [{ schema: { a: ref("users.emial"), users: rows(2, { email: 1 }) } }, "did you mean `users.email`?"],
  [{ schema: { a: ref("users.id.x"), users: rows(2, { id: uuid }) } }, "Nothing can stand at"],
  [{ schema: { a: { "gen.row": ["users.id"] }, users: rows(2, { id: uuid }) } }, "is not a table"],
  [{ schema: rows(2, { email: 1 }, ["emial"]) }, "did you mean `email`?"],
])("a cycle, or a path that cannot exist, is InvalidConfig (%#)", (source, message) => {
  expect(failure(() => compile(source))).toMatchObject({
    code: "InvalidConfig",
    message: expect.stringContaining(message),
  });
});

test("under `collate`, texts that differ only in case, accents or final spaces are one key", () => {
  const rows = (count, collate) => ({
    schema: {
      "gen.repeat": [count, { k: { fake: ["enum", "a", "A", "ä", "a ", "b"] } }, { uniqueBy: ["k"], collate }],
    },
  });
  expect(generate(rows(5, false), { seed: 1 })).toHaveLength(5);
  expect(generate(rows(2, true), { seed: 1 })).toContainEqual({ k: "b" });
  expect(() => generate(rows(3, true), { seed: 1 })).toThrow("uniqueBy");
});

test("streamed rows, whose references are cached, are the record's, and share no object", () => {
  const users = rows(5000, {
    id: { "gen.index": [] },
    name: { fake: "name" },
    nick: { "gen.optional": [0.5, { n: uuid }] },
  });
  const teams = rows(3, { name: { fake: "word" }, tags: rows(3, { id: uuid }) });
  const post = {
    user: { "gen.row": ["users", { skew: 1 }] },
    nick: ref("users.nick.n"),
    tag: ref("teams.tags.id"),
    far: { "gen.ref": ["users.name", { at: { fake: ["enum", 1, 4097] } }] },
  };
  const generator = compile({ schema: { users, teams, posts: rows(300, post) } }, { seed: 1 });
  const streamed = [...generator.rows({ table: "posts" })];
  expect(streamed).toEqual(generator.generate().posts);
  expect(new Set(column(streamed, "user")).size).toBe(300);
});

test("a cached reference is not charged again for a `uniqueBy`, and gives a mask's own value from inside another", () => {
  const mask = { "gen.mask": [1, { fake: "u32" }] };
  const users = { "gen.seed": [7, rows(1, { id: mask, list: rows(300, { n: { fake: "u16" } }, ["n"]) })] };
  const order = {
    keyed: { "gen.keyed": [1, ref("users.id")] },
    plain: ref("users.id"),
    many: rows(300, ref("views.n")),
  };
  const schema = { users, views: rows(1, { n: ref("users.list.n") }), orders: rows(2, order) };
  const generator = compile({ schema }, { seed: 1, limits: { values: 30_000 } });
  const [{ id }] = generator.rows({ table: "users" });
  expect([...generator.rows({ table: "orders" })]).toMatchObject(Array(2).fill({ keyed: id, plain: id }));
});
