import { describe, expect, test } from "vitest";
import { load, seed, translateDatabase } from "../../src/database/index.js";
import { compile } from "../../src/index.js";
import { fakelogic } from "../support/command.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";
import { sqliteWith } from "../support/sqlite.js";

const LONG = { tags: "long" };
const rowsFor = (table, row = { id: 7 }) => compile({ schema: { [table]: { "gen.repeat": [1, row] } } });
const namesOf = ({ tables }) => tables.map(({ name }) => name).sort();
const withRow = (...names) =>
  names.map((name) => `CREATE TABLE ${name} (id int PRIMARY KEY); INSERT INTO ${name} VALUES (500);`).join("");
const GRANTS = `; GRANT ALL ON ALL TABLES IN SCHEMA public TO seeder; GRANT USAGE ON ALL SEQUENCES IN SCHEMA public TO seeder`;

test("SQLite has the schema `main`, and takes patterns", async () => {
  const { path } = sqliteWith("CREATE TABLE Log_a (n INT); CREATE TABLE log_b (n INT); CREATE TABLE c (n INT)");
  const options = { schemas: ["main"], tables: ["log_*"], exclude: ["main.*b"] };
  expect(namesOf(await seed(path, options))).toEqual(["Log_a"]);
  await expect(seed(path, { schemas: ["mian"] })).rejects.toThrow("did you mean `main`?");
  for (const schemas of [[], "main"])
    await expect(seed(path, { schemas })).rejects.toMatchObject({ code: "InvalidConfig" });
});

describe.skipIf(lacksPostgres)("what a run changes in PostgreSQL", () => {
  const create = usePostgres();

  async function createDatabase(sql) {
    const database = await create(sql);
    const counts = async (...names) =>
      (await database.query(`SELECT ${names.map((name) => `(SELECT count(*)::int FROM ${name})`)}`))[0];
    return { ...database, counts };
  }

  describe("schemas", () => {
    const SCHEMAS = `CREATE SCHEMA test; CREATE SCHEMA audit; ${withRow("users", "test.users", "audit.log")}`;
    const ALL = ["public.users", "test.users", "audit.log"];

    test("neither an empty name nor a partition leads beyond the schema", async () => {
      const { url, counts } = await createDatabase(`${SCHEMAS} CREATE TABLE events (id int) PARTITION BY RANGE (id);
        CREATE TABLE audit.old PARTITION OF events DEFAULT; INSERT INTO events VALUES (1)`);
      await expect(seed(`${url}?schema=`, { replace: true })).rejects.toThrow("schema is empty");
      for (const options of [{ schemas: ["public"] }, { exclude: ["audit.*"] }])
        await expect(seed(url, { ...options, replace: true })).rejects.toThrow("a partition in `audit`");
      expect(fakelogic(["seed", `${url}?schema=test`, "--replace"]).stderr).toContain("  test.users  1\n");
      expect(await counts("audit.old", ...ALL)).toEqual([1, 1, 1, 1]);
    });

    test.each([
      ["?schema=test", {}, [1, 10, 1]],
      ["", { schemas: ["test", "audit"] }, [1, 10, 10]],
      ["?schema=public", { schemas: ["audit"] }, [1, 1, 10]],
      ["?schema=public", { tables: ["audit.log"] }, [1, 1, 10]],
      ["?schema=public", { tables: ["audit.*"] }, [1, 1, 10]],
      ["?schema=test", { tables: ["*"] }, [1, 10, 1]],
      ["", { schemas: ["test"], tables: ["users"] }, [1, 10, 1]],
      ["", { schemas: ["test", "audit"], exclude: ["users"] }, [1, 1, 10]],
      ["", { schemas: ["test", "audit"], exclude: ["u*"] }, [1, 1, 10]],
      ["?schema=test", { rows: { "audit.log": 3 } }, [1, 10, 4]],
      ["", { exclude: ["user*"] }, [1, 1, 10]],
      ["", { tables: ["public.*"] }, [10, 1, 1]],
      ["", { exclude: ["*.users"] }, [1, 1, 10]],
      ["?options=-csearch_path%3Dtest", { schemas: ["test"] }, [1, 10, 1]],
    ])("`replace` keeps within %j and %j", LONG, async (query, options, expected) => {
      const { url, counts } = await createDatabase(SCHEMAS);
      await seed(url + query, { ...options, replace: true });
      expect(await counts(...ALL)).toEqual(expected);
    });

    test("what is unknown or in doubt is an error", async () => {
      const { url, counts } = await createDatabase(SCHEMAS);
      for (const [query, options, message] of [
        ["?schema=tset", {}, "no schema `tset`: did you mean `test`?"],
        ["", { schemas: ["tset"] }, "did you mean `test`?"],
        ["", { schemas: ["test"], tables: ["audit.log"] }, "is outside `test`"],
        ["", { schemas: ["test"], tables: ["audit.*"] }, "is outside `test`"],
        ["", { tables: ["p*"] }, "No table matches `p*`"],
        ["", { exclude: ["nosuch.*"] }, "No table matches"],
        ["?options=-csearch_path%3Dtest,public", {}, "search_path"],
        ["?options=-csearch_path%3Dnosuch", {}, "search_path"],
      ])
        await expect(seed(url + query, { ...options, replace: true })).rejects.toThrow(message);
      await expect(load(rowsFor("public.users"), `${url}?schema=tset`)).rejects.toThrow("did you mean `test`?");
      expect(await counts(...ALL)).toEqual([1, 1, 1]);
    });

    test("parents outside serve, and get rows only if empty and needed", async () => {
      const { url, counts } = await createDatabase(`CREATE SCHEMA test; ${withRow("held")}
        CREATE TABLE needed (id int PRIMARY KEY); CREATE TABLE spare (id int PRIMARY KEY);
        CREATE TABLE test.t (a int NOT NULL REFERENCES held, b int NOT NULL REFERENCES needed, c int REFERENCES spare)`);
      const { schema } = await translateDatabase(`${url}?schema=test`);
      expect(Object.keys(schema)).toEqual(["public.needed", "t"]);
      await seed(`${url}?schema=test`, { replace: true });
      await seed(`${url}?schema=test`, { replace: true, count: 3 });
      expect(await counts("held", "needed", "spare", "test.t")).toEqual([1, 10, 0, 3]);
    });

    test("a pattern passes over what may not be filled, or has rows", async () => {
      const { url } = await createDatabase(`${withRow("s_full")} CREATE TABLE s_a (n int); CREATE TABLE s_b (n int);
        CREATE TABLE schema_migrations (version text); CREATE TABLE "s_*" (n int)`);
      expect(namesOf(await seed(url, { tables: ["s_*"] }))).toEqual(["s_*"]);
      const result = await seed(url, { tables: ["s*"], exclude: ["s_b"] });
      expect(namesOf(result)).toEqual(["s_a"]);
      expect(result.notes.map(({ table }) => table)).toEqual(["s_*", "s_full"]);
    });

    test("a managed schema is known by its tables, and filled only if named", LONG, async () => {
      const { url, counts } = await createDatabase(`CREATE SCHEMA auth; CREATE SCHEMA jobs; CREATE SCHEMA storage;
        ${withRow("auth.users", "auth.instances", "auth.refresh_tokens", "auth.audit_log_entries")}
        ${withRow("jobs._private_jobs", "jobs._private_job_queues", "storage.buckets")}
        CREATE TABLE profiles (owner int NOT NULL REFERENCES auth.users)`);
      const { status, stderr } = fakelogic(["seed", url, "--replace", "--yes"]);
      expect([status, stderr]).toEqual([0, expect.stringContaining("note: `auth.*` belongs to Supabase")]);
      expect(await counts("auth.users", "jobs._private_jobs", "storage.buckets", "profiles")).toEqual([1, 1, 10, 10]);
      expect(namesOf(await seed(url, { tables: ["*"], replace: true }))).toEqual(["profiles", "storage.buckets"]);
      expect(fakelogic(["seed", url, "--schema", "jobs", "--replace", "--yes"]).status).toBe(0);
      await seed(url, { tables: ["auth.i*"], replace: true });
      expect(await counts("auth.users", "auth.instances", "jobs._private_jobs")).toEqual([1, 10, 10]);
    });

    test("an application's own `auth` is filled", async () => {
      const { url } = await createDatabase(`CREATE SCHEMA auth; ${withRow("auth.users", "auth.refresh_tokens")}`);
      expect(await seed(url, { replace: true })).toMatchObject({ tables: { length: 2 }, notes: [] });
    });
  });

  test("an extension's table serves as a parent, and is never changed", async () => {
    const { url, query } = await createDatabase(`${withRow("systems")} CREATE TABLE unused (id int);
      ALTER EXTENSION plpgsql ADD TABLE systems; ALTER EXTENSION plpgsql ADD TABLE unused;
      CREATE TABLE places (system int NOT NULL REFERENCES systems)`);
    expect(await seed(url, { replace: true })).toEqual({ tables: [{ name: "places", rows: 10 }], notes: [] });
    expect(await query("SELECT DISTINCT system FROM places")).toEqual([[500]]);
    await expect(seed(url, { tables: ["unused"] })).rejects.toThrow("belongs to the extension `plpgsql`");
  });

  describe("triggers and rules", () => {
    const trigger = (event, statement, kind = "TRIGGER", timing = "") => `
      CREATE FUNCTION f() RETURNS trigger SECURITY DEFINER LANGUAGE plpgsql AS 'BEGIN ${statement}; RETURN NULL; END';
      CREATE ${kind} f AFTER ${event} ON t ${timing} FOR EACH ROW EXECUTE FUNCTION f()`;
    const DELETERS = [
      trigger("INSERT", "DELETE FROM outside"),
      trigger("INSERT", "DELETE FROM outside; INSERT INTO outside VALUES (1)"),
      trigger("INSERT", "DELETE FROM outside", "CONSTRAINT TRIGGER", "INITIALLY DEFERRED"),
      trigger("INSERT", "TRUNCATE outside"),
      trigger("DELETE", "TRUNCATE outside"),
      trigger("DELETE", "DELETE FROM outside"),
      trigger("DELETE", "DROP TABLE outside"),
      "CREATE RULE r AS ON INSERT TO t DO ALSO DELETE FROM outside",
      "CREATE RULE r AS ON DELETE TO t DO ALSO DELETE FROM outside",
    ];

    test.for(DELETERS)("delete nothing outside the run: %#", LONG, async (sql) => {
      const { name, url, seederUrl, query } = await createDatabase(`${withRow("t", "outside")} ${sql} ${GRANTS}`);
      const refusal = "`outside`, which is outside this run";
      await expect(seed(seederUrl, { tables: ["t"], replace: true })).rejects.toThrow(refusal);
      await query(`ALTER DATABASE ${name} SET track_counts = off`);
      for (const each of [url, seederUrl])
        await expect(load(rowsFor("t"), each, { replace: true })).rejects.toThrow(refusal);
      expect(await query("SELECT * FROM t, outside")).toEqual([[500, 500]]);
    });

    test("the table is left out, and the others are filled", async () => {
      const { url } = await createDatabase(
        `CREATE TABLE t (n int); CREATE TABLE other (n int); ${withRow("outside")} ${DELETERS[0]}`,
      );
      expect(await seed(url, { exclude: ["outside"] })).toMatchObject({
        tables: [{ name: "other" }],
        notes: [{ table: "t", kind: "leftOut", message: expect.stringContaining("delete rows of `outside`") }],
      });
    });

    test.for([
      [trigger("INSERT", "TRUNCATE outside; INSERT INTO outside VALUES (1)"), "DELETE FROM outside", 1],
      [trigger("INSERT", "INSERT INTO outside VALUES (NEW.id)"), "", 11],
    ])("may add rows outside, and rebuild a table that was empty: %#", async ([sql, more, expected]) => {
      const { seederUrl, counts } = await createDatabase(`${withRow("t", "outside")} ${sql}; ${more} ${GRANTS}`);
      await seed(seederUrl, { tables: ["t"], replace: true });
      expect(await counts("t", "outside")).toEqual([10, expected]);
    });
  });

  describe("row-level security", () => {
    const secured = (policies, rows = "INSERT INTO t SELECT FROM generate_series(1, 3)") =>
      createDatabase(`CREATE TABLE t (id serial PRIMARY KEY); ${rows};
        ALTER TABLE t ENABLE ROW LEVEL SECURITY; CREATE POLICY adds ON t FOR INSERT WITH CHECK (true); ${policies} ${GRANTS}`);

    test.for([
      "",
      "CREATE POLICY p ON t USING (id > 1)",
      "CREATE POLICY p ON t TO postgres USING (true)",
      "CREATE POLICY p ON t USING (true); CREATE POLICY q ON t AS RESTRICTIVE FOR SELECT USING (id > 3)",
    ])("hidden rows are not taken for none: %s", async (policies) => {
      const { seederUrl, counts, query } = await secured(policies);
      expect(await seed(seederUrl)).toMatchObject({ tables: [], notes: [{ table: "t", kind: "hidden" }] });
      await expect(seed(seederUrl, { replace: true })).rejects.toThrow("cannot see all its rows");
      await expect(load(rowsFor("t"), seederUrl, { replace: true })).rejects.toThrow("cannot see all its rows");
      expect(await counts("t")).toEqual([3]);
      expect(await seed(seederUrl, { tables: ["t"] })).toMatchObject({ notes: [{ kind: "hidden" }] });
      expect(await query("SELECT count(*)::int, nextval('t_id_seq')::int FROM t")).toEqual([[13, 14]]);
    });

    test("`--replace` fails before it asks", LONG, async () => {
      const { seederUrl } = await secured("CREATE POLICY p ON t USING (id > 1)");
      const { status, stderr } = fakelogic(["seed", seederUrl, "--replace"]);
      expect([status, stderr]).toEqual([1, expect.not.stringContaining("deletes")]);
    });

    test("a table that can hide nothing is filled as any other", async () => {
      const open = await secured("CREATE POLICY p ON t TO seeder USING (true)");
      const fresh = await secured("", "");
      for (const { seederUrl, counts } of [open, fresh]) {
        expect((await seed(seederUrl, { replace: true })).notes).toEqual([]);
        expect(await counts("t")).toEqual([10]);
      }
    });
  });
});
