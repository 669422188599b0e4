import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { failure } from "../support/library.js";

const row = { id: { "gen.index": [] }, of: { "gen.count": [] }, name: { fake: "name" } };
const set = {
  schema: {
    users: { "gen.repeat": [5, row] },
    site: { owner: { "gen.ref": ["users.id"] } },
    posts: { "gen.seed": [1, { "gen.repeat": [[2, 9], row] }] },
  },
};
const generatorOf = (source, options = {}) => compile(source, { seed: 1, ...options });

test("the rows of each table are those of the record", () => {
  const generator = generatorOf(set);
  const record = generator.generate();
  expect(generator.tables).toEqual(["users", "site", "posts"]);
  for (const table of generator.tables) expect([...generator.rows({ table })]).toEqual([record[table]].flat());
  expect([...generator.rows({ table: "users", offset: 1, limit: 2 })]).toEqual(record.users.slice(1, 3));
  expect([...generator.rows({ table: "users", offset: 9 })]).toEqual([]);
});

test("count sets the length of one table, and is otherwise the number of records", () => {
  const single = generatorOf({ schema: { "gen.repeat": [2, row] } });
  expect(single.tables).toEqual(["root"]);
  expect([...single.rows({ count: 3 })].map(({ id, of }) => [id, of])).toEqual([
    [1, 3],
    [2, 3],
    [3, 3],
  ]);
  expect(single.generate()).toHaveLength(2);
  expect([...generatorOf(set).rows({ table: "users", count: 7 })]).toHaveLength(7);
  expect([...generatorOf(set).rows({ count: 2 })]).toEqual(generatorOf(set).generateBatch(2));
});

test("without tables the rows are the records", () => {
  const generator = generatorOf({ schema: { n: { "gen.index": [] }, tag: { var: "tag" } } });
  const data = { tag: "x" };
  expect(generator.tables).toEqual([]);
  expect([...generator.rows({ data })]).toEqual([{ n: 1, tag: "x" }]);
  expect([...generator.rows({ data, offset: 1e12, limit: 2 })].map(({ n }) => n)).toEqual([1e12 + 1, 1e12 + 2]);
  expect([...generator.rows({ data, count: 3, offset: 2, limit: 5 })]).toEqual([{ n: 3, tag: "x" }]);
});

test("rows are lazy, and two iterations do not disturb each other", () => {
  let calls = 0;
  const generator = generatorOf(
    { schema: { "gen.repeat": [1e15, [{ seen: [] }, { fake: "uuid" }]] } },
    { operators: { seen: () => (calls += 1) && 0 } },
  );
  const [a, b] = [generator.rows(), generator.rows({ offset: 1 })].map((rows) => rows[Symbol.iterator]());
  const [a0, b1, a1] = [a.next().value, b.next().value, a.next().value];
  expect(calls).toBe(3);
  expect(a1).toEqual(b1);
  expect(a0).not.toEqual(a1);
});

test("rowCounts reaches gen.count and references", () => {
  const record = generatorOf(set, { rowCounts: { users: 1 } }).generate();
  expect(record.users).toMatchObject([{ id: 1, of: 1 }]);
  expect(record.site.owner).toBe(1);
});

test.each([
  [() => generatorOf(set).rows(), "several tables: `users`, `site`, `posts`"],
  [() => generatorOf(set).rows({ table: "user" }), "did you mean `users`?"],
  [() => generatorOf(set).rows({ tabel: "users" }), "did you mean `table`?"],
  [() => generatorOf(set).rows({ table: "users", limit: -1 }), "whole number"],
  [() => generatorOf(set, { rowCounts: { post: 1 } }), "did you mean `posts`?"],
  [() => generatorOf(set, { rowCounts: { site: 2 } }), "has no count"],
  [() => generatorOf(set).at(1.5), "whole number"],
  [() => generatorOf(set).generateBatch("3"), "whole number"],
])("a wrong request is refused (%#)", (action, message) => {
  expect(failure(action)).toMatchObject({ code: "InvalidConfig", message: expect.stringContaining(message) });
});
