// Node.js 20.19 can `require` an ES module, so `require("fakelogic")` gets the very same one.
// TypeScript still wants declarations in CommonJS form, and these are derived from the real ones.
import { readFileSync, writeFileSync } from "node:fs";

function exportedNames(declarations, pattern) {
  return [...declarations.matchAll(pattern)].flatMap(([, names]) => names.split(",").map((name) => name.trim()));
}

export function writeCommonJsEntry() {
  const declarations = readFileSync("dist/src/index.d.ts", "utf8");
  const values = [/^export \{(.*?)\}/gm, /^export declare function (\w+)/gm].flatMap((pattern) =>
    exportedNames(declarations, pattern),
  );
  const classes = values.filter((name) => /^[A-Z]/.test(name));
  const types = [...exportedNames(declarations, /^export type \{(.*?)\}/gm), ...classes];
  const lines = [
    'import type * as library from "./index.js" with { "resolution-mode": "import" };',
    ...values.map((name) => `export declare const ${name}: typeof library.${name};`),
    ...types.map((name) => `export type ${name} = library.${name};`),
  ];
  writeFileSync("dist/src/index.d.cts", `${lines.join("\n")}\n`);
  const assignments = values.map((name) => `exports.${name} = library.${name};`);
  writeFileSync(
    "dist/src/index.cjs",
    `"use strict";\nconst library = require("./index.js");\n${assignments.join("\n")}\n`,
  );
}
