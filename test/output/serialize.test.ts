import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { compile, factory, serialize } from "../../src/index.js";
import { output, SHOP } from "../support/command.js";
import { failure } from "../support/library.js";

const shop = readFileSync(SHOP, "utf8");
const users = JSON.stringify({ schema: { id: { "gen.index": [] }, name: { fake: "name" }, note: "=1" } });
const rows = { orders: 900, customers: 7 };
const ROWS = "--rows orders=900 --rows customers=7";

test.each([
  [users, {}, ""],
  [
    users,
    { format: "csv", count: 5000, header: false, escapeFormulas: false },
    "-f csv -n 5000 --no-header --no-escape-formulas",
  ],
  [users, { format: "sql", table: "people", offset: 3, limit: 2 }, "-f sql --table people --offset 3 --limit 2"],
  [shop, { pretty: true, rows }, `-p ${ROWS}`],
  [shop, { format: "ndjson", table: "orders", rows, shard: "2/3" }, `-f ndjson --table orders --shard 2/3 ${ROWS}`],
  [
    shop,
    { format: "sql", dialect: "sqlite", createTables: true, rows },
    `-f sql --dialect sqlite --create-tables ${ROWS}`,
  ],
])("it gives the command's bytes (%#)", async (source, options, flags) => {
  const chunks = serialize(compile(source, { seed: 1 }), options);
  const expected = output(source, flags.split(" ").filter(Boolean));
  expect(await text(Readable.from(chunks))).toBe(expected);
  expect(Buffer.concat([...chunks]).toString()).toBe(expected);
});

test("it makes rows only as they are asked for, and leaves the cursor", () => {
  const generator = compile(users, { seed: 1 });
  const [first] = serialize(generator, { format: "ndjson", count: 1e15 });
  expect(JSON.parse(Buffer.from(first).toString().split("\n")[0])).toEqual(generator.generate());
});

test.each([
  [() => serialize(compile(shop), { format: "csv" }), "Name one with the option `table`"],
  [() => serialize(compile(users), { format: "xml" }), "`format`"],
  [() => serialize(compile(users), { createtables: true }), "did you mean `createTables`?"],
  [() => serialize(compile(users), { createTables: true }), 'the format "sql"'],
  [() => serialize(compile(users), { header: "false" }), "true or false"],
  [() => serialize(compile(users), { shard: "1/2" }), "needs a seed"],
  [() => serialize(compile(users, { seed: 1 }), { shard: "3/2" }), '"2/8"'],
  [() => serialize(factory(users)), "`compile`"],
])("it refuses a mistake at once (%#)", (use, advice) => {
  expect(failure(use)).toMatchObject({ code: "InvalidConfig", message: expect.stringContaining(advice) });
});
