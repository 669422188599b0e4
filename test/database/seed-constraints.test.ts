import { describe, expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { seed, translateDatabase } from "../../src/database/seed.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";
import { sqliteWith } from "../support/sqlite.js";

test("text that SQLite must take for a date has the name's usual dates", async () => {
  const { path } = sqliteWith(`CREATE TABLE t (day text NOT NULL CHECK (day IS date(day)),
    seen varchar(19) NOT NULL CHECK (seen IS datetime(seen)))`);
  const { t } = generate(await translateDatabase(path, { seed: 1, count: 50, now: "2030-12-31" }));
  expect(
    new Set(t.flatMap(({ day, seen }) => [day, seen].map((date) => date.slice(0, 4) >= "2029" && date < "2031"))),
  ).toEqual(new Set([true]));
  expect((await seed(path, { strict: true })).notes).toEqual([]);
});

describe.skipIf(lacksPostgres)("in PostgreSQL", () => {
  const create = usePostgres();
  const fill = async ({ url }, count = 100) =>
    expect(await seed(url, { seed: 1, rows: { t: count } })).toEqual({
      tables: [{ name: "t", rows: count }],
      notes: [],
    });

  test.each([
    ["timestamptz", "EXCLUDE USING gist (k WITH =, tstzrange(a, b) WITH &&)"],
    ["timestamp", "CHECK (a > '2040-01-01' AND b - a >= '1 hour'), EXCLUDE USING gist (tsrange(a, b) WITH &&)"],
    ["date", "EXCLUDE USING gist (daterange(a, coalesce(b, 'infinity'), '[]') WITH &&)"],
    ["int", "CHECK (a >= 500), EXCLUDE USING gist (int4range(a, b, '[]') WITH &&)"],
    ["numeric(8, 2)", "r numrange GENERATED ALWAYS AS (numrange(a, b)) STORED, EXCLUDE USING gist (r WITH &&)"],
  ])("rows, and added rows, get periods of %s that lie apart", { tags: "long" }, async (type, rest) => {
    const database = await create(`CREATE EXTENSION btree_gist; CREATE TABLE t (
      k int NOT NULL CHECK (k BETWEEN 1 AND 10), a ${type} NOT NULL, b ${type} NOT NULL, CHECK (b > a), ${rest})`);
    await fill(database);
    await fill(database);
  });

  test.each([
    "p ? 'type'",
    "p ? 'var'",
    "p ?& ARRAY['id', 'email'] AND p ?| '{a,b}'",
    `p @> '{"v": 1, "in": {"var": [null]}}' AND p ? 'v'`,
    "p->>'k' IS NOT NULL AND p->'j' IS NOT NULL",
    "p ? 'k' AND p->>'k' IN ('x', 'y') AND p->>'k' = 'y'",
  ])("an object has the members that %s asks for", async (check) => {
    await fill(await create(`CREATE TABLE t (p jsonb NOT NULL CHECK (${check}), q jsonb UNIQUE CHECK (q ? 'id'))`));
  });

  test("a unique slug with a pattern is made of words", async () => {
    const database = await create("CREATE TABLE t (slug text UNIQUE CHECK (slug ~ '^[a-z0-9-]{3,30}$'))");
    await fill(database, 500);
    expect(await database.query("SELECT slug FROM t WHERE slug !~ '[a-z]{2}.*-'")).toEqual([]);
  });

  test("a pattern that lists three words allows three unique rows", async () => {
    await fill(await create("CREATE TABLE t (status text NOT NULL UNIQUE CHECK (status ~ '^(a|b|c)$'))"), 3);
  });
});
