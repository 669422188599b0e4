import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { COMMAND, fakelogic, folderWith, shell } from "../support/command.js";

const table = (count, row = { fake: "uuid" }) => ({ "gen.repeat": [count, row] });
const failingLate = table(50_000, [{ fake: "uuid" }, { "/": [1, { "-": [{ "gen.index": [] }, 40_000] }] }]);
const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => name !== "a.json")
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );

test("a file is replaced on success, keeping its mode and the links to it", () => {
  const cwd = folderWith({ "a.json": { schema: [1] }, "out.json": "old" });
  chmodSync(join(cwd, "out.json"), 0o600);
  symlinkSync("out.json", join(cwd, "link.json"));
  expect(fakelogic(["a.json", "-o", "link.json"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(contents(cwd)).toEqual({ "out.json": "[1]\n", "link.json": "[1]\n" });
  expect([statSync(join(cwd, "out.json")).mode & 0o777, lstatSync(join(cwd, "link.json")).isSymbolicLink()]).toEqual([
    0o600,
    true,
  ]);
});

test.each(["1", "2"])("after an error the old file is intact, on %s workers", (workers) => {
  const cwd = folderWith({ "a.json": { schema: failingLate }, "out.json": "old" });
  expect(fakelogic(["a.json", "-o", "out.json", "--workers", workers], { cwd }).status).toBe(1);
  expect(contents(cwd)).toEqual({ "out.json": "old" });
});

test("the files of a folder are replaced together or not at all", () => {
  const cwd = folderWith({ "a.json": { schema: { first: table(2), second: failingLate } }, "old/first.csv": "old" });
  for (const out of ["old", "new/deep"]) expect(fakelogic(["a.json", "-f", "csv", "-o", out], { cwd }).status).toBe(1);
  expect([readdirSync(cwd), contents(join(cwd, "old"))]).toEqual([["a.json", "old"], { "first.csv": "old" }]);
});

test("so it is when the file cannot grow, and a full device is named as the cause", { tags: "long" }, () => {
  const cwd = folderWith({ "a.json": { schema: table(1e5) }, "out.json": "old" });
  expect(shell("trap '' XFSZ; ulimit -f 100; fakelogic a.json -q -o out.json", cwd)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error EFBIG: [^\n]*\n$/),
  });
  expect(contents(cwd)).toEqual({ "out.json": "old" });
  for (const target of ["-o /dev/full", "> /dev/full"]) {
    expect(shell(`fakelogic a.json -q ${target}`, cwd)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error ENOSPC: .*the disk is full[^\n]*\n$/),
    });
  }
});

test.each([
  ["SIGINT", "1"],
  ["SIGINT", "2"],
  ["SIGTERM", "1"],
])("and after %s, on %s workers", async (signal, workers) => {
  const cwd = folderWith({ "a.json": { schema: table(1e12) }, "out.json": "old" });
  const child = spawn(process.execPath, [COMMAND, "a.json", "-o", "out.json", "--workers", workers], {
    cwd,
    stdio: "ignore",
  });
  await vi.waitUntil(() => readdirSync(cwd).some((name) => statSync(join(cwd, name)).size > 2e6), { timeout: 60_000 });
  child.kill(signal);
  expect(await once(child, "exit")).toEqual([null, signal]);
  expect(contents(cwd)).toEqual({ "out.json": "old" });
});

test("devices and pipes are written in place", () => {
  const cwd = folderWith({ "a.json": { schema: [1] } });
  const script =
    "echo first > log; fakelogic a.json -o /dev/stdout >> log; mkfifo pipe; cat pipe >> log & fakelogic a.json -o pipe; wait; fakelogic a.json -o /dev/null; cat log";
  expect(shell(script, cwd)).toEqual({ status: 0, stdout: "first\n[1]\n[1]\n", stderr: "" });
  expect(lstatSync(join(cwd, "pipe")).isFIFO()).toBe(true);
});

test("a table's name cannot lead outside the folder", () => {
  const names = ["../up", "/root", "..", "a\\b", "nul", "%2E.", "日本 語"];
  const cwd = folderWith({ "a.json": { schema: Object.fromEntries(names.map((name) => [name, table(1, name)])) } });
  expect(fakelogic(["a.json", "-f", "ndjson", "-o", "out"], { cwd }).status).toBe(0);
  expect(readdirSync(cwd)).toEqual(["a.json", "out"]);
  expect(
    Object.values(contents(join(cwd, "out")))
      .map(JSON.parse)
      .sort(),
  ).toEqual(names.toSorted());
  expect(readdirSync(join(cwd, "out"))).toContain("日本 語.ndjson");
});

test.each([
  ["nowhere/out.json", "ENOENT"],
  [".", "EISDIR"],
  ["a.json/out.json", "ENOTDIR"],
])("--out %s is a clear error", (out, code) => {
  const cwd = folderWith({ "a.json": { schema: 1 } });
  expect(fakelogic(["a.json", "-o", out], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(`^error ${code}: Cannot write [^\\n]*\\n$`),
  });
});

test("a folder takes a single table too", () => {
  const cwd = folderWith({
    "a.json": { schema: { users: { "gen.repeat": [1, { id: 7 }] }, posts: { "gen.repeat": [1, 1] } } },
  });
  expect(fakelogic(["a.json", "--table", "users", "-f", "ndjson", "-o", "out/"], { cwd }).status).toBe(0);
  expect(readdirSync(join(cwd, "out"))).toEqual(["users.ndjson"]);
});
