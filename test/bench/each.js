// The pricing rule over a file of carts.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { COMMAND, printGrowth, printRatio, profileCommand, race, runNode } from "./measure.js";

const PEER = fileURLToPath(new URL("peers/each.js", import.meta.url));
const CARTS = fileURLToPath(new URL("workloads/carts.json", import.meta.url));

async function withCarts(count, use) {
  const folder = mkdtempSync(join(tmpdir(), "fakelogic-bench-"));
  const file = join(folder, "carts.ndjson");
  try {
    await runNode([COMMAND, CARTS, "--seed", "1", "-n", String(count), "-o", file]);
    return await use(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function eachSpeed({ workloads }) {
  const count = 1e6;
  const rule = join(workloads, "pricing.json");
  return withCarts(count, async (file) => {
    const sides = [
      [COMMAND, rule, "--each", file, "-f", "ndjson"],
      [COMMAND, rule, "--each", file, "-f", "ndjson", "--workers", "2"],
      [PEER, rule, file],
    ];
    const [ourBytes, ...others] = sides.map((args) => execFileSync(process.execPath, args, { maxBuffer: 1 << 30 }));
    assert.ok(ourBytes.length > count && others.every((bytes) => ourBytes.equals(bytes)));
    const [ours, shared, peer, parsing] = await race(
      [...sides, [PEER, "parse", file]].map((args) => ({ run: () => runNode(args), count })),
      { rounds: 5, warmUps: 0 },
    );
    const work = "A line of a million through the pricing rule, with `--each`";
    printRatio(work, ours, "readline, JSON.parse, json-logic-js and JSON.stringify", peer);
    printRatio("The same on two workers", shared, "the same loop", peer, 1.8);
    printRatio("What bounds it: readline and JSON.parse alone", parsing, "the same loop", peer);
  });
}

export async function eachMemory({ workloads }) {
  const profile = (file) => profileCommand([join(workloads, "pricing.json"), "--each", file, "-f", "ndjson"]);
  const [small, large] = [await withCarts(1e6, profile), await withCarts(1e7, profile)];
  printGrowth("`--each` over 1 and 10 million lines", small, large);
}
