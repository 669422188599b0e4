import type { Stream } from "../random/stream.js";
import { encodePadded, pack } from "./pack.js";
import type { Packed, Sink } from "./sink.js";

export type TextWriter = (stream: Stream, sink: Sink) => void;

// How long an entry is cannot be predicted, so a loop over its words would mispredict a branch at most picks.
// Short entries are therefore padded to one size, and always copied whole.
export const PADDED_BYTES = 24;

/** Texts to pick from. A row of 32 bytes holds an entry's first three words, its size and its marks. */
export interface PackedTable {
  readonly words: Float64Array;
  /** The same rows: entry n has its size at 8n + 6, and its marks at 8n + 7. */
  readonly facts: Int32Array;
  /** The entries that outgrow their row, by index. */
  readonly long: ReadonlyMap<number, Packed>;
  readonly mostBytes: number;
  readonly marks: number;
}

export function packTable(entries: readonly string[]): PackedTable {
  const words = new Float64Array(entries.length * 4);
  const facts = new Int32Array(words.buffer);
  const long = new Map<number, Packed>();
  let [mostBytes, allMarks] = [0, 0];
  for (let entry = 0; entry < entries.length; entry += 1) {
    const { view, length, marks } = encodePadded(entries[entry]);
    for (let at = 0; at < length && at < PADDED_BYTES; at += 8) words[entry * 4 + at / 8] = view.getFloat64(at, true);
    facts[entry * 8 + 6] = length;
    facts[entry * 8 + 7] = marks;
    if (length > PADDED_BYTES) long.set(entry, pack(entries[entry]));
    mostBytes = Math.max(mostBytes, length);
    allMarks |= marks;
  }
  return { words, facts, long, mostBytes, marks: allMarks };
}

export function writeEntry({ words, facts, long }: PackedTable, entry: number, sink: Sink): void {
  const size = facts[entry * 8 + 6];
  if (size > PADDED_BYTES) return sink.packed(long.get(entry) as Packed);
  sink.reserve(PADDED_BYTES);
  const { view, length } = sink;
  view.setFloat64(length, words[entry * 4], true);
  view.setFloat64(length + 8, words[entry * 4 + 1], true);
  view.setFloat64(length + 16, words[entry * 4 + 2], true);
  sink.length = length + size;
  sink.marks |= facts[entry * 8 + 7];
}
