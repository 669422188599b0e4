import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import typescript from "typescript";
import { writeNested } from "./write-nested.js";

const ENTRIES = { index: "src/index", database: "src/database/index", mock: "src/mock/index" };

/**
 * Declarations of the public surface, and of those modules only that it leads to. They are CommonJS, which both kinds of
 * module can re-export, so `import` and `require` have the very same types.
 */
export function writeDeclarations() {
  const { config } = typescript.readConfigFile("tsconfig.json", typescript.sys.readFile);
  const { options } = typescript.parseJsonConfigFileContent(config, typescript.sys, ".");
  const sources = Object.values(ENTRIES).map((module) => `${module}.ts`);
  const program = typescript.createProgram(sources, {
    ...options,
    noEmit: false,
    noCheck: true,
    declaration: true,
  });
  const reached = new Set(sources);
  for (const path of reached) {
    /** @type {typescript.WriteFileCallback} */
    const write = (_, text) => {
      const target = join("dist/types", path.replace(/ts$/, "d.ts"));
      // A dependency may be an ES module.
      writeNested(
        target,
        text.replace(/^(import type .* from "[^.].*");/gm, '$1 with { "resolution-mode": "import" };'),
      );
      for (const [, imported] of text.matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g))
        reached.add(join(dirname(path), `${imported}.ts`));
    };
    program.emit(program.getSourceFile(path), write, undefined, true);
  }
  writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
  for (const [entry, module] of Object.entries(ENTRIES))
    for (const extension of ["d.ts", "d.cts"])
      writeFileSync(`dist/${entry}.${extension}`, `export * from "./types/${module}.js";\n`);
}
