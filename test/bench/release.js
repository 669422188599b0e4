// Related rows, beside the first release.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { importSource, ROOT } from "../../src/build/source.js";
import { printRatio, race } from "./measure.js";
import { ourText } from "./sides.js";

const RELEASE = "547f317";
const FOLDER = `node_modules/.cache/fakelogic/${RELEASE}`;

/** The release's own modules, from the repository's history. */
async function importRelease() {
  const cwd = join(ROOT, FOLDER);
  mkdirSync(cwd, { recursive: true });
  execFileSync("tar", ["-x"], {
    cwd,
    input: execFileSync("git", ["archive", RELEASE], { cwd: ROOT, maxBuffer: 1 << 28 }),
  });
  execFileSync("ln", ["-sfn", join(ROOT, "node_modules"), "node_modules"], { cwd });
  execFileSync("npm", ["run", "--silent", "build"], { cwd });
  const modules = ["engine/load", "engine/runtime", "output/plan", "output/document", "source/problems"];
  return importSource(
    ...[...modules.map((path) => `src/${path}.ts`), "operators/text/sink.ts"].map((path) => `${FOLDER}/${path}`),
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
