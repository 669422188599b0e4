import { Sink } from "./sink.js";

export interface Packed {
  readonly words: Float64Array;
  /** For each text, its first word and then its length in bytes. */
  readonly spans: Int32Array;
}

/**
 * Encodes texts for `Sink.words`, as doubles that each hold eight bytes.
 * Eight bytes of UTF-8 never spell a NaN, the only double whose bits a copy may change.
 */
export function packWords(texts: readonly string[]): Packed {
  const sink = new Sink(56);
  const spans = new Int32Array(texts.length * 2);
  texts.forEach((text, index) => {
    const start = sink.length;
    sink.text(text);
    spans[index * 2] = start / 8;
    spans[index * 2 + 1] = sink.length - start;
    while (sink.length % 8 !== 0) sink.byte(0);
  });
  const words = new Float64Array(sink.length / 8);
  for (let index = 0; index < words.length; index += 1) words[index] = sink.view.getFloat64(index * 8, true);
  return { words, spans };
}

/** Whether text stands in a JSON string as it is. */
export function isPlain(text: string): boolean {
  return JSON.stringify(text).length === text.length + 2;
}
