import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { COMMAND, fakelogic, folderWith, lacks, shell, SHOP } from "../support/command.js";
import { written } from "../support/output.js";

const PLUGIN = `
  import { isMainThread } from "node:worker_threads";
  export const fakes = { sku: ({ random, faker }) => faker.string.alpha(2) + random() };
  export const operators = {
    twice: (n) => n * 2,
    thread: () => (isMainThread ? "main" : "worker"),
    crash: () => (isMainThread ? 0 : process.exit(3)),
  };`;

const index = { "gen.index": [] };
const table = (count, row, uniqueBy = []) => ({ "gen.repeat": [count, row, { uniqueBy }] });
const generateWith = (schema, ...args) =>
  fakelogic(["a.json", "--seed", "1", "--plugin", "p.mjs", "--data", "d.json", ...args], {
    cwd: folderWith({ "a.json": { schema }, "p.mjs": PLUGIN, "d.json": { big: 2n ** 64n } }),
  });

const RELATED = {
  users: table(
    12_000,
    {
      id: { fake: ["u16", 1, 13_000] },
      sku: { fake: "sku" },
      n: { twice: index },
      name: { fake: ["name", "ja"] },
      big: { var: "big" },
    },
    ["id"],
  ),
  posts: table(12_000, { by: { "gen.ref": ["users.id"] }, at: { fake: "datetime" }, text: { fake: "paragraph" } }),
};

describe("the bytes are the same for any number of workers, plugins included", () => {
  function expectSameBytes(flags) {
    const [one, three] = ["1", "3"].map((workers) => generateWith(RELATED, ...flags.split(" "), "--workers", workers));
    expect([one.status, one.stdout.length > 500_000, three.stdout === one.stdout], three.stderr).toEqual([
      0,
      true,
      true,
    ]);
  }

  test.each(["-f json", "-f ndjson --table users --offset 7 --shard 2/2"])("%s", { tags: "long" }, expectSameBytes);
  test.each(["-p", "-f sql --create-tables", "-f csv --table posts"])("%s", { tags: "long" }, expectSameBytes);
});

test("workers really write the rows, also where rows grow far larger than the first ones", () => {
  const size = { if: [{ ">": [index, 3995] }, 3e6, { ">": [index, 3000] }, 5000, 100] };
  const { stdout } = generateWith(table(4000, [{ thread: [] }, index, { "str.pad": ["", size] }]), "--workers", "2");
  const rows = JSON.parse(stdout);
  expect(rows.map(([, number]) => number)).toEqual(Array.from({ length: 4000 }, (_, at) => at + 1));
  expect([rows.at(-1)[2].length, rows.some(([thread]) => thread === "worker")]).toEqual([3e6, true]);
});

test("a worker's error is reported as any other", () => {
  // The main thread fails only at the last row, so with two threads the worker fails first.
  const divisor = { and: [{ "==": [{ thread: [] }, "main"] }, { "<": [index, 50_000] }] };
  const schema = table(50_000, { id: { fake: "uuid" }, share: { "/": [1, divisor] } });
  const [one, two] = ["1", "2"].map((workers) => generateWith(schema, "--workers", workers));
  expect(one.stderr).toMatch(/^a\.json:1:\d+: error EvaluationError: The result holds Infinity/);
  expect([two.status, two.stderr]).toEqual([1, one.stderr]);
  expect(two.stdout.length).toBeLessThan(one.stdout.length);
});

test("a plugin that exits on a worker ends the run with an error", () => {
  const { status, stderr } = generateWith(table(1e5, [{ crash: [] }, { fake: "uuid" }]), "--workers", "2");
  expect([status, stderr]).toEqual([1, expect.stringContaining("`crash` failed: it called process.exit(3)")]);
});

function expectShardsToJoin(count) {
  const source = readFileSync(SHOP);
  for (const request of [{ table: "products" }, { table: "orders", offset: 10, limit: 333 }, { count: 2 }]) {
    const ndjson = (shard) => written(source, { format: "ndjson", ...request, shard });
    expect(Array.from({ length: count }, (_, at) => ndjson({ index: at + 1, count })).join("")).toBe(ndjson(undefined));
  }
}

test.each([1, 3, 7])("%i shards joined equal the whole", expectShardsToJoin);
test("so do more shards than rows", { tags: "long" }, () => expectShardsToJoin(600));

test.skipIf(lacks("parallel"))("GNU parallel runs the shards", { tags: "long" }, () => {
  const cwd = folderWith();
  const { status, stderr } = shell(
    `set -e; parallel fakelogic ${SHOP} -f ndjson --shard {}/4 -o part-{} ::: 1 2 3 4; fakelogic ${SHOP} -f ndjson -o whole`,
    cwd,
  );
  expect(status, stderr).toBe(0);
  for (const name of ["orders", "customers", "products"]) {
    const read = (folder) => readFileSync(join(cwd, folder, `${name}.ndjson`), "utf8");
    expect([1, 2, 3, 4].map((part) => read(`part-${part}`)).join("")).toBe(read("whole"));
  }
});

test.each(["1", "2"])(
  "rows are made no faster than they are read, on %s workers",
  { tags: "long" },
  async (workers) => {
    const plugin =
      'import { writeFileSync } from "node:fs"; export const operators = { mark: (n) => (n === 200_000 && writeFileSync("far", ""), n) };';
    const cwd = folderWith({ "a.json": { schema: table(1e9, [{ mark: index }, "x".repeat(200)]) }, "p.mjs": plugin });
    const child = spawn(process.execPath, [COMMAND, "a.json", "--plugin", "p.mjs", "--workers", workers], {
      cwd,
      stdio: ["ignore", "pipe", "ignore"],
    });
    await once(child.stdout, "readable");
    await setTimeout(2000);
    expect(() => readFileSync(join(cwd, "far"))).toThrow("ENOENT");
    let size = 0;
    for await (const chunk of child.stdout) if ((size += chunk.length) > 45e6) break;
    expect(readFileSync(join(cwd, "far"), "utf8")).toBe("");
    expect(await once(child, "exit")).toEqual([0, null]);
  },
);
