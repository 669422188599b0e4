import { expect, test } from "vitest";
import { fakelogic } from "../support/command.js";
import { sqliteWith } from "../support/sqlite.js";

const SCHEMA = "CREATE TABLE a (n INT, x, y, z); CREATE TABLE b (n INT);";

function database(files, rows = "") {
  const made = sqliteWith(SCHEMA + rows, files);
  return { ...made, run: (command, ...args) => fakelogic([command, "app.db", ...args], { cwd: made.folder }) };
}

test("--set takes JSON, or else text", () => {
  const settings = ["a.n=9007199254740993", "a.x=007 // a=b", 'a.y="12"', 'a.z={"+": [1, 2]}', "b.n=null"];
  const { run, query } = database();
  expect(run("seed", "-n", "1", ...settings.flatMap((each) => ["--set", each])).status).toBe(0);
  expect(query("SELECT a.n || '', x, y, z, b.n FROM a, b")).toEqual([
    ["9007199254740993", "007 // a=b", "12", 3, null],
  ]);
});

test.each([
  ["a.x={fake: name}", "must be JSON"],
  ["a.x=[1", "must be JSON"],
  ["a.x", "a name, =, and a value"],
])("--set %s is wrong usage", { tags: "long" }, (setting, message) => {
  expect(database().run("seed", "--set", setting)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("flags win over the options file, and --set and --rows name by name", () => {
  const { run, query, counts } = database({
    "seed.yaml": 'seed: 1\nrows: {a: 2, b: 3}\nfields:\n  "*.y": file\n  a.x: file\n  a.z: file\nfixed:\n',
  });
  const { stderr } = run("seed", "--options", "seed.yaml", "--rows", "b=4", "--set", "a.x=flag", "--set", "a.*=5");
  expect(stderr).not.toContain("To repeat this run");
  expect(counts("a", "b")).toEqual([2, 4]);
  expect(query("SELECT DISTINCT x, y, z FROM a")).toEqual([["flag", 5, "file"]]);
});

test("`translate` takes the same file, in JSON too", { tags: "long" }, () => {
  const { run } = database({ "seed.json": { seed: 1, count: 2, dryRun: true, fields: { "b.n": 7 } } });
  const config = JSON.parse(run("translate", "--options", "seed.json", "--seed", "2").stdout);
  expect(config).toMatchObject({ metadata: { seed: 2 }, schema: { b: { "gen.repeat": [2, { n: 7 }] } } });
  expect(run("translate", "--options", "seed.json", "-o", "seed.json").stderr).toContain("--out would replace");
});

test("an options file cannot delete rows without the question", { tags: "long" }, () => {
  const files = {
    "replace.yaml": "replace: true",
    "yes.yaml": "replace: true\nyes: true",
    "dry.yaml": "replace: true\ndryRun: true",
  };
  const { run, counts } = database(files, "INSERT INTO b VALUES (1)");
  expect(run("seed", "--options", "replace.yaml")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Add --yes"),
  });
  expect(run("seed", "--options", "yes.yaml").stderr).toMatch(
    /^yes.yaml:2:\d+: error InvalidConfig: Unknown option `yes`/,
  );
  expect(run("seed", "--options", "dry.yaml").stderr).toContain("This was a dry run");
  expect(counts("a", "b")).toEqual([0, 1]);
  expect(run("seed", "--options", "replace.yaml", "--yes").status).toBe(0);
  expect(counts("a", "b")).toEqual([10, 10]);
});

test("an error is shown at its place in the options file, unless a flag has set that field", { tags: "long" }, () => {
  const { run } = database({
    "seed.yaml": "fields:\n  a.x: {cat: [a, {fake: nmae}]}\n",
    "list.yaml": "- 1",
    "open.yaml": "a: [",
  });
  expect(run("seed", "--options", "seed.yaml")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^seed.yaml:2:\d\d: error \w+: In the field `a.x`: .*`name`.*\n {2}2 \|/),
  });
  const { stderr } = run("seed", "--options", "seed.yaml", "--set", 'a.x={"fake": "emial"}');
  expect(stderr).toMatch(/^error \w+: In the field `a.x`: .*`email`/);
  expect(run("seed", "--options", "list.yaml").stderr).toMatch(/^list.yaml.*Options come as an object/);
  expect(run("seed", "--options", "open.yaml").stderr).toMatch(/^open.yaml:1:\d+: error ConfigParse/);
  expect(run("seed", "--options", "none.yaml").stderr).toContain("Cannot read none.yaml");
});
