import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Dependencies stay outside the bundle, but for these. A host may replace the operators of its own json-logic-js,
 * jsonc-parser's main file is a UMD module that bundlers cannot follow, ajv-formats would install all of ajv, and uuid
 * loads twenty files for the two functions that we call. The converters would install Zod and Valibot.
 *
 * @satisfies {import("esbuild").BuildOptions}
 */
export const ES_MODULES = {
  absWorkingDir: ROOT,
  bundle: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "es2023",
  alias: {
    "@valibot/to-json-schema": "./node_modules/@valibot/to-json-schema/dist/index.mjs",
    "zod-to-json-schema": "./node_modules/zod-to-json-schema/dist/esm/index.js",
    "zod/v3": "./node_modules/zod/v3/index.js",
    "zod/v4/core": "./node_modules/zod/v4/core/index.js",
    "ajv-formats/dist/formats.js": "./node_modules/ajv-formats/dist/formats.js",
    "json-logic-js": "./node_modules/json-logic-js/logic.js",
    "jsonc-parser": "./node_modules/jsonc-parser/lib/esm/main.js",
    uuid: "./node_modules/uuid/dist/index.js",
  },
};

/**
 * Only from inside the package does the name `fakelogic` lead to its parts.
 *
 * @type {import("esbuild").Plugin}
 */
const HOST_IN_PLACE = {
  name: "host-in-place",
  setup: (builder) =>
    builder.onResolve({ filter: /\/host\.cjs$/ }, ({ resolveDir, path }) => ({
      path: pathToFileURL(resolve(resolveDir, path)).href,
      external: true,
    })),
};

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
  await build({ ...ES_MODULES, stdin: { contents, resolveDir: ROOT }, outfile, plugins: [HOST_IN_PLACE] });
  return import(pathToFileURL(outfile).href);
}
