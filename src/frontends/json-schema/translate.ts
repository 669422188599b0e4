import { Run } from "../../../operators/run.js";
import type { Json } from "../../../operators/value/json.js";
import type { Config } from "../../config/config.js";
import type { CheckedOptions } from "../../config/options.js";
import { resolveSettings, type Settings } from "../../config/settings.js";
import type { SourceOptions } from "../../config/source-options.js";
import type { Problems } from "../../source/problems.js";
import { innermostOrigin, valuesAlong } from "../origins.js";
import type { Built } from "./builder.js";
import { configFor, explainFailure, recordPlace } from "./config.js";
import { conjoin } from "./conjunction.js";
import { readSchema } from "./read.js";
import { isOpenApi } from "./reading/places.js";
import { createShaper, type RecordShaper } from "./shaper.js";
import { checkAllMatched, createSteering } from "./steering/steering.js";
import { doubtfulSelections } from "./survey.js";

export { convertLibrarySchema } from "./libraries/convert.js";
export { readApi } from "./openapi/api.js";

export interface SchemaTranslation extends Pick<Built, "lengths"> {
  readonly config: Config;
  readonly shaper?: RecordShaper;
}

type Choices = Omit<SourceOptions, "from" | "syntax">;
type ChoicesWithFakes = Choices & { readonly customFakes: ReadonlySet<string> };

function translateChosen(
  document: Json,
  choices: ChoicesWithFakes,
  settings: Settings,
  problems: Problems,
): SchemaTranslation {
  const run = new Run(settings);
  const root = readSchema(document, choices, problems, run);
  const steering = createSteering(choices.optional, choices.status);
  const place = recordPlace("", choices.fields);
  const outcome = configFor(conjoin([root]), place, steering, choices.customFakes, run);
  if (steering.refusals.length > 0) {
    const [{ path }] = steering.refusals;
    throw steering.refusals.findLast((refusal) => refusal.path === path) as Error;
  }
  if ("reason" in outcome) {
    problems.error("InvalidConfig", explainFailure(outcome), outcome.pointer || root.pointer);
    return { config: { schema: null } };
  }
  if (!problems.hasErrors) checkAllMatched(choices.fields, steering);
  const { config, lengths, origins } = outcome;
  const locateInDocument = problems.locate;
  problems.locate = (path) => {
    const origin = innermostOrigin(valuesAlong(path, config), origins) ?? root.pointer;
    return origin.startsWith("/fields/") ? { path: origin } : locateInDocument(origin);
  };
  const shaper = createShaper(root, place, settings, (all, at) => {
    const part = configFor(all, at, createSteering(choices.optional), choices.customFakes, new Run(settings));
    return "reason" in part ? undefined : part.config;
  });
  return { config, lengths, shaper };
}

/**
 * The config for a schema. From here on, `problems` turns places in that config into places in the document. To check
 * an OpenAPI document needs no choice: all its schemas are looked at, for their problems alone.
 */
export function translateSchema(
  document: Json,
  choices: Choices,
  options: CheckedOptions,
  problems: Problems,
): SchemaTranslation {
  const settings = resolveSettings(options, {}, problems);
  const { component, operation, references } = choices;
  const customFakes = new Set(options.fakes.keys());
  const checksAll = problems.isChecking && isOpenApi(document) && component === undefined && operation === undefined;
  if (!checksAll) return translateChosen(document, { ...choices, customFakes }, settings, problems);
  const { locate } = problems;
  for (const chosen of doubtfulSelections(document, { references, customFakes }, problems, new Run(settings))) {
    translateChosen(document, { ...chosen, references, customFakes, fields: [] }, settings, problems);
    problems.locate = locate;
  }
  return { config: { schema: null } };
}
