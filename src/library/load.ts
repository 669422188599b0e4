import { FakelogicError } from "../../operators/errors.js";
import { explainExhaustion } from "../../operators/limits.js";
import { isObject, type Json, type JsonObject } from "../../operators/value/json.js";
import { analyse } from "../analysis/analyse.js";
import type { Config } from "../config/config.js";
import { checkOptions, type Options } from "../config/options.js";
import type { Analysed } from "../engine/runtime.js";
import { resolveSettings } from "../config/settings.js";
import { isJgd, translate } from "../frontends/jgd/translate.js";
import { Problems } from "../source/problems.js";
import { read, type Source } from "../source/read.js";
import { validate } from "../source/validate.js";

/** A source, read, translated if it is JGD, and analysed. */
export interface Loaded extends Analysed {
  readonly config: Config;
  readonly isTranslated: boolean;
  readonly problems: Problems;
}

/** With mistakes that `check` has reported taken out, so that it can go on. */
function readConfig(document: Json, problems: Problems): Config {
  const { schema = null, variables, metadata }: JsonObject = isObject(document) ? document : {};
  const isValid = validate("config", document, "", problems);
  return {
    schema,
    variables: isObject(variables) ? variables : {},
    metadata: isValid && isObject(metadata) ? metadata : {},
  };
}

export function load(source: Source, options: Options, problems: Problems): Loaded {
  try {
    const checked = checkOptions(options);
    problems.isStrict = checked.strict;
    const document = read(source, checked.limits, problems);
    const isTranslated = isJgd(document);
    const config = isTranslated ? translate(document, checked, problems) : readConfig(document, problems);
    const settings = resolveSettings(checked, config.metadata ?? {}, problems);
    const { locate } = problems;
    return {
      config,
      isTranslated,
      settings,
      problems,
      locate,
      program: analyse(config, settings, problems, isTranslated),
      analyseWith: (changed) => analyse(config, changed, Object.assign(new Problems(false), { locate }), isTranslated),
    };
  } catch (error) {
    throw explainExhaustion(error);
  }
}

export function translationOf({ config, isTranslated, problems }: Loaded): Config {
  if (isTranslated) return config;
  const message = 'This is a config already. A JGD definition has "$format": "jgd/v1" and no `schema`.';
  throw new FakelogicError("InvalidConfig", message, problems.locate(""));
}
