import { SEEDED_NOW } from "../../../operators/date/calendar.js";
import { member } from "../../../operators/logic/member.js";
import { Run } from "../../../operators/run.js";
import type { Json } from "../../../operators/value/json.js";
import type { Config } from "../../config/config.js";
import type { CheckedOptions } from "../../config/options.js";
import { resolveSettings } from "../../config/settings.js";
import { pointerSegments } from "../../source/pointer.js";
import type { Problems } from "../../source/problems.js";
import { createBuilder, type Notes } from "./build.js";
import { conjoin } from "./conjunction.js";
import { withDefinitions } from "./definitions.js";
import { createJudge } from "./judge.js";
import { isBuilt } from "./part.js";
import { readSchema, type Selection } from "./read.js";

/** The levels of a record that have optional members and elements. */
const ROOM = 9;

function originOf(path: string, config: Config, { origins }: Notes, origin: string): string {
  let value: unknown = config;
  for (const segment of pointerSegments(path)) {
    value = member(value, segment);
    origin = origins.get(value as object) || origin;
  }
  return origin;
}

/** The config for a schema. From here on, `problems` turns places in that config into places in the document. */
export function translateSchema(
  document: Json,
  selection: Selection,
  options: CheckedOptions,
  problems: Problems,
): Config {
  const run = new Run(resolveSettings(options, {}, problems));
  const root = readSchema(document, selection, problems, run);
  const judge = createJudge(run);
  const notes: Notes = { origins: new WeakMap(), names: new WeakMap(), guards: new WeakSet() };
  // The translation must not depend on the day, or a saved one would give other bytes.
  const outcome = createBuilder(judge, run, SEEDED_NOW, notes).build(conjoin([root]), {
    name: "",
    depth: 0,
    room: ROOM,
  });
  if (!isBuilt(outcome)) {
    const message = `No value can be made for this schema: ${outcome.reason}. Loosen it, or make it optional.`;
    problems.error("InvalidConfig", message, outcome.pointer || root.pointer);
    return { schema: null };
  }
  const { schema, definitions, guards } = withDefinitions(outcome.value, notes);
  const references = judge.referencesOf(guards);
  const config: Config = {
    ...(Object.keys(references).length > 0 && { metadata: { references } }),
    ...(Object.keys(definitions).length > 0 && { definitions }),
    schema,
  };
  const locateInDocument = problems.locate;
  problems.locate = (path) => locateInDocument(originOf(path, config, notes, root.pointer));
  return config;
}
