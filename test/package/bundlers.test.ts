import { mkdtempSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { describe, expect, inject, test } from "vitest";
import { generate } from "../../src/index.js";
import { outputsOf, succeed } from "./succeed.js";

const { project, scratch } = inject("installed");
const { names, ...expected } = JSON.parse(readFileSync(join(project, "expected.json"), "utf8"));
const LARGEST_BUNDLE = 820_000;

const esbuild = (flags) => (entry, out) =>
  `esbuild ${entry} --bundle --minify ${flags} --log-level=warning --outfile=${out}`;
const webpack = (target) => (entry, out) =>
  [
    `webpack ./${entry} --mode production --target ${target} -o ${dirname(out)} --output-filename ${basename(out)}`,
    // Leaves out webpack's advice on any file above 244 KiB. The size has a test of its own.
    "--stats errors-warnings --no-performance",
    // Minifying takes most of webpack's time.
    entry === "compile-only.mjs" ? "" : "--no-optimization-minimize",
  ].join(" ");
const vite = (target) => (entry, out) => `node vite-build.mjs ${target} ${entry} ${out}`;

/** The file's extension says how it runs. A `.js` file is for a browser. */
const BUNDLERS = [
  ["esbuild, CommonJS for Node.js", esbuild("--platform=node"), "main.cjs"],
  ["esbuild, an ES module for Node.js", esbuild("--platform=node --format=esm"), "main.mjs"],
  ["esbuild, CommonJS for a browser", esbuild("--format=cjs"), "main.js"],
  ["esbuild, an ES module for a browser", esbuild("--format=esm"), "main.js"],
  ["webpack for Node.js", webpack("node"), "main.cjs"],
  ["webpack for a browser", webpack("web"), "main.js"],
  ["Vite for Node.js", vite("node"), "main.mjs"],
  ["Vite for a browser", vite("browser"), "main.js"],
];

/** Bundles, with no warning, into a folder that has no node_modules above it. */
function bundle(command, entry, file) {
  const folder = mkdtempSync(join(scratch, "bundle-"));
  const { stdout, stderr } = outputsOf(command(entry, join(folder, file)), project);
  expect(stdout + stderr).toMatch(/^(webpack compiled successfully\n)?$/);
  return folder;
}

/** What a bundle logs. One for a browser gets nothing of Node.js. */
function logOf(folder, file) {
  if (!file.endsWith(".js")) return succeed(`node ${file}`, folder).trim();
  const lines = [];
  const globals = { TextEncoder, TextDecoder, crypto, btoa, console: { log: (line) => lines.push(line) } };
  runInNewContext(readFileSync(join(folder, file), "utf8"), globals);
  return lines.join("\n");
}

function expectFullReport(folder, file) {
  const lacking = expect.stringMatching(/^InvalidConfig: .*import "fakelogic\/locales\/ja";$/);
  expect(JSON.parse(logOf(folder, file))).toEqual({ ...expected, lacking });
}

describe.each(BUNDLERS)("%s", (_, command, file) => {
  test("gives the bytes of plain Node.js, with the parts that are imported and no other", () => {
    expectFullReport(bundle(command, "app.mjs", file), file);
  });

  test("a program that imports only compile is at most 820 kB", () => {
    const folder = bundle(command, "compile-only.mjs", file);
    expect(readdirSync(folder).filter((name) => !name.endsWith(".txt"))).toEqual([file]);
    expect(statSync(join(folder, file)).size).toBeLessThanOrEqual(LARGEST_BUNDLE);
    expect(JSON.parse(logOf(folder, file))).toBe(generate({ schema: { fake: "name" } }, { seed: 1 }));
    // The SQL writer stands for all exports that the program does not use.
    expect(readFileSync(join(folder, file), "utf8")).not.toContain("INSERT INTO");
  });
});

describe.each(BUNDLERS.filter(([name]) => /^(esbuild, CommonJS|webpack|Vite) for Node/.test(name)))(
  "%s",
  (_, command, file) => {
    test("bundles a program that uses require", () => expectFullReport(bundle(command, "app.cjs", file), file));

    test("loadLocale works", () => expect(logOf(bundle(command, "load-locale.mjs", file), file)).toBe(names));
  },
);
