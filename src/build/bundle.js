// Node.js takes longer to find and link a hundred small modules than to run them, so ours ship bundled.
// Dependencies stay outside the bundle.
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** @satisfies {import("esbuild").BuildOptions} */
const COMMON = {
  absWorkingDir: ROOT,
  bundle: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "es2023",
};

export async function writeBundle() {
  const entryPoints = { index: "src/index.ts", cli: "src/cli/main.ts", worker: "src/output/node/worker.ts" };
  await build({ ...COMMON, entryPoints, outdir: "dist", splitting: true });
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
