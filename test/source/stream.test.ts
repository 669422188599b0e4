import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../operators/limits.js";
import { Problems } from "../../src/source/problems.js";
import { LayoutSplitter } from "../../src/source/stream/layout.js";
import { Transcoder } from "../../src/source/stream/transcode.js";
import { quickValueOf, valueOf } from "../../src/source/stream/value.js";

/** The line and value of each entry, with the bytes arriving `size` at a time. */
function entriesOf(source, size = 1, changes = {}) {
  const [bytes, limits] = [Buffer.from(source), { ...DEFAULT_LIMITS, ...changes }];
  const splitter = new Transcoder(new LayoutSplitter(limits));
  const found = [];
  function take(entries) {
    for (const entry of entries)
      found.push([entry.line, quickValueOf(entry, limits) ?? valueOf(entry, limits, new Problems(false), false)]);
  }
  for (let at = 0; at < bytes.length; at += size) take(splitter.push(bytes.subarray(at, at + size)));
  take(splitter.end());
  return found;
}

const valuesOf = (...args) => entriesOf(...args).map(([, value]) => value);

const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
];
const awkward = fc.constantFrom('"],\\', "/* //", "é😀\u010a\u0a0a", { "}": ["[", "\n"] });
const values = fc.array(fc.oneof(fc.jsonValue({ maxDepth: 2 }), awkward), { minLength: 2, maxLength: 6 });
const saving = [fc.constantFrom(...ENCODERS), fc.constantFrom("\n", "\r\n", "\r"), fc.integer({ min: 1, max: 70 })];
const isLargeInteger = (value) => typeof value === "number" && Math.abs(value) > 2 ** 53 && Math.abs(value) < 1e21;
const parseExactly = (text) => JSON.parse(text, (_, value) => (isLargeInteger(value) ? BigInt(String(value)) : value));
const texts = (list) => list.map((value) => JSON.stringify(value));

test("lines are read alike in any encoding, wherever the chunks end", () => {
  const property = fc.property(values, ...saving, (list, encode, lineEnd, size) => {
    const expected = texts(list).map((text, at) => [2 * at + 1, parseExactly(text)]);
    expect(entriesOf(encode(texts(list).join(`${lineEnd} ${lineEnd}`)), size)).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("so are the elements of an array, on one line or many", () => {
  const property = fc.property(values, fc.constantFrom(0, 2), ...saving, (list, indent, encode, lineEnd, size) => {
    const text = `${JSON.stringify(list, null, indent)}\n`;
    expect(valuesOf(encode(text.replaceAll("\n", lineEnd)), size)).toEqual(parseExactly(text));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("an array that is cut short anywhere is refused", () => {
  const text = '[{"a": "]"}, 12,\n"x", [true]]';
  for (let end = 1; end < text.length; end += 1)
    expect(() => entriesOf(text.slice(0, end))).toThrow(expect.objectContaining({ code: "ConfigParse" }));
});

test.each([
  ["", []],
  [" \n\n", []],
  ["[]", []],
  ["7", [7]],
  ["[1,2]\n\n", [1, 2]],
  ["[1]\n[2]", [[1], [2]]],
  ['// "a\n[1/* ] **/, {"a": 2, // }\n},] // b', [1, { a: 2 }]],
  ['// note\n{"a": 1,} // more\n\uFEFF2', [{ a: 1 }, 2]],
  ['{"id": [-9007199254740993]}\n1e20', [{ id: [-9007199254740993n] }, 1e20]],
  [Buffer.concat([Buffer.from('"é"\n'), Buffer.from('"\x80\xc9\x94"\n', "latin1")]), ["é", "€É”"]],
])("%j is read", (source, expected) => {
  for (const size of [1, 100]) expect(valuesOf(source, size)).toEqual(expected);
});

test.each([
  ["[1 2]", /comma is missing/],
  ["[1,,2]", /value is expected/],
  ["[1] 2", /More follows/],
  ["[\n1]\n[2]", /More follows/],
  ["1e999", /too large/],
  [Buffer.from('"\ud800"', "utf16le"), /broken UTF-16/],
  [Buffer.from("1\0\0\0"), /UTF-32/],
])("%j is refused", (source, message) => expect(() => entriesOf(source)).toThrow(message));

test("the limits bound an entry, not the file", () => {
  const limits = { sourceBytes: 20, depth: 2 };
  const list = Array(50).fill([[1]]);
  const long = JSON.stringify("x".repeat(20));
  for (const size of [1, 1000]) {
    for (const text of [JSON.stringify(list), texts(list).join("\n")])
      expect(valuesOf(text, size, limits)).toEqual(list);
    for (const text of [long, `[${long}]`]) expect(() => entriesOf(text, size, limits)).toThrow(/sourceBytes/);
    for (const text of ["1\n[[[1]]]", "[[[[1]]]]"]) expect(() => entriesOf(text, size, limits)).toThrow(/depth/);
  }
});
