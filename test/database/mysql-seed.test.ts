import { expect, test } from "vitest";
import { load, seed, translateDatabase } from "../../src/database/index.js";
import { compile } from "../../src/index.js";
import { onEachMysql } from "../support/mysql.js";

const ID = "id int unsigned AUTO_INCREMENT PRIMARY KEY";
const OPTIONS = { seed: 1, now: "2026-01-01", count: 60, strict: true };

onEachMysql(["--sql-mode=", "--default-time-zone=+09:00"], (create, kind) => {
  async function seeded(schema, options = {}) {
    const database = await create(schema);
    const result = await seed(database.seederUrl, { ...OPTIONS, ...options });
    return { ...database, ...result, values: async (sql) => (await database.query(sql)).flat() };
  }

  test("values fit MySQL's own types, and suit their names", async () => {
    const { values, notes } = await seeded(`CREATE TABLE t (id binary(16) PRIMARY KEY, age tinyint unsigned NOT NULL,
      is_active tinyint(1) NOT NULL, flags bit(3) NOT NULL, birth_year year NOT NULL, size enum('s', 'it''s') NOT NULL,
      days set('mon', 'tue') NOT NULL, place point NOT NULL, area polygon NOT NULL, tags json NOT NULL,
      price decimal(5, 2) unsigned NOT NULL, email tinytext NOT NULL, opens time NOT NULL)`);
    expect(notes).toEqual([]);
    expect(
      await values(`SELECT count(*) FROM t WHERE age BETWEEN 1 AND 100 AND is_active IN (0, 1) AND size <> '' AND days <> ''
        AND birth_year BETWEEN 1901 AND 2026 AND ST_Area(area) > 0 AND json_valid(tags) AND email LIKE '%@%' AND price > 0`),
    ).toEqual([60]);
  });

  test("no date is zero or after 2038, and 0 means no parent", async () => {
    const { values } = await seeded(
      `CREATE TABLE pages (${ID}, parent_id int unsigned NOT NULL DEFAULT 0, expires_at timestamp NOT NULL DEFAULT 0,
        seen datetime NOT NULL DEFAULT '0000-00-00 00:00:00', touched binary(14) NOT NULL DEFAULT '')`,
      { now: "2037-12-01" },
    );
    expect(await values("SELECT count(*) FROM pages WHERE expires_at > 0 AND seen > 0 AND touched LIKE '20%'")).toEqual(
      [60],
    );
    expect(await values("SELECT DISTINCT parent_id FROM pages WHERE parent_id NOT IN (SELECT id FROM pages)")).toEqual([
      0,
    ]);
  });

  test.each([
    "last_name varchar(40) COLLATE utf8mb4_general_ci NOT NULL UNIQUE",
    "code char(2) COLLATE utf8mb4_unicode_ci NOT NULL UNIQUE",
    "title text NOT NULL, UNIQUE (title(6))",
    "city varchar(30) CHARACTER SET latin1 NOT NULL UNIQUE, emoji varchar(9) CHARACTER SET utf8 NOT NULL",
  ])("unique values differ as the index sees them: %s", async (columns) => {
    for (const locale of ["de", "pl"]) {
      const { tables, values } = await seeded(`CREATE TABLE t (${columns})`, { count: 90, locale });
      expect(tables).toEqual([{ name: "t", rows: 90 }]);
      expect((await values("SELECT * FROM t")).join()).not.toContain("?");
    }
  });

  test.each(["NULL", "NOT NULL"])("a cycle with a key that is %s is filled", async (nullness) => {
    const { values } = await seeded(`SET foreign_key_checks = 0;
      CREATE TABLE stores (${ID}, manager_id int unsigned ${nullness}, FOREIGN KEY (manager_id) REFERENCES staff (id));
      CREATE TABLE staff (${ID}, store_id int unsigned NOT NULL, FOREIGN KEY (store_id) REFERENCES stores (id))`);
    expect(await values("SELECT count(*) FROM staff JOIN stores s ON s.id = store_id")).toEqual([60]);
    expect(await values("SELECT count(*) FROM stores WHERE manager_id NOT IN (SELECT id FROM staff)")).toEqual([0]);
    expect((await values("SELECT count(manager_id) FROM stores"))[0]).toBeGreaterThan(30);
  });

  test("rows are added after those that are there, and `translate` with `load` gives the same", async () => {
    const schema = `CREATE TABLE users (${ID}, email varchar(80) NOT NULL UNIQUE, role varchar(9) DEFAULT 'it''s');
      CREATE TABLE posts (${ID}, user_id int unsigned NOT NULL, created_at timestamp NULL);
      INSERT INTO users (id, email) VALUES (500, 'a@example.com')`;
    const options = { rows: { users: 3 }, fields: { "users.email": { cat: [{ "gen.index": [] }, "@example.com"] } } };
    const [first, second] = [await seeded(schema, options), await create(schema)];
    await load(compile(await translateDatabase(second.seederUrl, { ...OPTIONS, ...options })), second.seederUrl);
    expect(await first.values("SELECT concat(id, role) FROM users ORDER BY id")).toEqual(
      [500, 501, 502, 503].map((id) => `${id}it's`),
    );
    expect(await second.query("SELECT * FROM posts")).toEqual(await first.query("SELECT * FROM posts"));
    expect(await first.values("INSERT INTO users (email) VALUES ('b'); SELECT last_insert_id()")).toEqual([504]);
  });

  test("a table that a trigger refuses is left out, with the trigger's words", async () => {
    const { tables, notes } = await seeded(
      `CREATE TABLE a (n int); CREATE TABLE closed (n int);
      CREATE TRIGGER no BEFORE INSERT ON closed FOR EACH ROW SIGNAL SQLSTATE '45000' SET message_text = 'closed today'`,
      { strict: false },
    );
    expect(tables).toEqual([{ name: "a", rows: 60 }]);
    expect(notes).toMatchObject([{ table: "closed", message: expect.stringContaining("closed today") }]);
  });

  test("relations are inferred past a prefix on every table or column", async () => {
    const { relations } = await seeded(`CREATE TABLE wp_users (ID bigint PRIMARY KEY);
      CREATE TABLE wp_posts (ID bigint PRIMARY KEY, post_author bigint NOT NULL DEFAULT 0);
      CREATE TABLE wp_postmeta (meta_id bigint PRIMARY KEY, post_id bigint NOT NULL DEFAULT 0)`);
    const wiki = await seeded(`CREATE TABLE page (page_id int PRIMARY KEY, page_len int);
      CREATE TABLE user (user_id int PRIMARY KEY, user_name text); CREATE TABLE actor (actor_id int PRIMARY KEY, actor_name text);
      CREATE TABLE revision (rev_id int PRIMARY KEY, rev_page int NOT NULL);
      CREATE TABLE ipblocks (ipb_id int PRIMARY KEY, ipb_by_actor int NOT NULL);
      CREATE TABLE change_tag (ct_id int PRIMARY KEY, ct_tag_id int NOT NULL)`);
    expect([...relations, ...wiki.relations].map(({ column, parent }) => `${column}>${parent}`).sort()).toEqual([
      ...["ipb_by_actor>actor", "post_author>wp_users", "post_id>wp_posts", "rev_page>page"],
    ]);
  });

  if (kind !== "MySQL 5.7")
    test("checks with text, and defaults that are expressions, are read", async () => {
      const { values } =
        await seeded(`CREATE TABLE t (mood varchar(9) NOT NULL CHECK (mood IN ('müde', 'it''s', 'a\\\\b')),
        code varchar(9) NOT NULL CHECK (code REGEXP '^[A-Z]{2}-[0-9]{3}$'), widgets json NOT NULL DEFAULT (json_array()))`);
      expect((await values("SELECT DISTINCT mood FROM t")).sort()).toEqual(["a\\b", "it's", "müde"]);
      expect(await values("SELECT DISTINCT cast(widgets AS char) FROM t")).toEqual(["[]"]);
    });

  if (kind === "MySQL 8")
    test("a functional index and a column's SRID are met", async () => {
      const { tables } = await seeded(
        `CREATE TABLE t (first_name varchar(40) COLLATE utf8mb4_bin NOT NULL,
        place point NOT NULL SRID 4326, UNIQUE ((lower(first_name))))`,
        { count: 500 },
      );
      expect(tables).toEqual([{ name: "t", rows: 500 }]);
    });
});
