import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { compile, stringify } from "../../src/index.js";
import { COMMAND, fakelogic, folderWith, shell } from "../support/command.js";

const RULE = { schema: { n: { "gen.index": [] }, name: { fake: "name" }, id: { var: "id" } } };
const linesOf = (values) => values.map((value) => `${stringify(value)}\n`).join("");

function each(input, args = [], files = {}) {
  const cwd = folderWith({ "rule.json": RULE, "in.ndjson": input, ...files });
  return { cwd, ...fakelogic(["rule.json", "--seed", "1", "--each", "in.ndjson", ...args], { cwd }) };
}

test("record k is the generator's, with line k laid over --data", () => {
  const rule = { schema: { name: { fake: "name" }, id: { var: "id" }, rate: { var: "rate" } } };
  const lines = [{ id: 2n ** 60n }, { id: 2, rate: null }, { id: 3 }];
  const generator = compile(rule, { seed: 1 });
  const records = lines.map((line, index) => generator.at(index, { rate: 7, ...line }));
  const files = { "rule.json": rule, "data.json": { rate: 7 } };
  const run = (...args) => each(`\n${linesOf(lines)}`, ["--data", "data.json", "-f", "ndjson", ...args], files).stdout;
  expect(run()).toBe(linesOf(records));
  expect(run("--offset", "1", "--limit", "1", "--engine", "json-logic")).toBe(linesOf([records[1]]));
});

test.each([
  [0, "-p"],
  [1, "-p"],
  [3, "-f json"],
  [0, "-f csv"],
  [3, "-f csv"],
  [0, "-f sql"],
  [500, "-f sql --dialect sqlite"],
  [502, "-f sql --create-tables --table t --offset 1"],
])("%i lines with %s give the bytes of --count", { tags: "long" }, (count, flags) => {
  const args = flags.split(" ");
  const { cwd, stdout } = each('{"id": 5}\n'.repeat(count), args, { "data.json": { id: 5 } });
  const counted = fakelogic(["rule.json", "--seed", "1", "--data", "data.json", "-n", `${count}`, ...args], { cwd });
  expect(counted).toMatchObject({ status: 0, stdout });
});

test("a schema of tables gives a whole record for each line", () => {
  const table = { "gen.repeat": [1, { var: "id" }] };
  const run = (schema, ...args) => each('{"id":1}\n{"id":2}', args, { "rule.json": { schema } }).stdout;
  expect(run(table)).toBe("[[1],[2]]\n");
  expect(run({ ids: table }, "--rows", "ids=2")).toBe('[{"ids":[1,1]},{"ids":[2,2]}]\n');
  expect(run({ ids: table }, "-f", "sql", "--table", "t")).toContain(`INTO "t" ("ids") VALUES\n('[1]'),\n('[2]');`);
});

test.each(["json", "ndjson", "csv", "sql"])("a line from a pipe is answered at once, as %s", async (format) => {
  const cwd = folderWith({ "rule.json": RULE });
  const child = spawn(process.execPath, [COMMAND, "rule.json", "--each", "-", "-f", format, "--limit", "2"], { cwd });
  onTestFinished(() => void child.kill());
  const exit = once(child, "exit");
  const chunks = child.stdout[Symbol.asyncIterator]();
  for (const id of ["first-id", "second-id"]) {
    child.stdin.write(linesOf([{ id }]));
    expect(String((await chunks.next()).value)).toContain(id);
  }
  expect(await exit).toEqual([0, null]);
});

test("a failing line is named with the place in the config, after the rows before it", () => {
  const input = '{"id": 1}\n\n{"di": 2}\n{"id": 3}\n';
  const { status, stdout, stderr } = each(input, ["-f", "ndjson"]);
  expect([status, JSON.parse(stdout).id]).toEqual([1, 1]);
  expect(stderr).toMatch(/^in.ndjson:3: rule.json:1:\d+: error VariableNotFound.*\/schema\/id/);
  const { cwd } = each(input, ["-o", "out.csv"], { "out.csv": "old" });
  expect(readFileSync(join(cwd, "out.csv"), "utf8")).toBe("old");
  expect(readdirSync(cwd).sort()).toEqual(["in.ndjson", "out.csv", "rule.json"]);
});

test.each([
  ["id,name\n1,Ann\n", [], /^in.ndjson:1:1: error ConfigParse: .*NDJSON.*CSV/],
  ['{\n  "id": 1\n}\n', [], /^in.ndjson:1:2: error ConfigParse: .*jq -c/],
  ['{"id": 1}\n{"id" 2}\n', [], /^in.ndjson:2:7: error ConfigParse: A colon/],
  ['[\n{"id": "é"}, {"id" 2}]', [], /^in.ndjson:2:20: error ConfigParse: A colon/],
  ['[\n{"id": 1}\n{"id": 2}]', [], /^in.ndjson:3:1: error ConfigParse: A comma/],
  [`{"id": 1}\n"${"x".repeat(200)}"`, ["--max", "sourceBytes=150"], /^in.ndjson:2: error LimitExceeded/],
  ['{"id": 1, "id": 2}', ["--strict"], /^in.ndjson:1:11: error ConfigParse: .*twice/],
  ["{}\n5", ["--data", "data.json"], /^in.ndjson:2: error EvaluationError: --data/],
])("%j is refused with its place", { tags: "long" }, (input, args, message) => {
  const failure = { status: 1, stderr: expect.stringMatching(message) };
  expect(each(input, args, { "data.json": { id: 0 } })).toMatchObject(failure);
});

test("Windows-1252 gets one warning", () => {
  const { stdout, stderr } = each(Buffer.from('{"id": "\x80"}\n{"id": "\xe9"}\n', "latin1"));
  expect(JSON.parse(stdout).map(({ id }) => id)).toEqual(["€", "é"]);
  expect(stderr.match(/^.*warning/gm)).toEqual(["in.ndjson:1:9: warning"]);
});

test("--explain shows each line's calls, up to the one that fails", () => {
  expect(each('{"id": 8}\n\n{}', ["--explain"]).stderr).toMatch(
    /^in.ndjson:1\n[^]*var → 8[^]*\nin.ndjson:3\n[^]*var failed[^]*error VariableNotFound/,
  );
});

test.each([
  "--each in -n 1",
  "--each in --shard 1/2 --seed 1",
  "--each in --table t",
  "--each in --data list.json",
  "--each - --data - < in",
  "--each in -o ./in",
  "--each - < in >> in",
])("%s is wrong usage", { tags: "long" }, (flags) => {
  const cwd = folderWith({ "rule.json": RULE, in: '{"id": 1}\n', "list.json": [] });
  expect(shell(`fakelogic rule.json ${flags}`, cwd)).toMatchObject({ status: 2, stdout: "" });
  expect(readFileSync(join(cwd, "in"), "utf8")).toBe('{"id": 1}\n');
});

describe("with workers", { tags: "long" }, () => {
  const folder = mkdtempSync(join(tmpdir(), "fakelogic-workers-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const lines = Array.from({ length: 400_000 }, (_, n) => `{"n":${n}}`);
  const schema = { n: { var: "n" }, name: { fake: "name" }, share: { "/": [1, { var: ["d", 1] }] } };
  writeFileSync(
    join(folder, "thread.mjs"),
    'import { threadId } from "node:worker_threads"; export const operators = { thread: () => threadId };',
  );
  function runOn(workers, content, flags, config = { schema }) {
    writeFileSync(join(folder, "in.ndjson"), content.join("\n"));
    const args = ["-", "--each", "in.ndjson", "--seed", "1", "--workers", String(workers), ...flags];
    const { status, stdout, stderr } = fakelogic(args, {
      cwd: folder,
      input: JSON.stringify(config),
      maxBuffer: 1 << 28,
    });
    return { status, stdout, stderr };
  }

  test("other threads answer lines", () => {
    const { stdout } = runOn(2, lines, ["-f", "ndjson", "--plugin", "./thread.mjs"], {
      schema: [{ thread: [] }, { fake: "name" }],
    });
    expect(new Set(stdout.match(/^\[\d+/gm)).size).toBe(2);
  });

  test.each([
    [["-f", "json"], '{"n":18446744073709551615}'],
    [["-f", "sql", "--offset", "7", "--limit", "390000"], ""],
    [["-f", "csv"], '{"n":1,"d":0}'],
    [["-f", "ndjson"], '{"n":'],
  ])("%j gives the same bytes and errors around the line %s", (flags, line) => {
    const [one, three] = [1, 3].map((workers) => runOn(workers, lines.with(380_000, line), flags));
    expect([three.status, three.stderr, three.stdout === one.stdout]).toEqual([one.status, one.stderr, true]);
    expect(one.stdout.length).toBeGreaterThan(5e6);
  });
});
