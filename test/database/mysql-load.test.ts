import { join } from "node:path";
import { expect, test } from "vitest";
import { load, translateDatabase } from "../../src/database/index.js";
import { compile } from "../../src/index.js";
import { fakelogic, output, ROOT } from "../support/command.js";
import { onEachMysql } from "../support/mysql.js";

const ID = { "gen.index": [] };
const TEXT = "a\t\"b\",'c'\\N\r\n\\'); DROP TABLE t; -- é😀\0\x1a%_";
const rows = (count, row) => ({ "gen.repeat": [count, row] });
const tables = (schema) => compile({ schema }, { seed: 1 });
const loadValue = (url, value) => load(tables({ t: rows(1, { c: { var: "value" } }) }), url, { data: { value } });

onEachMysql(
  ["--sql-mode=NO_BACKSLASH_ESCAPES", "--default-time-zone=+09:00", "--max-allowed-packet=128K"],
  (create) => {
    test.each([
      ["text", TEXT, "c", TEXT],
      ["json", { a: ["'\\"] }, "json_unquote(json_extract(c, '$.a[0]'))", "'\\"],
      ["binary(16)", "00112233-4455-6677-8899-aabbccddeeff", "hex(c)", "00112233445566778899AABBCCDDEEFF"],
      ["timestamp NULL", "2020-01-01T02:00:00+02:00", "unix_timestamp(c)", 1_577_836_800],
      ["datetime(3)", "2020-01-01T00:00:00.125Z", "cast(c AS char)", "2020-01-01 00:00:00.125"],
      ["decimal(4, 2)", 0.1 + 0.2, "c", "0.30"],
      ["set('a', 'b')", ["a", "b"], "c", "a,b"],
      ["bit(1)", true, "c + 0", 1],
      ["int AUTO_INCREMENT PRIMARY KEY", 0, "c", 0],
    ])("%s takes %j", async (type, value, read, stored) => {
      const { seederUrl, query } = await create(`CREATE TABLE t (c ${type})`);
      await loadValue(seederUrl, value);
      expect(await query(`SELECT ${read} FROM t`)).toEqual([[stored]]);
    });

    test.each([
      ["varchar(3)", "abc ", "too long"],
      ["tinytext", "é".repeat(200), "column `c`"],
      ["varchar(9) CHARACTER SET latin1", "😀", "Incorrect string"],
      ["tinyint unsigned", -1, "out of range"],
      ["int", 1.5, "would round"],
      ["decimal(4, 2)", 1.234, "would round"],
      ["datetime", "2020-01-01T00:00:00.5Z", "would round"],
      ["date", "2020-01-01T10:00:00Z", "only a part"],
      ["date", "0000-00-00", "Incorrect date"],
      ["timestamp NULL", "2040-01-01T00:00:00Z", "Incorrect datetime"],
      ["enum('a', 'b')", 1, "none of"],
      ["longtext", "x".repeat(200_000), "max_allowed_packet"],
    ])("%s refuses what it would change, though the server is lax: %#", async (type, value, words) => {
      const { seederUrl, query } = await create(`CREATE TABLE t (c ${type})`);
      await expect(loadValue(seederUrl, value)).rejects.toMatchObject({
        code: "DatabaseError",
        message: expect.stringContaining(words),
      });
      expect(await query("SELECT * FROM t")).toEqual([]);
    });

    test("batches stay under max_allowed_packet, on several threads too", async () => {
      const { seederUrl, query } = await create("CREATE TABLE t (id int PRIMARY KEY, about text)");
      const input = JSON.stringify({
        schema: { t: rows(20_000, { id: ID, about: { cat: ["it's\n", { fake: "name" }] } }) },
      });
      expect(fakelogic(["-", "--into", seederUrl, "--workers", "2"], { input })).toMatchObject({ status: 0 });
      expect(await query("SELECT count(*) FROM t WHERE about LIKE 'it''s\n%'")).toEqual([[20_000]]);
    });

    test("a cycle that is written with the checks off is checked all the same", async () => {
      const { seederUrl, query } = await create(`SET foreign_key_checks = 0;
      CREATE TABLE a (id int PRIMARY KEY, b_id int NOT NULL, FOREIGN KEY (b_id) REFERENCES b (id));
      CREATE TABLE b (id int PRIMARY KEY, a_id int NOT NULL, FOREIGN KEY (a_id) REFERENCES a (id))`);
      const orphans = tables({ a: rows(2, { id: ID, b_id: 9 }), b: rows(2, { id: ID, a_id: 1 }) });
      await expect(load(orphans, seederUrl)).rejects.toThrow("refers to one that `b` does not have");
      expect(await query("SELECT * FROM a UNION ALL SELECT * FROM b")).toEqual([]);
    });

    test("tables that a failed or dry run has created are dropped", async () => {
      const { url, query } = await create("CREATE TABLE old (n tinyint)");
      await expect(
        load(tables({ fresh: rows(2, { id: ID }), old: rows(1, { n: 999 }) }), url, { createTables: true }),
      ).rejects.toThrow("out of range");
      await load(tables({ fresh: rows(2, { id: ID }) }), url, { createTables: true, dryRun: true });
      expect(await query("SHOW TABLES")).toEqual([["old"]]);
    });

    test.each(["", "NO_BACKSLASH_ESCAPES"])(
      "a script loads hostile names and values as text, in the mode '%s'",
      async (mode) => {
        const { runScript, query } = await create();
        const name = "a`; DROP TABLE b; -- '\"";
        const script = output({ schema: { [name]: rows(1, { [name]: TEXT }) } }, [
          "-f",
          "sql",
          "--dialect",
          "mysql",
          "--create-tables",
        ]);
        expect(runScript(`SET sql_mode = '${mode}';\n${script}`)).toMatchObject({ status: 0, stderr: "" });
        expect(await query("SELECT * FROM ??", [name])).toEqual([[TEXT]]);
      },
    );

    test("the script of a translation has parents first, though they sum their children", async () => {
      const { url, runScript } = await create(`CREATE TABLE orders (id int PRIMARY KEY, total decimal(8, 2) NOT NULL);
      CREATE TABLE order_items (id int PRIMARY KEY, order_id int NOT NULL, quantity int NOT NULL,
        unit_price decimal(8, 2) NOT NULL, FOREIGN KEY (order_id) REFERENCES orders (id))`);
      const config = await translateDatabase(url, { seed: 1 });
      expect(JSON.stringify(config)).toContain("gen.children");
      expect(runScript(output(config, ["-f", "sql", "--dialect", "mysql"]))).toMatchObject({ status: 0, stderr: "" });
    });

    test("a script and --into give the shop the same rows", async () => {
      const [scripted, loaded] = [await create(), await create()];
      const shop = [join(ROOT, "docs/examples/shop.json"), "--seed", "1", "--create-tables"];
      expect(scripted.runScript(fakelogic([...shop, "-f", "sql", "--dialect", "mysql"]).stdout)).toMatchObject({
        status: 0,
      });
      expect(fakelogic([...shop, "--into", loaded.url])).toMatchObject({ status: 0 });
      const names = (await loaded.query("SHOW TABLES")).flat();
      expect(names.length).toBeGreaterThan(2);
      for (const name of names)
        expect(await loaded.query("SELECT * FROM ??", [name])).toEqual(
          await scripted.query("SELECT * FROM ??", [name]),
        );
    });
  },
);
