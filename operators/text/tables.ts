import type { Stream } from "../random/stream.js";
import { packWords } from "./pack.js";
import type { Sink } from "./sink.js";

export type TextWriter = (stream: Stream, sink: Sink) => void;

// How long an entry is cannot be predicted, so a loop over its words would mispredict a branch at most picks.
// Short entries are therefore padded to one size, and always copied whole.

export function constantWriter(text: string): TextWriter {
  const { words, spans } = packWords([text]);
  const [word, size] = [words[0], spans[1]];
  if (words.length !== 1) return (_, sink) => sink.words(words, 0, size);
  return (_, sink) => {
    sink.reserve(8);
    sink.view.setFloat64(sink.length, word, true);
    sink.length += size;
  };
}

const PADDED_WORDS = 3;
const PADDED_BYTES = PADDED_WORDS * 8;

export function tableWriter(entries: readonly string[]): TextWriter {
  const { words, spans } = packWords(entries);
  const count = entries.length;
  // A row holds an entry's first words and then its size, so that a pick touches one cache line.
  const rows = new Float64Array(count * (PADDED_WORDS + 1));
  const sizes = new Int32Array(rows.buffer);
  for (let entry = 0; entry < count; entry += 1) {
    const [first, size] = [spans[entry * 2], spans[entry * 2 + 1]];
    for (let word = 0; word < PADDED_WORDS && word * 8 < size; word += 1) rows[entry * 4 + word] = words[first + word];
    sizes[entry * 8 + 6] = size;
  }
  return (stream, sink) => {
    const entry = stream.below(count);
    const size = sizes[entry * 8 + 6];
    if (size > PADDED_BYTES) return sink.words(words, spans[entry * 2], size);
    sink.reserve(PADDED_BYTES);
    const { view, length } = sink;
    view.setFloat64(length, rows[entry * 4], true);
    view.setFloat64(length + 8, rows[entry * 4 + 1], true);
    view.setFloat64(length + 16, rows[entry * 4 + 2], true);
    sink.length = length + size;
  };
}
