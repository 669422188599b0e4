import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import initSqlJs from "sql.js";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { awkwardTable } from "../support/awkward.js";
import { folderWith, lacks, ROOT, run, shell, SHOP } from "../support/command.js";
import { failure } from "../support/library.js";
import { ORDERS } from "../support/orders.js";
import { written } from "../support/output.js";

let postgres, sqlite;
beforeAll(async () => ([postgres, sqlite] = await Promise.all([PGlite.create(), initSqlJs()])));
afterAll(() => postgres.close());

const quote = (name) => `"${name.replaceAll('"', '""')}"`;

/** Each opens an empty database that enforces foreign keys. */
const DATABASES = {
  async postgres() {
    await postgres.exec("ROLLBACK; DROP SCHEMA public CASCADE; CREATE SCHEMA public; SET TIME ZONE 'UTC'");
    const values = async (sql) => (await postgres.query(sql, [], { rowMode: "array" })).rows.flat();
    return {
      exec: (sql) => postgres.exec(sql),
      values,
      rows: (table) => values(`SELECT to_json(t) FROM ${quote(table)} t ORDER BY ctid`),
      foreignKeys: async () => (await values("SELECT 1 FROM pg_constraint WHERE contype = 'f'")).length,
    };
  },
  async sqlite() {
    const database = new sqlite.Database();
    database.exec("PRAGMA foreign_keys = ON");
    const values = async (sql) => database.exec(sql)[0]?.values.flat() ?? [];
    return {
      exec: async (sql) => database.exec(sql),
      values,
      // SQLite has no booleans and no JSON type.
      async rows(table, expected) {
        const [{ columns, values: rows }] = database.exec(`SELECT * FROM ${quote(table)} ORDER BY rowid`);
        const restore = (cell, like) =>
          cell === null
            ? null
            : typeof like === "object"
              ? JSON.parse(cell)
              : typeof like === "boolean"
                ? cell === 1
                : cell;
        return rows.map((row, at) =>
          Object.fromEntries(
            row.map((cell, column) => [columns[column], restore(cell, expected[at][columns[column]])]),
          ),
        );
      },
      foreignKeys: async () => (await values("SELECT 1 FROM sqlite_master m, pragma_foreign_key_list(m.name)")).length,
    };
  },
};

const id = { "gen.index": [] };
const ref = (path) => ({ "gen.ref": [path] });
const rows = (count, row, uniqueBy = []) => ({ "gen.repeat": [count, row, { uniqueBy }] });
const CIRCULAR = {
  schema: {
    staff: rows(700, { id, boss: { "gen.optional": [0.9, ref("staff.id")] }, team: ref("teams.code") }),
    teams: rows(5, {
      "gen.let": [{ lead: { "gen.row": ["staff"] } }, { code: { cat: ["T", id] }, lead: { var: "lead.id" } }],
    }),
  },
};

describe.each(Object.keys(DATABASES))("in %s", (dialect) => {
  const sql = (source, request = {}, options = {}) =>
    written(source, { format: "sql", dialect, createTables: true, ...request }, options);

  async function expectHolds(database, source, options = {}) {
    for (const [table, content] of Object.entries(generate(source, { seed: 1, ...options }))) {
      expect(await database.rows(table, [content].flat())).toEqual([content].flat());
    }
  }

  async function loaded(source, request = {}, options = {}) {
    const database = await DATABASES[dialect]();
    await database.exec(sql(source, request, options));
    return database;
  }

  test.each(["en", "ja", "ar"])(
    "a shop in %s loads with its keys enforced, and reads back as its JSON",
    async (locale) => {
      const source = readFileSync(SHOP);
      const database = await loaded(source, {}, { locale });
      await expectHolds(database, source, { locale });
      expect(await database.foreignKeys()).toBe(2);
      await expect(database.exec("DELETE FROM customers")).rejects.toThrow(/foreign key/i);
    },
  );

  test("child tables load with their keys, and a tree loads row by row", async () => {
    const database = await loaded(ORDERS);
    // Lines to orders and products, taxes to lines and orders, returns to lines, and products to themselves.
    expect(await database.foreignKeys()).toBe(6);
    const wrongTotals =
      "SELECT id FROM orders WHERE total <> (SELECT coalesce(sum(cents), 0) FROM lines WHERE order_id = orders.id)";
    expect(await database.values(wrongTotals)).toEqual([]);
    expect(sql(ORDERS)).toMatch(/"sku" \w+ UNIQUE.*UNIQUE \("a", "b"\).*UNIQUE \("order_id", "product"\)/s);
    expect(await database.values("SELECT id FROM products WHERE parent >= id")).toEqual([]);
  });

  test("a child's UUID that comes from a variable is no key", () => {
    const row = { id, tags: { "gen.table": ["tags", { var: "tags" }] } };
    return loaded({ variables: { tags: rows(2, { id: { fake: "uuid" } }) }, schema: { posts: rows(3, row) } }).then(
      async (database) => expect(await database.values("SELECT DISTINCT id FROM tags")).toHaveLength(2),
    );
  });

  test("the example shop loads with all keys on, and its rows agree", async () => {
    const database = await loaded(readFileSync(join(ROOT, "docs/examples/shop.json")));
    expect(await database.foreignKeys()).toBe(4);
    const counts = [
      "orders",
      "orders o JOIN customers c ON c.id = o.customer_id WHERE o.placed_at < c.signed_up_at",
      "orders o WHERE abs(total - (SELECT coalesce(sum(amount), 0) FROM order_lines WHERE order_id = o.id)) > 1e-9",
      "order_lines l JOIN products p ON p.id = l.product_id WHERE abs(l.amount - l.quantity * p.price) > 1e-9",
      "customers WHERE id NOT IN (SELECT customer_id FROM addresses)",
    ].map((from) => `(SELECT CAST(count(*) AS INTEGER) FROM ${from})`);
    expect(await database.values(`SELECT ${counts.join()}`)).toEqual([200, 0, 0, 0, 0]);
  });

  test("awkward text, names and nested values come back as they were", async () => {
    const more = {
      'a "b"; --': { fake: "bool" },
      select: { list: [1, "x'\\y"], b: null },
      day: { fake: "date" },
      tiny: { fake: ["f64", 1e-9, 2e-9] },
    };
    const source = { schema: { "my 'table\"": awkwardTable(more), settings: { theme: "dark", size: 2 } } };
    await expectHolds(await loaded(source), source);
  });

  test("large integers stay exact, and values of unknown type are text", async () => {
    const database = await loaded(
      { schema: { big: 2n ** 64n - 1n, signed: -(2n ** 63n), any: { var: "n" } } },
      { data: { n: true } },
    );
    expect(await database.values('SELECT CAST(big AS TEXT) a, CAST(signed AS TEXT) b, "any" FROM data')).toEqual([
      "18446744073709551615",
      "-9223372036854775808",
      "true",
    ]);
  });

  test("tables that refer to themselves and to each other load", async () => {
    const database = await loaded(CIRCULAR);
    await expectHolds(database, CIRCULAR);
    expect(await database.foreignKeys()).toBe(3);
    // Now the constraints exist before the rows do, as in a user's own schema.
    await database.exec("BEGIN; DELETE FROM staff; DELETE FROM teams; COMMIT;");
    await database.exec(sql(CIRCULAR, { createTables: false }));
    await expectHolds(database, CIRCULAR);
  });

  test("parents come first, for constraints that cannot be deferred", async () => {
    const source = {
      schema: { c: rows(3, { b: ref("b.id") }), b: rows(3, { id, a: ref("a.id") }), a: rows(3, { id }) },
    };
    const text = sql(source, { createTables: false });
    expect(text.match(/(?<=INSERT INTO ")\w/g)).toEqual(["a", "b", "c"]);
    const database = await DATABASES[dialect]();
    await database.exec(
      "CREATE TABLE a (id int PRIMARY KEY); CREATE TABLE b (id int PRIMARY KEY, a int REFERENCES a); CREATE TABLE c (b int REFERENCES b);",
    );
    await database.exec(text);
    await expectHolds(database, source);
  });

  test("keys are declared only where the config guarantees them", async () => {
    const source = {
      variables: { one: { fake: "uuid" } },
      schema: {
        a: rows(9, { id: { var: "one" }, n: { fake: ["u8", 1, 3] }, m: { fake: ["u8", 1, 3] } }, ["n", "m"]),
        b: rows(9, { n: ref("a.n") }),
      },
    };
    expect(sql(source).match(/PRIMARY KEY|UNIQUE.*|FOREIGN/g)).toEqual(['UNIQUE ("n", "m")']);
    await expectHolds(await loaded(source), source);
    for (const request of [{ table: "staff" }, { limit: 3 }])
      expect(await (await loaded(CIRCULAR, request)).foreignKeys()).toBe(request.table ? 1 : 0);
  });

  test("shards load one after another", async () => {
    const database = await DATABASES[dialect]();
    if (dialect === "sqlite") await database.exec("PRAGMA foreign_keys = OFF");
    for (const index of [1, 2, 3]) await database.exec(sql(CIRCULAR, { shard: { index, count: 3 } }));
    await expectHolds(database, CIRCULAR);
    expect(await database.foreignKeys()).toBe(3);
  });
});

// Here, and not with the CSV tests, because PostgreSQL takes seconds to start.
test("CSV text comes back from PostgreSQL's COPY", async () => {
  const source = { schema: awkwardTable({ none: null, list: [1, 'a"b'] }) };
  const blob = new Blob([written(source, { format: "csv", escapeFormulas: false })]);
  const database = await DATABASES.postgres();
  await database.exec("CREATE TABLE t (id int, text text, none text, list json)");
  await postgres.query("COPY t FROM '/dev/blob' (FORMAT csv, HEADER match)", [], { blob });
  expect((await postgres.query("SELECT * FROM t ORDER BY id")).rows).toEqual(generate(source));
});

test("PostgreSQL gets real column types, and an error for text that it cannot hold", () => {
  const schema = {
    a: { fake: "uuid" },
    b: { fake: "datetime" },
    c: { "math.round": [1.5] },
    d: { "gen.optional": [0.5, { fake: "u8" }] },
    e: [],
    f: { fake: "commerce.price" },
    g: { "math.round": [1.55, 1] },
    h: { "+": [{ "gen.index": [] }, 1000] },
    i: { "/": [{ "gen.index": [] }, 2] },
    j: { fake: "number.int" },
    k: { fake: "datatype.boolean" },
  };
  const text = written({ schema }, { format: "sql", createTables: true });
  expect(text.match(/(?<=^ {2}"\w" )[A-Z]+/gm)).toEqual(
    "UUID TIMESTAMPTZ BIGINT BIGINT JSON TEXT DOUBLE BIGINT DOUBLE BIGINT BOOLEAN".split(" "),
  );
  expect(failure(() => written({ schema: { a: "\0" } }, { format: "sql" })).message).toContain("U+0000");
});

test.each([
  ["sqlite", "id", "ID"],
  ["postgres", `${"a".repeat(63)}1`, `${"a".repeat(63)}2`],
])("%s is not given two names that it takes for one", (dialect, first, second) => {
  const write = () => written({ schema: { [first]: 1, [second]: 2 } }, { format: "sql", dialect });
  expect(failure(write)).toMatchObject({ code: "InvalidConfig", message: expect.stringContaining("for one name") });
});

test.skipIf(lacks("sqlite3"))("the output pipes into the sqlite3 command", () => {
  const source = { schema: { t: awkwardTable() } };
  const cwd = folderWith({ "t.json": source });
  const load = (file) => `fakelogic ${file} -q -f sql --dialect sqlite --create-tables | sqlite3 -bail shop.db`;
  expect(shell(`set -eo pipefail; ${load(SHOP)}; ${load("t.json")}`, cwd)).toMatchObject({ status: 0, stderr: "" });
  const query = (sql) => JSON.parse(run("sqlite3", ["-json", "shop.db", sql], { cwd }).stdout);
  expect(query("SELECT * FROM t")).toEqual(generate(source).t);
  expect(
    query('SELECT count(*) n FROM orders JOIN customers c ON c.id = "customerId" JOIN products USING (sku)'),
  ).toEqual([{ n: 500 }]);
});
