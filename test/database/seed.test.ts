import { describe, expect, test } from "vitest";
import { load } from "../../src/database/index.js";
import { compile, serialize } from "../../src/index.js";
import { seed, translateDatabase } from "../../src/database/seed.js";
import { fakelogic, output } from "../support/command.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";
import { sqliteWith } from "../support/sqlite.js";

test("`seed` gives the tables that it filled, and notes on the others", async () => {
  const { path } = sqliteWith("CREATE TABLE a (n INT); CREATE TABLE b (n INT); INSERT INTO a VALUES (1)");
  expect(await seed(path, { count: 3 })).toMatchObject({
    tables: [{ name: "b", rows: 3 }],
    notes: [{ table: "a", kind: "kept" }],
  });
  await expect(translateDatabase(path)).rejects.toThrow("All tables have rows");
  expect(Object.keys((await translateDatabase(path, { replace: true })).schema)).toEqual(["a", "b"]);
});

test.each([{ table: "a" }, { tables: "a" }, { tables: [] }, { count: -1 }, { replace: "no" }, { locale: "xx" }])(
  "`seed` refuses the options %j",
  async (options) => {
    const { path } = sqliteWith("CREATE TABLE a (n INT)");
    await expect(seed(path, options)).rejects.toMatchObject({ code: "InvalidConfig" });
  },
);

const A_AND_B = "CREATE TABLE a (n INT); CREATE TABLE b (n INT); INSERT INTO a VALUES (1);";

test.each([
  "BEFORE INSERT ON a BEGIN SELECT RAISE(ABORT, 'no'); END",
  "BEFORE INSERT ON a BEGIN SELECT RAISE(ROLLBACK, 'no'); END",
  "BEFORE INSERT ON a BEGIN SELECT RAISE(IGNORE); END",
  "AFTER INSERT ON a BEGIN DELETE FROM a; END",
])("`replace` changes nothing if it cannot refill a table: %s", async (trigger) => {
  const { path, counts } = sqliteWith(`${A_AND_B} CREATE TRIGGER t ${trigger}`);
  await expect(seed(path, { replace: true })).rejects.toThrow(/`a`[^]*--exclude/);
  expect(counts("a", "b")).toEqual([1, 0]);
  await seed(path, { replace: true, exclude: ["a"] });
  expect(counts("a", "b")).toEqual([1, 10]);
  await seed(path, { replace: true, rows: { a: 0 } });
  expect(counts("a", "b")).toEqual([0, 10]);
});

test("a failure names all the tables concerned, with one line for a reason", async () => {
  const refuse = (name) => `CREATE TRIGGER no_${name} BEFORE INSERT ON ${name} BEGIN SELECT RAISE(ABORT, 'no'); END;`;
  const refusing = sqliteWith(`${A_AND_B} CREATE TABLE c (n INT); ${refuse("b")} ${refuse("c")}`);
  await expect(seed(refusing.path)).rejects.toThrow(/Each of `b`, `c` is left out.*\n.*have rows: a\./);
  const { path } = sqliteWith(`CREATE TABLE t (id INTEGER PRIMARY KEY); INSERT INTO t VALUES (1);
    CREATE TABLE a (id INT REFERENCES t); CREATE TABLE b (id INT REFERENCES t);
    INSERT INTO a VALUES (1); INSERT INTO b VALUES (1)`);
  await expect(seed(path, { replace: true, tables: ["t"] })).rejects.toThrow(/`a`[^]*`b`/);
});

test("a wrong name gets advice that fits", async () => {
  await expect(seed("nope.db")).rejects.toThrow(/^nope.db does not exist(?!.*--create-tables)/);
  await expect(load(compile({ schema: { a: 1 } }), "nope.db", { table: "t", count: 1 })).rejects.toThrow(
    "--create-tables",
  );
  for (const prefix of ["sqlite:", "sqlite:///", "file:"])
    await expect(seed(`${prefix}nope.db`)).rejects.toThrow(/nope.db does not exist/);
  await expect(seed("nope.db", { tables: [] })).rejects.toThrow("empty list");
});

test("--sequences is for PostgreSQL scripts alone", () => {
  expect(fakelogic(["-", "-f", "sql", "--dialect", "sqlite", "--sequences"], { input: "{}" }).status).toBe(2);
  expect(() => serialize(compile({ schema: 1 }), { sequences: true })).toThrow("for PostgreSQL");
});

describe.skipIf(lacksPostgres)("in PostgreSQL", () => {
  const create = usePostgres();

  test(
    "`seed` goes on after triggers that refuse, fill and clash, as a role that owns nothing",
    { tags: "long" },
    async () => {
      const database = await create(`
      CREATE TABLE audit (id int PRIMARY KEY);
      CREATE TABLE closed (id serial PRIMARY KEY);
      CREATE TABLE closed_items (closed_id int NOT NULL REFERENCES closed);
      CREATE TABLE schema_migrations (version text PRIMARY KEY);
      CREATE TABLE users (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY);
      CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'closed today'; END $$;
      CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO audit VALUES (new.id); RETURN new; END $$;
      CREATE TRIGGER t BEFORE INSERT ON closed FOR EACH ROW EXECUTE FUNCTION refuse();
      CREATE TRIGGER t AFTER INSERT ON users FOR EACH ROW EXECUTE FUNCTION note();
      GRANT ALL ON ALL TABLES IN SCHEMA public TO seeder;
      GRANT ALL ON ALL SEQUENCES IN SCHEMA public TO seeder`);
      const run = (...flags) => fakelogic(["seed", database.seederUrl, "--seed", "1", "--rows", "audit=12", ...flags]);
      const tables = ["audit", "users", "closed", "closed_items", "schema_migrations"];
      const counts = `SELECT ${tables.map((table) => `(SELECT count(*)::int FROM ${table}) ${table}`)}`;
      expect([run("--strict").status, run("--dry-run").status]).toEqual([1, 0]);
      expect(await database.query(counts)).toEqual([[0, 0, 0, 0, 0]]);
      expect(run()).toMatchObject({ status: 0, stderr: expect.stringMatching(/closed today[^]*closed_items/) });
      expect(await database.query(counts)).toEqual([[12, 10, 0, 0, 0]]);
      expect(await database.query("SELECT nextval('users_id_seq')::int")).toEqual([[11]]);
    },
  );

  test(
    "a script with --sequences fills identity columns, and moves sequences only forward",
    { tags: "long" },
    async () => {
      const odd = "it's $sequences$ %s";
      const database = await create(`CREATE SEQUENCE loose;
      CREATE TABLE "${odd}" (a int GENERATED ALWAYS AS IDENTITY, b serial, c int DEFAULT nextval('loose'),
        d int GENERATED BY DEFAULT AS IDENTITY (START 500))`);
      const id = { "gen.index": [] };
      const config = { schema: { [odd]: { "gen.repeat": [3, { a: id, b: id, c: id, d: id }] } } };
      await database.query(output(config, ["-f", "sql", "--sequences"]));
      expect(await database.query(`INSERT INTO "${odd}" DEFAULT VALUES RETURNING *`)).toEqual([[4, 4, 4, 500]]);
    },
  );
});
