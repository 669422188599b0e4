import { FakelogicError } from "../../operators/errors.js";
import { explainExhaustion } from "../../operators/limits.js";
import { getPart } from "../../operators/parts/registry.js";
import { isObject, type Json, type JsonObject } from "../../operators/value/json.js";
import { stringify } from "../../operators/value/stringify.js";
import { analyse, type Refinement } from "../analysis/analyse.js";
import type { SourceKind } from "../analysis/analysis.js";
import type { Config } from "../config/config.js";
import { badOption, type CheckedOptions, checkOptions, type Options } from "../config/options.js";
import type { Analysed } from "../engine/runtime.js";
import { resolveSettings } from "../config/settings.js";
import { checkSourceOptions, SOURCE_OPTION_NAMES, type SourceOptions } from "../config/source-options.js";
import { detectFormat } from "../frontends/detect.js";
import { translateDefinition } from "../frontends/jgd/translate.js";
import { Problems } from "../source/problems.js";
import { read, type Source } from "../source/read.js";
import { snapshot } from "../source/snapshot.js";
import { validate } from "../source/validate.js";
import { type SchemaRecords, schemaRecords } from "./schema-records.js";
import { isLibrarySchema, validatorOf } from "./standard.js";

/** A source, read, translated unless it is a config, and analysed. */
export interface Loaded extends Analysed {
  readonly isTranslated: boolean;
  readonly problems: Problems;
  /** The lengths that a JSON Schema of a list allows. */
  readonly lengths?: readonly [least: number, most: number];
  readonly records?: SchemaRecords;
  /** Another config under the same settings. */
  loadPart(config: Config): Analysed;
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

function analysed(
  config: Config,
  kind: SourceKind,
  options: CheckedOptions,
  problems: Problems,
  refine?: Refinement,
): Loaded {
  const settings = resolveSettings(options, config.metadata ?? {}, problems);
  const { locate } = problems;
  return {
    config,
    isTranslated: kind === "translation",
    settings,
    problems,
    locate,
    program: analyse(config, settings, problems, kind, refine),
    loadPart: (part) => loadTranslation(part, { ...options, seed: settings.seed, now: new Date(settings.now) }),
    analyseWith: (changed) => analyse(config, changed, Object.assign(new Problems(false), { locate }), kind, refine),
  };
}

function loading(
  options: Options,
  others: readonly string[],
  problems: Problems,
  use: (checked: CheckedOptions) => Loaded,
): Loaded {
  try {
    const checked = checkOptions(options, others);
    problems.isStrict = checked.strict;
    return use({ ...checked, omitsRecords: problems.isForEach });
  } catch (error) {
    throw explainExhaustion(error);
  }
}

function loadSchema(
  document: Json,
  choices: SourceOptions,
  library: { schema?: object; element?: unknown },
  options: CheckedOptions,
  problems: Problems,
): Loaded {
  const { config, lengths, shaper } = getPart("json-schema-frontend").translateSchema(
    document,
    choices,
    options,
    problems,
  );
  const hasNatives = library.schema !== undefined && stringify(document).includes('"x-native"');
  const records = shaper && schemaRecords(shaper, { ...library, hasNatives }, choices.side);
  return { ...analysed(config, "translation", options, problems, records?.refinement), lengths, records };
}

export function loadSource(source: Source, options: Options, problems: Problems): Loaded {
  return loading(options, SOURCE_OPTION_NAMES, problems, (checked) => {
    const given = checkSourceOptions(options, checked.limits);
    const schema = isLibrarySchema(source) ? source : undefined;
    const converted = schema && getPart("json-schema-frontend").convertLibrarySchema(schema);
    const choices = { ...given, references: new Map([...given.references, ...(converted?.references ?? [])]) };
    const document = read(converted ? (converted.document as object) : source, checked.limits, problems, given.syntax);
    const choice = (["component", "operation"] as const).find((name) => given[name] !== undefined);
    const format = given.from ?? (schema ? "json-schema" : detectFormat(document, choice !== undefined));
    const misplaced = choice ?? (given.fields.length > 0 ? "fields" : given.optional && "optional");
    if (format !== "json-schema" && (misplaced ?? schema)) {
      const subject = misplaced ? `The option \`${misplaced}\` goes with` : "A Standard Schema gives";
      const message = `${subject} a JSON Schema, but this source is read as ${format === "jgd" ? "JGD" : "a config"}. Set \`from\` to "json-schema" if it is one.`;
      throw new FakelogicError("InvalidConfig", message);
    }
    if (given.side === "output" && !validatorOf(source))
      throw new FakelogicError(
        "InvalidConfig",
        'The option `side: "output"` needs a schema that parses, such as Zod\'s.',
      );
    if (format === "config") return analysed(readConfig(document, problems), "config", checked, problems);
    // A translation is written in the classic logic.
    const classic: CheckedOptions = { ...checked, logic: "classic" };
    if (format === "jgd")
      return analysed(translateDefinition(document, checked, problems), "translation", classic, problems);
    return loadSchema(document, choices, { schema, element: converted?.element }, classic, problems);
  });
}

/** How a call, a list of calls or a constant answer starts when it has not been parsed. */
const RULE_TEXT = /^[\s[]*\{\s*["}]|^\s*(?:true|false|null)\s*$/;
const UNPARSED_RULE = "This rule is JSON text, so its answer is that text, which is truthy. Pass `JSON.parse(text)`.";

export interface RuleOptions extends Options {
  /** Expressions by name, for `gen.use`. */
  definitions?: Record<string, unknown>;
}

/** A rule is the schema of a config that has nothing else. */
export function loadRule(rule: unknown, options: RuleOptions): Loaded {
  const problems = new Problems(false);
  problems.locate = (path) => ({ path: path.replace(/^\/schema/, "") });
  return loading(options, ["definitions"], problems, (checked) => {
    const { limits, missingVariables = "null" } = checked;
    const schema = snapshot(rule, limits, "rule");
    if (typeof schema === "string" && RULE_TEXT.test(schema)) problems.warn("InvalidConfig", UNPARSED_RULE, "/schema");
    const definitions = snapshot(options.definitions ?? {}, limits, "rule");
    if (!isObject(definitions)) throw badOption("definitions", "an object", definitions);
    return analysed({ schema, definitions }, "rule", { ...checked, missingVariables }, problems);
  });
}

/** A config that a front end has made. */
export function loadTranslation(config: Config, options: CheckedOptions): Loaded {
  return analysed(config, "translation", options, new Problems(false));
}

export function translationOf({ config, isTranslated, problems }: Loaded): Config {
  if (isTranslated) return config;
  const message = 'This is a config already. A JGD definition has "$format": "jgd/v1" and no `schema`.';
  throw new FakelogicError("InvalidConfig", message, problems.locate(""));
}
