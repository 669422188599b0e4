import { copyFileSync, mkdirSync, realpathSync, renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fakelogic, folderWith } from "../support/command.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";
import { sqliteWith } from "../support/sqlite.js";

const TABLE = "CREATE TABLE a (n int)";
const CONFIG = { schema: { a: { "gen.repeat": [2, { n: 1 }] } } };

test("each command says which file a URL came to", () => {
  const { folder, path, counts } = sqliteWith(TABLE, { "a.json": CONFIG });
  const run = (...args) => fakelogic(args, { cwd: folder });
  const shown = { status: 0, stderr: expect.stringContaining(`SQLite file: ${realpathSync(path)}\n`) };
  expect(run("translate", "jdbc:sqlite:app.db")).toMatchObject(shown);
  expect(run("seed", "sqlite:///app.db")).toMatchObject(shown);
  expect(run("a.json", "--into", "file:./app.db")).toMatchObject(shown);
  expect(run("a.json", "--into", "sqlite3:app.db", "-q")).toMatchObject({ status: 0, stderr: "" });
  expect(run("a.json", "--into", "app.db").stderr).not.toContain("SQLite file");
  expect(run("translate", "file:app.db", "--replace", "-o", "app.db").stderr).toContain("--out would replace");
  expect(run("a.json", "-f", "sql", "-o", "app.db").stderr).toContain("--out would replace the SQLite database");
  expect(counts("a")).toEqual([16]);
});

test("a relative `file:` is looked for here and in prisma/", { tags: "long" }, () => {
  const { path } = sqliteWith(TABLE);
  const cwd = folderWith();
  const seed = () => fakelogic(["seed", "file:./dev.db"], { cwd });
  expect(seed().stderr).toMatch(/dev.db does not exist, nor does .*prisma.dev.db/);
  mkdirSync(join(cwd, "prisma"));
  copyFileSync(path, join(cwd, "prisma/dev.db"));
  expect(seed()).toMatchObject({ status: 0, stderr: expect.stringMatching(/^SQLite file: .*prisma.dev.db\n/) });
  copyFileSync(path, join(cwd, "dev.db"));
  expect(seed()).toMatchObject({ status: 1, stderr: expect.stringContaining("both exist") });
});

test("a missing database suggests the variable, and does not read it", { tags: "long" }, () => {
  const { folder, path, counts } = sqliteWith(TABLE, { "a.json": CONFIG });
  const options = { cwd: folder, env: { ...process.env, DATABASE_URL: path } };
  const stderr = expect.stringContaining('"$DATABASE_URL"');
  for (const args of [["seed"], ["translate"], ["a.json", "--into"]]) {
    expect(fakelogic(args, options)).toMatchObject({ status: 2, stderr });
    expect(fakelogic([...args, ""], options)).toMatchObject({ status: 1, stderr });
  }
  expect(counts("a")).toEqual([0]);
});

test("a schema's file gets advice, unless it is a database", { tags: "long" }, () => {
  const cwd = folderWith({ "schema.sql": TABLE, "schema.prisma": "model A { n Int }", "a.json": CONFIG });
  const stderr = expect.stringContaining("Run your migrations");
  for (const file of ["schema.sql", "schema.prisma"])
    for (const args of [["seed"], ["translate"], ["check"], [], ["a.json", "--into"]])
      expect(fakelogic([...args, file], { cwd })).toMatchObject({ status: 1, stderr });
  renameSync(sqliteWith(TABLE).path, join(cwd, "real.sql"));
  for (const command of ["translate", "seed"]) expect(fakelogic([command, "real.sql"], { cwd }).status).toBe(0);
});

describe.skipIf(lacksPostgres)("in PostgreSQL", { tags: "long" }, () => {
  const createDatabase = usePostgres();

  test.each([
    "postgresql://postgres@SERVER?schema=public&pgbouncer=true&connection_limit=1&pool_timeout=20",
    "postgresql+psycopg://postgres@SERVER",
    "postgis://postgres@SERVER?pool=5",
    "jdbc:postgresql://SERVER?user=postgres&currentSchema=public&ApplicationName=shop",
  ])("%s", async (form) => {
    const { port, name, query } = await createDatabase(TABLE);
    const url = form.replace("SERVER", `127.0.0.1:${port}/${name}`);
    expect(fakelogic(["translate", url]).status).toBe(0);
    expect(fakelogic(["seed", url]).status).toBe(0);
    expect(fakelogic(["-", "--into", url], { input: JSON.stringify(CONFIG) }).status).toBe(0);
    expect(await query("SELECT count(*)::int FROM a")).toEqual([[12]]);
  });
});
