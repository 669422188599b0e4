import { decodeShortAscii } from "./ascii.js";
import { Sink } from "./sink.js";

const LARGEST_KEPT = 1 << 20;
let scratch = new Sink();

/** The text that `write` puts into a sink. `write` must not capture text itself. */
export function capture<T>(write: (input: T, sink: Sink) => void, input: T): string {
  scratch.length = 0;
  write(input, scratch);
  const text = decodeShortAscii(scratch.bytes, scratch.view, scratch.length) ?? scratch.toString();
  if (scratch.length > LARGEST_KEPT) scratch = new Sink();
  return text;
}

const writeNumber = (value: number, sink: Sink): void => sink.number(value);

/** `String(value)`, which is slow for integers past 32 bits. */
export function numberText(value: number): string {
  return value > 0x7fffffff ? capture(writeNumber, value) : String(value);
}
