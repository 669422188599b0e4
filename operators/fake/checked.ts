import { type Text, written } from "../text/text.js";

/** `body`, followed by `width` check digits computed from it. A check digit of 10 is written X. */
export function withCheckDigits(
  body: Text,
  width: number,
  compute: (codes: Uint8Array, start: number, end: number) => number,
): Text {
  const write: Text["write"] = (stream, sink) => {
    const start = sink.length;
    body.write(stream, sink);
    const check = compute(sink.bytes, start, sink.length);
    if (width === 1 && check === 10) sink.text("X");
    else sink.digits(check, width);
  };
  return { ...written(body.shortest + width, body.longest + width, write, body.cardinality), marks: body.marks };
}
