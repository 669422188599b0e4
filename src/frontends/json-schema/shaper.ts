import { Run } from "../../../operators/run.js";
import type { Json } from "../../../operators/value/json.js";
import type { Config } from "../../config/config.js";
import type { Settings } from "../../config/settings.js";
import type { RecordPlace } from "./builder.js";
import { conjoin, type Conjunction, elementSchemas, signatureOf } from "./conjunction.js";
import { createJudge } from "./judge.js";
import { asGenerated } from "./libraries/natives.js";
import { revive } from "./libraries/revive.js";
import { reshape } from "./reshape.js";
import type { Schema } from "./schema.js";
import { stateOf } from "./steering/paths.js";

/** What a schema can still do for its records, once they are generated. */
export interface RecordShaper {
  /** The record, or the row of a list, with its dates and the like. */
  revive(value: Json, isRow?: boolean): unknown;
  /** The record into which to merge the overrides. `generate` gives a value of a config, which is kept for its kind of part. */
  reshape(record: Json, overrides: unknown, generate: (config: Config) => Json): Json;
}

export function createShaper(
  root: Schema,
  place: RecordPlace,
  settings: Settings,
  translate: (all: Conjunction, place: RecordPlace) => Config | undefined,
): RecordShaper {
  const all = conjoin([root]);
  // One run serves all records, each of which has met the limits already.
  const limits = { ...settings.limits, values: Infinity, characters: Infinity };
  const judge = createJudge(new Run({ ...settings, limits }));
  const configs = new Map<string, Config | undefined>();

  function configOf(part: Conjunction, at: RecordPlace): Config | undefined {
    const key = `${signatureOf(part)} ${at.name} ${stateOf(at.path)}`;
    if (!configs.has(key)) configs.set(key, translate(part, { ...at, room: place.room }));
    return configs.get(key);
  }

  return {
    revive: (value, isRow) => revive(isRow ? elementSchemas(all, 0) : all, value, judge),
    reshape: (record, overrides, generate) =>
      reshape(all, record, asGenerated(overrides), place, {
        judge,
        generate(part, at) {
          const config = configOf(part, at);
          return config && generate(config);
        },
      }),
  };
}
