import { FakelogicError } from "../../../operators/errors.js";
import { Sink } from "../../../operators/text/sink.js";
import { describe } from "../../../operators/value/describe.js";
import { isObject, type Json } from "../../../operators/value/json.js";
import type { Runtime } from "../../engine/runtime.js";
import { type Document, type OutputRequest, rowPieces } from "../../output/document.js";
import { planOutput } from "../../output/plan.js";
import { quickValueOf } from "../../source/stream/value.js";

/** The record that is being written, for the line that was set last. */
export class CurrentRecord {
  record = 0;
  data: Json = null;

  constructor(
    private readonly runtime: Runtime,
    private readonly request: OutputRequest,
  ) {}

  plan(columns?: readonly string[]): Document[] {
    return planOutput(this.runtime, { ...this.request, count: Number.MAX_SAFE_INTEGER, each: () => this, columns });
  }

  set(record: number, line: Json): void {
    const { data: beneath = null } = this.request;
    if (beneath !== null && !isObject(line))
      throw new FakelogicError(
        "EvaluationError",
        `--data can lie only beneath an object, and this is ${describe(line)}.`,
      );
    this.record = record;
    this.data = beneath === null ? line : { ...(beneath as object), ...(line as object) };
  }
}

/** Lines for a worker, parted by U+0000, since one text travels faster than many. */
export interface LinesJob {
  readonly text: string;
  readonly first: number;
  readonly count: number;
}

/** Gives the lines' rows. If anything is amiss it gives nothing, and the main thread goes through them to say what. */
export function linesRunner(runtime: Runtime, request: OutputRequest): (job: LinesJob) => Uint8Array | undefined {
  const current = new CurrentRecord(runtime, request);
  const [rows] = rowPieces(current.plan());
  const sink = new Sink();
  return ({ text, first, count }) => {
    const lines = text.split("\0");
    sink.length = 0;
    try {
      for (const [at, source] of lines.entries()) {
        const value = quickValueOf({ source, line: 0 }, runtime.settings.limits);
        if (value === undefined || lines.length !== count) return undefined;
        current.set(first + at, value);
        rows.write(first + at, sink);
      }
    } catch {
      return undefined;
    }
    return new Uint8Array(sink.content());
  };
}
