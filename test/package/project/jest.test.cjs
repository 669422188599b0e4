/* global jest, test, expect */
const { mkdtempSync } = require("node:fs");
const { join } = require("node:path");
const library = require("fakelogic");
require("fakelogic/locales/fr");

require("./suite.cjs")(require("./jest-runner.cjs")(jest), library);

test("fakelogic/database takes the main entry's generators, and finds its drivers", async () => {
  const { load } = require("fakelogic/database");
  const generator = library.compile({ schema: { users: { "gen.repeat": [3, { name: { fake: "name" } }] } } });
  const file = join(mkdtempSync("database-"), "users.db");
  expect(await load(generator, file, { createTables: true })).toEqual({ tables: [{ name: "users", rows: 3 }] });
  await expect(load(generator, "postgres://127.0.0.1/a?sslmode=no")).rejects.toThrow("sslmode must be");
});

test("a program that holds a SQLite file open keeps its commits", async () => {
  const file = join(mkdtempSync("database-"), "app.db");
  expect(await require("./commits.cjs")(require("fakelogic/database").seed, file, "before")).toBe(300);
});

test("a locale loads after the modules are reset, and a function can be spied on", () => {
  jest.resetModules();
  const spy = jest.spyOn(library, "generate");
  library.generate({ schema: { fake: "name" } }, { locale: "sv" });
  expect(spy).toHaveReturnedWith(expect.any(String));
});
