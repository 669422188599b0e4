// The engine writes a row as JSON much faster than it builds the row, and JSON without escapes is nearly COPY's text.
import { Sink } from "../../../../operators/text/sink.js";
import type { Json } from "../../../../operators/value/json.js";
import type { Slice } from "../../../engine/selection.js";

export interface Field {
  readonly key: string;
  /** Text, a number or a boolean of up to so many bytes needs no fitting. */
  readonly plainBytes: number;
  readonly textOf: (value: Json) => string;
}

const [TAB, LINE_FEED, QUOTE, COMMA, BACKSLASH, OPEN_LIST, OPEN, CLOSE, NULL_START, NULL_MARK] =
  Buffer.from('\t\n",\\[{}nN');
/** A row that is given up is made twice, so this stops once that is the rule. */
const MOST_NET_MISSES = 100;

/** Gives a function that writes the row at an index, or else says no: for nested values, escapes and omitted members. */
export function directWriter(
  { cursor, from, to }: Slice,
  fields: readonly Field[],
): (index: number, sink: Sink) => boolean {
  const json = new Sink();
  const labels = fields.map(({ key }, at) => Buffer.from(`${at === 0 ? "{" : ","}${JSON.stringify(key)}:`));
  let netMisses = cursor.source.isGroup ? Infinity : 0;
  cursor.expect(to - from);

  function convert(sink: Sink): boolean {
    const { bytes, length } = json;
    let at = 0;
    for (let column = 0; column < fields.length; column += 1) {
      const label = labels[column];
      for (let place = 0; place < label.length; place += 1) if (bytes[at++] !== label[place]) return false;
      sink.reserve(length);
      const target = sink.bytes;
      const first = bytes[at];
      let end = sink.length;
      const start = at;
      if (first === OPEN || first === OPEN_LIST) return false;
      if (first === QUOTE) {
        for (let byte = bytes[++at]; byte !== QUOTE; byte = bytes[++at]) {
          if (byte === BACKSLASH) return false;
          target[end++] = byte;
        }
        at += 1;
      } else if (first === NULL_START) {
        target[end++] = BACKSLASH;
        target[end++] = NULL_MARK;
        at += "null".length;
      } else {
        while (bytes[at] !== COMMA && bytes[at] !== CLOSE) target[end++] = bytes[at++];
      }
      if (first === NULL_START || end - sink.length <= fields[column].plainBytes) sink.length = end;
      else {
        const text = (bytes as Buffer).toString("utf8", start, at);
        const value = first === QUOTE ? text.slice(1, -1) : (JSON.parse(text) as Json);
        // An integer may be too large for a double.
        if (first !== QUOTE && String(value) !== text) return false;
        sink.text(fields[column].textOf(value));
      }
      sink.byte(column === fields.length - 1 ? LINE_FEED : TAB);
    }
    return true;
  }

  return (index, sink) => {
    if (netMisses > MOST_NET_MISSES) return false;
    const start = sink.length;
    json.length = 0;
    cursor.write(index, json);
    const isWritten = convert(sink);
    if (!isWritten) sink.length = start;
    netMisses += isWritten ? -1 : 1;
    return isWritten;
  };
}
