import { readdirSync } from "node:fs";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { hidePasswords } from "../../operators/value/passwords.js";
import { load, seed } from "../../src/database/index.js";
import { compile, generate } from "../../src/index.js";
import { fakelogic, folderWith } from "../support/command.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";
import { sqliteWith } from "../support/sqlite.js";

const CONFIG = { schema: { a: { "gen.repeat": [2, { n: 1 }] } } };
const SECRET = /hunter/i;
const AWKWARD = `hunter//../@hunter#? hunter${"x".repeat(70)}hunter`;
const ADDRESSES = [
  "postgres://me:hunter2@SERVER",
  `postgres://me:${AWKWARD}@SERVER`,
  "postgres://SERVER?user=me&password=hunter&hunter=2",
  "jdbc:postgresql://SERVER?sslpassword=hunter2",
  "me:hunter/2@SERVER",
  "host=SERVER password='hunter hunter'",
  "Server=SERVER;Pwd=hunter2",
];

test.each([
  ["postgres://me:a/b@c@h/d", "postgres://me:***@h/d"],
  ["postgres://me:secret", "postgres://me:***"],
  ["postgres://h/d?user=me&password=a@b", "postgres://h/d?user=me&password=***"],
  ...["postgres://me@h:5432/d", "postgres://[::1]:1/d", "C:\\a@b\\c.json", "email: a@b.c", "mailto:a@b.c"].map(
    (text) => [text, text],
  ),
])("%s is shown as %s", (text, shown) => expect(hidePasswords(text)).toBe(shown));

test("a URL in the wrong place gets advice, and names no file", () => {
  const cwd = folderWith({ "a.json": CONFIG });
  const url = "postgres://postgres:postgres@db.invalid/d";
  expect(fakelogic([url, "--replace"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/postgres:\/\/postgres:\*\*\*@db.invalid.*`fakelogic seed/),
  });
  expect(fakelogic(["a.json", "-f", "csv", "-o", url], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--into"),
  });
  expect(readdirSync(cwd)).toEqual(["a.json"]);
});

test("generated data is not altered", () => {
  const url = "postgres://me:hunter2@db.invalid/d";
  const input = JSON.stringify({ schema: url });
  expect(fakelogic(["-", "--seed", url], { input }).stdout).toContain(url);
  expect(fakelogic(["-", "--seed", url, "-o", "/dev/stderr"], { input }).stderr).toContain(url);
});

describe.skipIf(lacksPostgres).each(ADDRESSES)("no message has the password of %s", { tags: "long" }, (form) => {
  const createDatabase = usePostgres();
  const addressOf = async () => form.replace("SERVER", `127.0.0.1:${(await createDatabase()).port}/missing`);

  test("in the command", async () => {
    const url = await addressOf();
    const { folder: cwd } = sqliteWith("CREATE TABLE a (n INT)", { "a.json": CONFIG, ".env": `URL=${url}\n` });
    const flags = "-o --into --data --each --plugin --table --rows -n -f --now --locale --component --operation";
    const runs = [
      ...[[], ["seed"], ["translate"], ["check"], ["check", "--json"], ["types"], ["a.json"]].map((args) => [
        ...args,
        url,
      ]),
      ...flags.split(" ").map((flag) => ["a.json", flag, url]),
      ["a.json", "-f", "sql", "--table", url],
      ["a.json", "--rows", `${url}=1`],
      ["a.json", `-n${url}`],
      ["seed", "app.db", `--url=${url}`],
      ["seed", "app.db", "--exclude", url],
      ["translate", "app.db", "-o", url],
      [".env"],
    ];
    for (const args of runs) {
      const { status, stdout, stderr } = fakelogic(args, { cwd });
      expect(status, args.join(" ")).not.toBe(0);
      expect(stdout + stderr, args.join(" ")).not.toMatch(SECRET);
    }
    expect(readdirSync(cwd).sort()).toEqual([".env", "a.json", "app.db"]);
  });

  test("in the library", async () => {
    const url = await addressOf();
    const { path } = sqliteWith("CREATE TABLE a (n INT)");
    const calls = [
      () => compile(url),
      () => generate(url, { syntax: "yaml" }),
      () => compile(CONFIG, url),
      () => compile(CONFIG, { locale: url }),
      () => seed(url),
      () => seed(path, { tables: [url] }),
      () => seed(path, { rows: { [url]: -1 } }),
      () => load(url, path),
      () => load(compile(CONFIG), url),
      () => load(compile(CONFIG), path, { table: url }),
      () => load(compile({ schema: { n: 1 } }), path, { table: url, count: 1 }),
    ];
    for (const call of calls) {
      const thrown = await Promise.resolve()
        .then(call)
        .catch((error) => error);
      expect(thrown.name, String(call)).toBe("FakelogicError");
      expect(inspect(thrown, { depth: null }), String(call)).not.toMatch(SECRET);
    }
  });
});
