import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { fakelogic, folderWith, output } from "../support/command.js";
import { ENGINES, failure } from "../support/library.js";
import { ORDERS } from "../support/orders.js";
import { written } from "../support/output.js";

const without = (key) => (row) => Object.fromEntries(Object.entries(row).filter(([name]) => name !== key));
const lines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");

describe.each(ENGINES)("on the %s engine", (engine) => {
  const generator = compile(ORDERS, { seed: 1, engine });
  const { orders } = generator.at(0);
  const items = orders.flatMap((order) => order.items);
  const flat = {
    orders: orders.map(without("items")),
    lines: items.map(without("taxes")),
    taxes: items.flatMap(({ taxes }) => taxes),
  };
  const write = (request) => written(ORDERS, request, { engine });

  test("JSON nests the lists, and rows() and NDJSON give each as a table", () => {
    expect(JSON.parse(write({ format: "json" })).orders).toEqual(orders);
    expect(JSON.parse(write({ format: "json", table: "orders" }))).toEqual(orders);
    expect(generator.tables).toEqual(["returns", "orders", "products", "lines", "taxes"]);
    for (const [table, rows] of Object.entries(flat)) {
      expect([...generator.rows({ table })]).toEqual(rows);
      expect(write({ format: "ndjson", table })).toBe(lines(rows));
    }
    expect(write({ format: "json", table: "taxes", pretty: true })).toBe(`${JSON.stringify(flat.taxes, null, 2)}\n`);
    expect(write({ format: "csv", table: "lines" }).split("\r\n", 1)).toEqual(["id,order_id,product,cents"]);
  });

  test("slices, shards and counts follow the parent's rows", () => {
    const ofOrders = (from, to) => flat.lines.filter(({ order_id }) => order_id >= from && order_id <= to);
    expect([...generator.rows({ table: "lines", offset: 10, limit: 5 })]).toEqual(ofOrders(11, 15));
    expect([...generator.rows({ table: "lines", count: 7 })]).toEqual(ofOrders(1, 7));
    expect(write({ format: "ndjson", table: "lines", shard: { index: 2, count: 4 } })).toBe(lines(ofOrders(11, 20)));
    const far = [...generator.rows({ table: "lines", count: 1e9, offset: 1e9 - 9 })];
    expect(far.length > 0 && far.every(({ order_id }) => order_id > 1e9 - 9)).toBe(true);
  });
});

test("marking a list as a table changes no value", () => {
  const list = { "gen.repeat": [2, { fake: "uuid" }] };
  const [plain, marked] = [list, { "gen.table": ["ids", list] }].map((ids) =>
    compile({ schema: { ids } }, { seed: 1 }).generate(),
  );
  expect(marked).toEqual(plain);
});

test("records, and rows that are chosen, may have tables", () => {
  const row = { n: { "gen.index": [] }, tags: { "gen.table": ["tags", { "gen.optional": [0.5, [{ tag: "a" }]] }] } };
  for (const schema of [row, { if: [true, row, null] }]) {
    const generator = compile({ schema }, { seed: 1 });
    const tags = generator.generateBatch(9).flatMap((record) => record.tags ?? []);
    expect([...generator.rows({ table: "tags", count: 9 })]).toEqual(tags);
    expect([...generator.rows({ table: "root", count: 2 })]).toEqual([{ n: 1 }, { n: 2 }]);
    expect(failure(() => generator.rows()).message).toContain("`root`, `tags`");
    expect(written({ schema }, { format: "sql", table: "people", count: 9 })).toMatch(
      /INSERT INTO "people".*INSERT INTO "tags"/s,
    );
  }
  expect(failure(() => compile(ORDERS, { rowCounts: { lines: 3 } })).message).toContain("`orders`");
});

test("the command writes a file for each, with the same bytes on workers", { tags: "long" }, () => {
  const folder = folderWith();
  output(ORDERS, ["-f", "csv", "--rows", "orders=9000", "--workers", "2", "-o", folder]);
  expect(readdirSync(folder)).toEqual(["lines.csv", "orders.csv", "products.csv", "returns.csv", "taxes.csv"]);
  expect(readFileSync(join(folder, "lines.csv"), "utf8")).toBe(
    written(ORDERS, { format: "csv", table: "lines", count: 9000 }),
  );
});

test("a delimiter is quoted wherever it stands, and a .tsv file implies tabs", () => {
  const schema = { "a;b": "x;y", n: 1.5, text: "é,\t" };
  expect(written({ schema }, { format: "csv", delimiter: ";", bom: true })).toBe(
    '\uFEFF"a;b";n;text\r\n"x;y";1.5;é,\t\r\n',
  );
  expect(written({ schema }, { format: "csv", delimiter: ".", header: false })).toBe('x;y."1.5".é,\t\r\n');
  const file = join(folderWith(), "a.tsv");
  output({ schema }, ["--bom", "-o", file]);
  expect(readFileSync(file, "utf8")).toBe('\uFEFFa;b\tn\ttext\r\nx;y\t1.5\t"é,\t"\r\n');
  expect(fakelogic(["-", "-f", "csv", "--delimiter", '"'], { input: "{}" }).status).toBe(2);
});
