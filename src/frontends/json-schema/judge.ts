import type { Run } from "../../../operators/run.js";
import type { Json, JsonObject } from "../../../operators/value/json.js";
import type { Schema } from "./schema.js";

/** Validates while translating, and writes the schemas that `gen.valid` needs. */
export interface Judge {
  accepts(schema: Schema, value: Json): boolean;
  /** False, too, for a pattern that cannot be matched in linear time. */
  matches(pattern: string, text: string): boolean;
  /** `gen.valid` around an expression, for all these schemas, without their annotations. */
  guard(schemas: readonly Schema[], expression: Json): Json;
  /** For `metadata.references`: the named schemas that these calls of `gen.valid` lead to. */
  referencesOf(guards: Iterable<Json>): JsonObject;
}

/** The work is charged to `run`. */
export declare function createJudge(run: Run): Judge;
