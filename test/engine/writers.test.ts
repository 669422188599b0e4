// A compiled writer must give the bytes that a format gives for the evaluated row, and must seldom give up.
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { listTypes } from "../../operators/fake/listing.js";
import { LOCALE_NAMES } from "../../operators/fake/locale/names.js";
import { DEFAULT_LIMITS } from "../../operators/limits.js";
import { ORIGIN } from "../../operators/random/key.js";
import { Run } from "../../operators/run.js";
import { Sink } from "../../operators/text/sink.js";
import { characters, integer, sequence } from "../../operators/text/text.js";
import { FunctionBuilder } from "../../src/engine/compile/code.js";
import { writerOf } from "../../src/engine/compile/random-text.js";
import { Cursor } from "../../src/engine/cursor.js";
import { THRESHOLDS } from "../../src/engine/engine.js";
import { FakelogicError } from "../../src/index.js";
import { config, inputData, runs } from "../support/arbitraries.js";
import { written } from "../support/output.js";

afterEach(() => vi.restoreAllMocks());

const REQUESTS = [
  { format: "ndjson" },
  { format: "json", pretty: true },
  { format: "csv" },
  ...[";", "\t", "'", "1", "é"].map((delimiter) => ({ format: "csv", delimiter, escapeFormulas: false })),
  { format: "sql", createTables: true },
  { format: "sql", dialect: "sqlite" },
];

function outcome(source, request, options) {
  try {
    return written(source, request, options);
  } catch (error) {
    if (!(error instanceof FakelogicError)) throw error;
    return `${error.code} at ${error.path}: ${error.message}`;
  }
}

/** Gives the number of rows that the writers wrote, and the number that they gave up. */
function expectAlike(source, request, options = {}) {
  const expected = outcome(source, request, { ...options, engine: "json-logic" });
  const tries = vi.spyOn(Cursor.prototype, "tryWriting");
  for (const whole of [Infinity, 0]) {
    vi.spyOn(THRESHOLDS, "whole", "get").mockReturnValue(whole);
    expect(outcome(source, request, { ...options, engine: "compiled" })).toBe(expected);
  }
  const givenUp = tries.mock.results.filter(({ value }) => !value).length;
  const counts = { written: tries.mock.results.length - givenUp, givenUp };
  vi.restoreAllMocks();
  return counts;
}

const limits = fc.oneof(
  { weight: 3, arbitrary: fc.constant({}) },
  fc.record({ values: fc.integer({ min: 10, max: 400 }) }),
  fc.record({ characters: fc.integer({ min: 10, max: 1000 }) }),
);

test("every format writes the same bytes or error from the compiled writers", () => {
  let rowsWritten = 0;
  fc.assert(
    fc.property(
      config,
      inputData,
      fc.constantFrom(...REQUESTS),
      fc.nat(3),
      limits,
      (source, data, request, count, limits) => {
        rowsWritten += expectAlike(source, { ...request, data, count: count || undefined }, { limits }).written;
      },
    ),
    runs(3000),
  );
  expect(rowsWritten).toBeGreaterThan(runs(3000).numRuns);
});

const EVERY_TYPE = Object.fromEntries(
  listTypes()
    .filter(({ description }) => !description.startsWith("faker's"))
    .map(({ call }, at) => [`type${at}`, { fake: call }]),
);

test.each(REQUESTS)("every type is written as it is evaluated: %j", (request) => {
  expect(expectAlike({ schema: EVERY_TYPE }, { ...request, count: 20 })).toEqual({ written: 40, givenUp: 0 });
});

test.each(LOCALE_NAMES)("every type is written as it is evaluated in %s", { tags: "long" }, (locale) => {
  expect(expectAlike({ schema: EVERY_TYPE }, { format: "csv", count: 50 }, { locale }).givenUp).toBe(0);
});

test("a writer refuses the biased draws that the stream refuses", () => {
  // Only a few in 10,000 of these integers are drawn again, so it takes many.
  const text = sequence([integer(0, 1_200_000), characters(String.fromCharCode(...Array(94).keys()), 8)]);
  const [run, compiled, plain] = [new Run({ seedKey: ORIGIN, limits: DEFAULT_LIMITS, now: 0 }), new Sink(), new Sink()];
  const write = writerOf(text, false);
  for (let record = 0; record < 50_000; record += 1) {
    run.position.moveTo(ORIGIN, record);
    write(run.open(ORIGIN), compiled);
    text.write(run.open(ORIGIN), plain);
  }
  expect(compiled.toString() === plain.toString()).toBe(true);
});

const word = { fake: "word" };
const maybe = (value) => ({ if: [{ fake: "bool" }, value, { "gen.omit": [] }] });
const text = { fake: ["regex", "[a',\"\\\\=]{0,3}"] };

test.each([
  [
    "omitted members and elements",
    { schema: { a: maybe(1), b: [maybe(word), maybe({ c: maybe(text) })], d: maybe([]) } },
  ],
  ["rows that are left out", { schema: { a: 1, list: { "gen.repeat": [[0, 3], maybe({ b: text, c: 2 })] } } }],
  ["objects that differ", { schema: { a: { if: [{ fake: "bool" }, { x: text, y: 1 }, { y: word, z: null }] }, b: 1 } }],
  [
    "variables that are only written",
    { variables: { a: text, b: word }, schema: { c: { var: "a" }, d: { cat: [{ var: "a" }, "'", { var: "b" }] } } },
  ],
  [
    "a variable that is written in other rows",
    {
      variables: { a: word },
      schema: { b: { var: "a" }, c: { "gen.repeat": [2, { var: "a" }] }, d: { "gen.seed": [1, { var: "a" }] } },
    },
  ],
  ["a bound person", { variables: { p: { fake: "person" } }, schema: { all: { var: "p" }, name: { var: "p.name" } } }],
  [
    "references",
    {
      variables: { w: word },
      schema: {
        a: {
          "gen.repeat": [
            30,
            {
              t: { "gen.ref": ["b.t"] },
              k: { "gen.ref": ["b.k", { skew: 1 }] },
              n: { "gen.ref": ["b.list.n", { at: 2 }] },
              w: { "gen.ref": ["b.w"] },
            },
          ],
        },
        b: {
          "gen.repeat": [
            9,
            {
              t: text,
              k: { fake: ["u8", 1, 9] },
              w: { var: "w" },
              list: { "gen.repeat": [[1, 3], { n: { "gen.index": [] }, m: 1 }] },
            },
            { uniqueBy: ["k"] },
          ],
        },
      },
    },
  ],
])("%s are written without giving up", (name, source) => {
  for (const request of REQUESTS) {
    const { written, givenUp } = expectAlike(source, { ...request, count: name === "references" ? undefined : 40 });
    expect(written).toBeGreaterThan(70);
    expect(givenUp).toBe(0);
  }
});

const nested = (value, depth) => (depth === 0 ? value : nested({ cat: ["", value] }, depth - 1));

test.each([1, 2, 5])("each of %i nested cats is charged, also in a variable", (depth) => {
  const value = nested({ fake: "uuid" }, depth);
  for (const source of [{ schema: value }, { variables: { value }, schema: { cat: ["a", { var: "value" }] } }])
    for (let characters = 40; characters < 340; characters += 15)
      expectAlike(source, { format: "csv", count: 1 }, { limits: { characters } });
});

test("half a pair, or a low limit, is no reason to give up a row", () => {
  const half = { schema: { substr: [{ fake: ["regex", "😀|😁"] }, 0, 1] } };
  expect(expectAlike(half, { format: "ndjson", count: 5 }).givenUp).toBe(0);
  const request = { format: "ndjson", count: 200 };
  expect(expectAlike({ schema: { fake: "email" } }, request, { limits: { characters: 500 } }).givenUp).toBe(0);
});

test("a writer's code stays in proportion to the config", () => {
  const built = vi.spyOn(FunctionBuilder.prototype, "add");
  const tables = { t0: { "gen.repeat": [12, { x: 1, y: "y".repeat(1000) }] } };
  for (let at = 1; at <= 6; at += 1)
    tables[`t${at}`] = {
      "gen.repeat": [
        12,
        { x: { "gen.repeat": [0, Array(10).fill({ "gen.ref": [`t${at - 1}.x`] })] }, y: { "gen.ref": ["t0.y"] } },
      ],
    };
  written({ schema: tables }, { format: "ndjson", table: "t6" });
  const wide = Object.fromEntries(Array.from({ length: 500 }, (_, at) => [`k${at}`, at]));
  written(
    { variables: { wide }, schema: { "gen.weighted": Array(200).fill([1, { var: "wide" }]) } },
    { format: "csv", count: 12 },
  );
  expect(built.mock.calls.length).toBeLessThan(5000);
});
