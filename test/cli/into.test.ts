import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { COMMAND, fakelogic, folderWith, lacks, output, ROOT, run } from "../support/command.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";

const EXAMPLE = join(ROOT, "docs/examples/shop.json");
const CONFIG = `{"schema": {
  "users": {"gen.repeat": [3, {"id": {"gen.index": []}}]},
  "posts": {"gen.repeat": [4, {
    "id": {"gen.index": []},
    "title": "Hello",
    "price": {"if": [{"<": [{"gen.index": []}, 90000]}, 1, 0.125]}
  }]}
}}`;
const SCHEMA = "CREATE TABLE users (id serial PRIMARY KEY); CREATE TABLE posts (id int, title text, price numeric);";
const COUNTS =
  "SELECT (SELECT count(*)::int FROM users), (SELECT count(*)::int FROM posts), is_called FROM users_id_seq";
const UNTOUCHED = [[0, 0, false]];

const into = (url, ...flags) => fakelogic(["-", "--seed", "1", "--into", url, ...flags], { input: CONFIG });

test("flags that do not go with --into, and databases of other kinds", () => {
  expect(into("a.db", "-f", "csv")).toMatchObject({ status: 2 });
  expect(fakelogic(["-", "--dry-run"], { input: CONFIG }).stderr).toContain("go with --into");
  for (const other of ["jdbc:sqlserver://me:hunter2@127.0.0.1/a", "host=127.0.0.1 password=hunter2"])
    expect(into(other).stderr).toMatch(/^error DatabaseError: This kind of connection string is not supported. [^2]*$/);
});

test.skipIf(lacks("sqlite3"))("a new SQLite file gets the tables, child tables too", () => {
  const file = join(folderWith(), "shop.db");
  expect(fakelogic([EXAMPLE, "--into", file]).status).toBe(1);
  const { status, stderr } = fakelogic([EXAMPLE, "--seed", "1", "--into", file, "--create-tables"]);
  const counts = Array.from(stderr.matchAll(/^ {2}(\w+) +([\d,]+)$/gm), ([, name, rows]) => [name, rows]);
  expect([status, counts.length > 2]).toEqual([0, true]);
  for (const [name, rows] of counts)
    expect(run("sqlite3", [file, `SELECT count(*) FROM ${name}`]).stdout.trim()).toBe(rows.replace(",", ""));
});

describe.skipIf(lacksPostgres)("--into PostgreSQL", () => {
  const createDatabase = usePostgres();

  test("sums up, rolls a dry run back, and deletes only with --replace --yes", async () => {
    const { url, query } = await createDatabase(SCHEMA);
    expect(into(url, "--dry-run").stderr).toContain("Would add 7 rows to 2 tables.");
    expect(await query(COUNTS)).toEqual(UNTOUCHED);
    expect(into(url)).toEqual({ status: 0, stdout: "", stderr: "  users  3\n  posts  4\nAdded 7 rows to 2 tables.\n" });
    expect(into(url).stderr).toContain("users_pkey");
    const unasked = into(url, "--replace", "--rows", "posts=9");
    expect(unasked).toMatchObject({ status: 2, stderr: expect.stringMatching(/users {2}3\n {2}posts {2}4\n.*--yes/) });
    expect(await query(COUNTS)).toEqual([[3, 4, true]]);
    into(url, "--replace", "--yes", "--table", "posts", "-n", "9");
    expect(await query(COUNTS)).toEqual([[3, 9, true]]);
  });

  test.skipIf(lacks("script")).each([
    ["y", 9],
    ["", 4],
  ])("on a terminal --replace asks: %j", { tags: "long" }, async (answer, posts) => {
    const { url, query } = await createDatabase(SCHEMA);
    into(url);
    const command = `"${process.execPath}" "${COMMAND}" a.json --into ${url} --replace --rows posts=9`;
    const cwd = folderWith({ "a.json": CONFIG });
    expect(run("script", ["-qc", command, "/dev/null"], { cwd, input: `${answer}\n` }).stdout).toContain("[y/N]");
    expect(await query(COUNTS)).toEqual([[3, posts, true]]);
  });

  test.each([
    ["ADD CONSTRAINT once UNIQUE (title)", "5:14", "column `title`, constraint `once`"],
    ["ADD CONSTRAINT long CHECK (length(title) > 9)", "5:14", "column `title`, constraint `long`"],
    ["ADD CONSTRAINT by FOREIGN KEY (id) REFERENCES users INITIALLY DEFERRED", "4:11", "column `id`, constraint `by`"],
    ["ALTER title TYPE int USING 1", "5:14", "column `title`"],
    ["ADD body text NOT NULL", "3:12", "column `body`"],
    ["ALTER price TYPE numeric(4, 2)", "6:14", "column `price`"],
  ])("a failure says where, and undoes all: %s", { tags: "long" }, async (change, place, names) => {
    const { url, query } = await createDatabase(`${SCHEMA} ALTER TABLE posts ${change}`);
    const { status, stderr } = into(url, "--rows", "posts=1e5", "--workers", "2");
    expect(stderr).toContain(`<stdin>:${place}: error DatabaseError: Cannot load \`posts\` (${names}): `);
    expect([status, await query(COUNTS)]).toEqual([1, UNTOUCHED]);
  });

  test("an error in the config during a COPY undoes all", async () => {
    const { url, query } = await createDatabase(SCHEMA);
    const input = CONFIG.replace("0.125", '{"/": [{"gen.index": []}, 0]}');
    expect(fakelogic(["-", "--into", url, "--rows", "posts=1e5"], { input }).stderr).toMatch(
      /:6:\d+: error Evaluation/,
    );
    expect(await query(COUNTS)).toEqual(UNTOUCHED);
  });

  test("workers load the rows that the SQL script holds", { tags: "long" }, async () => {
    const flags = ["--seed", "1", "--now", "2020-01-01", "--rows", "orders=10000", "--create-tables"];
    const source = readFileSync(EXAMPLE, "utf8");
    const databases = [await createDatabase(), await createDatabase(output(source, [...flags, "-f", "sql"]))];
    expect(fakelogic([EXAMPLE, ...flags, "--workers", "2", "--into", databases[0].url]).status).toBe(0);
    const digest = `SELECT relname, md5(query_to_xml(format('TABLE %I', relname), true, false, '')::text),
      (SELECT count(*) FROM pg_constraint WHERE conrelid = relid) FROM pg_stat_user_tables ORDER BY 1`;
    const [loaded, scripted] = await Promise.all(databases.map(({ query }) => query(digest)));
    expect(loaded).toEqual(scripted);
    expect(loaded.length).toBeGreaterThan(2);
  });

  test.each(["Ctrl-C", "a lost connection"])("after %s the database is as it was", { tags: "long" }, async (event) => {
    const { url, query } = await createDatabase(`${SCHEMA} INSERT INTO users VALUES (77)`);
    const child = spawn(process.execPath, [COMMAND, "-", "--into", url, "--rows", "posts=1e9", "--replace", "--yes"]);
    onTestFinished(() => child.kill());
    const closed = once(child, "close");
    let errors = "";
    child.stderr.on("data", (chunk) => (errors += chunk));
    child.stdin.end(CONFIG);
    const copying = "SELECT pid FROM pg_stat_progress_copy WHERE relid = 'posts'::regclass AND tuples_processed > 0";
    const [pid] = await vi.waitUntil(async () => (await query(copying))[0], 60_000);
    if (event === "Ctrl-C") child.kill("SIGINT");
    else await query("SELECT pg_terminate_backend($1)", [pid]);
    expect(await closed).toEqual(event === "Ctrl-C" ? [null, "SIGINT"] : [1, null]);
    if (event !== "Ctrl-C") expect(errors).toMatch(/\nerror DatabaseError: The connection .* lost .*changed\.\n$/);
    // The lock waits for the run's transaction to end.
    expect(await query(`BEGIN; LOCK users; ${COUNTS}`)).toEqual([[1, 0, false]]);
  });
});
