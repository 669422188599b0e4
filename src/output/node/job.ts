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

/** Some rows of one of the documents' runs of rows. */
export interface Job {
  readonly piece: number;
  readonly from: number;
  readonly to: number;
}

/** The bytes of the rows up to `end`, which falls short where rows turn out large. */
export interface Written {
  readonly bytes: Uint8Array;
  readonly end: number;
}

/** An error loses its class between threads, so it travels as data. */
export type Outcome = Written | { readonly failure: Diagnostic };
