import { describe, expect, test } from "vitest";
import { load } from "../../src/database/index.js";
import { compile } from "../../src/index.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";

const GRANTS = `; GRANT SELECT, INSERT, DELETE ON ALL TABLES IN SCHEMA public TO seeder;
  GRANT USAGE ON ALL SEQUENCES IN SCHEMA public TO seeder`;
const POLICY = "; ALTER TABLE t ENABLE ROW LEVEL SECURITY; CREATE POLICY everyone ON t USING (true)";
const ID = { "gen.index": [] };
const rows = (count, row) => ({ "gen.repeat": [count, row] });
const tables = (schema) => compile({ schema }, { seed: 1 });

describe.skipIf(lacksPostgres)("loading into PostgreSQL", () => {
  const createDatabase = usePostgres();

  describe.each([
    ["COPY", ""],
    ["INSERT, under row-level security", POLICY],
  ])("by %s", (_, policy) => {
    const TEXT = "a\t\"b\",'c'\\N\r\n\\.\n{é😀}); DROP TABLE t; --";
    const FITS = [
      ["text", TEXT, TEXT],
      ["text", "", ""],
      ["text", null, null],
      ["text", [1, "a"], '[1,"a"]'],
      ["jsonb", TEXT, TEXT],
      ["document", { a: [1], b: null }, { a: [1], b: null }],
      ["text[]", [TEXT, null, "NULL", ""], [TEXT, null, "NULL", ""]],
      ["int[]", [[1], [2]], [[1], [2]]],
      ["jsonb[]", [[1], "a"], [[1], "a"]],
      ["box[]", ["(1,1),(0,0)", "(2,2),(0,0)"], ["(1,1),(0,0)", "(2,2),(0,0)"]],
      ["pair[]", [{ b: [TEXT], a: null }], [{ a: null, b: [TEXT] }]],
      ["hstore", { [TEXT]: 1, b: null }, { [TEXT]: "1", b: null }],
      ["bytea", "\\x00FF", "\\x00ff"],
      ["bytea", "\\xé\0", "\\x5c78c3a900"],
      ["timestamp", "2020-01-01T01:30:00.123456+02:00", "2019-12-31T23:30:00.123456"],
      ["time", "10:00:00+00:00", "10:00:00"],
      ["time", "10:00 PM", "22:00:00"],
      ["date", "2020-01-01T00:00:00Z", "2020-01-01"],
      ["numeric(4, 2)", 0.1 + 0.2, 0.3],
      ["varchar(2)", "😀😀", "😀😀"],
      ["int4range", "[1,3]", "[1,4)"],
      ["bool", true, true],
    ];

    test("values fit the columns' types", async () => {
      const { seederUrl, query } = await createDatabase(`
        CREATE EXTENSION hstore; CREATE TYPE pair AS (a int, b text[]); CREATE DOMAIN document AS jsonb;
        CREATE TABLE t (${FITS.map(([type], at) => `c${at} ${type}`)}, kept int DEFAULT 7) ${policy} ${GRANTS}`);
      const row = Object.fromEntries(FITS.map((_, at) => [`c${at}`, { var: `values.${at}` }]));
      await load(tables({ t: rows(1, row) }), seederUrl, { data: { values: FITS.map(([, value]) => value) } });
      const [[stored]] = await query("SELECT to_json(t) FROM t");
      expect(Object.values(stored)).toEqual([...FITS.map(([, , expected]) => expected), 7]);
    });

    test("nothing is rounded or cut", { tags: policy ? ["long"] : [] }, async () => {
      const misfits = [
        ["numeric(4, 2)", 1.234, "would round"],
        ["numeric(4, -1)", "15", "would round"],
        ["money", 1e-7, "would round"],
        ["varchar(2)", "a  ", "too long"],
        ["varchar(3)", "ab    ", "too long"],
        ["char(2)[]", ["abc"], "too long"],
        ["name", "é".repeat(32), "too long"],
        ["int", 1.5, "invalid input"],
        ["date", "2020-01-01T10:00:00Z", "only a part"],
        ["timestamptz(0)", "2020-01-01T10:00:00.5Z", "would round"],
        ["timestamp", "2021-02-30T10:00:00+01:00", "out of range"],
        ["time", "10:00:00+05:00", "drop the zone"],
        ["time[]", ["10:00 PM PST"], "drop the zone"],
        ["timestamp", "2020-01-01 10:00:00 Asia/Tokyo", "drop the zone"],
        ["text", "a\0", "U+0000"],
        ["text", "\ud800", "surrogate"],
      ];
      const columns = misfits.map(([type], at) => `c${at} ${type}`);
      const { seederUrl } = await createDatabase(`CREATE TABLE t (${columns}) ${policy} ${GRANTS}`);
      for (const [at, [, value, message]] of misfits.entries()) {
        const loading = load(tables({ t: rows(1, { [`c${at}`]: { var: "value" } }) }), seederUrl, { data: { value } });
        await expect(loading).rejects.toMatchObject({
          code: "DatabaseError",
          message: expect.stringContaining(message),
        });
      }
    });

    test("a row may refer to a later one, and may have no columns", { tags: "long" }, async () => {
      const { seederUrl, query } = await createDatabase(`
        CREATE TABLE t (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, boss int REFERENCES t, pad text) ${policy} ${GRANTS}`);
      await load(tables({ t: rows(3000, { id: ID, boss: 3000, pad: "x".repeat(500) }) }), seederUrl);
      expect(await load(tables({ t: rows(2, {}) }), seederUrl)).toEqual({ tables: [{ name: "t", rows: 2 }] });
      expect(await query("SELECT count(*)::int, max(id) FROM t")).toEqual([[3002, 3002]]);
    });
  });

  test("a blocked `replace` names all referring tables", async () => {
    const { url } = await createDatabase(`CREATE TABLE t (id int PRIMARY KEY); INSERT INTO t VALUES (1);
      CREATE TABLE a (id int REFERENCES t); CREATE TABLE b (id int REFERENCES t);
      INSERT INTO a VALUES (1); INSERT INTO b VALUES (1)`);
    await expect(load(tables({ t: rows(1, { id: ID }) }), url, { replace: true })).rejects.toThrow(/`a`.*`b`/);
  });

  test("names stay names", { tags: "long" }, async () => {
    const name = `a"; DROP TABLE x; --\\ $1 %s.'`;
    const { url, query } = await createDatabase("CREATE SCHEMA app");
    const generator = tables({ [name]: rows(2, { [name]: ID, b: 1 }), "app.users": rows(1, { id: ID, b: 1 }) });
    await load(generator, url, { createTables: true });
    await load(generator, url, { createTables: true, replace: true });
    const quoted = `"${name.replaceAll('"', '""')}"`;
    expect(await query(`SELECT ${quoted}::int FROM ${quoted}, app.users`)).toEqual([[1], [2]]);
  });

  test.each(["", "DEFERRABLE"])(
    "a cycle loads and is replaced, with no ownership: %s",
    { tags: "long" },
    async (deferrable) => {
      const { seederUrl, query } = await createDatabase(`
      CREATE TABLE shops (id serial PRIMARY KEY, boss int NOT NULL);
      CREATE TABLE staff (id serial PRIMARY KEY, shop int NOT NULL REFERENCES shops ON DELETE RESTRICT);
      ALTER TABLE shops ADD FOREIGN KEY (boss) REFERENCES staff ${deferrable} ${GRANTS}`);
      const generator = tables({ staff: rows(5, { id: ID, shop: 2 }), shops: rows(2, { id: ID, boss: 5 }) });
      await load(generator, seederUrl);
      await load(generator, seederUrl, { replace: true, rows: { staff: 6 } });
      expect(await query("SELECT count(*)::int, nextval('staff_id_seq')::int FROM staff")).toEqual([[6, 7]]);
    },
  );

  test.each(["url", "seederUrl"])(
    "sequences pass the ids, last of all, and are never lowered: %s",
    { tags: "long" },
    async (role) => {
      const database = await createDatabase(`
      CREATE TABLE t (low serial, ahead serial, restarted serial, down int GENERATED ALWAYS AS IDENTITY (INCREMENT -1));
      CREATE TABLE strict (a int CHECK (a > 1));
      SELECT setval('t_ahead_seq', 100); ALTER SEQUENCE t_restarted_seq RESTART 500 ${GRANTS}`);
      const t = rows(9, { low: ID, ahead: ID, restarted: ID, down: { "-": [ID] } });
      await load(tables({ t }), database[role], { dryRun: true });
      await expect(load(tables({ t, strict: rows(1, { a: 1 }) }), database[role])).rejects.toThrow("strict_a_check");
      expect(await database.query("SELECT is_called, (SELECT count(*)::int FROM t) FROM t_low_seq")).toEqual([
        [false, 0],
      ]);
      await load(tables({ t }), database[role]);
      const [[low, ahead, restarted, down]] = await database.query("INSERT INTO t DEFAULT VALUES RETURNING *");
      expect([low, ahead, restarted >= 500, down]).toEqual([10, 101, true, -10]);
    },
  );

  test("a missing right is named", { tags: "long" }, async () => {
    const { seederUrl } = await createDatabase(
      "CREATE TABLE t (id serial); CREATE TABLE shut (id int); GRANT ALL ON t TO seeder",
    );
    const loading = (name) => load(tables({ [name]: rows(1, { id: ID }) }), seederUrl, { dryRun: true });
    await expect(loading("t")).rejects.toThrow(/`t_id_seq` must move.*Grant USAGE/);
    await expect(loading("shut")).rejects.toThrow(/permission denied for table shut. Connect as a role/);
  });

  describe("replace", { tags: "long" }, () => {
    const replace = (url) => load(tables({ t: rows(1, { id: 5 }) }), url, { replace: true });
    const PARENT = "CREATE TABLE t (id int PRIMARY KEY); INSERT INTO t VALUES (1);";

    test.each([
      ["REFERENCES t ON DELETE CASCADE", ""],
      ["REFERENCES t ON DELETE SET NULL", ""],
      ["REFERENCES t", ""],
      ["REFERENCES t ON DELETE CASCADE", "ALTER TABLE outside ENABLE ROW LEVEL SECURITY"],
      [
        "",
        `CREATE FUNCTION f() RETURNS trigger AS 'BEGIN DELETE FROM outside; RETURN NULL; END' LANGUAGE plpgsql;
        CREATE TRIGGER f AFTER DELETE ON t EXECUTE FUNCTION f()`,
      ],
    ])("never reaches outside the run: %s %#", async (key, more) => {
      const { seederUrl, query } = await createDatabase(
        `${PARENT} CREATE TABLE outside (id int ${key}); INSERT INTO outside VALUES (1); ${more} ${GRANTS}`,
      );
      await expect(replace(seederUrl)).rejects.toThrow(/`outside`.* is outside this run/);
      expect(await query("SELECT * FROM t, outside")).toEqual([[1, 1]]);
    });

    test("leaves inheriting tables, and rows that refer to nothing", async () => {
      const { url, query } = await createDatabase(`${PARENT}
        CREATE TABLE heir () INHERITS (t); INSERT INTO heir VALUES (2);
        CREATE TABLE outside (id int REFERENCES t ON DELETE CASCADE); INSERT INTO outside VALUES (NULL)`);
      await replace(url);
      expect(await query("SELECT t.id FROM t, outside ORDER BY 1")).toEqual([[2], [5]]);
    });
  });

  test("wrong names and options are met before any row, with suggestions", { tags: "long" }, async () => {
    const { url } = await createDatabase(
      "CREATE TABLE users (email text, low text GENERATED ALWAYS AS (email) STORED)",
    );
    const loading = (schema, options) => load(tables(schema), url, options);
    await expect(loading({ user: rows(1, { email: "a" }) })).rejects.toThrow("did you mean `users`?");
    await expect(loading({ users: rows(1, { emial: "a" }) })).rejects.toThrow("did you mean `email`?");
    await expect(loading({ users: rows(1, { low: "a" }) })).rejects.toThrow("computes the column");
    await expect(loading({ users: rows(1, { email: "a" }) }, { dryrun: true })).rejects.toThrow("`dryRun`");
  });
});
