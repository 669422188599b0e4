import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fakelogic, folderWith } from "../support/command.js";
import { sqliteWith } from "../support/sqlite.js";

const SHOP = `
  CREATE TABLE users (id INTEGER PRIMARY KEY AUTOINCREMENT, email TEXT NOT NULL UNIQUE, created_at DATETIME NOT NULL);
  CREATE TABLE orders (id INTEGER PRIMARY KEY, user_id INT NOT NULL REFERENCES users ON DELETE CASCADE, note TEXT);
  CREATE TABLE tags (name TEXT PRIMARY KEY);`;
const ANN = "INSERT INTO users VALUES (7, 'ann@example.com', '2020-01-01');";
const refuse = (table, when = "1", how = "ABORT") =>
  `CREATE TRIGGER guard BEFORE INSERT ON ${table} WHEN ${when} BEGIN SELECT RAISE(${how}, 'closed today'); END;`;

function database(schema) {
  const made = sqliteWith(schema);
  const run = (...args) => fakelogic(args, { cwd: made.folder });
  const shop = () => made.counts("users", "orders", "tags");
  return { ...made, run, shop, seed: (...args) => run("seed", "app.db", "--seed", "1", ...args) };
}

test("fills a file in WAL mode that the application has open", () => {
  const { seed, shop, query, execute } = database(`PRAGMA journal_mode = WAL; ${SHOP}`);
  const { status, stdout, stderr } = seed("--rows", "orders=25");
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  expect(stderr).toMatch(/orders +25/);
  expect(shop()).toEqual([10, 25, 10]);
  expect(query("PRAGMA foreign_key_check")).toEqual([]);
  execute("INSERT INTO users (email, created_at) VALUES ('next', '')");
});

test("leaves a table with rows alone unless it is named", { tags: "long" }, () => {
  const { seed, shop, query } = database(SHOP + ANN);
  expect(seed().stderr).toContain("users");
  expect(query("SELECT DISTINCT user_id FROM orders")).toEqual([[7]]);
  expect(seed()).toMatchObject({ status: 0, stderr: expect.stringContaining("--replace") });
  expect(shop()).toEqual([1, 10, 10]);
  expect(seed("--table", "users", "--rows", "tags=5").status).toBe(0);
  expect(shop()).toEqual([11, 10, 15]);
});

test("--table fills the empty parents that it needs, unless they are excluded", { tags: "long" }, () => {
  const { seed, shop } = database(SHOP);
  const excluded = seed("--table", "orders", "--exclude", "users");
  expect(excluded).toMatchObject({ status: 1, stderr: expect.stringMatching(/orders.*users/) });
  expect(seed("--table", "orders").status).toBe(0);
  expect(shop()).toEqual([10, 10, 0]);
});

test("--replace needs --yes, and stays within the run", () => {
  const { seed, shop } = database(`${SHOP + ANN} INSERT INTO orders VALUES (1, 7, NULL)`);
  const unasked = seed("--replace");
  expect(unasked.status).not.toBe(0);
  expect(unasked.stderr).toMatch(/users[^]*--yes/);
  const outside = seed("--replace", "--yes", "--table", "users");
  expect(outside).toMatchObject({ status: 1, stderr: expect.stringContaining("orders") });
  expect(shop()).toEqual([1, 1, 0]);
  expect(seed("--replace", "--yes", "-n", "3").stderr).toMatch(/deletes[^]*New rows:\n +\w+ +3/);
  expect(shop()).toEqual([3, 3, 3]);
});

test("--dry-run changes no byte", () => {
  const { seed, path } = database(SHOP + ANN);
  const before = readFileSync(path);
  const result = seed("--dry-run", "--replace", "--yes");
  expect(result).toMatchObject({ status: 0, stderr: expect.stringMatching(/users +10/) });
  expect(readFileSync(path).equals(before)).toBe(true);
});

test.each(["ABORT", "ROLLBACK"])(
  "leaves out a table whose trigger raises %s, and those that need it",
  { tags: "long" },
  (how) => {
    const { seed, shop } = database(SHOP + refuse("users", "1", how));
    expect(seed("--strict")).toMatchObject({ status: 1, stderr: expect.stringContaining("closed today") });
    expect(shop()).toEqual([0, 0, 0]);
    const { status, stderr } = seed();
    expect(status).toBe(0);
    for (const words of [/users.*closed today/, /orders.*users/, /--set TABLE/]) expect(stderr).toMatch(words);
    expect(shop()).toEqual([0, 0, 10]);
    expect(seed().status).toBe(1);
  },
);

test("tries a refused table with only the columns that need a value", { tags: "long" }, () => {
  const { seed, query } = database(SHOP + refuse("orders", "new.note NOT NULL"));
  expect(seed("--strict")).toMatchObject({ status: 0, stderr: expect.stringMatching(/orders.*closed today/) });
  expect(query("SELECT count(*), count(note) FROM orders")).toEqual([[10, 0]]);
});

test("blames the table of a cycle that is refused", { tags: "long" }, () => {
  const { seed, counts } = database(`CREATE TABLE a (id INTEGER PRIMARY KEY, b_id INT REFERENCES b);
    CREATE TABLE b (id INTEGER PRIMARY KEY, a_id INT NOT NULL REFERENCES a); ${refuse("b")}`);
  expect(seed().status).toBe(0);
  expect(counts("a", "b")).toEqual([10, 0]);
});

test("tops up a table that a trigger fills", { tags: "long" }, () => {
  const { seed, shop } = database(`${SHOP}
    CREATE TRIGGER welcome AFTER INSERT ON users BEGIN INSERT INTO orders (user_id) VALUES (new.id); END`);
  expect(seed("--rows", "orders=15")).toMatchObject({ status: 0, stderr: expect.stringMatching(/orders.*trigger/) });
  expect(shop()).toEqual([10, 15, 10]);
});

test("puts off a table whose rows are in a trigger's way", { tags: "long" }, () => {
  const { seed, counts } = database(`${SHOP} CREATE TABLE audit (id INTEGER PRIMARY KEY);
    CREATE TRIGGER copy AFTER INSERT ON orders BEGIN INSERT INTO audit VALUES (new.id); END`);
  expect(seed("--strict").status).toBe(0);
  expect(counts("orders", "audit")).toEqual([10, 10]);
});

test("names the tables that get fewer rows", { tags: "long" }, () => {
  const { seed, counts } = database(`CREATE TABLE flags (is_on BOOLEAN NOT NULL UNIQUE);
    CREATE TABLE evens (id INTEGER PRIMARY KEY);
    CREATE TRIGGER sift BEFORE INSERT ON evens WHEN new.id % 2 BEGIN SELECT RAISE(IGNORE); END`);
  const { stderr } = seed();
  expect(counts("flags", "evens")).toEqual([2, 5]);
  expect(stderr).toMatch(/`flags`.* 2 of 10/);
  expect(stderr).toMatch(/`evens`.* 5 of 10/);
});

test("leaves NULL in a key to a missing table", { tags: "long" }, () => {
  const { seed, query } = database("CREATE TABLE a (id INTEGER PRIMARY KEY, b_id INT REFERENCES b, name TEXT)");
  expect(seed().stderr).not.toContain("note");
  expect(query("SELECT count(*), count(b_id) FROM a")).toEqual([[10, 0]]);
});

test("never touches a migration tool's table", { tags: "long" }, () => {
  const tools = `schema_migrations ar_internal_metadata _prisma_migrations django_migrations flyway_schema_history
    DATABASECHANGELOGLOCK knex_migrations_lock alembic_version SequelizeMeta migrations __drizzle_migrations
    goose_db_version __EFMigrationsHistory`.split(/\s+/);
  const { seed, counts } = database(`${tools.map((name) => `CREATE TABLE ${name} (version TEXT);`).join("")}
    INSERT INTO schema_migrations VALUES ('1'); CREATE TABLE bird_migrations (species TEXT)`);
  expect(seed("--replace", "--yes").status).toBe(0);
  expect(counts("bird_migrations", ...tools)).toEqual([10, 1, ...tools.slice(1).map(() => 0)]);
  expect(seed("--table", "alembic_version").stderr).toContain("migration tool");
});

test.each([["--table=user"], ["--exclude=userss"], ["--rows=usres=1"]])(
  "suggests a name for %s",
  { tags: "long" },
  (flag) => {
    expect(database(SHOP).seed(flag)).toMatchObject({ status: 1, stderr: expect.stringContaining("mean `users`?") });
  },
);

test("says that a file is locked, which `translate` does not mind", { tags: "long" }, () => {
  const { seed, run, execute } = database(SHOP);
  execute("BEGIN IMMEDIATE");
  expect(seed()).toMatchObject({ status: 1, stderr: expect.stringContaining("app.db is locked") });
  expect(run("translate", "app.db").status).toBe(0);
});

test("`translate` and --into give the rows that `seed` gives", { tags: "long" }, () => {
  const [seeded, loaded] = [database(SHOP + ANN), database(SHOP + ANN)];
  const flags = ["--rows", "users=4", "--locale", "de", "--now", "2024-05-01"];
  seeded.seed(...flags);
  expect(loaded.run("translate", "app.db", "--seed", "1", ...flags, "-o", "db.json").status).toBe(0);
  const { metadata } = JSON.parse(readFileSync(join(loaded.folder, "db.json"), "utf8"));
  expect(metadata).toEqual({ seed: 1, locale: "de", now: "2024-05-01T00:00:00+00:00" });
  expect(loaded.run("db.json", "--into", "app.db").status).toBe(0);
  expect(loaded.shop()).toEqual([5, 10, 10]);
  for (const table of ["users", "orders", "tags"])
    expect(loaded.query(`SELECT * FROM ${table}`)).toEqual(seeded.query(`SELECT * FROM ${table}`));
});

test("`translate` does not write over the database", { tags: "long" }, () => {
  expect(database(SHOP).run("translate", "app.db", "-o", "app.db").status).toBe(2);
});

test("a config file called seed still runs, beside the command", { tags: "long" }, () => {
  const cwd = folderWith({ seed: { schema: { a: 1 } } });
  expect(fakelogic(["seed"], { cwd }).stdout).toBe('{"a":1}\n');
  expect(fakelogic(["seed", "-n", "1", "-f", "csv"], { cwd }).stdout).toMatch(/^a\s+1/);
  expect(fakelogic(["seed", "-n", "1", "none.db"], { cwd }).stderr).toContain("none.db does not exist");
});
