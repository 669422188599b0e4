import type { Run } from "../../../operators/run.js";
import type { Json } from "../../../operators/value/json.js";
import type { Problems } from "../../source/problems.js";
import { isBuilt } from "./builder.js";
import { builderFor, recordPlace } from "./config.js";
import { conjoin } from "./conjunction.js";
import { readSchemasAt, type SchemaSelection } from "./read.js";
import { Documents } from "./reading/documents.js";
import { everySelection, type SchemaChoice, selectSchema } from "./reading/selection.js";
import { createSteering } from "./steering/steering.js";

/**
 * Reads all schemas of an OpenAPI document at once, which reports their problems, and builds only what each requires.
 * It gives those for which that does not show that a value can be made.
 */
export function doubtfulSelections(
  document: Json,
  { references, customFakes = new Set() }: SchemaSelection,
  problems: Problems,
  run: Run,
): SchemaChoice[] {
  const documents = new Documents(document, references, problems, run);
  const selections = everySelection(documents).flatMap((choice) => {
    run.refill();
    const body = selectSchema(documents, choice);
    return body && "schema" in body ? { choice, place: body.schema } : [];
  });
  run.refill(run.limits.values * (1 + selections.length));
  const places = selections.map(({ place }) => place);
  const { roots, isDynamic } = readSchemasAt(places, documents, { customFakes }, problems, run);
  const builder = builderFor(createSteering(undefined), customFakes, run);
  const isSure = (at: number): boolean => {
    run.refill();
    return isBuilt(builder.build(conjoin([roots[at]]), { ...recordPlace("", []), room: 0 }));
  };
  return selections.filter((_, at) => isDynamic || !isSure(at)).map(({ choice }) => choice);
}
