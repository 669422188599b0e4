// Builds ajv's validators ahead of time: the library then starts fast, and runs where `eval` is forbidden.
import { readFileSync, writeFileSync } from "node:fs";
import { Ajv } from "ajv";
import standalone from "ajv/dist/standalone/index.js";

/**
 * @import { SchemaObject } from "ajv"
 *
 * @param {string} name
 * @returns {SchemaObject}
 */
export function readSchema(name) {
  return JSON.parse(readFileSync(`src/source/schemas/${name}.schema.json`, "utf8"));
}

/**
 * One level of a schema: references to what nests are cut, and the others written in place.
 *
 * @param {SchemaObject} schema
 * @param {Record<string, SchemaObject>} definitions
 * @returns {SchemaObject}
 */
function oneLevel(schema, definitions) {
  const nesting = ["expression", "field", "entity"];
  return JSON.parse(JSON.stringify({ ...schema, definitions: undefined }), (key, value) => {
    const name = value?.$ref?.split("/").at(-1);
    if (name === undefined) return key === "description" && typeof value === "string" ? undefined : value;
    return nesting.includes(name) ? true : oneLevel(definitions[name], definitions);
  });
}

/**
 * Without what `validate.ts` does not read of an error, which is half of ajv's code.
 *
 * @param {string} code
 */
function shortened(code) {
  return code
    .replaceAll("export const", "const")
    .replace(/schemaPath:"[^"]*",|(?<=,)schema:[^{}]*?,(?=parentSchema)/g, "")
    .replace(/params:\{(?!missingProperty)[^{}]*\},/g, "")
    .replace(
      /if\(vErrors === null\)\{vErrors = \[(\w+)\];\}else \{vErrors.push\(\1\);\}/g,
      "(vErrors ??= []).push($1);",
    );
}

export function writeValidators() {
  const [config, jgd] = ["config", "jgd"].map(readSchema);
  const { entity, array, number, optional } = jgd.definitions;
  const parts = { config, jgd, entity, array, number, optional };
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    messages: false,
    strictTypes: false,
    strictRequired: false,
    code: { source: true, esm: true },
  });
  ajv.addKeyword("errorMessage");
  for (const [name, schema] of Object.entries(parts)) ajv.addSchema(oneLevel(schema, jgd.definitions), name);
  const code = standalone.default(
    ajv,
    Object.fromEntries(Object.keys(parts).map((name) => [`${name}Validator`, name])),
  );
  const table = Object.entries(parts).map(
    ([name, { properties }]) =>
      `${name}: { validate: ${name}Validator, keys: ${JSON.stringify(Object.keys(properties))} }`,
  );
  const exported = `export const validators: unknown = { ${table.join(", ")} };`;
  writeFileSync("src/source/validators.generated.ts", `// @ts-nocheck\n${shortened(code)}\n${exported}\n`);
}
