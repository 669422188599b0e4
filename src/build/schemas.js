// The JSON Schemas that ship for editors: ours, with the operators and the catalog's names added for completion.
import { writeFileSync } from "node:fs";
import { importSource } from "./source.js";
import { readShapeSchema } from "./validators.js";

export async function writeSchemas() {
  /** @type {typeof import("../../operators/fake/fake.js") & typeof import("../config/names.js")} */
  const { typeNames, BARE_NAMES, PREFIXED_NAMES } = await importSource("operators/fake/fake.ts", "src/config/names.ts");
  const [config, jgd] = ["config", "jgd"].map(readShapeSchema);
  const expression = { $ref: "#/definitions/expression" };
  // Any value stays valid, since custom types and data with a key `fake` are.
  const typeName = { anyOf: [{ enum: typeNames(new Map()) }, expression] };
  config.definitions.typeName = typeName;
  config.definitions.expression.properties = {
    ...Object.fromEntries([...BARE_NAMES, ...PREFIXED_NAMES].map((name) => [name, expression])),
    fake: {
      description: "A random value: [type, ...arguments].",
      if: { type: "array" },
      then: { items: [{ $ref: "#/definitions/typeName" }], additionalItems: expression },
      else: { $ref: "#/definitions/typeName" },
    },
  };
  for (const [name, schema] of Object.entries({ config, jgd })) {
    writeFileSync(`dist/${name}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
  }
}
