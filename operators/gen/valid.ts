import type { Validator, Violation } from "../json-schema/validator.js";
import { toResult } from "../logic/result.js";
import { getPart } from "../parts/registry.js";
import type { LazyOperation } from "../run.js";
import { describe } from "../value/describe.js";
import type { Json, JsonObject } from "../value/json.js";
import { redraw } from "./until.js";

/** A JSON Schema validator that is charged to the limits. `references` may grow between its calls. */
export function loadValidator(references: JsonObject): Validator {
  return getPart("json-schema-validator").createValidator(references);
}

function explain(last: unknown, { keyword, path, doubt }: Violation): string {
  const where = `\`${keyword}\`${path === "" ? "" : ` at ${describe(path)}`}`;
  const problem = doubt
    ? `counts as invalid, since ${where} could not be decided. ${doubt}`
    : `fails ${where}. Loosen the schema, or narrow the expression.`;
  return `met the schema; the last, ${describe(last)}, ${problem}`;
}

/** `gen.valid`. */
export function drawValid(validate: Validator, schema: Json): LazyOperation {
  return (run, [draw]) => {
    const violationOf = (value: unknown): Violation | undefined => validate(run, schema, toResult(run, value));
    return redraw(
      run,
      draw,
      (value) => !violationOf(value),
      (last) => explain(last, violationOf(last) as Violation),
    );
  };
}
