import type { Json } from "../value/json.js";
import { HALF_PAIR, MARKS } from "./marks.js";
import type { Sink } from "./sink.js";

/** How a format writes one value. `spell` defines it; the rest says when that can be skipped. */
export interface Notation {
  /** It throws for a value that the format cannot hold. */
  readonly spell: (value: Json) => string;
  /** Text that has none of `marks`, and that `accepts` passes, is itself between two of `quote`: a character, or none. */
  readonly quote: string;
  readonly marks: number;
  readonly accepts?: (bytes: Uint8Array, start: number, end: number) => boolean;
  /** The one of `marks` for which such text only needs double quotes around it. */
  readonly quotedMark?: number;
  /** Whether a number is spelled as `String` gives it. */
  readonly hasBareNumbers: boolean;
  /** Whether an array or object is spelled as the text of its compact JSON. */
  readonly holdsJson?: boolean;
}

const DOUBLE_QUOTE = 0x22;

/** Ends the text that starts with its quote at `start`, unless it must be spelled. */
function close(sink: Sink, notation: Notation, start: number, found: number): boolean {
  const { quote, marks, accepts, quotedMark } = notation;
  const special = found & (marks | HALF_PAIR);
  if (special !== 0 && (special !== quotedMark || !holds(sink, start, special))) return false;
  if (accepts !== undefined && !accepts(sink.bytes, start + quote.length, sink.length)) return false;
  if (quote !== "") sink.byte(quote.charCodeAt(0));
  if (special !== 0) putInDoubleQuotes(sink, start);
  return true;
}

/** A sink's marks may be more than its text has. */
function holds({ bytes, length }: Sink, start: number, mark: number): boolean {
  for (let at = start; at < length; at += 1) if (bytes[at] < 0x80 && MARKS[bytes[at]] === mark) return true;
  return false;
}

function putInDoubleQuotes(sink: Sink, start: number): void {
  sink.reserve(2);
  sink.bytes.copyWithin(start + 1, start, sink.length++)[start] = DOUBLE_QUOTE;
  sink.byte(DOUBLE_QUOTE);
}

/** Ends text whose opening quote is at `start`, and after which the sink's marks were cleared. */
export function closeText(sink: Sink, notation: Notation, start: number): void {
  if (!close(sink, notation, start, sink.marks)) respell(sink, notation, start);
}

function respell(sink: Sink, { quote, spell }: Notation, start: number): void {
  if (sink.marks & HALF_PAIR) throw new RangeError("The text cannot be read back");
  const text = sink.toString(start + quote.length);
  sink.length = start;
  sink.markedText(spell(text));
}

/** Writes what `notation.spell` gives. */
export function writeValue(sink: Sink, notation: Notation, value: Json): void {
  if (typeof value === "number" && notation.hasBareNumbers) return sink.number(value);
  if (typeof value !== "string") return sink.text(notation.spell(value));
  const start = sink.length;
  if (notation.quote !== "") sink.byte(notation.quote.charCodeAt(0));
  if (close(sink, notation, start, sink.markedText(value))) return;
  sink.length = start;
  sink.markedText(notation.spell(value));
}
