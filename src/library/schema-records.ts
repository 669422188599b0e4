// What happens to a schema's records after the engine has made them, as JSON.
import { FakelogicError } from "../../operators/errors.js";
import type { Json } from "../../operators/value/json.js";
import type { Refinement } from "../analysis/analyse.js";
import type { Options } from "../config/options.js";
import type { RecordShaper } from "../frontends/json-schema/shaper.js";
import { settled, untilValid, validatorOf } from "./standard.js";

export interface SchemaRecords extends Pick<RecordShaper, "reshape"> {
  readonly refinement: Refinement;
  readonly isOutput: boolean;
  /** The record or row that a user gets. */
  finish(value: Json, isRow?: boolean): unknown;
  /** Whether the schema's own validation takes a record, once `complete` has changed it. */
  accepts(record: Json, complete: Completion): boolean;
  /** Runs `draw`, during which the schema's own validation sees each record as `complete` changes it. */
  completing<T>(complete: Completion, draw: () => T): T;
}

type Completion = (record: unknown) => unknown;

interface SchemaSource {
  /** A validation library's schema, and that of its elements. */
  readonly schema?: unknown;
  readonly element?: unknown;
  readonly hasNatives: boolean;
}

const AS_IT_IS: Completion = (record) => record;

export function schemaRecords(shaper: RecordShaper, source: SchemaSource, side: Options["side"]): SchemaRecords {
  const [ofRecord, ofRow] = [source.schema, source.element].map(validatorOf);
  const revive = (value: Json, isRow = false): unknown => (source.hasNatives ? shaper.revive(value, isRow) : value);
  const isOutput = side === "output";
  let completion = AS_IT_IS;

  function finish(value: Json, isRow = false): unknown {
    const revived = revive(value, isRow);
    if (!isOutput) return revived;
    const { value: parsed, issues } = settled((isRow ? ofRow : ofRecord)?.(completion(revived)));
    if (!issues) return parsed;
    throw new FakelogicError("EvaluationError", `The schema cannot parse this record: ${issues[0]?.message}`);
  }

  return {
    refinement: {
      record: ofRecord && untilValid(ofRecord, (value) => completion(revive(value))),
      element: ofRow && untilValid(ofRow, (value) => revive(value, true)),
    },
    isOutput,
    finish,
    reshape: shaper.reshape,
    accepts: (record, complete) => !settled(ofRecord?.(complete(revive(structuredClone(record))))).issues,
    completing(complete, draw) {
      const before = completion;
      completion = complete;
      try {
        return draw();
      } finally {
        completion = before;
      }
    },
  };
}
