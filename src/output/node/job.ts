import { FakelogicError } from "../../../operators/errors.js";
import { explainExhaustion } from "../../../operators/limits.js";
import { Sink } from "../../../operators/text/sink.js";
import type { Options } from "../../config/options.js";
import { type Diagnostic, toDiagnostic } from "../../source/problems.js";
import { type OutputRequest, type RowRange, writeRows } from "../document.js";
import { Refusal } from "../refusal.js";

/** A job takes no further row once it has filled this share of its buffer, so that its last row mostly fits. */
const FULL_SHARE = 0.75;

/** All that a worker needs to plan the same documents as the main thread. The seed and `now` are settled. */
export interface Setup {
  readonly source: Uint8Array;
  readonly options: Options;
  readonly plugins: readonly string[];
  readonly request: OutputRequest;
}

export interface WorkerData extends Setup {
  /** Shared memory for jobs' bytes. New buffers for each job would keep all threads collecting garbage. */
  readonly buffers: readonly Uint8Array[];
  /** Whether its jobs are lines of the command's `--each`. */
  readonly isForEach?: boolean;
}

/** Some rows of one of the documents' runs of rows. */
export interface Span {
  readonly piece: number;
  readonly from: number;
  readonly to: number;
}

export interface Job extends Span {
  /** The shared buffer that takes its bytes. */
  readonly bufferIndex: number;
}

/** The rows up to `end` are written, which falls short of the job where they turn out large. */
interface Done {
  readonly end: number;
  /** The number of bytes in the shared buffer, or the bytes themselves where a row has outgrown it. */
  readonly content: number | Uint8Array;
}

/** An error loses its class between threads, so it travels as data. */
export type JobOutcome =
  Done | { readonly failure: Diagnostic } | { readonly refusal: Pick<Refusal, "message" | "about"> };

/** Runs jobs on the thread that calls it. */
export function jobRunner(pieces: readonly RowRange[], buffers: readonly Uint8Array[]): (job: Job) => JobOutcome {
  const sink = new Sink();
  return ({ piece, from, to, bufferIndex }) => {
    try {
      sink.length = 0;
      const buffer = buffers[bufferIndex];
      const end = writeRows(pieces[piece], from, to, sink, buffer.length * FULL_SHARE);
      if (sink.length > buffer.length) return { end, content: new Uint8Array(sink.content()) };
      buffer.set(sink.content());
      return { end, content: sink.length };
    } catch (thrown) {
      const error = explainExhaustion(thrown);
      if (error instanceof FakelogicError) return { failure: toDiagnostic(error) };
      if (error instanceof Refusal) return { refusal: { message: error.message, about: error.about } };
      throw error;
    }
  };
}
