import { SEEDED_NOW } from "../../../operators/date/calendar.js";
import type { Run } from "../../../operators/run.js";
import type { Config } from "../../config/config.js";
import type { FieldEntry } from "../../config/fields.js";
import type { Origins } from "../origins.js";
import { createBuilder } from "./build.js";
import { type Builder, type Built, type ExpressionNotes, type Failure, isBuilt, type RecordPlace } from "./builder.js";
import type { Conjunction } from "./conjunction.js";
import { withDefinitions } from "./definitions.js";
import { createJudge } from "./judge.js";
import { rootPath } from "./steering/paths.js";
import type { SchemaSteering } from "./steering/steering.js";

/** The levels of a record that have optional members and elements. */
const ROOM = 9;

export interface SchemaConfig extends Pick<Built, "lengths"> {
  readonly config: Config;
  readonly origins: Origins;
}

export function recordPlace(name: string, fields: readonly FieldEntry[]): RecordPlace {
  return { name, depth: 0, room: ROOM, path: rootPath(fields) };
}

export function explainFailure({ reason }: Failure): string {
  return `No value can be made for this schema: ${reason}. Loosen it, or make it optional.`;
}

export function builderFor(steering: SchemaSteering, customFakes: ReadonlySet<string>, run: Run): Builder {
  const notes: ExpressionNotes = { origins: new WeakMap(), names: new WeakMap(), guards: new WeakSet() };
  // The translation must not depend on the day, or a saved one would give other bytes.
  return createBuilder(createJudge(run), run, SEEDED_NOW, notes, steering, customFakes);
}

export function configFor(
  all: Conjunction,
  place: RecordPlace,
  steering: SchemaSteering,
  customFakes: ReadonlySet<string>,
  run: Run,
): SchemaConfig | Failure {
  const { build, judge, notes } = builderFor(steering, customFakes, run);
  const outcome = build(all, place);
  if (!isBuilt(outcome)) return outcome;
  const { schema, definitions, guards } = withDefinitions(outcome.value, notes);
  const references = judge.referencesOf(guards);
  const config: Config = {
    ...(Object.keys(references).length > 0 && { metadata: { references } }),
    ...(Object.keys(definitions).length > 0 && { definitions }),
    schema,
  };
  return { config, lengths: outcome.lengths, origins: notes.origins };
}
