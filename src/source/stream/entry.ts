import type { JsonObject } from "../../../operators/value/json.js";

/** A line of a file of records, or an element of its array, not yet parsed. */
export interface Entry {
  /** The text, or the bytes where they are not UTF-8. Those hold only until the next entry is asked for. */
  readonly source: string | Uint8Array;
  readonly line: number;
  /** Where an element starts. A line has none. */
  readonly column?: number;
  /** A row of CSV is parsed already. */
  readonly record?: JsonObject;
}

/** Cuts bytes into entries as they arrive, and keeps only the one that is unfinished. */
export interface Splitter {
  /** The line that has been reached. */
  readonly line: number;
  push(bytes: Uint8Array): Iterable<Entry>;
  end(): Iterable<Entry>;
}

export const LF = 0x0a;
export const CR = 0x0d;

const utf8 = new TextDecoder("utf-8", { fatal: true });

export function textOrBytes(bytes: Uint8Array): Entry["source"] {
  try {
    return utf8.decode(bytes);
  } catch {
    return bytes;
  }
}
