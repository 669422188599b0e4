import { expect, test } from "vitest";
import { seed } from "../../../src/database/index.js";
import { sqliteWith } from "../../support/sqlite.js";

/** The different combinations that rows have, each as its first column and the names of the others that are set. */
async function combinations(table, columns, { before = "", rows = 200 } = {}) {
  const { path, query } = sqliteWith(`CREATE TABLE ${table} (${columns}); ${before}`);
  const { notes } = await seed(path, { seed: 1, rows: { [table]: rows } });
  expect(notes).toEqual([]);
  const names = query(`SELECT name FROM pragma_table_info('${table}')`).flat();
  const described = query(`SELECT * FROM ${table}`).map((row) =>
    names.flatMap((name, at) => (name.endsWith("status") ? row[at] : (row[at] && name) || [])).join(" "),
  );
  return [...new Set(described)].sort();
}

const listed = (name, values) => `${name} TEXT NOT NULL CHECK (${name} IN ('${values.replaceAll(" ", "', '")}'))`;

test("stages agree with the status", async () => {
  const columns = `${listed("status", "PENDING AWAITING_SHIPMENT SHIPPED DELIVERED CANCELED")}, paid_at DATETIME,
    shipped_at DATETIME CHECK (shipped_at IS NULL OR shipped_at >= paid_at), deliveredAt DATETIME, cancelled_at DATETIME,
    cancellation_reason TEXT, is_paid BOOLEAN`;
  expect(await combinations("orders", columns)).toEqual([
    "AWAITING_SHIPMENT paid_at is_paid",
    "CANCELED cancelled_at cancellation_reason",
    "DELIVERED paid_at shipped_at deliveredAt is_paid",
    "PENDING",
    "SHIPPED paid_at shipped_at is_paid",
  ]);
});

test("an invoice is sent before it is paid, and a job that fails has finished", async () => {
  expect(await combinations("invoices", `${listed("status", "draft sent paid")}, sent_at DATE, paid_at DATE`)).toEqual([
    "draft",
    "paid sent_at paid_at",
    "sent sent_at",
  ]);
  const job = `${listed("status", "queued running failed")}, started_at DATETIME, finished_at DATETIME`;
  expect(await combinations("jobs", job)).toEqual(["failed started_at finished_at", "queued", "running started_at"]);
});

test("the status of a part keeps up with the row's", async () => {
  const columns = `${listed("status", "new shipped")}, ${listed("payment_status", "unpaid paid")}, paid_at DATETIME`;
  expect(await combinations("orders", columns)).toEqual(["new paid paid_at", "new unpaid", "shipped paid paid_at"]);
});

test("without a status, no stage is skipped", async () => {
  expect(await combinations("parcels", "delivered_at DATETIME, shipped_at DATETIME, packed_at DATETIME")).toEqual([
    "",
    "delivered_at shipped_at packed_at",
    "packed_at",
    "shipped_at packed_at",
  ]);
  expect(await combinations("parcels", "shipped_at DATETIME, delivered_at DATETIME NOT NULL")).toEqual([
    "shipped_at delivered_at",
  ]);
});

test("a row is removed only where its status says so", async () => {
  const columns = `${listed("status", "active banned")}, email TEXT NOT NULL, deleted_at DATETIME, banned_at DATETIME,
    banned_until DATETIME, locked_at DATETIME, is_deleted INTEGER, is_banned BOOLEAN, UNIQUE (email, deleted_at)`;
  expect(await combinations("users", columns)).toEqual([
    "active email",
    "banned email banned_at banned_until is_banned",
  ]);
});

test("a flag and its time agree", async () => {
  const columns =
    "published BOOLEAN NOT NULL, published_at DATETIME, email_verified INTEGER, email_verified_at DATETIME";
  expect(await combinations("posts", columns)).toEqual([
    "",
    "email_verified email_verified_at",
    "published published_at",
    "published published_at email_verified email_verified_at",
  ]);
});

test("a check comes first", async () => {
  const columns = `${listed("status", "pending shipped")}, shipped_at DATETIME CHECK (shipped_at IS NOT NULL)`;
  expect(await combinations("orders", columns)).toEqual(["pending shipped_at", "shipped shipped_at"]);
});

test("stages agree in rows that are drawn again for a key", async () => {
  const columns = `${listed("status", "pending shipped")}, a INT NOT NULL REFERENCES p, b INT NOT NULL REFERENCES p,
    shipped_at DATETIME, UNIQUE (a, b)`;
  const before = `CREATE TABLE p (id INTEGER PRIMARY KEY); INSERT INTO p VALUES (1), (2), (3), (4), (5), (6);
    INSERT INTO orders SELECT 'pending', x.id, y.id, NULL FROM p x, p y WHERE x.id < 4`;
  const { path, query } = sqliteWith(`CREATE TABLE orders (${columns}); ${before}`);
  await seed(path, { seed: 1, rows: { orders: 15 }, strict: true });
  expect(query("SELECT DISTINCT status, shipped_at NOT NULL FROM orders ORDER BY 1")).toEqual([
    ["pending", 0],
    ["shipped", 1],
  ]);
});
