import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { load, seed } from "../../src/database/index.js";
import { compile } from "../../src/index.js";
import { COMMAND, folderWith, ROOT, run } from "../support/command.js";
import { sqliteWith } from "../support/sqlite.js";

/** A Node.js with `node:sqlite`, which .ci/run installs. */
const NEWER_NODE = process.env.NEWER_NODE;
const NODES = [{ name: "this Node.js", node: process.execPath }];
if (NEWER_NODE || process.env.CI) NODES.push({ name: "a Node.js with node:sqlite", node: NEWER_NODE });

const rowsOf = (table, rows) => compile({ schema: { [table]: { "gen.repeat": [rows.count, rows.row] } } }, { seed: 1 });
const loadValue = (path, value) => load(rowsOf("t", { count: 1, row: { v: { preserve: value }, n: 1 } }), path);

describe.each(NODES)("under $name", ({ node }) => {
  const command = (path, ...flags) => run(node, [COMMAND, "seed", path, "--seed", "1", "--strict", ...flags]);

  test.each([
    ["seed", "before"],
    ["seed", "after"],
    ["translateDatabase", "before"],
    ["translateDatabase", "after"],
  ])("a program keeps its commits, if it calls %s and has opened the file %s that", (call, when) => {
    const program = `
      const commitAround = require("./test/package/project/commits.cjs");
      const [path, call, when] = process.argv.slice(1);
      commitAround(require("fakelogic/database")[call], path, when).then(console.log);`;
    const flags = ["--expose-gc", "--no-warnings", "-e", program, join(folderWith(), "app.db"), call, when];
    expect(run(node, flags, { cwd: ROOT, env: {} })).toEqual({ status: 0, stdout: "300\n", stderr: "" });
  });

  test("functions and quotes mean what they mean to stock SQLite", () => {
    const { path, query, counts } = sqliteWith(`
      CREATE TABLE t (x REAL NOT NULL, hundred AS (log(100)) STORED, whole AS (floor(x)) STORED,
        others AS (sqrt(x) + ln(x) + mod(x, 2) + pow(x, 2) + trunc(x)) STORED);
      CREATE INDEX by_sign ON t (sign(x), floor(x));
      CREATE TABLE log (what); CREATE VIRTUAL TABLE search USING fts5(what);
      CREATE TRIGGER added AFTER INSERT ON t BEGIN INSERT INTO log VALUES ("added"); INSERT INTO search VALUES ('a'); END`);
    expect(command(path, "--table", "t")).toMatchObject({ status: 0, stderr: expect.not.stringContaining("Warning") });
    expect(query("SELECT DISTINCT hundred, x - whole < 1, what FROM t, log")).toEqual([[2, 1, "added"]]);
    expect([counts("t", "search"), query("PRAGMA integrity_check")]).toEqual([[10, 10], [["ok"]]]);
  });

  test("empty bytes, U+0000 and large integers arrive whole", () => {
    const row = '{"id": 9007199254740993, "bytes": "", "text": "a\\u0000b", "any": 2.5}';
    const { path, query } = sqliteWith("CREATE TABLE t (id INTEGER PRIMARY KEY, bytes BLOB, text TEXT, any)");
    const input = `{"schema": {"t": {"gen.repeat": [1, ${row}]}}}`;
    expect(run(node, [COMMAND, "-", "--into", path], { input }).status).toBe(0);
    expect(query("SELECT quote(id), quote(bytes), hex(text), any FROM t")).toEqual([
      ["9007199254740993", "X''", "610062", 2.5],
    ]);
  });

  test("a file that cannot be made is named", () => {
    const flags = ["-", "--into", "missing/a.db", "--create-tables", "--table", "t", "-n", "1"];
    expect(run(node, [COMMAND, ...flags], { input: '{"schema": {"a": 1}}' }).stderr).toContain("cannot be opened");
  });
});

test("a caller that is killed leaves no rows, no lock and no journal", async () => {
  const { path, counts, execute } = sqliteWith("CREATE TABLE t (name TEXT)");
  const caller = spawn(process.execPath, [COMMAND, "seed", path, "-n", "1e9"], { stdio: "ignore" });
  await vi.waitUntil(() => existsSync(`${path}-journal`), 60_000);
  caller.kill("SIGKILL");
  await once(caller, "exit");
  await vi.waitUntil(() => !existsSync(`${path}-journal`), 60_000);
  execute("PRAGMA busy_timeout = 60000; BEGIN IMMEDIATE; COMMIT");
  expect(counts("t")).toEqual([0]);
});

test("no row is written after a trigger has rolled back in the middle of a long table", async () => {
  const { path, counts } = sqliteWith(`CREATE TABLE t (n);
    CREATE TRIGGER stop BEFORE INSERT ON t WHEN new.n = 10 BEGIN SELECT RAISE(ROLLBACK, 'never'); END`);
  await expect(load(rowsOf("t", { count: 20_000, row: { n: { "gen.index": [] } } }), path)).rejects.toThrow("never");
  expect(counts("t")).toEqual([0]);
});

describe("rows outside the chosen tables", () => {
  const TABLES = `CREATE TABLE users (id INTEGER PRIMARY KEY); INSERT INTO users VALUES (1);
    CREATE TABLE invoices (id INTEGER PRIMARY KEY, owner INT); INSERT INTO invoices VALUES (1, 1);`;

  test.each([
    "AFTER DELETE ON users BEGIN DELETE FROM invoices WHERE owner = old.id; END",
    "AFTER DELETE ON users BEGIN DELETE FROM invoices; INSERT INTO invoices VALUES (2, 2); END",
    "AFTER INSERT ON users BEGIN DELETE FROM invoices; END",
  ])("are not deleted by a trigger %s", async (trigger) => {
    const { path, query } = sqliteWith(`${TABLES} CREATE TRIGGER t ${trigger}`);
    const run = seed(path, { replace: true, exclude: ["invoices"] });
    await expect(run).rejects.toThrow("would delete rows of `invoices`, which is outside this run");
    expect(query("SELECT * FROM users, invoices")).toEqual([[1, 1, 1]]);
    expect(query("SELECT name FROM sqlite_schema WHERE type = 'trigger'")).toEqual([["t"]]);
  });

  test("are not deleted by a cascade that a trigger starts", async () => {
    const { path, counts } = sqliteWith(`${TABLES}
      CREATE TABLE lines (invoice REFERENCES invoices ON DELETE CASCADE); INSERT INTO lines VALUES (1);
      CREATE TRIGGER t AFTER INSERT ON invoices BEGIN DELETE FROM invoices WHERE id = 1; END`);
    await expect(seed(path, { tables: ["invoices"] })).rejects.toThrow("would delete rows of `lines`");
    expect(counts("invoices", "lines")).toEqual([1, 1]);
  });

  test("may be a virtual table's index, or those that the run itself has caused", async () => {
    const { path, counts } = sqliteWith(`${TABLES} CREATE TABLE latest (id);
      CREATE VIRTUAL TABLE search USING fts5(id); INSERT INTO search (rowid, id) VALUES (1, 1);
      CREATE TRIGGER d AFTER DELETE ON users BEGIN DELETE FROM search WHERE rowid = old.id; END;
      CREATE TRIGGER i AFTER INSERT ON users BEGIN DELETE FROM latest; INSERT INTO latest VALUES (new.id); END`);
    await seed(path, { replace: true, tables: ["users"] });
    expect(counts("users", "search", "latest")).toEqual([10, 0, 1]);
  });

  test("may be in a table that is named like the shadow table of a missing module", async () => {
    const { path, counts } = sqliteWith(`CREATE TABLE docs (id INTEGER PRIMARY KEY); INSERT INTO docs VALUES (1);
      CREATE TABLE emb_meta (doc_id INT NOT NULL REFERENCES docs ON DELETE CASCADE); INSERT INTO emb_meta VALUES (1);
      CREATE TABLE emb_chunks (size INT); PRAGMA writable_schema = ON;
      INSERT INTO sqlite_schema VALUES ('table', 'emb', 'emb', 0, 'CREATE VIRTUAL TABLE emb USING vec0(v float[4])')`);
    await expect(seed(path, { tables: ["docs"], replace: true })).rejects.toThrow("rows of `emb_meta` refer to it");
    expect(counts("docs", "emb_meta")).toEqual([1, 1]);
    await seed(path, { replace: true });
    expect(counts("docs", "emb_meta", "emb_chunks")).toEqual([10, 10, 0]);
    await expect(seed(path, { tables: ["emb_chunks"] })).rejects.toThrow("belongs to the extension `vec0`");
  });
});

describe("text that looks like a number", () => {
  test("is guessed in a form that STRING keeps", async () => {
    const { path, query } = sqliteWith(`CREATE TABLE users (
      name STRING NOT NULL, city STRING NOT NULL, zip STRING NOT NULL, phone STRING NOT NULL, last4 STRING NOT NULL)`);
    expect(await seed(path, { seed: 1, count: 200 })).toEqual({ tables: [{ name: "users", rows: 200 }], notes: [] });
    expect(query("SELECT DISTINCT length(zip), length(phone), length(last4) FROM users")).toEqual([[5, 10, 4]]);
  });

  test.each([
    ["STRING", "01234"],
    ["STRING", "+4930123"],
    ["STRING", "1.10"],
    ["STRING(8)", "12e34"],
    ["STRING", " 7"],
    ["UUID", "00000000000040008000000000000001"],
    ["NUMERIC", "1.2345678901234567891e5"],
    ["JSON", 2n ** 64n + 1n],
  ])("is refused where a column of type %s would change %s", async (type, value) => {
    const { path } = sqliteWith(`CREATE TABLE t (v ${type}, n)`);
    await expect(loadValue(path, value)).rejects.toThrow(/column `v`.*SQLite would/);
  });

  test.each([
    ["STRING", "1234", "1234"],
    ["STRING", "-1.5", "-1.5"],
    ["STRING", "01234 a", "01234 a"],
    ["TEXT", "01234", "01234"],
    ["INTEGER", "007", "7"],
    ["SMALLMONEY", "1.50", "1.5"],
  ])("goes into a column of type %s as %s", async (type, value, stored) => {
    const { path, query } = sqliteWith(`CREATE TABLE t (v ${type}, n)`);
    await loadValue(path, value);
    expect(query("SELECT CAST(v AS TEXT) FROM t")).toEqual([[stored]]);
  });
});
