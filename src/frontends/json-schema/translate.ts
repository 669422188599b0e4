import { SEEDED_NOW } from "../../../operators/date/calendar.js";
import { Run } from "../../../operators/run.js";
import type { Json } from "../../../operators/value/json.js";
import type { Config } from "../../config/config.js";
import type { CheckedOptions } from "../../config/options.js";
import { resolveSettings } from "../../config/settings.js";
import type { Problems } from "../../source/problems.js";
import { innermostOrigin, valuesAlong } from "../origins.js";
import { createBuilder } from "./build.js";
import { type Built, type ExpressionNotes, isBuilt } from "./builder.js";
import { conjoin } from "./conjunction.js";
import { withDefinitions } from "./definitions.js";
import { createJudge } from "./judge.js";
import { readSchema, type SchemaSelection } from "./read.js";
import { everySelection } from "./reading/selection.js";
import { Documents } from "./reading/documents.js";
import { isOpenApi } from "./reading/places.js";

/** The levels of a record that have optional members and elements. */
const ROOM = 9;

export interface SchemaTranslation extends Pick<Built, "lengths"> {
  readonly config: Config;
}

function translateChosen(document: Json, selection: SchemaSelection, run: Run, problems: Problems): SchemaTranslation {
  const root = readSchema(document, selection, problems, run);
  const judge = createJudge(run);
  const notes: ExpressionNotes = { origins: new WeakMap(), names: new WeakMap(), guards: new WeakSet() };
  // The translation must not depend on the day, or a saved one would give other bytes.
  const builder = createBuilder(judge, run, SEEDED_NOW, notes, selection.customFakes);
  const outcome = builder.build(conjoin([root]), { name: "", depth: 0, room: ROOM });
  if (!isBuilt(outcome)) {
    const message = `No value can be made for this schema: ${outcome.reason}. Loosen it, or make it optional.`;
    problems.error("InvalidConfig", message, outcome.pointer || root.pointer);
    return { config: { schema: null } };
  }
  const { schema, definitions, guards } = withDefinitions(outcome.value, notes);
  const references = judge.referencesOf(guards);
  const config: Config = {
    ...(Object.keys(references).length > 0 && { metadata: { references } }),
    ...(Object.keys(definitions).length > 0 && { definitions }),
    schema,
  };
  const locateInDocument = problems.locate;
  problems.locate = (path) =>
    locateInDocument(innermostOrigin(valuesAlong(path, config), notes.origins) ?? root.pointer);
  return { config, lengths: outcome.lengths };
}

/**
 * The config for a schema. From here on, `problems` turns places in that config into places in the document. To check
 * an OpenAPI document needs no choice: all its schemas are translated, for their problems alone.
 */
export function translateSchema(
  document: Json,
  chosenSchema: SchemaSelection,
  options: CheckedOptions,
  problems: Problems,
): SchemaTranslation {
  const settings = resolveSettings(options, {}, problems);
  const selection = { ...chosenSchema, customFakes: new Set(options.fakes.keys()) };
  const { component, operation, references, customFakes } = selection;
  const checksAll = problems.isChecking && isOpenApi(document) && component === undefined && operation === undefined;
  if (!checksAll) return translateChosen(document, selection, new Run(settings), problems);
  const { locate } = problems;
  for (const chosen of everySelection(new Documents(document, references, problems, new Run(settings)))) {
    translateChosen(document, { ...chosen, references, customFakes }, new Run(settings), problems);
    problems.locate = locate;
  }
  return { config: { schema: null } };
}
