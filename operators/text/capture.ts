import { Sink } from "./sink.js";

const LARGEST_KEPT = 1 << 20;
let scratch = new Sink();

/** The text that `write` puts into a sink. `write` must not capture text itself. */
export function capture<T>(write: (input: T, sink: Sink) => void, input: T): string {
  scratch.length = 0;
  write(input, scratch);
  const text = scratch.toString();
  if (scratch.length > LARGEST_KEPT) scratch = new Sink();
  return text;
}
