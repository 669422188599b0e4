import fc from "fast-check";
import { expect, test } from "vitest";
import { HALF_PAIR, MARKS } from "../../operators/text/marks.js";
import { Sink } from "../../operators/text/sink.js";
import { hardText, runs } from "../support/arbitraries.js";

function numberText(value) {
  const sink = new Sink(1);
  sink.number(value);
  return sink.toString();
}

test("a number is written as String writes it", () => {
  const decimal = fc
    .tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(9))
    .map(([digits, cut, places]) => (digits % 10 ** cut) / 10 ** places);
  fc.assert(
    fc.property(
      fc.oneof(fc.double(), fc.integer(), fc.maxSafeInteger(), decimal),
      (value) => numberText(value) === String(value),
    ),
    runs(100_000),
  );
  const edges = [-0, 1e-6, 1e-7, 999_999_999.999999, 2 ** 31, 1e21, ...Array(10_001).keys()];
  expect(edges.map(numberText)).toEqual(edges.map(String));
});

test("text is written as TextEncoder writes it, with its marks", () => {
  fc.assert(
    fc.property(fc.oneof(hardText, fc.string({ unit: "binary" })), (text) => {
      const sink = new Sink(1);
      const marks = [...text].reduce((all, letter) => all | (MARKS[letter.codePointAt(0)] ?? 0), 0);
      expect(sink.markedText(text)).toBe(marks | (text.isWellFormed() ? 0 : HALF_PAIR));
      expect([...sink.content()]).toEqual([...new TextEncoder().encode(text)]);
    }),
    runs(5000),
  );
});
