import { describe, expect, test } from "vitest";
import { load, seed, translateDatabase } from "../../../src/database/index.js";
import { compile } from "../../../src/index.js";
import { sqliteWith } from "../../support/sqlite.js";

const ID = "id INTEGER PRIMARY KEY";
const MADE = "created_at DATETIME NOT NULL";
const key = (name, parent, more = "NOT NULL") => `${name} INT ${more} REFERENCES ${parent}`;
const ORG = key("org_id", "orgs");

async function seeded(schema, options = {}) {
  const database = sqliteWith(schema);
  const { notes } = await seed(database.path, { seed: 1, count: 30, ...options });
  const one = (sql) => database.query(sql)[0][0];
  /** The rows that break a condition, of some that must be there. */
  function breaking(from, condition) {
    expect(one(`SELECT count(*) FROM ${from}`)).toBeGreaterThan(0);
    return database.query(`SELECT * FROM ${from} WHERE (${condition}) IS NOT TRUE`);
  }
  return { ...database, notes, one, breaking };
}

describe("tenants", () => {
  const TENANTS = `CREATE TABLE orgs (${ID});
    CREATE TABLE customers (${ID}, ${ORG});
    CREATE TABLE taxes (${ID}, ${ORG}, ${key("parent_id", "taxes", "")});
    CREATE TABLE invoices (${ID}, ${ORG}, ${key("customer_id", "customers")}, ${key("tax_id", "taxes", "")});
    CREATE TABLE fees (${ID}, ${key("invoice_id", "invoices")});
    CREATE TABLE fee_taxes (${key("fee_id", "fees")}, ${key("tax_id", "taxes")}, PRIMARY KEY (fee_id, tax_id));`;
  const INVOICES = "invoices i JOIN customers c ON c.id = customer_id JOIN taxes t ON t.id = tax_id";

  test("a row, its parents and what it joins are of one tenant", async () => {
    const { breaking, one, notes } = await seeded(TENANTS, { rows: { orgs: 3 } });
    expect(notes).toEqual([]);
    expect(breaking(INVOICES, "i.org_id = c.org_id AND i.org_id = t.org_id")).toEqual([]);
    expect(breaking("taxes t JOIN taxes p ON p.id = t.parent_id", "t.org_id = p.org_id")).toEqual([]);
    const joined =
      "fee_taxes f JOIN fees ON fees.id = fee_id JOIN invoices i ON i.id = invoice_id JOIN taxes t ON t.id = f.tax_id";
    expect(breaking(joined, "i.org_id = t.org_id")).toEqual([]);
    expect(one("SELECT count(DISTINCT org_id) FROM invoices")).toBe(3);
    expect(one("SELECT count(tax_id) FROM invoices")).toBeLessThan(30);
  });

  test("so are rows that are added to existing parents", async () => {
    const { path, breaking, one } = await seeded(TENANTS, { rows: { orgs: 3 } });
    await seed(path, { seed: 2, tables: ["invoices"], count: 40 });
    expect(one("SELECT count(*) FROM invoices")).toBe(70);
    expect(breaking(INVOICES, "i.org_id = c.org_id AND i.org_id = t.org_id")).toEqual([]);
  });

  test("a key that needs all pairs gets them, and only its table gives up the tenant", async () => {
    const { breaking, one } = await seeded(TENANTS, { count: 6, rows: { fee_taxes: 36 } });
    expect(one("SELECT count(*) FROM fee_taxes")).toBe(36);
    expect(breaking(INVOICES, "i.org_id = c.org_id AND i.org_id = t.org_id")).toEqual([]);
  });

  test("a tenant's owner is one of its users", async () => {
    const { breaking } = await seeded(
      `CREATE TABLE orgs (${ID}, ${key("owner_id", "users")}); CREATE TABLE users (${ID}, ${ORG});`,
    );
    expect(breaking("orgs JOIN users ON users.id = owner_id", "org_id = orgs.id")).toEqual([]);
  });

  test.each(["user", "account"])("a comment's %s need not be its post's", async (who) => {
    const author = key(`${who}_id`, `${who}s`);
    const { one } = await seeded(`CREATE TABLE ${who}s (${ID}, username TEXT); CREATE TABLE posts (${ID}, ${author});
      CREATE TABLE comments (${ID}, ${author}, ${key("post_id", "posts")});`);
    expect(
      one(`SELECT sum(c.${who}_id <> p.${who}_id) FROM comments c JOIN posts p ON p.id = post_id`),
    ).toBeGreaterThan(20);
  });
});

describe("time", () => {
  const after = (child, column, parent) => [
    `${child} c JOIN ${parent} p ON p.id = c.${column}`,
    "c.created_at >= p.created_at AND c.created_at <= '2026-01-01 00:00:00'",
  ];
  const BLOG = `CREATE TABLE users (${ID}, ${MADE}, ${key("invited_by", "users", "")});
    CREATE TABLE posts (${ID}, ${key("user_id", "users")}, ${MADE}, updated_at DATETIME NOT NULL);
    CREATE TABLE comments (${ID}, ${key("post_id", "posts")}, ${key("user_id", "users")}, ${key("parent_id", "comments", "")}, ${MADE});
    CREATE TABLE follows (${key("a", "users")}, ${key("b", "users")}, ${MADE}, PRIMARY KEY (a, b), CHECK (a <> b));
    CREATE TABLE orders (${ID}, ${key("user_id", "users")}, ordered_at DATETIME NOT NULL, shipped_at DATETIME NOT NULL);`;

  test("no row is made before a parent, or after now", async () => {
    const { breaking } = await seeded(BLOG);
    const keys =
      "users invited_by users, posts user_id users, comments post_id posts, comments user_id users, comments parent_id comments, follows a users, follows b users";
    for (const each of keys.split(", ")) expect(breaking(...after(...each.split(" ")))).toEqual([]);
    expect(breaking("posts", "updated_at BETWEEN created_at AND '2026-01-01 00:00:00'")).toEqual([]);
    expect(
      breaking(
        "orders JOIN users u ON u.id = user_id",
        "ordered_at >= created_at AND shipped_at BETWEEN ordered_at AND '2026-01-01'",
      ),
    ).toEqual([]);
  });

  test("nor in a long chain of tables, each with several parents", async () => {
    const parentsOf = (at) => [at - 1, at - 2, at - 3].filter((other) => other >= 0);
    const levels = Array.from({ length: 20 }, (_, at) => at);
    const tables = levels.map(
      (at) => `CREATE TABLE t${at} (${[ID, MADE, ...parentsOf(at).map((other) => key(`p${other}`, `t${other}`))]});`,
    );
    const { breaking } = await seeded(tables.join(""), { count: 10 });
    for (const at of levels)
      for (const other of parentsOf(at)) expect(breaking(...after(`t${at}`, `p${other}`, `t${other}`))).toEqual([]);
  });

  test("existing parents keep their times, however late, and their children follow them", async () => {
    const users =
      "(1, '2019-05-01 10:00:00', NULL), (2, '2025-12-01 10:00:00', NULL), (3, '2027-03-01 10:00:00.5', NULL)";
    const { breaking, one } = await seeded(`${BLOG} INSERT INTO users VALUES ${users};`);
    for (const child of ["posts", "comments"])
      expect(breaking(`${child} c JOIN users p ON p.id = user_id`, "c.created_at >= p.created_at")).toEqual([]);
    expect(one("SELECT created_at FROM users WHERE id = 1")).toBe("2019-05-01 10:00:00");
  });

  test("times may be Unix seconds", async () => {
    const made = "created_at INTEGER NOT NULL";
    const { breaking } = await seeded(
      `CREATE TABLE users (${ID}, ${made}); CREATE TABLE posts (${ID}, ${key("user_id", "users")}, ${made});`,
    );
    expect(breaking("posts c JOIN users p ON p.id = user_id", "c.created_at >= p.created_at")).toEqual([]);
  });
});

describe("amounts", () => {
  const shop = (checks = "") => `CREATE TABLE products (${ID}, price DECIMAL(8, 2) NOT NULL, currency CHAR(3));
    CREATE TABLE orders (${ID}, currency CHAR(3) NOT NULL DEFAULT 'EUR', subtotal DECIMAL(10, 2), discount DECIMAL(10, 2), tax_rate DECIMAL(4, 1),
      tax DECIMAL(10, 2), shipping_cost DECIMAL(6, 2), total DECIMAL(10, 2) NOT NULL, items_count INT ${checks});
    CREATE TABLE order_items (${key("order_id", "orders")}, ${key("product_id", "products")}, quantity INT NOT NULL,
      unit_price_cents INT NOT NULL, line_total DECIMAL(10, 2), PRIMARY KEY (order_id, product_id));`;
  const equal = (a, b, slack = 0.001) => `abs((${a}) - (${b})) < ${slack}`;
  const OF_LINES = "FROM order_items WHERE order_id = orders.id";
  function expectSums(breaking) {
    expect(
      breaking("order_items JOIN products p ON p.id = product_id", equal("unit_price_cents", "100 * price")),
    ).toEqual([]);
    expect(breaking("order_items", equal("line_total", "quantity * unit_price_cents / 100.0"))).toEqual([]);
    expect(breaking("orders", equal("subtotal", `SELECT sum(line_total) ${OF_LINES}`))).toEqual([]);
    expect(breaking("orders", `items_count = (SELECT count(*) ${OF_LINES})`)).toEqual([]);
    expect(breaking("orders", equal("tax", "(subtotal - discount) * tax_rate / 100.0", 0.0051))).toEqual([]);
    expect(breaking("orders", equal("total", "subtotal - discount + tax + shipping_cost"))).toEqual([]);
  }

  test("lines, tax and totals add up, in one currency", async () => {
    const { breaking, query } = await seeded(shop(), { rows: { order_items: 100 } });
    expectSums(breaking);
    expect(query("SELECT currency FROM orders UNION SELECT currency FROM products")).toEqual([["EUR"]]);
  });

  test.each(["total > 0", "discount <= subtotal", "total >= subtotal - discount"])(
    "and so they do under the check %s",
    async (check) => {
      expectSums((await seeded(shop(`, CHECK (${check})`), { rows: { order_items: 100 } })).breaking);
    },
  );

  test("existing products give their prices", async () => {
    const products =
      "INSERT INTO products VALUES (4, 19.99, 'EUR'), (7, 1250, 'EUR'), (9, 0.5, 'EUR'), (11, 3, 'EUR');";
    expectSums((await seeded(shop() + products, { rows: { order_items: 45 } })).breaking);
  });

  test("a check that forbids the sum wins", async () => {
    const { counts, notes } = await seeded(shop(", CHECK (subtotal < 50 AND total IN (10, 20))"));
    expect([counts("orders", "order_items"), notes]).toEqual([[30, 30], []]);
  });

  test("the translation gives the same rows", async () => {
    const [first, second] = [await seeded(shop()), sqliteWith(shop())];
    await load(compile(await translateDatabase(second.path, { seed: 1, count: 30 })), second.path);
    for (const table of ["orders", "order_items"])
      expect(second.query(`SELECT * FROM ${table}`)).toEqual(first.query(`SELECT * FROM ${table}`));
  });
});

describe("counts", () => {
  const FORUM = `CREATE TABLE orgs (${ID}, users_count INT);
    CREATE TABLE users (${ID}, ${ORG}, num_comments INT NOT NULL, profile_count INT);
    CREATE TABLE profiles (${key("user_id", "users", "PRIMARY KEY")});
    CREATE TABLE posts (${ID}, ${ORG}, comments_count INT NOT NULL DEFAULT 0, likeCount INT, view_count INT NOT NULL);
    CREATE TABLE comments (${ID}, ${key("post_id", "posts")}, ${key("user_id", "users", "")});
    CREATE TABLE post_likes (${key("post_id", "posts")}, ${key("user_id", "users")}, UNIQUE (post_id, user_id));`;
  const counts = (table, column, child, by) => [
    table,
    `${column} = (SELECT count(*) FROM ${child} WHERE ${by} = ${table}.id)`,
  ];

  test("a count is the number of its rows, and one that names no table stays", async () => {
    const { breaking, one } = await seeded(FORUM, { rows: { orgs: 4, comments: 200, profiles: 20 } });
    expect(breaking(...counts("posts", "comments_count", "comments", "post_id"))).toEqual([]);
    expect(breaking(...counts("users", "num_comments", "comments", "user_id"))).toEqual([]);
    expect(breaking(...counts("posts", "likeCount", "post_likes", "post_id"))).toEqual([]);
    expect(breaking(...counts("orgs", "users_count", "users", "org_id"))).toEqual([]);
    expect(breaking(...counts("users", "profile_count", "profiles", "user_id"))).toEqual([]);
    expect(one("SELECT count(DISTINCT view_count) FROM posts")).toBeGreaterThan(20);
  });

  test("it is 0 where its table gets no rows", async () => {
    const { breaking } = await seeded(FORUM, { exclude: ["comments"] });
    expect(breaking("posts", "comments_count = 0")).toEqual([]);
  });

  test("a trigger that keeps it is left to do so", async () => {
    const trigger =
      "CREATE TRIGGER tally AFTER INSERT ON comments BEGIN UPDATE posts SET comments_count = comments_count + 1 WHERE id = new.post_id; END;";
    const { breaking } = await seeded(FORUM + trigger);
    expect(breaking(...counts("posts", "comments_count", "comments", "post_id"))).toEqual([]);
  });

  test("it holds although the database refuses a table on the way", async () => {
    const refusal = "CREATE TRIGGER no BEFORE INSERT ON profiles BEGIN SELECT raise(ABORT, 'no'); END;";
    const { breaking } = await seeded(FORUM + refusal);
    expect(breaking(...counts("posts", "comments_count", "comments", "post_id"))).toEqual([]);
    expect(breaking(...counts("users", "num_comments", "comments", "user_id"))).toEqual([]);
    expect(breaking("users", "profile_count = 0")).toEqual([]);
  });
});

describe("with existing rows, and with what the user sets", () => {
  const BILLING = `CREATE TABLE orgs (${ID}, currency TEXT NOT NULL, invoices_count INT NOT NULL);
    CREATE TABLE products (${ID}, ${ORG}, price DECIMAL(10, 2) NOT NULL, currency TEXT NOT NULL);
    CREATE TABLE invoices (${ID}, ${ORG}, currency TEXT NOT NULL, subtotal DECIMAL(10, 2) NOT NULL,
      tax_rate DECIMAL(5, 4) NOT NULL, tax DECIMAL(10, 2) NOT NULL, lines_count INT NOT NULL,
      status TEXT NOT NULL CHECK (status IN ('draft', 'sent', 'paid')), sent_at DATETIME, paid_at DATETIME);
    CREATE TABLE invoice_lines (${ID}, ${key("invoice_id", "invoices")}, ${key("product_id", "products")},
      quantity INT NOT NULL, unit_price DECIMAL(10, 2) NOT NULL, total DECIMAL(10, 2) NOT NULL);`;
  const LINES = "invoice_lines l JOIN invoices i ON i.id = invoice_id JOIN products p ON p.id = product_id";

  test("new lines take existing products of their invoice's tenant", async () => {
    const { path, breaking } = await seeded(BILLING);
    await seed(path, { seed: 2, rows: { invoices: 10, invoice_lines: 30 } });
    expect(breaking(LINES, "i.org_id = p.org_id")).toEqual([]);
  });

  test("a fixed row counts for the parent that it names, and has that parent's price", async () => {
    const fixed = { invoice_lines: [{ invoice_id: 7, product_id: 2 }], invoices: [{}, { org_id: 1 }] };
    const { breaking } = await seeded(BILLING, { fixed });
    const ofLines = (sum) => `(SELECT ${sum} FROM invoice_lines WHERE invoice_id = i.id)`;
    expect(breaking(LINES, "unit_price = p.price")).toEqual([]);
    expect(breaking("invoices i", `abs(subtotal - ${ofLines("total(total)")}) < 0.001`)).toEqual([]);
    expect(breaking("invoices i", `lines_count = ${ofLines("count(*)")}`)).toEqual([]);
    expect(breaking("orgs o", "invoices_count = (SELECT count(*) FROM invoices WHERE org_id = o.id)")).toEqual([]);
  });

  test("a bill is sent before it is paid, in the currency that is set, and its rate may be a fraction", async () => {
    const { breaking } = await seeded(BILLING, { fields: { "products.currency": "EUR" } });
    expect(breaking("invoices", "paid_at IS NULL OR sent_at <= paid_at")).toEqual([]);
    expect(breaking("invoices i JOIN orgs o ON o.id = org_id", "i.currency || o.currency = 'EUREUR'")).toEqual([]);
    expect(breaking("invoices", "tax_rate < 1 AND abs(tax - subtotal * tax_rate) < 0.0051")).toEqual([]);
  });

  test("a relative time is resolved, and text of another kind is refused", async () => {
    const { one } = await seeded(BILLING, { now: "2025-03-31", fields: { "invoices.paid_at": "-30d" } });
    expect(one("SELECT min(paid_at) FROM invoices")).toBe("2025-03-01 00:00:00");
    await expect(seeded(BILLING, { fields: { "products.price": "9,99" } })).rejects.toThrow("takes a number");
    await expect(seeded(BILLING, { fixed: { invoices: [{ paid_at: "soon" }] } })).rejects.toThrow("takes a date");
  });

  test("a polymorphic type that varies is said to leave its id pointing nowhere", async () => {
    const schema = `CREATE TABLE posts (${ID}); CREATE TABLE photos (${ID});
      CREATE TABLE likes (${ID}, likeable_type TEXT NOT NULL, likeable_id INT NOT NULL);`;
    const { notes } = await seeded(schema, { fields: { "likes.likeable_type": { fake: ["enum", "Post", "Photo"] } } });
    expect(notes).toMatchObject([{ table: "likes", kind: "dangling" }]);
  });
});
