import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, stringify } from "../../src/index.js";
import { fakelogic, folderWith, lacks, output, shell, SHOP } from "../support/command.js";

const USER = { schema: { n: { "gen.index": [] }, name: { fake: "name" }, at: { fake: "date" } } };

describe("generate", () => {
  test("writes the library's records: one, an array, or lines", () => {
    const batch = compile(USER, { seed: 1, locale: "de", now: "2020-01-01" }).generateBatch(3);
    const run = (...args) => output(USER, ["--locale", "de", "--now", "2020-01-01", ...args]);
    expect(run()).toBe(`${stringify(batch[0])}\n`);
    expect(run("-n", "3", "-p")).toBe(`${stringify(batch, 2)}\n`);
    expect(run("-n", "0")).toBe("[]\n");
    expect(run("-n", "3", "--offset", "1", "-f", "ndjson")).toBe(`${stringify(batch[1])}\n${stringify(batch[2])}\n`);
  });

  test("takes jgd-rs's command line, and the format from --out", () => {
    const cwd = folderWith();
    const record = compile(readFileSync(SHOP), { seed: 1 }).generate();
    expect(fakelogic([SHOP, "-o", "out.json", "--seed", "1", "-p"], { cwd })).toEqual({
      status: 0,
      stdout: "",
      stderr: "",
    });
    expect(readFileSync(join(cwd, "out.json"), "utf8")).toBe(`${stringify(record, 2)}\n`);
    fakelogic(["generate", "--table", "orders", "-o", "out.CSV", SHOP], { cwd });
    expect(readFileSync(join(cwd, "out.CSV"), "utf8")).toMatch(/^id,customerId,/);
  });

  test("gives the last of a billion related rows", () => {
    const sizes = ["--rows", "orders=1e9", "--rows", "customers=100_000_000"];
    const { stdout } = fakelogic([
      SHOP,
      "--table",
      "orders",
      ...sizes,
      "--offset",
      "999999999",
      "--limit",
      "5",
      "-f",
      "ndjson",
    ]);
    expect(JSON.parse(stdout)).toMatchObject({ id: 1e9, customerId: expect.stringMatching(/^[\da-f-]{36}$/) });
  });

  test("says how to repeat an unseeded run", () => {
    const input = stringify(USER);
    const { stdout, stderr } = fakelogic(["-"], { input });
    expect(fakelogic(["-", ...stderr.trim().split(" ").slice(-4)], { input })).toEqual({
      status: 0,
      stdout,
      stderr: "",
    });
  });

  test("sends warnings to standard error, unless quiet, and fails on them if strict", () => {
    const run = (...args) => fakelogic(["-", ...args], { input: '{"schema": {"pick": [1, 2]}}' });
    expect(run()).toMatchObject({
      status: 0,
      stdout: '{"pick":[1,2]}\n',
      stderr: expect.stringContaining("<stdin>:1:12: warning InvalidConfig"),
    });
    expect(run("-q").stderr).toBe("");
    expect(run("--strict")).toMatchObject({ status: 1, stdout: "" });
  });

  test("--missing-variables and --max reach the library", () => {
    expect(output({ schema: [{ var: "x" }] }, ["--missing-variables", "null"])).toBe("[null]\n");
    expect(() => output({ schema: [1, 2, 3] }, ["--max", "values=2"])).toThrow("--max values=N");
  });

  test("ends quietly when its reader does", () => {
    const cwd = folderWith({ "a.json": USER });
    expect(shell("set -o pipefail; fakelogic a.json -q -n 1e12 -f ndjson | head -n 1 | wc -l", cwd)).toEqual({
      status: 0,
      stdout: "1\n",
      stderr: "",
    });
  });

  test.skipIf(lacks("script"))(
    "on a terminal indents JSON, and shows progress where the data goes elsewhere",
    { tags: "long" },
    () => {
      const plugin =
        "export const operators = { slow: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300).repeat(30_000) };";
      const cwd = folderWith({ "a.json": { schema: [1] }, "slow.json": { schema: { slow: [] } }, "p.mjs": plugin });
      const onTerminal = (command) => shell(`script -qec "${command}" /dev/null`, cwd).stdout;
      const slowRun = "fakelogic slow.json --plugin p.mjs -n 4 --workers 1 -o out.json";
      expect(onTerminal("fakelogic a.json")).toBe("[\r\n  1\r\n]\r\n");
      expect(onTerminal(slowRun)).toMatch(/█+░+ 75% {2}3 rows {2}\d+\/s {2}\d+s left/);
      expect(shell(slowRun, cwd).stderr).toBe("");
    },
  );
});

test.each([
  [1, ["missing.json"], "error ENOENT: Cannot read missing.json"],
  [1, ["."], "it is a folder"],
  [1, ["empty.json"], "empty.json:1:1: error ConfigParse: The source is empty"],
  [1, ["/dev/zero"], "sourceBytes"],
  [1, ["a.json", "--data", "bad.json"], "bad.json:1:2: error ConfigParse"],
  [1, ["a.json", "--plugin", "missing.mjs"], "Cannot load the plugin missing.mjs"],
  [1, ["a.json", "--plugin", "bad.mjs"], "Cannot load the plugin bad.mjs"],
  [1, ["a.json", "--plugin", "empty.mjs"], "exports neither"],
  [1, ["a.json", "--locale", "xx"], "Unknown locale"],
  [1, [SHOP, "--table", "order"], "did you mean `orders`?"],
  [1, ["translate", "a.json"], "config already"],
  [1, ["types", "emial"], "did you mean `email`?"],
  [1, ["app.db"], "use `fakelogic seed`"],
  [1, ["a.json", "--data", "lines.ndjson"], "is for --each"],
  [1, ["a.json", "-o", "new/"], "use csv or ndjson"],
  [2, ["a.json", "10"], "-n 10"],
  [2, ["explain", "a.json"], "FILE --explain"],
  [2, [], "Usage:"],
  [2, ["a.json", "--sead", "1"], "Did you mean --seed?"],
  [2, ["a.json", "-n", "1.5"], "whole number"],
  [2, ["a.json", "-f", "xml"], "json, ndjson, csv, sql"],
  [2, ["a.json", "--shard", "0/2"], "K from 1 to N"],
  [2, ["a.json", "--shard", "1/2"], "needs a seed"],
  [2, ["a.json", "--workers", "0"], "from 1 to"],
  [2, ["a.json", "--create-tables"], "--format sql"],
  [2, ["a.json", "-o", "./a.json"], "would replace a.json"],
  [2, ["a.json", "-o", "a.xlsx"], ".xlsx is not a format"],
  [2, [SHOP, "-f", "csv"], "Pick one with --table"],
])("exit status %i, with a message and no stack trace, for %j", { tags: "long" }, (status, args, message) => {
  const cwd = folderWith({
    "app.db": "SQLite format 3\0",
    "lines.ndjson": "{}\n{}\n",
    "a.json": USER,
    "empty.json": "",
    "bad.json": "{a}",
    "bad.mjs": "export const = ;",
    "empty.mjs": "",
  });
  const result = fakelogic(args, { cwd });
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

describe("check", () => {
  const files = {
    "bad.json": '{"schema": [\n\t{"fake": "nmae"}, {"gen.rf": ["a"]}\n]}',
    "good.json": { schema: { var: "user.age" } },
  };

  test("shows all problems of all files, with code frames", () => {
    expect(fakelogic(["check", "bad.json", "missing.json", "good.json"], { cwd: folderWith(files) })).toEqual({
      status: 1,
      stdout: "",
      stderr: [
        "bad.json:2:2: error FakeOperatorError: Unknown fake type `nmae`: did you mean `name`? (at /schema/0)",
        '  2 | \t{"fake": "nmae"}, {"gen.rf": ["a"]}',
        "    | \t^",
        "bad.json:2:20: error InvalidConfig: Unknown operator `gen.rf`: did you mean `gen.ref`? (at /schema/1)",
        '  2 | \t{"fake": "nmae"}, {"gen.rf": ["a"]}',
        "    | \t                  ^",
        "bad.json: 2 errors",
        "missing.json: error ConfigParse: Cannot read missing.json: there is no such file or folder. Check the path.",
        "missing.json: 1 error",
        "good.json: ok; it needs `user` from input data\n",
      ].join("\n"),
    });
  });

  test("--json gives them as data", () => {
    const cwd = folderWith(files);
    expect(fakelogic(["check", "--json", "good.json"], { cwd })).toEqual({ status: 0, stdout: "[]\n", stderr: "" });
    expect(JSON.parse(fakelogic(["check", "--json", "bad.json"], { cwd }).stdout)).toMatchObject([
      { file: "bad.json", severity: "error", code: "FakeOperatorError", path: "/schema/0", line: 2, column: 2 },
      { code: "InvalidConfig" },
    ]);
  });
});

test("a saved translation gives the JGD file's bytes", () => {
  const cwd = folderWith();
  fakelogic(["translate", SHOP, "-o", "shop.json"], { cwd });
  expect(fakelogic(["shop.json"], { cwd })).toEqual({ status: 0, stdout: fakelogic([SHOP]).stdout, stderr: "" });
});

test("types searches names and descriptions, with arguments and samples", () => {
  const { stdout } = fakelogic(["types", "IBAN"]);
  expect(stdout).toMatch(/iban\(country = "DE"\)\n.*\n +"DE\d{20}"/);
  expect(stdout).toContain("finance.iban");
  expect(stdout).not.toContain("uuid");
});

test("a mistyped command gets a suggestion, unless a file has that name", () => {
  const cwd = folderWith({ tpyes: { schema: 1 } });
  expect(fakelogic(["chek", "a.json"], { cwd })).toMatchObject({
    status: 2,
    stderr: "error: `chek` is neither a command nor a file: did you mean `check`?\n",
  });
  expect(fakelogic(["tpyes"], { cwd })).toMatchObject({ status: 0, stdout: "1\n" });
});

test("-f tsv points to --delimiter", () => {
  const { status, stderr } = fakelogic(["-", "-f", "tsv"], { input: '{"schema": 1}' });
  expect([status, stderr]).toEqual([2, expect.stringContaining("-f csv --delimiter tab")]);
});
