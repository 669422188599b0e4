import { describe, expect, test } from "vitest";
import { load, seed, translateDatabase } from "../../src/database/index.js";
import { compile, generate } from "../../src/index.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";
import { sqliteWith } from "../support/sqlite.js";

const APP = `
  CREATE TABLE users (id INTEGER PRIMARY KEY, name TEXT NOT NULL, email TEXT NOT NULL UNIQUE, handle TEXT,
    role TEXT NOT NULL, photo TEXT DEFAULT 'none.png', currency TEXT, created_at DATETIME NOT NULL);
  CREATE TABLE categories (id INTEGER PRIMARY KEY, code TEXT NOT NULL);
  CREATE TABLE documents (id INTEGER PRIMARY KEY, user_id INT NOT NULL REFERENCES users, category_id INT,
    title TEXT NOT NULL, slug TEXT NOT NULL, currency TEXT);`;
const CATEGORIES = "INSERT INTO categories VALUES (40, 'z'), (50, 'y'), (60, 'x');";
const OMIT = { "gen.omit": [] };
const row = (name) => ({ var: `row.${name}` });
const pick = (...values) => ({ fake: ["enum", ...values] });

/** The database after a run that left no table out. */
async function seeded(schema, options) {
  const database = sqliteWith(schema);
  const { notes } = await seed(database.path, { seed: 1, strict: true, ...options });
  return { ...database, notes, values: (sql) => database.query(sql).flat() };
}

const failure = (schema, options) => seed(sqliteWith(schema).path, { seed: 1, ...options }).catch((error) => error);
const made = async (schema, options) =>
  generate(await translateDatabase(sqliteWith(schema).path, { seed: 1, ...options }));
const without = (rows, ...names) => rows.map((each) => Object.entries(each).filter(([name]) => !names.includes(name)));

describe("fields", () => {
  test("give columns any expression, and `translate` with `load` gives the same rows", async () => {
    const options = {
      rows: { users: 30 },
      fields: {
        "users.role": pick("member", "editor"),
        "users.handle": { "str.slug": row("name") },
        "documents.category_id": { "gen.ref": "categories.id" },
        "*.currency": "EUR",
        "users.photo": OMIT,
      },
      fixed: { users: [{ email: "admin@example.com", role: "admin" }] },
    };
    const { query, values } = await seeded(APP, options);
    expect(values("SELECT DISTINCT role FROM users WHERE id > 1 ORDER BY 1")).toEqual(["editor", "member"]);
    expect(query("SELECT id, email FROM users WHERE role = 'admin'")).toEqual([[1, "admin@example.com"]]);
    for (const [name, handle] of query("SELECT name, handle FROM users"))
      expect(handle).toBe(generate({ schema: { "str.slug": name } }));
    expect(values("SELECT count(*) FROM documents JOIN categories c ON c.id = category_id")).toEqual([10]);
    expect(values("SELECT currency FROM users UNION SELECT currency FROM documents")).toEqual(["EUR"]);
    expect(query("SELECT photo, count(*) FROM users GROUP BY 1")).toEqual([["none.png", 30]]);

    const other = sqliteWith(APP);
    const config = await translateDatabase(other.path, { seed: 1, ...options });
    expect(JSON.stringify(config)).not.toContain("photo");
    await load(compile(config), other.path);
    for (const table of ["users", "documents"])
      expect(other.query(`SELECT * FROM ${table}`)).toEqual(query(`SELECT * FROM ${table}`));
  });

  test("leave the other columns as they were", async () => {
    const before = await made(APP);
    const fields = {
      "users.handle": { cat: [row("name"), row("email"), row("role")] },
      "documents.title": row("user_id"),
    };
    const after = await made(APP, { fields });
    expect(without(after.users, "handle")).toEqual(without(before.users, "handle"));
    expect(without(after.documents, "title")).toEqual(without(before.documents, "title"));
    for (const user of after.users) expect(user.handle).toBe(user.name + user.email + user.role);
    for (const document of after.documents) expect(document.title).toBe(document.user_id);
  });

  test("a name without `*` wins, and of two patterns the later", async () => {
    const fields = { "USERS.currency": "NOK", "*.curr*": "USD", "*.currency": "EUR" };
    const { users, documents } = await made(APP, { fields });
    expect([users[0].currency, documents[0].currency]).toEqual(["NOK", "EUR"]);
  });

  test("a conditional `gen.omit` is NULL, even in a unique column, where another field can read it", async () => {
    const { query } = await seeded("CREATE TABLE t (id INTEGER PRIMARY KEY, a TEXT UNIQUE DEFAULT 'x', b TEXT)", {
      count: 4,
      fields: { "t.a": { if: [{ "%": [row("id"), 2] }, OMIT, { cat: ["a", row("id")] }] }, "t.b": row("a") },
    });
    expect(query("SELECT a, b FROM t")).toEqual([
      [null, null],
      ["a2", "a2"],
      [null, null],
      ["a4", "a4"],
    ]);
  });

  test("`row` has other fields, works within a loop, and can be read whole", async () => {
    const { t } = await made(`CREATE TABLE t (id INTEGER PRIMARY KEY, a, b, "c.d" INT NOT NULL)`, {
      fields: {
        "t.a": { "gen.repeat": [2, row("b")] },
        "t.b": { map: [[1], { "+": [{ var: "" }, row("id")] }] },
      },
    });
    expect(t[2].a).toEqual([[4], [4]]);
    const whole = await made(`CREATE TABLE t (a, "c.d" INT NOT NULL)`, {
      fields: { "t.a": { if: [{ var: "row" }, { "gen.get": [{ var: "row" }, ["c.d"]] }, 0] } },
    });
    for (const each of whole.t) expect(each.a).toBe(each["c.d"]);
  });

  test.each([
    ["an empty table", ""],
    ["a table that has rows", "INSERT INTO t VALUES (1, 'A', 'a@b.c', 'a', 1, 1), (2, 'B', 'b@b.c', 'b', 2, 2)"],
  ])("unique fields are drawn again with what they read, in %s", async (_, rows) => {
    const { values } = await seeded(
      `CREATE TABLE t (id INTEGER PRIMARY KEY, first_name TEXT NOT NULL, email TEXT NOT NULL UNIQUE,
         initial TEXT NOT NULL UNIQUE, rank INT NOT NULL UNIQUE, copy INT); ${rows}`,
      {
        rows: { t: 15 },
        fields: {
          "t.initial": { "str.lower": { substr: [row("first_name"), 0, 1] } },
          "t.rank": { fake: ["u8", 1, 20] },
          "t.copy": row("rank"),
        },
      },
    );
    const sql = "SELECT count(*) FROM t WHERE initial = lower(substr(first_name, 1, 1)) AND copy = rank";
    expect(values(sql)).toEqual([rows ? 17 : 15]);
  });

  test("a unique field keeps clear of existing rows without moving the other columns", async () => {
    const schema = "CREATE TABLE t (n INT NOT NULL UNIQUE, city TEXT); INSERT INTO t (n) VALUES (1), (2), (3)";
    const before = await made(schema, { rows: { t: 3 } });
    const { t } = await made(schema, { rows: { t: 3 }, fields: { "t.n": { fake: ["u8", 1, 6] } } });
    expect(t.map(({ n }) => n).sort()).toEqual([4, 5, 6]);
    expect(without(t, "n")).toEqual(without(before.t, "n"));
  });

  test("a field may read a foreign key that it shares a unique key with", async () => {
    const { values } = await seeded(
      `CREATE TABLE p (id INTEGER PRIMARY KEY);
       CREATE TABLE t (p_id INT NOT NULL REFERENCES p, label TEXT NOT NULL, UNIQUE (p_id, label))`,
      { rows: { t: 20 }, fields: { "t.label": { cat: [row("p_id"), pick("a", "b")] } } },
    );
    expect(values("SELECT count(*) FROM t WHERE label IN (p_id || 'a', p_id || 'b')")).toEqual([20]);
  });

  test("children follow a key that is set or left to the database", async () => {
    for (const id of [{ "*": [{ "gen.index": [] }, 100] }, OMIT]) {
      const { values } = await seeded(APP, { fields: { "users.id": id } });
      expect(values("SELECT count(*) FROM documents JOIN users u ON u.id = user_id")).toEqual([10]);
      expect(values("SELECT max(id) FROM users")).toEqual([id === OMIT ? 10 : 1000]);
    }
  });

  test("a foreign key that is set picks no parent, and the rest of a composite one still does", async () => {
    const { values } = await seeded(
      `CREATE TABLE orgs (id INTEGER PRIMARY KEY);
       CREATE TABLE teams (org_id INT NOT NULL REFERENCES orgs, id INT NOT NULL, PRIMARY KEY (org_id, id));
       CREATE TABLE seats (org_id INT NOT NULL, team_id INT NOT NULL, FOREIGN KEY (org_id, team_id) REFERENCES teams)`,
      { fields: { "*.org_id": 7 } },
    );
    expect(values("SELECT count(*) FROM seats s JOIN teams t ON t.id = team_id WHERE s.org_id = 7")).toEqual([10]);
  });

  test("the other columns of a CHECK make room for a field", async () => {
    const { values, notes } = await seeded(
      `CREATE TABLE t (low INT NOT NULL, high INT NOT NULL, status TEXT NOT NULL CHECK (status IN ('open', 'sent')),
         sent_at DATETIME, a INT NOT NULL, b INT NOT NULL,
         CHECK (low < high), CHECK (low >= 0), CHECK ((status = 'sent') = (sent_at IS NOT NULL)), CHECK (a < b))`,
      {
        count: 60,
        fields: { "t.high": { fake: ["u8", 1, 3] }, "t.status": pick("open", "sent"), "t.b": { "+": [row("a"), 5] } },
      },
    );
    expect(notes).toEqual([]);
    expect(values("SELECT max(high), count(DISTINCT status), min(b - a), max(b - a) FROM t")).toEqual([3, 2, 5, 5]);
  });
});

describe("a field's reference", () => {
  const reference = (expression) => seeded(APP + CATEGORIES, { count: 60, fields: { "documents.slug": expression } });

  test("reaches existing rows, by chance, by number and with a skew", async () => {
    const slugs = "SELECT slug FROM documents GROUP BY 1 ORDER BY count(*) DESC";
    expect((await reference({ "gen.ref": "categories.code" })).values(slugs).sort()).toEqual(["x", "y", "z"]);
    expect((await reference({ "gen.ref": ["categories.code", { at: 1 }] })).values(slugs)).toEqual(["z"]);
    const skewed = await reference({ "gen.ref": ["categories.code", { skew: 4 }] });
    expect(skewed.values("SELECT count(*) FROM documents WHERE slug = 'z'")[0]).toBeGreaterThan(45);
  });

  test("takes several columns from one existing row", async () => {
    const { values } = await reference({
      "gen.let": [{ c: { "gen.row": "categories" } }, { cat: [{ var: "c.id" }, { var: "c.code" }] }],
    });
    expect(values("SELECT DISTINCT slug FROM documents ORDER BY 1")).toEqual(["40z", "50y", "60x"]);
  });

  test("reaches a column that is left to its default", async () => {
    const fields = {
      "users.photo": OMIT,
      "documents.title": { "gen.ref": "users.photo" },
      "users.handle": row("photo"),
    };
    const { values } = await seeded(APP, { fields });
    expect(values("SELECT title FROM documents UNION SELECT photo FROM users UNION SELECT handle FROM users")).toEqual([
      "none.png",
    ]);
  });

  test("still holds after its table is tried again", async () => {
    const { values, notes } = await seeded(
      `CREATE TABLE a (z_code TEXT); CREATE TABLE z (code TEXT NOT NULL, note TEXT);
       CREATE TRIGGER guard BEFORE INSERT ON z WHEN NEW.note IS NOT NULL BEGIN SELECT RAISE(ABORT, 'no notes'); END`,
      { fields: { "a.z_code": { "gen.ref": "z.code" }, "z.code": { fake: "uuid" } } },
    );
    expect(notes).toMatchObject([{ table: "z", kind: "bare" }]);
    expect(values("SELECT count(*) FROM a WHERE z_code IN (SELECT code FROM z)")).toEqual([10]);
  });
});

describe("fixed rows", () => {
  test("count toward a table's rows, are all added, and serve as parents", async () => {
    const fixed = { users: [{ id: 70 }, { id: 80 }] };
    const { values } = await seeded(APP, { rows: { users: 1, documents: 30 }, fixed });
    expect(values("SELECT id FROM users ORDER BY 1")).toEqual([70, 80]);
    expect(values("SELECT DISTINCT user_id FROM documents ORDER BY 1")).toEqual([70, 80]);
  });

  test("are not added to a table that is left alone", async () => {
    const { counts } = await seeded(APP + CATEGORIES, {
      rows: { documents: 0 },
      fixed: { categories: [{ code: "q" }], documents: [{}] },
    });
    expect(counts("categories", "documents")).toEqual([3, 0]);
  });

  test("are the first new rows of a table that has some, or that a trigger fills", async () => {
    const { values } = await seeded(
      `${APP} ${CATEGORIES} CREATE TRIGGER own AFTER INSERT ON users
       BEGIN INSERT INTO documents (user_id, title, slug) VALUES (NEW.id, 't', 's'); END`,
      { rows: { categories: 2 }, fixed: { categories: [{ code: "q" }], documents: [{ title: "Mine" }] } },
    );
    expect(values("SELECT id FROM categories WHERE code = 'q'")).toEqual([61]);
    expect(values("SELECT count(*) FROM documents WHERE title = 'Mine'")).toEqual([1]);
  });

  test("clash with no generated row", async () => {
    const { values, notes } = await seeded(
      `CREATE TABLE users (id INTEGER PRIMARY KEY, size TEXT NOT NULL UNIQUE COLLATE NOCASE);
       CREATE TABLE profiles (user_id INT NOT NULL UNIQUE REFERENCES users)`,
      {
        count: 5,
        fields: { "users.size": pick("a", "b", "c", "d", "e") },
        fixed: { users: [{ id: 2, size: "C" }, { id: 5 }], profiles: [{ user_id: 4 }] },
      },
    );
    expect(notes).toEqual([]);
    expect(values("SELECT id FROM users")).toHaveLength(5);
    expect(values("SELECT size FROM users ORDER BY 1")).toEqual(["a", "b", "C", "d", "e"]);
    expect(values("SELECT user_id FROM profiles ORDER BY rowid")).toEqual([4, 5, 3, 2, 1]);
  });

  test("may be many, and their text and JSON stay as they are", async () => {
    const rows = Array.from({ length: 12 }, (_, at) => ({ id: 12 - at, data: { var: `x${at}` } }));
    const { t } = await made("CREATE TABLE t (id INTEGER PRIMARY KEY, data JSON)", { count: 14, fixed: { t: rows } });
    expect(t.slice(0, 12)).toEqual(rows);
    expect(t.slice(12).map(({ id }) => id)).toEqual([13, 14]);
  });

  test("leave the other rows their default where a field is omitted", async () => {
    const { values } = await seeded(APP, {
      count: 2,
      fields: { "users.photo": OMIT },
      fixed: { users: [{ photo: "me.png" }] },
    });
    expect(values("SELECT photo FROM users ORDER BY id")).toEqual(["me.png", "none.png"]);
  });

  test("are followed by their other columns, and change no other row's", async () => {
    const fixed = { users: [{ name: "Ada Lovelace" }], documents: [{ title: "Read Me" }] };
    const { users, documents } = await made(APP, { fixed, fields: { "users.handle": row("name") } });
    expect(users[0]).toMatchObject({ handle: "Ada Lovelace", email: expect.stringMatching(/^ada.lovelace\d*@/) });
    expect(documents[0].slug).toBe("read-me");
    const before = await made(APP);
    expect(without(users.slice(1), "handle")).toEqual(without(before.users.slice(1), "handle"));
    expect(documents.slice(1)).toEqual(before.documents.slice(1));
  });

  test("meet the CHECKs that compare with their values", async () => {
    const { query, notes } = await seeded(
      `CREATE TABLE t (low INT NOT NULL CHECK (low >= 0), high INT NOT NULL, status TEXT NOT NULL, sent_at DATETIME,
         CHECK (low < high), CHECK (status IN ('open', 'sent')), CHECK ((status = 'sent') = (sent_at IS NOT NULL)))`,
      {
        fixed: {
          t: [
            { high: 1, status: "sent" },
            { low: 9_000_000, status: "open" },
            { high: 1, sent_at: null },
          ],
        },
      },
    );
    expect(notes).toEqual([]);
    expect(query("SELECT low, status FROM t LIMIT 3")).toEqual([
      [0, "sent"],
      [9_000_000, "open"],
      [0, "open"],
    ]);
  });
});

describe("what the user set", () => {
  const GUARDED = `CREATE TABLE other (n INT); CREATE TABLE p (id INTEGER PRIMARY KEY);
    CREATE TABLE t (role TEXT CHECK (role <> 'root'), p_id INT REFERENCES p, note TEXT, code TEXT UNIQUE);
    CREATE TRIGGER guard BEFORE INSERT ON t WHEN NEW.note = 'bad' BEGIN SELECT RAISE(ABORT, 'no'); END`;

  test.each([
    [{ fields: { "t.note": "ok", "t.role": "root" } }, /with the field `t.role`: the database says: CHECK/],
    [{ fields: { "t.note": "ok", "t.p_id": 999 } }, /`t.p_id`.*the database says/],
    [{ fields: { "*.note": "bad" } }, /with the field `\*.note`: the database says: no\./],
    [{ fields: { "t.note": "ok", "t.code": "same" } }, /with the field `t.code`: .*needs 10 rows/],
    [{ fixed: { t: [{ role: "root", note: "ok" }] } }, /`t` cannot be filled with its `fixed` rows \(`role`\)/],
  ])("fails the run, and is named, if it is refused: %j", async (options, message) => {
    const { path, counts } = sqliteWith(GUARDED);
    await expect(seed(path, options)).rejects.toThrow(message);
    expect(counts("other", "t")).toEqual([0, 0]);
  });

  test("stays when the table is tried with only the columns that need a value", async () => {
    const { query, notes } = await seeded(
      `CREATE TABLE t (a TEXT, b TEXT, note TEXT);
       CREATE TRIGGER guard BEFORE INSERT ON t WHEN NEW.note IS NOT NULL BEGIN SELECT RAISE(ABORT, 'no'); END`,
      { fields: { "t.a": "set" }, fixed: { t: [{ b: "fixed" }] } },
    );
    expect(notes).toMatchObject([{ kind: "bare" }]);
    expect(query("SELECT count(*), max(b = 'fixed') FROM t WHERE a = 'set'")).toEqual([[10, 1]]);
  });

  test("is not blamed for a refusal of another column", async () => {
    const { path } = sqliteWith(
      "CREATE TABLE o (a TEXT); CREATE TABLE t (a TEXT, n INT NOT NULL CHECK (n > 1 AND n < 0))",
    );
    expect((await seed(path, { fields: { "*.a": "x" } })).notes).toMatchObject([{ table: "t", kind: "leftOut" }]);
  });
});

describe("a mistake", () => {
  const SCHEMA = `${APP} CREATE TABLE sums (a INT, b INT AS (a + 1), at TEXT DEFAULT (datetime()))`;
  const role = (expression) => ({ fields: { "users.role": expression } });

  test.each([
    [{ fields: { "users.rol": 1 } }, "/fields/users.rol", "matches no column: did you mean `users.role`?"],
    [{ fields: { "user.role": 1 } }, "/fields/user.role", "did you mean `users.role`?"],
    [{ fields: { role: 1 } }, "/fields/role", "did you mean `users.role`?"],
    [{ fields: { "*.curency": 1 } }, "/fields/*.curency", "did you mean `*.currency`?"],
    [{ fields: { "users.zzz": 1 } }, "/fields/users.zzz", "The columns there are `id`, `name`"],
    [{ fields: { "sums.b": 1 } }, "/fields/sums.b", "The database computes the column `sums.b`"],
    [{ fields: [] }, "", "The option `fields` must be an object"],
    [role(() => 1), "/fields/users.role", "not a function"],
    [role(row("nmae")), "/fields/users.role", "no column `nmae`: did you mean `name`?"],
    [role(row("role")), "/fields/users.role", "form a cycle: `role` → `role`"],
    [
      { fields: { "users.role": row("name"), "users.name": row("role") } },
      "/fields/users.role",
      "`role` → `name` → `role`",
    ],
    [{ fields: { "users.id": { "gen.ref": "documents.user_id" } } }, "/fields/users.id", "form a cycle"],
    [
      role({ cat: ["a", { "str.slugg": "x" }] }),
      "/fields/users.role/cat/1",
      "In the field `users.role`: Unknown operator",
    ],
    [role({ fkae: ["name"] }), "/fields/users.role", "did you mean `fake`?"],
    [role({ "gen.ref": "category.id" }), "/fields/users.role", "no table `category`"],
    [role({ "gen.ref": "categories.cod" }), "/fields/users.role", "did you mean `code`?"],
    [
      { ...role({ "gen.ref": "categories.id" }), tables: ["users"] },
      "/fields/users.role",
      "has no row with a value in `id`",
    ],
    [{ fields: { "sums.a": row("b") } }, "/fields/sums.a", "The database computes `sums.b`"],
    [{ fields: { "sums.at": OMIT }, fixed: { sums: [{ at: "x" }] } }, "/fixed/sums/0", "in only some rows"],
    [{ fixed: { user: [] } }, "/fixed/user", "did you mean `users`?"],
    [{ fixed: { users: { role: "a" } } }, "/fixed/users", "must be a list of rows"],
    [{ fixed: { users: ["a"] } }, "/fixed/users/0", "A row is an object"],
    [{ fixed: { users: [{ emial: "a" }] } }, "/fixed/users/0/emial", "did you mean `email`?"],
    [{ fixed: { users: [{ name: { fake: "name" } }] } }, "/fixed/users/0/name", "not an expression"],
    [{ fixed: { users: [{ email: "a" }, { email: "a" }] } }, "/fixed/users/1", 'Two rows have "a" in `email`'],
  ])("is shown in the options: %j", { tags: "long" }, async (options, path, message) => {
    const database = sqliteWith(SCHEMA).path;
    for (const run of [seed, translateDatabase])
      await expect(run(database, options)).rejects.toMatchObject({
        code: "InvalidConfig",
        path: expect.stringContaining(path),
        message: expect.stringContaining(message),
      });
  });

  test("that shows only in a row names its field too", async () => {
    expect(await failure(APP, role({ cat: [row("id"), { var: "name" }] }))).toMatchObject({
      code: "VariableNotFound",
      path: "/fields/users.role/cat/1",
      message: expect.stringMatching(/^In the field `users.role`: .*through `row`/),
    });
  });

  test("is a fixed row that the table has, or that its keys have no room for", async () => {
    const again = { rows: { categories: 1 }, fixed: { categories: [{ id: 50 }] } };
    expect((await failure(APP + CATEGORIES, again)).message).toContain("already has a row with 50 in `id`");
    const schema = "CREATE TABLE t (flag BOOLEAN NOT NULL UNIQUE, n INT)";
    expect((await failure(schema, { fixed: { t: [{ n: 1 }, { n: 2 }, { n: 3 }] } })).message).toContain(
      "only 2 of these 3",
    );
  });
});

describe.skipIf(lacksPostgres)("in PostgreSQL", { tags: "long" }, () => {
  const createDatabase = usePostgres();

  test("names follow --schema, a field can fill a type that is not known, and sequences pass fixed ids", async () => {
    const { url, query } = await createDatabase(`
      CREATE TABLE users (id serial PRIMARY KEY, role text);
      CREATE SCHEMA test;
      CREATE TABLE test.users (id serial PRIMARY KEY, role text, source regclass NOT NULL, tags jsonb NOT NULL DEFAULT '["a"]');
      CREATE TABLE test.posts (owner text)`);
    await seed(url, {
      schemas: ["test"],
      strict: true,
      fields: {
        "users.role": "tester",
        "test.users.source": "pg_class",
        "users.tags": OMIT,
        "posts.owner": { "gen.ref": "users.role" },
      },
      fixed: { users: [{ id: 500, tags: [] }] },
    });
    expect(await query("SELECT DISTINCT owner FROM test.posts")).toEqual([["tester"]]);
    expect(await query(`SELECT count(*)::int FROM test.users WHERE tags = '["a"]'`)).toEqual([[9]]);
    expect(await query("SELECT nextval('test.users_id_seq')::int")).toEqual([[501]]);
  });

  test("a value of the wrong type names its field alone", async () => {
    const { url } = await createDatabase("CREATE TABLE t (a int, b int)");
    await expect(seed(url, { fields: { "t.a": 1, "t.b": "many" } })).rejects.toMatchObject({
      code: "DatabaseError",
      message: expect.stringContaining("with the field `t.b`:"),
    });
  });
});
