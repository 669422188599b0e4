import { expect, test } from "vitest";
import { load, seed } from "../../src/database/index.js";
import { compile } from "../../src/index.js";
import { fakelogic } from "../support/command.js";
import { onEachMysql } from "../support/mysql.js";

const USERS = "CREATE TABLE users (id int PRIMARY KEY); INSERT INTO users VALUES (77);";
const LOG = "CREATE TABLE log (n int) ENGINE = MyISAM; INSERT INTO log VALUES (77);";
const KEPT = "CREATE TABLE kept (n int); INSERT INTO kept VALUES (77);";
const REPLACE_USERS = { seed: 1, replace: true, tables: ["users"] };

onEachMysql([], (create, kind) => {
  test("nothing cascades to a table outside the run", async () => {
    const { seederUrl, query } = await create(`${USERS} CREATE TABLE posts (user_id int,
      FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE); INSERT INTO posts VALUES (77)`);
    await expect(seed(seederUrl, REPLACE_USERS)).rejects.toThrow("`posts` is outside this run");
    expect(await query("SELECT * FROM users JOIN posts")).toEqual([[77, 77]]);
    expect((await seed(seederUrl, { replace: true })).tables).toHaveLength(2);
  });

  test.each(["url", "seederUrl"])("a trigger may not delete outside the run, seen or not: %s", async (user) => {
    for (const event of ["DELETE", "INSERT"]) {
      const database = await create(
        `${USERS} ${KEPT} CREATE TRIGGER t AFTER ${event} ON users FOR EACH ROW DELETE FROM kept`,
      );
      await expect(seed(database[user], REPLACE_USERS)).rejects.toThrow("trigger");
      expect(await database.query("SELECT * FROM users JOIN kept")).toEqual([[77, 77]]);
    }
  });

  if (kind === "MariaDB")
    test("a delete trigger that the user cannot read is refused", async () => {
      const { url, seederUrl } = await create(
        `${USERS} CREATE TRIGGER t AFTER DELETE ON users FOR EACH ROW SET @a = 1`,
      );
      await expect(seed(seederUrl, REPLACE_USERS)).rejects.toThrow("which this user cannot read");
      expect((await seed(url, REPLACE_USERS)).tables).toEqual([{ name: "users", rows: 10 }]);
    });

  test("a table that cannot roll back is named, and untouched by a dry or failed run", async () => {
    const { seederUrl, query } = await create(`${USERS} ${LOG} CREATE TABLE cache (n int) ENGINE = MEMORY`);
    const run = (...flags) => fakelogic(["seed", seederUrl, "--replace", ...flags]);
    expect(run("--dry-run").stderr).toContain("note: Each of `cache`, `log` cannot roll back");
    expect(run().stderr).toContain("no rollback for `log`");
    const twice = compile({
      schema: { log: { "gen.repeat": [2, { n: 1 }] }, users: { "gen.repeat": [2, { id: 1 }] } },
    });
    await expect(load(twice, seederUrl, { replace: true })).rejects.toThrow("Duplicate");
    expect(await query("SELECT * FROM users JOIN log LEFT JOIN cache ON true")).toEqual([[77, 77, null]]);
    expect(run("--yes").status).toBe(0);
    expect(await query("SELECT count(*) FROM log")).toEqual([[10]]);
  });

  test("such a table gets its old rows back if it refuses the new ones", async () => {
    const { seederUrl, query } =
      await create(`SET sql_mode = ''; CREATE TABLE m (id int UNIQUE, s text CHARACTER SET latin1,
      f float, d datetime, b bit(9), j json, e enum('2', '1'), p point, n int, y year) ENGINE = MyISAM;
      INSERT INTO m VALUES (7, 'é''\\\\', 1.2345678, 0, 300, '["é"]', '1', point(1, 2), NULL, 2001)`);
    const read = () => query("SELECT *, f + 0e0 FROM m");
    const before = await read();
    const twice = compile({ schema: { m: { "gen.repeat": [2, { id: 1 }] } } });
    await expect(load(twice, seederUrl, { replace: true })).rejects.toThrow(/Duplicate.*Nothing was changed/);
    expect(await read()).toEqual(before);
  });

  test("a run stays in the URL's database", async () => {
    const other = await create(USERS);
    const { seederUrl, query } = await create(
      `CREATE TABLE posts (user_id int, FOREIGN KEY (user_id) REFERENCES ${other.name}.users (id))`,
    );
    expect((await seed(seederUrl, { replace: true })).tables).toEqual([{ name: "posts", rows: 10 }]);
    await expect(seed(other.seederUrl, { schemas: ["mysql"] })).rejects.toMatchObject({ code: "InvalidConfig" });
    expect(await other.query("SELECT * FROM users")).toEqual([[77]]);
    expect(await query("SELECT * FROM posts WHERE user_id <> 77")).toEqual([]);
  });

  test("no message shows the password, and a socket serves as well", async () => {
    const { seederUrl, socket, name } = await create("CREATE TABLE t (n int)");
    for (const url of [
      seederUrl.replace("s3cret", "s3cret2"),
      `${seederUrl}x`,
      `${seederUrl}?nope=1`,
      seederUrl.replace(/:\d+\//, ":x/"),
    ]) {
      const { status, stderr } = fakelogic(["seed", url]);
      expect([status, stderr]).toEqual([1, expect.stringMatching(/^error DatabaseError: (?![^]*s3cret)/)]);
    }
    expect((await seed(`mariadb://root@localhost/${name}?socket=${socket}`)).tables).toHaveLength(1);
  });
});
