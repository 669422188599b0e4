// The script that the command and its workers start from. See src/cli/start/linked.ts.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

/**
 * Links the entries and the chunks that they import statically. The script is a function from `require` to the exports
 * of each.
 *
 * @param {string[]} entries Their paths in `metafile.outputs`
 * @param {{ outputFiles: import("esbuild").OutputFile[], metafile: import("esbuild").Metafile }} modules
 */
export async function writeLinkedScript(entries, { outputFiles, metafile }) {
  const linked = new Set(entries);
  for (const path of linked)
    for (const { path: imported, kind, external } of metafile.outputs[path].imports)
      if (kind === "import-statement" && !external) linked.add(imported);
  const names = Array.from(linked, (path) => basename(path));
  const members = Array.from(linked, (path, at) => {
    const exported = metafile.outputs[path].exports.map((name) => `${name}: chunk${at}.${name}`);
    return `"${names[at]}": { ${exported.join()} }`;
  });
  const imports = names.map((name, at) => `import * as chunk${at} from "./${name}";`);
  const texts = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  /** @type {import("esbuild").Plugin} */
  const chunks = {
    name: "chunks",
    setup(builder) {
      builder.onResolve({ filter: /./ }, ({ path }) =>
        names.includes(basename(path)) ? { path: basename(path), namespace: "chunk" } : { external: true },
      );
      builder.onLoad({ filter: /./, namespace: "chunk" }, ({ path }) => ({ contents: texts.get(path) }));
    },
  };
  const result = await build({
    stdin: { contents: `${imports.join("\n")}\nexport default { ${members.join()} };` },
    bundle: true,
    write: false,
    format: "cjs",
    supported: { "dynamic-import": false },
    // Names and short lines are kept, so that a stack trace can be read.
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: "none",
    banner: { js: '(function (require) { "use strict"; const module = {};' },
    footer: { js: "return module.exports.default; })" },
    plugins: [chunks],
  });
  const [{ text }] = result.outputFiles;
  // ASCII is read fastest. esbuild escapes strings, and leaves regular expressions as they are.
  const ascii = text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  writeFileSync("dist/cjs/linked.cjs", `// ${createHash("sha256").update(ascii).digest("hex")}\n${ascii}`);
}
