// Node.js takes longer to find and link a hundred small modules than to run them, so ours ship bundled.
// Dependencies stay outside the bundle, but for json-logic-js: a host may replace the operators of the copy that it has.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const JSON_LOGIC = createRequire(import.meta.url).resolve("json-logic-js");
/** @satisfies {import("esbuild").BuildOptions} */
const COMMON = {
  absWorkingDir: ROOT,
  bundle: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "es2023",
  alias: { "json-logic-js": JSON_LOGIC },
};

export async function writeBundle() {
  const entryPoints = { index: "src/index.ts", cli: "src/cli/main.ts", worker: "src/output/node/worker.ts" };
  await build({ ...COMMON, entryPoints, outdir: "dist", splitting: true });
  const licence = readFileSync(resolve(JSON_LOGIC, "../LICENSE"), "utf8");
  writeFileSync("dist/licences.txt", `The bundle holds json-logic-js.\n\n${licence}`);
}

/**
 * Imports source modules that the package does not export, for the build itself and for the benchmark.
 *
 * @template Exports
 * @param {string[]} paths
 * @returns {Promise<Exports>}
 */
export async function importSource(...paths) {
  const outfile = resolve(ROOT, `node_modules/.cache/fakelogic/${paths.join("+").replace(/\W/g, "-").slice(-100)}.mjs`);
  const contents = paths.map((path) => `export * from "./${path}";`).join("\n");
  await build({ ...COMMON, stdin: { contents, resolveDir: ROOT }, outfile });
  return import(pathToFileURL(outfile).href);
}
