import type { Options } from "../../config/options.js";
import type { Diagnostic } from "../../source/problems.js";
import type { OutputRequest } from "../document.js";

/** All that a worker needs to plan the same documents as the main thread. The seed and `now` are settled. */
export interface Setup {
  readonly source: Uint8Array;
  readonly options: Options;
  readonly plugins: readonly string[];
  readonly request: OutputRequest;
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
export type Outcome = Done | { readonly failure: Diagnostic };
