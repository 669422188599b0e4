import { type Packed, Sink } from "./sink.js";

const scratch = new Sink(256);

/** Encodes text into a sink, padded with zeros to whole words. The sink serves until the next call. */
export function encodePadded(text: string): Sink {
  const sink = text.length < 256 ? scratch : new Sink(text.length);
  sink.length = sink.marks = 0;
  sink.markedText(text);
  sink.view.setFloat64(sink.length, 0);
  return sink;
}

/** Eight bytes of UTF-8 never spell a NaN, the only double whose bits a copy may change. */
export function pack(text: string): Packed {
  const { view, length, marks } = encodePadded(text);
  const words = new Float64Array(Math.ceil(length / 8));
  for (let index = 0; index < words.length; index += 1) words[index] = view.getFloat64(index * 8, true);
  return { words, size: length, marks };
}

export function marksOf(text: string): number {
  return encodePadded(text).marks;
}
