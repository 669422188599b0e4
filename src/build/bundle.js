// Node.js takes longer to find and link a hundred small modules than to run them, so ours ship bundled.
import { chmodSync, copyFileSync, writeFileSync } from "node:fs";
import { build, transform } from "esbuild";
import { noticesOf } from "./licences.js";
import { writePartEntries } from "./parts.js";
import { ES_MODULES } from "./source.js";
import { writeNested } from "./write-nested.js";

/** @satisfies {import("esbuild").BuildOptions} */
const PACKAGE = {
  ...ES_MODULES,
  splitting: true,
  metafile: true,
  write: false,
  external: ["*/host.cjs"],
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
    database: "src/database.ts",
    cli: "src/cli/main.ts",
    worker: "src/output/node/worker.ts",
    // In a file apart, which bundlers skip where it is unused. They would otherwise write out every locale.
    "load-locale": "operators/fake/locale/load.ts",
  };
  const result = await build({ ...PACKAGE, entryPoints, outdir: "dist" });
  // esbuild imports chunks that a file takes nothing from, and then warns of those imports in a user's bundle.
  for (const { path, text } of result.outputFiles)
    writeNested(path, text.replace(/^import "[./]+chunk-\w+\.js";\n/gm, ""));
  chmodSync("dist/cli.js", 0o755);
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
    entryPoints: { ...parts, library: "src/index.ts", "database-library": "src/database.ts" },
    // The drivers stay outside, to be required when a database is opened. Only the ES modules start workers.
    external: [...PACKAGE.external, "node:*", "pg", "pg-copy-streams", "libsql", "tinypool"],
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
  await Promise.all(converted);
  return result;
}

export async function writeBundles() {
  const parts = await writePartEntries();
  const results = await Promise.all([writeEsModules(parts), writeCommonJs(parts)]);
  for (const folder of ["dist", "dist/cjs"]) copyFileSync("operators/parts/host.cjs", `${folder}/host.cjs`);
  const required = {
    index: "index.js",
    database: "database.js",
    "cjs/index": "library.cjs",
    "cjs/database": "database-library.cjs",
  };
  // A plain object, whose functions a test can replace with spies.
  for (const [entry, library] of Object.entries(required))
    writeFileSync(`dist/${entry}.cjs`, `module.exports = { ...require("./${library}") };\n`);
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  writeFileSync("dist/licences.txt", noticesOf("The package's", inputs));
}
