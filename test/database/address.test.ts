import { resolve } from "node:path";
import { expect, test } from "vitest";
import { load, seed, translateDatabase } from "../../src/database/index.js";
import { compile } from "../../src/index.js";
import { addressOf } from "../../src/database/address.js";
import { sqliteWith } from "../support/sqlite.js";

test.each([
  ["file:./dev.db?connection_limit=1", "dev.db"],
  ["file:/data/a.db", "/data/a.db"],
  ["file:///data/a%20b%.db?mode=rwc&cache=shared", "/data/a b%.db"],
  ["file://localhost/data/a.db", "/data/a.db"],
  ["sqlite:a.db", "a.db"],
  ["sqlite://a.db", "a.db"],
  ["sqlite:///a.db", "a.db"],
  ["sqlite:////data/a.db", "/data/a.db"],
  ["sqlite+aiosqlite:///./a.db?timeout=5", "a.db"],
  ["sqlite:///file:data/a.db?uri=true", "data/a.db"],
  ["spatialite:///a.db", "a.db"],
  ["sqlite3:db/a.sqlite3?pool=5", "db/a.sqlite3"],
  ["sqlite3:/data/a.db", "/data/a.db"],
  ["sqlite3:///data/a.db", "/data/a.db"],
  ["jdbc:sqlite:a%20.db?foreign_keys=on", "a%20.db"],
  ["jdbc:sqlite:/data/a.db", "/data/a.db"],
  ["jdbc:sqlite:file:/data/a%20b.db", "/data/a b.db"],
])("%s is the file %s", (url, path) => expect(addressOf(url)).toMatchObject({ kind: "sqlite", path: resolve(path) }));

test.each([
  ":memory:",
  "file::memory:?cache=shared",
  "file:a?mode=memory",
  "sqlite://",
  "sqlite:///:memory:",
  "sqlite3::memory:",
  "jdbc:sqlite:",
  "jdbc:sqlite::memory:",
])("%s is in memory", (url) => expect(() => addressOf(url)).toThrow("in memory"));

test.each([
  ["file://server/a.db", "host"],
  ["sqlite3://db/a.db", "host"],
  ["sqlite+libsql://server/a", "host"],
  ["sqlite+pysqlcipher://:key@/a.db", "encrypted"],
  ["file:a.db?key=a", "encrypted"],
  ["prisma+postgres://server/?api_key=a", "direct"],
  ["", '"$DATABASE_URL"'],
])("%j is refused", (url, word) => expect(() => addressOf(url)).toThrow(word));

test("the library takes a URL, and keeps to its mode", async () => {
  const { path, counts } = sqliteWith("CREATE TABLE a (n INT)");
  await expect(seed(`file:${path}?mode=ro`)).rejects.toThrow("mode=ro forbids writing");
  const generator = compile(await translateDatabase(`file:${path}?mode=ro`));
  await seed(`sqlite:///${path}`);
  await load(generator, `sqlite3://${path}`);
  expect(counts("a")).toEqual([20]);
  await expect(load(generator, `file:${path}2?mode=rw`, { createTables: true })).rejects.toThrow("does not exist");
});
