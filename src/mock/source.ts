import { getPart } from "../../operators/parts/registry.js";
import type { Json } from "../../operators/value/json.js";
import type { Config } from "../config/config.js";
import { checkOptions, type Options } from "../config/options.js";
import { checkSourceOptions, SOURCE_OPTION_NAMES } from "../config/source-options.js";
import { detectFormat } from "../frontends/detect.js";
import { isOpenApi } from "../frontends/json-schema/reading/places.js";
import { loadSource } from "../library/load.js";
import { isLibrarySchema } from "../library/standard.js";
import { Problems } from "../source/problems.js";
import { readQuickly, type Source } from "../source/read.js";
import { prepareApi } from "./openapi/site.js";
import type { MockSettings } from "./options.js";
import type { WriteRoom } from "./room.js";
import type { MockSite } from "./router.js";
import { prepareTables } from "./tables/site.js";

/** A source that is ready to be served. */
export interface MockSource {
  /** The source, if it is a config. */
  readonly config?: Config;
  /** The options, with the seed that holds. */
  readonly options: Options;
  /** A site without writes. */
  open(room: WriteRoom): MockSite;
}

/** So that a restart gives the same data. */
const USUAL_SEED = 1;

function isWholeApi(document: Json, { from, component, operation }: Options): boolean {
  const format = from ?? detectFormat(document, false);
  return format === "json-schema" && isOpenApi(document) && (component ?? operation) === undefined;
}

export function prepareSource(source: Source, settings: MockSettings, problems: Problems): MockSource {
  const seeded = { ...settings.options, seed: settings.options.seed ?? USUAL_SEED };
  const checked = checkOptions(seeded, SOURCE_OPTION_NAMES);
  const choices = checkSourceOptions(seeded, checked.limits);
  const reading = new Problems(false);
  const document = isLibrarySchema(source) ? null : readQuickly(source, checked.limits, reading, choices.syntax);
  if (isWholeApi(document, seeded)) {
    problems.locate = reading.locate;
    const api = getPart("json-schema-frontend").readApi(document, choices, checked, problems);
    return { options: seeded, open: prepareApi(api, { ...checked, logic: "classic" }, settings) };
  }
  const asGiven = loadSource(source, settings.options, problems);
  const options = asGiven.settings.isSeeded ? { ...seeded, seed: asGiven.settings.seed } : seeded;
  const loaded = asGiven.settings.isSeeded ? asGiven : loadSource(source, seeded, new Problems(false));
  return { config: loaded.isTranslated ? undefined : loaded.config, options, open: prepareTables(loaded, settings) };
}
