// Work beside that of earlier releases, which are built from the repository's history.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { importSource, ROOT } from "../../src/build/source.js";
import { printRatio, race } from "./measure.js";
import { ourText } from "./sides.js";

const RELEASE = "547f317";

/** Gives the folder of the built release, from the project's. */
export function buildRelease(commit) {
  const folder = `node_modules/.cache/fakelogic/${commit}`;
  const cwd = join(ROOT, folder);
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  execFileSync("tar", ["-x"], {
    cwd,
    input: execFileSync("git", ["archive", commit], { cwd: ROOT, maxBuffer: 1 << 28 }),
  });
  execFileSync("npm", ["ci", "--silent"], { cwd });
  return folder;
}

function importRelease() {
  const folder = buildRelease(RELEASE);
  const modules = ["engine/load", "engine/runtime", "output/plan", "output/document", "source/problems"];
  return importSource(
    ...[...modules.map((path) => `src/${path}.ts`), "operators/text/sink.ts"].map((path) => `${folder}/${path}`),
  );
}

export async function orders({ workloads }) {
  const text = readFileSync(join(workloads, "shop.jgd"), "utf8");
  const request = { format: "ndjson", table: "orders", count: 300_000 };
  const sides = [ourText(text, request), ourText(text, request, {}, await importRelease())];
  assert.equal(sides[0].run().toString(), sides[1].run().toString());
  const [ours, released] = await race(sides, { rounds: 15 });
  printRatio("An order of `shop.jgd`, with two references, to NDJSON", ours, `commit ${RELEASE}`, released, 2);
}
