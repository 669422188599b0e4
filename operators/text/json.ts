import { stringify } from "../value/stringify.js";
import type { Sink } from "./sink.js";

const QUOTE = 0x22;

/** Writes a JSON value as `stringify` would. */
export function writeJson(sink: Sink, value: unknown): void {
  if (typeof value === "number") return sink.number(value);
  if (typeof value !== "string") return sink.text(stringify(value));
  sink.byte(QUOTE);
  sink.escapedText(value);
  sink.byte(QUOTE);
}
