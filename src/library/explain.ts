import { FakelogicError, type TraceEntry } from "../../operators/errors.js";
import { formatCount } from "../../operators/value/describe.js";
import type { Json } from "../../operators/value/json.js";
import { tracedRecord } from "../engine/explain.js";
import { type Records, recordsOf } from "../engine/records.js";
import type { Runtime } from "../engine/runtime.js";
import { Trace } from "../engine/trace.js";
import type { Location } from "../source/problems.js";

/** A record, with the calls that gave it, in the order in which they ended. */
export interface Explanation<T = Json> {
  readonly value: T;
  readonly trace: readonly TraceEntry[];
}

/** A call, in the order of the source. One that failed has no value. */
export interface TreeLine extends Location {
  readonly depth: number;
  readonly operator: string;
  readonly value?: Json;
}

/** One evaluation, traced. */
export interface Investigation {
  readonly outcome: { readonly value: Json } | { readonly error: FakelogicError };
  readonly trace: readonly TraceEntry[];
  readonly tree: readonly TreeLine[];
}

/** The runtime must have been analysed to be explained. */
export function investigate(runtime: Runtime, evaluate: (records: Records) => Json): Investigation {
  const trace = new Trace();
  let outcome: Investigation["outcome"];
  try {
    outcome = { value: evaluate(recordsOf(runtime, tracedRecord(runtime, trace))) };
  } catch (error) {
    if (!(error instanceof FakelogicError)) throw error;
    outcome = { error };
  }
  const sites = new Set(trace.started.map(({ call }) => call.site));
  const places = new Map([...sites].map((site) => [site, runtime.placeOf(site)]));
  const note = { path: "", operator: "…", value: `${formatCount(trace.leftOut)} more calls are left out.` };
  const notes = trace.leftOut > 0 ? [note] : [];
  return {
    outcome,
    trace: [
      ...trace.ended.map(({ call: { site, operator }, value = null }) => ({
        ...(places.get(site) as Location),
        operator,
        value,
      })),
      ...notes,
    ],
    tree: [
      ...trace.started.map(({ call: { site, operator }, ...rest }) => ({
        ...(places.get(site) as Location),
        operator,
        ...rest,
      })),
      ...notes.map((line) => ({ ...line, depth: 0 })),
    ],
  };
}

export function toExplanation<T>({ outcome, trace }: Investigation): Explanation<T> {
  if ("error" in outcome) throw Object.assign(outcome.error, { trace });
  return { value: outcome.value as T, trace };
}
