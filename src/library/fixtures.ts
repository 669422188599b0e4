// A factory's record from a schema, in which the overrides take part.
import { FakelogicError } from "../../operators/errors.js";
import type { Json } from "../../operators/value/json.js";
import type { Config } from "../config/config.js";
import { Runtime } from "../engine/runtime.js";
import { type CallRecords, recordsBySettings } from "./calls.js";
import type { Loaded } from "./load.js";
import { applyOverrides } from "./overrides.js";
import type { SchemaRecords } from "./schema-records.js";

/** How often a part that an override has asked for is drawn, until the schema's refinements take the record. */
const MOST_TRIES = 100;

type BuildFixture = (records: CallRecords, index: number, data: unknown, layers: readonly unknown[]) => unknown;

const isExhausted = (error: unknown): boolean =>
  error instanceof FakelogicError && error.message.includes("passed the schema's own validation");

export function schemaFixtures(loaded: Loaded, schema: SchemaRecords): BuildFixture {
  const parts = new Map<Config, CallRecords>();

  function partsOf(config: Config): CallRecords {
    const records = parts.get(config) ?? recordsBySettings(new Runtime(loaded.loadPart(config)))(undefined);
    parts.set(config, records);
    return records;
  }

  return (records, index, data, layers) => {
    const complete = (record: unknown): unknown => layers.reduce(applyOverrides, record);
    const given: unknown[] = layers.filter((layer) => layer !== undefined);
    const overrides = given.length > 0 ? given.reduce(applyOverrides) : undefined;

    function reshaped(record: Json, attempt: number): Json {
      let drawn = 0;
      // Two parts of one record, such as two addresses, are to differ.
      const generate = (config: Config): Json =>
        partsOf(config).at((index * MOST_TRIES + attempt) * 16 + drawn++, data);
      return schema.reshape(record, overrides, generate);
    }

    function build(): unknown {
      const record = records.at(index, data);
      const first = overrides === undefined ? record : reshaped(record, 0);
      if (first === record) return schema.finish(record);
      for (let attempt = 0; attempt < MOST_TRIES; attempt += 1) {
        const candidate = attempt === 0 ? first : reshaped(record, attempt);
        // Parsing comes before the overrides.
        if (schema.accepts(candidate, schema.isOutput ? (value) => value : complete)) return schema.finish(candidate);
      }
      return schema.finish(first);
    }

    try {
      return complete(build());
    } catch (error) {
      if (overrides === undefined || !isExhausted(error)) throw error;
      return complete(schema.completing(complete, build));
    }
  };
}
