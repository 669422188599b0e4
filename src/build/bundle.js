// Node.js takes longer to find and link a hundred small modules than to run them, so ours ship bundled.
import { chmodSync, copyFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build, transform } from "esbuild";
import { LAZY_ENGLISH } from "./lazy-english.js";
import { noticesOf } from "./licences.js";
import { writeLinkedScript } from "./linked.js";
import { writePartEntries } from "./parts.js";
import { ES_MODULES } from "./source.js";
import { writeNested } from "./write-nested.js";

/**
 * Leaves imports of these files out of a bundle, to be found beside it.
 *
 * @param {RegExp} filter
 * @returns {import("esbuild").Plugin}
 */
function leaving(filter) {
  return {
    name: "beside",
    setup: (builder) => builder.onResolve({ filter }, ({ path }) => ({ path: `./${basename(path)}`, external: true })),
  };
}

/** What the command and a worker run, once `writeStarters` has chosen a form. */
const STARTED = { main: "src/cli/main.ts", "worker-jobs": "src/cli/worker-jobs.ts" };

/** @satisfies {import("esbuild").BuildOptions} */
const PACKAGE = {
  ...ES_MODULES,
  splitting: true,
  metafile: true,
  write: false,
  plugins: [leaving(/\/host\.cjs$/)],
  inject: ["src/build/text-codecs.js"],
};

/**
 * What Node.js and bundlers use, for `require` as well.
 *
 * @param {Record<string, string>} parts
 */
async function writeEsModules(parts) {
  const entryPoints = {
    ...parts,
    index: "src/index.ts",
    database: "src/database/index.ts",
    mock: "src/mock/index.ts",
    ...STARTED,
    // In a file apart, which bundlers skip where it is unused. They would otherwise write out every locale.
    "load-locale": "operators/fake/locale/load.ts",
  };
  const result = await build({ ...PACKAGE, entryPoints, outdir: "dist" });
  // esbuild imports chunks that a file takes nothing from, and then warns of those imports in a user's bundle.
  for (const { path, text } of result.outputFiles)
    writeNested(path, text.replace(/^import "[./]+chunk-\w+\.js";\n/gm, ""));
  return result;
}

/**
 * For loaders that cannot `require` an ES module, such as Jest's. It holds the dependencies, since some have no CommonJS
 * form. esbuild splits only ES modules, so each file is converted afterwards.
 *
 * @param {Record<string, string>} parts
 */
async function writeCommonJs(parts) {
  const result = await build({
    ...PACKAGE,
    entryPoints: {
      ...parts,
      ...STARTED,
      library: "src/index.ts",
      "database-library": "src/database/index.ts",
      "mock-library": "src/mock/index.ts",
    },
    // These stay outside, to be required when a database, a server or a worker needs them.
    external: ["node:*", "bcryptjs", "csv-parse/sync", "mysql2/promise", "pg", "pg-copy-streams", "srvx", "tinypool"],
    inject: [...PACKAGE.inject, "src/build/own-url.js"],
    plugins: [...PACKAGE.plugins, LAZY_ENGLISH],
    outdir: "dist/cjs",
    outExtension: { ".js": ".cjs" },
    packages: "bundle",
    platform: "neutral",
    mainFields: ["module", "main"],
    charset: "utf8",
  });
  const converted = result.outputFiles.map(async ({ path, contents }) => {
    const { code } = await transform(contents, {
      format: "cjs",
      charset: "utf8",
      supported: { "dynamic-import": false },
    });
    writeNested(path, code);
  });
  const started = Object.keys(STARTED).map((name) => `dist/cjs/${name}.cjs`);
  await Promise.all([...converted, writeLinkedScript(started, result)]);
  return result;
}

/** Each is one small file that imports nothing until it has chosen between the linked script and the ES modules. */
async function writeStarters() {
  await build({
    ...ES_MODULES,
    entryPoints: { cli: "src/cli/bin.ts", worker: "src/cli/start/worker.ts" },
    outdir: "dist",
    plugins: [leaving(new RegExp(`/(${Object.keys(STARTED).join("|")})\\.js$`))],
  });
  chmodSync("dist/cli.js", 0o755);
}

export async function writeBundles() {
  const parts = await writePartEntries();
  const results = await Promise.all([writeEsModules(parts), writeCommonJs(parts)]);
  await writeStarters();
  for (const folder of ["dist", "dist/cjs"]) copyFileSync("operators/parts/host.cjs", `${folder}/host.cjs`);
  const required = {
    index: "index.js",
    database: "database.js",
    mock: "mock.js",
    "cjs/index": "library.cjs",
    "cjs/database": "database-library.cjs",
    "cjs/mock": "mock-library.cjs",
  };
  // A plain object, whose functions a test can replace with spies.
  for (const [entry, library] of Object.entries(required))
    writeFileSync(`dist/${entry}.cjs`, `module.exports = { ...require("./${library}") };\n`);
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync("dist/licences.txt", noticesOf("The package's", inputs));
}
