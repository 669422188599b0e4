import { FakelogicError } from "../../../operators/errors.js";
import { explainExhaustion } from "../../../operators/limits.js";
import { Sink } from "../../../operators/text/sink.js";
import type { Options } from "../../config/options.js";
import { type Diagnostic, toDiagnostic } from "../../source/problems.js";
import { Refusal } from "../../database/connection.js";
import type { CopyPlan } from "../../database/postgres/copy-text.js";
import { type OutputRequest, type RowRange, writeRows } from "../document.js";

/** All that a worker needs to plan the same documents as the main thread. The seed and `now` are settled. */
export interface Setup {
  readonly source: Uint8Array;
  readonly options: Options;
  readonly plugins: readonly string[];
  readonly request: OutputRequest;
  /** Where the document is one table of the request, on its way into PostgreSQL. */
  readonly copy?: CopyPlan;
}

export interface WorkerData extends Setup {
  /** Shared memory for jobs' bytes. New buffers for each job would keep all threads collecting garbage. */
  readonly trays: readonly Uint8Array[];
}

/** Some rows of one of the documents' runs of rows. */
export interface Span {
  readonly piece: number;
  readonly from: number;
  readonly to: number;
}

export interface Job extends Span {
  readonly tray: number;
}

/** The rows up to `end` are written, which falls short of the job where they turn out large. */
interface Done {
  readonly end: number;
  /** The number of bytes in the tray, or the bytes themselves where a row has outgrown it. */
  readonly content: number | Uint8Array;
}

/** An error loses its class between threads, so it travels as data. */
export type JobOutcome =
  Done | { readonly failure: Diagnostic } | { readonly refusal: Pick<Refusal, "message" | "about"> };

/** Runs jobs on the thread that calls it. */
export function jobRunner(pieces: readonly RowRange[], trays: readonly Uint8Array[]): (job: Job) => JobOutcome {
  const sink = new Sink();
  return ({ piece, from, to, tray }) => {
    try {
      sink.length = 0;
      const { length: room } = trays[tray];
      const end = writeRows(pieces[piece], from, to, sink, room * 0.75);
      if (sink.length > room) return { end, content: new Uint8Array(sink.content()) };
      trays[tray].set(sink.content());
      return { end, content: sink.length };
    } catch (thrown) {
      const error = explainExhaustion(thrown);
      if (error instanceof FakelogicError) return { failure: toDiagnostic(error) };
      if (error instanceof Refusal) return { refusal: { message: error.message, about: error.about } };
      throw error;
    }
  };
}
