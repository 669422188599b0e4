import { join } from "node:path";
import initSqlJs from "sql.js";
import { expect, test } from "vitest";
import { translateDatabase } from "../../../src/database/index.js";
import { compile } from "../../../src/index.js";
import { folderWith } from "../../support/command.js";

const { Database } = await initSqlJs();
const now = "2026-01-01";

async function rowsOf(columns) {
  const database = new Database().run(`CREATE TABLE t (id INTEGER PRIMARY KEY, ${columns})`);
  const file = join(folderWith({ "t.db": database.export() }), "t.db");
  const config = await translateDatabase(file, { seed: 1, now, count: 100 });
  return [...compile(config, { now }).rows({ table: "t" })];
}

const agrees = ({ birth_date, age }) => age === 2025 - Number(birth_date.slice(0, 4)) + +birth_date.endsWith("01-01");

test("columns agree within the bounds of their checks", async () => {
  const rows = await rowsOf(`birth_date DATE NOT NULL CHECK (birth_date > '1900-01-01'),
    age INT NOT NULL CHECK (age BETWEEN 5 AND 12),
    created_at DATETIME NOT NULL CHECK (created_at >= '2020-01-01'), updated_at DATETIME NOT NULL`);
  expect(rows.filter((row) => !agrees(row) || row.age > 12 || row.created_at > row.updated_at)).toEqual([]);
});

test("a check that refuses the agreeing value gets another", async () => {
  const rows = await rowsOf("birth_date DATE NOT NULL, age INT NOT NULL CHECK (age <> 22 AND age BETWEEN 21 AND 30)");
  expect(rows.filter(({ age }) => age === 22 || age < 21 || age > 30)).toEqual([]);
  expect(rows.filter(agrees).length).toBeGreaterThan(75);
});

test("so does a check that reads another column", async () => {
  const rows = await rowsOf(`other INT NOT NULL CHECK (other BETWEEN 21 AND 24), birth_date DATE NOT NULL,
    age INT NOT NULL CHECK (age BETWEEN 21 AND 24), CHECK (age <> other)`);
  expect(rows.filter(({ age, other }) => age === other)).toEqual([]);
});

test.each([
  ["ordered_at shipped_at delivered_at", "DATETIME", "shipped_at >= ordered_at"],
  ["ordered_at paid_at shipped_at", "DATETIME", "ordered_at >= '2026-01-01'"],
  ["created_at updated_at", "DATE", "updated_at < '2020-01-01'"],
  ["min_price max_price", "INT", "max_price <= 20"],
  ["space_used space_quota", "INT", "space_quota IN (10, 100, 1000)"],
  ["min_salary max_salary", "DECIMAL(6, 2)", "1"],
])("%s are in order as %s with the check %s", async (list, type, check) => {
  const names = list.split(" ");
  const rows = await rowsOf(`${names.map((name) => `${name} ${type} NOT NULL`)}, CHECK (${check})`);
  expect(rows.filter((row) => names.some((name, at) => row[name] < (row[names[at - 1]] ?? 0)))).toEqual([]);
});
