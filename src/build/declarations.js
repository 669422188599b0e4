import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import typescript from "typescript";

/**
 * @param {string} source
 * @param {RegExp[]} patterns
 */
function exportedNames(source, ...patterns) {
  const matches = patterns.flatMap((pattern) => [...source.matchAll(pattern)]);
  return matches.flatMap(([, names]) => names.split(",").map((name) => name.trim()));
}

/**
 * Node.js 20.19 can `require` an ES module, so `require("fakelogic")` gets the very same functions.
 * TypeScript still wants declarations in CommonJS form, and these point at the real ones.
 */
function writeCommonJsEntry() {
  const source = readFileSync("src/index.ts", "utf8");
  const values = exportedNames(source, /^export \{(.*?)\}/gm, /^export function (\w+)/gm);
  const classes = values.filter((name) => /^[A-Z]/.test(name));
  const types = [...exportedNames(source, /^export type \{(.*?)\}/gm), ...classes];
  const declarations = [
    'import type * as library from "./index.js" with { "resolution-mode": "import" };',
    ...values.map((name) => `export declare const ${name}: typeof library.${name};`),
    ...types.map((name) => `export type ${name} = library.${name};`),
  ];
  writeFileSync("dist/index.d.cts", `${declarations.join("\n")}\n`);
  const assignments = values.map((name) => `exports.${name} = library.${name};`);
  writeFileSync("dist/index.cjs", `"use strict";\nconst library = require("./index.js");\n${assignments.join("\n")}\n`);
}

/** Declarations of the public surface, and of those modules only that it leads to. */
export function writeDeclarations() {
  const { config } = typescript.readConfigFile("tsconfig.json", typescript.sys.readFile);
  const { options } = typescript.parseJsonConfigFileContent(config, typescript.sys, ".");
  const program = typescript.createProgram(["src/index.ts"], {
    ...options,
    noEmit: false,
    noCheck: true,
    declaration: true,
  });
  const reached = new Set(["src/index.ts"]);
  for (const path of reached) {
    /** @type {typescript.WriteFileCallback} */
    const write = (_, text) => {
      const target = join("dist/types", path.replace(/ts$/, "d.ts"));
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, text);
      for (const [, imported] of text.matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g))
        reached.add(join(dirname(path), `${imported}.ts`));
    };
    program.emit(program.getSourceFile(path), write, undefined, true);
  }
  writeFileSync("dist/index.d.ts", 'export * from "./types/src/index.js";\n');
  writeCommonJsEntry();
}
