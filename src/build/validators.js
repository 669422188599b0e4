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
export function readShapeSchema(name) {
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

/** What the shortened code calls. */
const PRELUDE = `// @ts-nocheck
import { isObject } from "../../operators/value/json.js";
const { isInteger, isFinite: isNumber } = Number;
const withError = (errors, instancePath, keyword, parentSchema, data, missingProperty) =>
  ((errors ??= []).push({ instancePath, keyword, parentSchema, data, missingProperty }), errors);`;

/**
 * Without what `validate.ts` does not read of an error, and with calls for what ajv writes out each time.
 *
 * @param {string} code
 */
function shortened(code) {
  return code
    .replaceAll("export const", "const")
    .replace(/schemaPath:"[^"]*",|(?<=,)schema:[^{}]*?,(?=parentSchema)/g, "")
    .replace(/params:\{(?!missingProperty)[^{}]*\},/g, "")
    .replace(
      /const (\w+) = (\{[^;]*\});if\(vErrors === null\)\{vErrors = \[\1\];\}else \{vErrors.push\(\1\);\}/g,
      addError,
    )
    .replace(/(\w+) && typeof \1 == "object" && !Array.isArray\(\1\)/g, "isObject($1)")
    .replace(
      /\(\(typeof (\w+) == "number"\) && \(!\(\1 % 1\) && !isNaN\(\1\)\)\) && \(isFinite\(\1\)\)/g,
      "isInteger($1)",
    )
    .replace(/\(typeof (\w+) == "number"\) && \(isFinite\(\1\)\)/g, "isNumber($1)");
}

/**
 * @param {string} statements
 * @param {string} name
 * @param {string} error An object literal
 */
function addError(statements, name, error) {
  // Inside `not`, ajv only counts errors.
  if (error === "{}") return "vErrors = withError(vErrors);";
  const members =
    /^\{instancePath(?::(.+?))?,keyword:(".+?"),(?:params:\{missingProperty: (".+?")\},)?parentSchema:(.+?),data(?::(\w+))?\}$/;
  const match = members.exec(error);
  if (!match) throw new Error(`ajv now writes ${name} in another form: ${statements}`);
  const [, path = "instancePath", keyword, missing = "", schema, data = "data"] = match;
  return `vErrors = withError(vErrors, ${path}, ${keyword}, ${schema}, ${data}, ${missing});`;
}

export function writeValidators() {
  const [config, jgd] = ["config", "jgd"].map(readShapeSchema);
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
  writeFileSync("src/source/validators.generated.ts", `${PRELUDE}\n${shortened(code)}\n${exported}\n`);
}
