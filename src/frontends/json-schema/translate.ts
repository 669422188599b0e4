import type { Json } from "../../../operators/value/json.js";
import type { Config } from "../../config/config.js";
import type { CheckedOptions } from "../../config/options.js";
import type { Problems } from "../../source/problems.js";
import type { Selection } from "./read.js";

/** The config for a schema. From here on, `problems` turns places in that config into places in the document. */
export declare function translateSchema(
  document: Json,
  selection: Selection,
  options: CheckedOptions,
  problems: Problems,
): Config;
