import { describe, expect, test } from "vitest";
import { seed, translateDatabase } from "../../../src/database/index.js";
import { lacksPostgres, usePostgres } from "../../support/postgres.js";
import { sqliteWith } from "../../support/sqlite.js";

const options = { seed: 1, now: "2026-01-01", count: 40, strict: true };

async function seeded(schema, more = {}) {
  const database = sqliteWith(schema);
  const { notes } = await seed(database.path, { ...options, ...more });
  expect(notes.filter(({ kind }) => kind !== "kept")).toEqual([]);
  const distinct = (column, table = "t") => database.query(`SELECT DISTINCT ${column} FROM ${table} ORDER BY 1`).flat();
  return { ...database, distinct };
}

test("a column gets its default or NULL, unless its name gives values of that form", async () => {
  const fixed = [
    ["layout TEXT NOT NULL DEFAULT '{}'", "{}"],
    ["notes TEXT DEFAULT '[]'", "[]"],
    ["widgets JSON DEFAULT (json_array())", "[]"],
    ["payload JSON", null],
    ["date_format TEXT DEFAULT 'yyyy-MM-dd'", "yyyy-MM-dd"],
    ["status TEXT NOT NULL DEFAULT 'active' CHECK (length(status) < 20)", "active"],
    ['role TEXT DEFAULT "reader"', "reader"],
    ["kind INTEGER NOT NULL DEFAULT 7", 7],
    ["icon TEXT DEFAULT 'fa-star'", "fa-star"],
    ["timeout INTEGER DEFAULT (60 * 1000)", 60_000],
    ["frobs INTEGER DEFAULT -1", -1],
    ["frobbing BOOLEAN DEFAULT 'f'", 0],
    ["zork TEXT CHECK (zork IS NULL OR length(zork) < 99)", null],
    ["blorp INTEGER", null],
  ];
  const varied = [
    "quux TEXT NOT NULL",
    "email TEXT NOT NULL DEFAULT ''",
    "title TEXT NOT NULL DEFAULT 'Untitled'",
    "currency TEXT NOT NULL DEFAULT 'USD'",
    "view_count INTEGER NOT NULL DEFAULT 0",
    "pinned BOOLEAN NOT NULL DEFAULT 0",
    "state TEXT NOT NULL DEFAULT 'on' CHECK (state IN ('on', 'off'))",
    "grue TEXT NOT NULL DEFAULT '' CHECK (grue <> '')",
    "xyzzy TEXT DEFAULT 'x' UNIQUE",
    "plugh TEXT CHECK (plugh IS NOT NULL)",
  ];
  const { distinct } = await seeded(`CREATE TABLE t (${[...fixed.map(([column]) => column), ...varied]})`);
  for (const [column, value] of fixed) expect(distinct(column.split(" ")[0]), column).toEqual([value]);
  for (const column of varied) expect(distinct(column.split(" ")[0]).length, column).toBeGreaterThan(1);
});

test("times and random text take the form of their defaults", async () => {
  const { query } = await seeded(`CREATE TABLE t (
    created_at INTEGER NOT NULL DEFAULT (cast(unixepoch('subsecond') * 1000 as integer)), updated_at INTEGER NOT NULL,
    seen TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ', 'now')), stamp REAL NOT NULL DEFAULT (julianday('now')),
    day TEXT NOT NULL DEFAULT CURRENT_DATE, nub TEXT PRIMARY KEY DEFAULT (lower(hex(randomblob(5)))))`);
  const rows = query(`SELECT date(created_at / 1000, 'unixepoch'), date(updated_at / 1000, 'unixepoch'), date(stamp),
    day, seen, nub FROM t`);
  for (const row of rows)
    expect(row.join(" ")).toMatch(/^(202[56]-\d\d-\d\d ){4}202[56]-\d\d-\d\dT[\d:]{8}\.000Z [0-9a-f]{10}$/);
});

test("added rows take the table's own codes, and nothing secret or personal", async () => {
  const { path, distinct } = await seeded(
    `CREATE TABLE t (id INTEGER PRIMARY KEY, status TEXT NOT NULL DEFAULT 'triage', kind INTEGER, city TEXT, state TEXT,
      blood_type TEXT, reset_code TEXT, source TEXT, role TEXT, nickname TEXT);
    INSERT INTO t VALUES (1, 'triage', 40, 'Hidden', 'Hidden', 'hidden', 'hidden', 'hidden@x.org', 'hiddenA9f3k2Zq', 'hidden'),
      (2, 'wont_fix', 41, NULL, NULL, NULL, NULL, 'web', NULL, NULL);
    CREATE TABLE oauth_flows (id INTEGER PRIMARY KEY, state TEXT); INSERT INTO oauth_flows VALUES (1, 'hidden')`,
    { rows: { t: 30 } },
  );
  expect(distinct("status", "t WHERE id > 2")).toEqual(["triage", "wont_fix"]);
  expect(distinct("kind", "t WHERE id > 2")).toEqual([40, 41]);
  const config = await translateDatabase(path, { rows: { t: 1, oauth_flows: 1 } });
  expect(JSON.stringify(config)).not.toMatch(/hidden/i);
});

test("names in a lookup table do not repeat, and it still gets all its rows", async () => {
  const { distinct, counts } = await seeded(`CREATE TABLE categories (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
    CREATE TABLE shelves (id INTEGER PRIMARY KEY, name TEXT NOT NULL, created_at DATETIME);
    CREATE TABLE roles (id INTEGER PRIMARY KEY, name TEXT CHECK (name IN ('a', 'b')), shelf_id INT REFERENCES shelves)`);
  expect([distinct("name", "categories").length, distinct("name", "shelves").length]).toEqual([40, 40]);
  expect(distinct("name", "categories WHERE id < 6").join()).not.toMatch(/\d/);
  expect(counts("roles")).toEqual([40]);
});

test("Django's char(32) holds a UUID", async () => {
  const { query } = await seeded(`CREATE TABLE django_content_type (id INTEGER PRIMARY KEY);
    CREATE TABLE t (id char(32) PRIMARY KEY, batch char(32) NOT NULL)`);
  for (const uuid of query("SELECT * FROM t").flat()) expect(uuid).toMatch(/^[\da-f]{12}4[\da-f]{3}[89ab][\da-f]{15}$/);
});

describe.skipIf(lacksPostgres)("in PostgreSQL", { tags: "long" }, () => {
  const create = usePostgres();

  test("defaults of every kind are read", async () => {
    const { url, query } = await create(`CREATE TABLE t (id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
      a jsonb NOT NULL DEFAULT '[]', b jsonb DEFAULT '{"on": [1]}', c jsonb DEFAULT jsonb_build_object(),
      d text[] DEFAULT '{x,y}', e int[] DEFAULT ARRAY[]::int[], f varchar(9) DEFAULT 'it''s', g numeric(4, 2) DEFAULT 0.125,
      tags jsonb NOT NULL DEFAULT '[]', h text NOT NULL DEFAULT gen_random_uuid()::text,
      i bigint NOT NULL DEFAULT (extract(epoch FROM now()) * 1000)::bigint)`);
    await seed(url, options);
    const rows = await query(`SELECT DISTINCT concat_ws(' ', a, b, c, d, e, f, jsonb_typeof(tags), h::uuid IS NULL,
      i BETWEEN 1.7e12 AND 1.8e12) FROM t`);
    expect(rows).toEqual([[`[] {"on": [1]} {} {x,y} {} it's array f t`]]);
  });
});
