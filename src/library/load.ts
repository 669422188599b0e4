import { FakelogicError } from "../../operators/errors.js";
import { explainExhaustion } from "../../operators/limits.js";
import { isObject, type Json, type JsonObject } from "../../operators/value/json.js";
import { analyse } from "../analysis/analyse.js";
import type { SourceKind } from "../analysis/analysis.js";
import type { Config } from "../config/config.js";
import { type CheckedOptions, checkOptions, type Options } from "../config/options.js";
import type { Analysed } from "../engine/runtime.js";
import { resolveSettings } from "../config/settings.js";
import { isJgd, translate } from "../frontends/jgd/translate.js";
import { Problems } from "../source/problems.js";
import { read, type Source } from "../source/read.js";
import { snapshot } from "../source/snapshot.js";
import { validate } from "../source/validate.js";

/** A source, read, translated if it is JGD, and analysed. */
export interface Loaded extends Analysed {
  readonly isTranslated: boolean;
  readonly problems: Problems;
}

/** With mistakes that `check` has reported taken out, so that it can go on. */
function readConfig(document: Json, problems: Problems): Config {
  const { schema = null, variables, definitions, metadata }: JsonObject = isObject(document) ? document : {};
  const isValid = validate("config", document, "", problems);
  return {
    schema,
    variables: isObject(variables) ? variables : {},
    definitions: isObject(definitions) ? definitions : {},
    metadata: isValid && isObject(metadata) ? metadata : {},
  };
}

function analysed(config: Config, kind: SourceKind, options: CheckedOptions, problems: Problems): Loaded {
  const settings = resolveSettings(options, config.metadata ?? {}, problems);
  const { locate } = problems;
  return {
    config,
    isTranslated: kind === "translation",
    settings,
    problems,
    locate,
    program: analyse(config, settings, problems, kind),
    analyseWith: (changed) => analyse(config, changed, Object.assign(new Problems(false), { locate }), kind),
  };
}

function loading(options: Options, problems: Problems, use: (checked: CheckedOptions) => Loaded): Loaded {
  try {
    const checked = checkOptions(options);
    problems.isStrict = checked.strict;
    return use(checked);
  } catch (error) {
    throw explainExhaustion(error);
  }
}

export function load(source: Source, options: Options, problems: Problems): Loaded {
  return loading(options, problems, (checked) => {
    const document = read(source, checked.limits, problems);
    if (!isJgd(document)) return analysed(readConfig(document, problems), "config", checked, problems);
    // A translation is written in the classic logic.
    return analysed(translate(document, checked, problems), "translation", { ...checked, logic: "classic" }, problems);
  });
}

/** A rule is the schema of a config that has nothing else. */
export function loadRule(rule: unknown, options: Options): Loaded {
  const problems = new Problems(false);
  problems.locate = (path) => ({ path: path.slice("/schema".length) });
  return loading(options, problems, (checked) => {
    const { limits, missingVariables = "null" } = checked;
    return analysed({ schema: snapshot(rule, limits) }, "rule", { ...checked, missingVariables }, problems);
  });
}

export function translationOf({ config, isTranslated, problems }: Loaded): Config {
  if (isTranslated) return config;
  const message = 'This is a config already. A JGD definition has "$format": "jgd/v1" and no `schema`.';
  throw new FakelogicError("InvalidConfig", message, problems.locate(""));
}
