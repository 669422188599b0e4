// @cfworker/json-schema has no hooks, so its interpreter is wrapped in a function that takes what it calls.
import { readFileSync, writeFileSync } from "node:fs";

const DECLARATION = "export function validate(";

export function writeSchemaInterpreter() {
  const source = readFileSync("node_modules/@cfworker/json-schema/dist/esm/validate.js", "utf8");
  if (!source.includes(DECLARATION)) throw new Error("@cfworker/json-schema no longer declares `validate`.");
  const body = source.replace(/^(import |\/\/# ).*$/gm, "").replace(DECLARATION, "return function (");
  const lines = [
    "// @ts-nocheck",
    'import { ucs2length } from "@cfworker/json-schema";',
    'import type { Hooks, Interpret } from "./hooks.js";',
    `export function interpreterWith({ validate, RegExp, encodePointer }: Hooks): Interpret {${body}}`,
  ];
  writeFileSync("operators/json-schema/interpreter.generated.ts", `${lines.join("\n")}\n`);
}
