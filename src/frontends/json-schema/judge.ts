import { FakelogicError } from "../../../operators/errors.js";
import { loadValidator } from "../../../operators/gen/valid.js";
import type { Violation } from "../../../operators/json-schema/validator.js";
import type { Run } from "../../../operators/run.js";
import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import type { TextJudge } from "../values/trials.js";
import type { Schema } from "./schema.js";
import { createSchemaWriter } from "./write.js";

/** Validates while translating, and writes the schemas that `gen.valid` needs. */
export interface Judge extends TextJudge {
  accepts(schema: Schema, value: Json): boolean;
  violationOf(schema: Schema, value: Json): Violation | undefined;
  /** `gen.valid` around an expression, for all these schemas, without their annotations. */
  guard(schemas: readonly Schema[], expression: Json): Json;
  /** For `metadata.references`: the named schemas that these calls of `gen.valid` lead to. */
  referencesOf(guards: Iterable<Json>): JsonObject;
}

function referencesNeededBy(guards: Iterable<Json>, references: JsonObject, run: Run): JsonObject {
  const needed: JsonObject = {};
  const reached = new Set<Json>();
  for (const guard of guards) {
    const call = isObject(guard) ? guard["gen.valid"] : undefined;
    if (Array.isArray(call)) reached.add(call[0]);
  }
  for (const value of reached) {
    if (typeof value !== "object" || value === null) continue;
    const name = isObject(value) ? value.$ref : undefined;
    if (typeof name === "string" && Object.hasOwn(references, name)) {
      needed[name] = references[name];
      reached.add(references[name]);
    }
    const members = Object.values(value);
    run.spendValues(members.length);
    for (const member of members) if (typeof member === "object") reached.add(member);
  }
  return needed;
}

/** The work is charged to `run`. */
export function createJudge(run: Run): Judge {
  const { write, references } = createSchemaWriter(run);
  const validate = loadValidator(references);
  const patterns = new Map<string, Json>();

  /** What the validator cannot decide is not known to be valid. */
  function isValid(schema: Json, value: Json): boolean {
    try {
      return validate(run, schema, value) === undefined;
    } catch (error) {
      if (error instanceof FakelogicError && error.code !== "LimitExceeded") return false;
      throw error;
    }
  }

  return {
    accepts: (schema, value) => isValid(write(schema), value),
    violationOf: (schema, value) => validate(run, write(schema), value),
    hasFormat: (format, text) => isValid(write({ pointer: "", format }), text),
    matches(pattern, text) {
      const schema = patterns.get(pattern) ?? { pattern };
      patterns.set(pattern, schema);
      return isValid(schema, text);
    },
    guard: (schemas, expression) => ({ "gen.valid": [write({ pointer: "", allOf: schemas }), expression] }),
    referencesOf: (guards) => referencesNeededBy(guards, references, run),
  };
}
