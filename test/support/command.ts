import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { stringify } from "../../src/index.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = join(ROOT, "dist/cli.js");
export const SHOP = join(ROOT, "test/bench/workloads/shop.jgd");

/** A folder with these files in it, removed when the test ends. Objects are written as JSON. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "fakelogic-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === "string" || content instanceof Uint8Array ? content : stringify(content),
    );
  }
  return folder;
}

export function run(program, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 1 << 30,
    ...options,
  });
  if (error && status === null) throw error;
  return { status, stdout, stderr };
}

/** Runs the built command. */
export function fakelogic(args, options = {}) {
  return run(process.execPath, [COMMAND, ...args], options);
}

/** What the command writes for a source on its standard input. It must succeed. */
export function output(source, args = [], options = {}) {
  const { status, stdout, stderr } = fakelogic(["-", "--seed", "1", ...args], {
    input: typeof source === "string" ? source : stringify(source),
    ...options,
  });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

/** Runs a shell script in which `fakelogic` is the built command. */
export function shell(script, cwd) {
  const bin = folderWith({});
  writeFileSync(join(bin, "fakelogic"), `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`, { mode: 0o755 });
  return run("bash", ["-c", script], { cwd, env: { ...process.env, PATH: `${bin}:${process.env.PATH}` } });
}

/** Tests that need another program are skipped where it is absent, but never in CI. */
export function lacks(program) {
  return !process.env.CI && spawnSync(program, ["--version"]).error !== undefined;
}
