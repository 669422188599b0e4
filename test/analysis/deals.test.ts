import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { ENGINES, evaluate, failure } from "../support/library.js";

const rows = (count, body) => ({ "gen.repeat": [count, body] });
const family = (parents, children, options = {}) => ({
  orders: rows(parents, { lines: { "gen.children": "lines" }, count: { "gen.childCount": "lines" } }),
  lines: { "gen.seed": ["its own", rows(children, { order: { "gen.parent": ["orders", options] } })] },
});
const options = fc.record({ least: fc.nat(3), shuffle: fc.boolean(), lanes: fc.integer({ min: 1, max: 4 }) });

describe.each(ENGINES)("on the %s engine", (engine) => {
  test("a parent's children are the rows that name it, and each parent gets the least that there are enough for", () => {
    fc.assert(
      fc.property(fc.integer({ min: 4, max: 40 }), fc.nat(120), options, fc.nat(), (parents, children, given, seed) => {
        const { orders, lines } = evaluate(family(parents, children, given), null, { engine, seed });
        const named = orders.map((_, at) => lines.flatMap(({ order }, line) => (order === at + 1 ? line + 1 : [])));
        expect(orders).toEqual(named.map((lines) => ({ lines, count: lines.length })));
        expect(named.flat()).toHaveLength(children);
        if (given.lanes > 1 || children < given.least * parents) return;
        expect(Math.min(...orders.map(({ count }) => count))).toBeGreaterThanOrEqual(given.least);
        expect(Math.max(...orders.map(({ count }) => count))).toBeLessThanOrEqual(Math.ceil((2 * children) / parents));
      }),
    );
  });
});

test.each([false, true])("the last of a billion parents finds its children at once, shuffled: %s", (shuffle) => {
  const generator = compile({ schema: family(1e9, 7e9, { shuffle }) }, { seed: 1 });
  const [{ lines }] = generator.rows({ table: "orders", offset: 1e9 - 1 });
  expect(lines.length).toBeGreaterThan(0);
  for (const line of lines)
    expect([...generator.rows({ table: "lines", offset: line - 1, limit: 1 })]).toEqual([{ order: 1e9 }]);
});

test("the deal follows the seed, the name and the counts that a run sets", () => {
  const schema = family(20, 100);
  const counts = (settings) => evaluate(schema, null, settings).orders.map(({ count }) => count);
  expect(counts({ seed: 2 })).not.toEqual(counts({ seed: 1 }));
  expect(counts({ rowCounts: { lines: 33 } }).reduce((a, b) => a + b)).toBe(33);
  const parentBy = (name) => ({ "gen.parent": ["users", { name, shuffle: true }] });
  const { follows } = evaluate({
    users: rows(9, {}),
    follows: rows(50, { from: parentBy("from"), to: parentBy("to") }),
  });
  expect(follows.filter(({ from, to }) => from !== to).length).toBeGreaterThan(30);
});

test("a row stays in its lane", () => {
  const { lines } = evaluate(family(10, 50, { lanes: 3, shuffle: true }));
  expect(lines.map(({ order }) => order % 3)).toEqual(lines.map((_, at) => (at + 1) % 3));
});

test("a list of children is charged to the limits", () => {
  const generator = compile({ schema: family(1, 1e12) });
  expect(failure(() => [...generator.rows({ table: "orders" })]).code).toBe("LimitExceeded");
});

test.each([
  [{ a: { "gen.parent": "b" }, b: rows(1, {}) }, "relates the rows of two tables"],
  [{ users: rows(1, {}), posts: rows(1, { "gen.parent": "user" }) }, "did you mean `users`"],
  [{ users: rows([1, 5], {}), posts: rows(1, { "gen.parent": "users" }) }, "needs a fixed number of rows"],
  [{ users: rows(1, { "gen.children": "posts" }), posts: rows(1, {}) }, '{"gen.parent":["users"]}'],
  [{ a: rows(1, {}), b: rows(1, [{ "gen.parent": "a" }, { "gen.parent": ["a", { least: 0 }] }]) }, "other options"],
  [family(1, 1, { least: -1 }), "`least` is a whole number from 0"],
  [family(1, 1, { shufle: true }), "did you mean `shuffle`"],
  [family(0, 1), "`orders` has no rows"],
  [family(2, 9, { lanes: 3 }), "fewer rows than there are lanes"],
])("%j is refused", (schema, message) => {
  expect(failure(() => evaluate(schema)).message).toContain(message);
});

test("date.min and date.max compare by time, and skip null", () => {
  const dates = [null, "2025-01-01T00:30:00+01:00", "2024-12-31 23:45:00", 1e9];
  expect(evaluate([{ "date.min": dates }, { "date.max": dates }, { "date.max": [null] }])).toEqual([
    "2001-09-09T01:46:40+00:00",
    "2024-12-31T23:45:00+00:00",
    null,
  ]);
});
