import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openSqlite } from "../../src/database/sqlite/connection.js";
import { readDeclaredType } from "../../src/database/sqlite/types.js";
import { folderWith } from "../support/command.js";
import { sqliteWith } from "../support/sqlite.js";

async function connect(schema) {
  const database = sqliteWith(schema);
  const connection = await openSqlite(database.path);
  onTestFinished(() => connection.close());
  const tables = Object.fromEntries((await connection.readCatalog()).tables.map((table) => [table.name, table]));
  const feed = ([name, rows]) => ({ table: tables[name], columns: tables[name].columns, rows: () => rows });
  const write = (rows) => connection.attempt(() => connection.write(Object.entries(rows).map(feed)));
  return { ...database, connection, tables, write };
}

test.each([
  ["UNSIGNED BIG INT", { name: "int8" }],
  ["tinyint(1)", { name: "bool" }],
  ["NVARCHAR(40)", { name: "varchar", length: 40 }],
  ["character varying (8)", { name: "varchar", length: 8 }],
  ["CHAR(2)", { name: "bpchar", length: 2 }],
  ["BLOB SUB_TYPE TEXT", { name: "text" }],
  ["DECIMAL(5, 2)", { name: "numeric", precision: 5, scale: 2 }],
  ["datetime(6)", { name: "timestamp" }],
  ["timestamp with time zone", { name: "timestamptz" }],
  ["double precision", { name: "float8" }],
  ["JSONB", { name: "json" }],
  ["", { name: "any" }],
])("reads the type %j", (declared, type) => {
  expect(readDeclaredType(declared)).toEqual({ declared, ...type });
});

test("reads checks, keys and generated columns from the statements", async () => {
  const { tables } = await connect(`
    CREATE TABLE "a(b" (
      id INTEGER PRIMARY KEY AUTOINCREMENT, -- CHECK (no)
      [E mail] TEXT DEFAULT 'CHECK (,' CONSTRAINT "has at" CHECK ([e MAIL] LIKE '%@)%' /* ) */),
      nick TEXT COLLATE NOCASE UNIQUE,
      gone INT,
      shout TEXT AS (upper(nick)),
      CHECK (\`gone\` IN (0,1))
    ) STRICT;
    CREATE UNIQUE INDEX live ON "a(b" (lower("e mail") DESC, gone) WHERE gone = 0;
    CREATE UNIQUE INDEX loud ON "a(b" (shout);
    CREATE TABLE pair (x INTEGER, y, PRIMARY KEY (y, x)) WITHOUT ROWID;
    CREATE TABLE child (p, q, r REFERENCES "A(B" (ID), FOREIGN KEY (P, Q) REFERENCES PAIR);
    CREATE TABLE lost (p NOT NULL REFERENCES nowhere);
    CREATE VIRTUAL TABLE search USING fts5(body);
    CREATE TABLE search_log (body);
    CREATE VIEW seen AS SELECT 1;`);
  expect(Object.keys(tables)).toEqual(["a(b", "child", "lost", "pair", "search_log"]);
  expect(tables["a(b"]).toMatchObject({
    columns: [{ sequence: "a(b", isNullable: false }, { default: "'CHECK (,'" }, {}, {}, { isGenerated: true }],
    checks: [{ name: "has at", sql: `"E mail" LIKE '%@)%'` }, { sql: '"gone" IN (0,1)' }],
    keys: [
      { columns: ["id"], isPrimary: true, isLoose: false },
      { name: "live", columns: ["E mail", "gone"], isLoose: true, where: "gone = 0" },
      { name: "loud", columns: ["nick"], isLoose: true },
      { columns: ["nick"], isLoose: true },
    ],
  });
  expect(tables.child.foreignKeys).toMatchObject([
    { columns: ["r"], parent: "a(b", parentColumns: ["id"] },
    { columns: ["p", "q"], parent: "pair", parentColumns: ["y", "x"] },
  ]);
  expect(tables.lost.foreignKeys).toMatchObject([{ parent: "nowhere" }]);
});

test("fits values to their columns", async () => {
  const { connection, write, query } = await connect("CREATE TABLE t (a, b TEXT, c BLOB, d JSON, e DATETIME, f BOOL)");
  await write({
    t: [
      [7, 7, "\\x00ff", "x", "2025-01-01T01:00:00.25+02:00", true],
      [2n ** 64n, 0.1 + 0.2, "é", { a: [1] }, "2025-01-01", false],
    ],
  });
  await connection.commit([]);
  expect(query("SELECT quote(a), b, hex(c), d, e, f FROM t")).toEqual([
    ["7", "7", "00FF", '"x"', "2024-12-31 23:00:00.25", 1],
    ["'18446744073709551616'", "0.30000000000000004", "C3A9", '{"a":[1]}', "2025-01-01", 0],
  ]);
});

test.each([[2n ** 64n + 1n], ["0.12345678901234567891"]])("refuses to round %s", async (value) => {
  const { write } = await connect("CREATE TABLE t (n NUMERIC)");
  await expect(write({ t: [[value]] })).rejects.toMatchObject({ about: { table: "t", columns: ["n"] } });
});

test("gives stored values as a config would, whatever their bytes", async () => {
  const { connection, tables } = await connect(`CREATE TABLE t (v);
    INSERT INTO t VALUES (x'00ff'), (NULL), (9007199254740993), (2), (2), ('a' || char(0) || 'b'), (CAST(x'ff' AS TEXT))`);
  const values = await connection.values(tables.t, ["v"], 10);
  expect(values.flat()).toEqual([2, "9007199254740993", "a\0b", "\ufffd", "\\x00ff"]);
  expect(await connection.greatest(tables.t, "v")).toBe("9007199254740993");
});

test("writes a cycle, and refuses only the orphans that are new", async () => {
  const { connection, write, counts } = await connect(`
    CREATE TABLE a (id INTEGER PRIMARY KEY, b NOT NULL REFERENCES b);
    CREATE TABLE b (id INT PRIMARY KEY, a NOT NULL REFERENCES a) WITHOUT ROWID;
    INSERT INTO b VALUES (50, 50)`);
  expect(await write({ a: [[1, 1]], b: [[1, 1]] })).toEqual([1, 1]);
  await expect(write({ a: [[2, 2]], b: [[2, 9]] })).rejects.toMatchObject({ about: { table: "b", columns: ["a"] } });
  await connection.commit([]);
  expect(counts("a", "b")).toEqual([1, 2]);
});

test("refuses a row whose trigger makes an orphan", async () => {
  const { write } = await connect(`CREATE TABLE t (n); CREATE TABLE p (id INTEGER PRIMARY KEY);
    CREATE TABLE log (p REFERENCES p); CREATE TRIGGER x AFTER INSERT ON t BEGIN INSERT INTO log VALUES (5); END`);
  await expect(write({ t: [[1]] })).rejects.toMatchObject({ about: { table: "t" } });
});

test("fills the parent of a key that matches no index", async () => {
  const { write } = await connect("CREATE TABLE p (name); CREATE TABLE c (name REFERENCES p (name))");
  expect(await write({ p: [["a"]] })).toEqual([1]);
  await expect(write({ c: [["a"]] })).rejects.toMatchObject({ about: { table: "c" } });
});

test("holds all keys in a database that lacks a parent table", async () => {
  const { write } = await connect(`CREATE TABLE p (id INTEGER PRIMARY KEY, name);
    CREATE TABLE c (p REFERENCES p, q REFERENCES gone); CREATE TABLE loose (name REFERENCES p (name));
    CREATE TABLE purge (n); CREATE TRIGGER x AFTER INSERT ON purge BEGIN DELETE FROM p; END`);
  expect(await write({ p: [[1, "a"]], c: [[1, null]] })).toEqual([1, 1]);
  for (const rows of [{ c: [[2, null]] }, { c: [[1, 1]] }, { loose: [["b"]] }, { purge: [[1]] }])
    await expect(write(rows)).rejects.toThrow(/foreign key/i);
});

test("ON CONFLICT REPLACE overwrites nothing, and a trigger's own OR IGNORE holds", async () => {
  const { write } = await connect(`CREATE TABLE t (k UNIQUE ON CONFLICT REPLACE); INSERT INTO t VALUES (1);
    CREATE TABLE u (k); CREATE TRIGGER x AFTER INSERT ON u BEGIN INSERT OR IGNORE INTO t VALUES (1); END`);
  await expect(write({ t: [[1]] })).rejects.toMatchObject({ about: { table: "t", columns: ["k"] } });
  expect(await write({ u: [[1]] })).toEqual([1]);
});

test.each([true, false])("the transaction outlives RAISE(ROLLBACK); committed: %s", async (commits) => {
  const { connection, write, counts } = await connect(`CREATE TABLE a (n); CREATE TABLE b (n);
    CREATE TRIGGER x BEFORE INSERT ON b BEGIN SELECT RAISE(ROLLBACK, 'never'); END`);
  await write({ a: [[1]] });
  await expect(write({ a: [[2]], b: [[1]] })).rejects.toThrow("never");
  await write({ a: [[3]] });
  await (commits ? connection.commit([]) : connection.close());
  expect(counts("a", "b")).toEqual([commits ? 2 : 0, 0]);
});

test("empties no table that one outside refers to", async () => {
  const { connection, tables, counts } = await connect(`CREATE TABLE p (id INTEGER PRIMARY KEY);
    CREATE TABLE c (p REFERENCES p ON DELETE CASCADE); CREATE TABLE r (p REFERENCES p ON DELETE RESTRICT);
    INSERT INTO p VALUES (1); INSERT INTO c VALUES (1); INSERT INTO r VALUES (1)`);
  await expect(connection.empty([tables.p, tables.r])).rejects.toThrow("rows of `c` refer to it");
  await connection.empty([tables.p, tables.c, tables.r]);
  await connection.commit([]);
  expect(counts("p", "c", "r")).toEqual([0, 0, 0]);
});

test("says what is wrong with a file, and leaves none behind", async () => {
  const folder = folderWith({ "notes.txt": "Some words, and no database." });
  await expect(openSqlite(join(folder, "notes.txt"))).rejects.toThrow("is not a SQLite database");
  await expect(openSqlite(folder)).rejects.toThrow("is not a file");
  await expect(openSqlite(join(folder, "new.db"))).rejects.toThrow("does not exist");
  const connection = await openSqlite(join(folder, "new.db"), { create: true });
  await connection.execute("CREATE TABLE t (n)");
  await connection.close();
  expect(existsSync(join(folder, "new.db"))).toBe(false);
});
