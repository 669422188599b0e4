import fc from "fast-check";
import { afterAll, beforeEach, expect, test, vi } from "vitest";
import { typeNames } from "../../operators/fake/fake.js";
import { BARE_NAMES, PREFIXED_NAMES } from "../../src/config/names.js";
import { check, compile, FakelogicError, stringify } from "../../src/index.js";
import { config, hardKey, hardText, inputData, jsonOf, objectOf, plainScalar, runs } from "../support/arbitraries.js";
import { jgd } from "../support/library.js";
import { written } from "../support/output.js";

const PROTOTYPES = [Object, Array, String, Number, Boolean, Function, BigInt].map(({ prototype }) => prototype);
const prototypeState = () =>
  PROTOTYPES.flatMap((prototype) => [
    Object.getPrototypeOf(prototype),
    ...Reflect.ownKeys(prototype).flatMap((key) => [
      key,
      ...Object.values(Object.getOwnPropertyDescriptor(prototype, key)),
    ]),
  ]);
const pristine = prototypeState();
beforeEach(() => void vi.spyOn(console, "error").mockImplementation(() => undefined));
afterAll(() => expect(prototypeState().filter((entry, at) => !Object.is(entry, pristine[at]))).toEqual([]));

const options = { seed: 1, limits: { values: 20_000, characters: 200_000 } };

/** Every way in gives a result or one of our errors, and `check` finds whatever `compile` throws. */
function survives(source, data = null) {
  const attempt = (action) => {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof FakelogicError)) throw error;
      // With JSON for data, only a fault of ours can be behind such an error.
      if (error.code === "EvaluationError") expect(error.cause).toBeUndefined();
      return error;
    }
  };
  const errors = check(source, options).filter(({ severity }) => severity === "error");
  const generator = attempt(() => compile(source, options));
  if (generator instanceof FakelogicError) return expect(errors.length).toBeGreaterThan(0);
  const record = attempt(() => generator.generate(data));
  if (record instanceof FakelogicError) return undefined;
  expect(() => JSON.parse(stringify(record))).not.toThrow();
  for (const format of ["ndjson", "csv", "sql"])
    attempt(() => written(source, { format, data, limit: 2, createTables: true }, { ...options, engine: "compiled" }));
}

const NUMBERS = [1e9, 1e15, 1e300, -1e9, 2 ** 53, 2n ** 70n, 300, 0.1];
const DATES = [
  "now",
  "-30d",
  "+99999999999y",
  "-0M",
  "2024-02-30",
  "0000-01-01",
  "9999-12-31T23:59:59-23:59",
  "2025-01-01T00:00:00Z",
  "%Y-%m-%d",
  "%",
  "%-",
  "%.3f%s%G%c",
  "%E",
  "de",
  "DE",
  "__proto__",
];
const OPTION_KEYS =
  "min max count length from to refDate years days precision fractionDigits format state issuer pattern prefix origin radius multipleOf __proto__".split(
    " ",
  );
const wild = jsonOf(
  fc.oneof(plainScalar, hardText, fc.constantFrom(...NUMBERS), fc.constantFrom(...DATES)),
  fc.constantFrom(...OPTION_KEYS),
);
const typeName = fc.constantFrom(...typeNames(new Map()));
const glued = (pieces, maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));

test("configs", () => {
  fc.assert(
    fc.property(config, inputData, (source, data) => void survives(source, data)),
    runs(500),
  );
});

test("operators with any arguments", () => {
  const key = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...BARE_NAMES, ...PREFIXED_NAMES, "uniqueBy") },
    hardKey,
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      wild,
      objectOf(key, fc.array(tie("value"), { maxLength: 3 }), { minLength: 1, maxLength: 1 }),
      objectOf(key, tie("value")),
      fc.array(tie("value"), { maxLength: 3 }),
    ),
  }));
  fc.assert(
    fc.property(fc.record({ schema: value, variables: objectOf(hardKey, value) }), (source) => void survives(source)),
    runs(1500),
  );
});

test("any arguments to any type", () => {
  fc.assert(
    fc.property(
      typeName,
      fc.array(wild, { maxLength: 3 }),
      (name, args) => void survives({ schema: { fake: [name, ...args] } }),
    ),
    runs(3000),
  );
});

test("date bounds and formats", () => {
  const text = fc.oneof(
    fc.constantFrom(...DATES, ...NUMBERS),
    glued([..."%%%%-_0.:369fYmdHsjUVGqzZ+cy T", "2025", "\ud83d"], 8),
  );
  const schema = fc
    .tuple(text, text, text)
    .map(([a, b, c]) => [
      { fake: ["date", a, b, c] },
      { fake: ["datetime", b, c] },
      { fake: ["time", a] },
      { "date.add": [b, c] },
      { "date.format": [b, a] },
    ]);
  fc.assert(
    fc.property(schema, text, (calls, now) =>
      calls.forEach((call, at) => survives({ schema: call, metadata: at === 1 ? { now } : {} })),
    ),
    runs(400),
  );
});

test("source text and bytes", () => {
  const noise = glued(
    [..."{}[]\",:\\/*\n\r 'eE-.1", "\uFEFF", "\ud800", "null", "1e999", '"__proto__"', "//", "\\u"],
    3,
  );
  const damaged = fc.tuple(config, fc.nat(), fc.nat(4), noise).map(([source, place, cut, inserted]) => {
    const text = stringify(source, 1);
    return text.slice(0, place % text.length) + inserted + text.slice((place % text.length) + cut);
  });
  fc.assert(
    fc.property(
      fc.oneof({ weight: 5, arbitrary: damaged }, noise, fc.uint8Array({ maxLength: 12 })),
      (source) => void survives(source),
    ),
    runs(1500),
  );
});

test("JGD templates, placeholder arguments and specs", () => {
  const argumentText = glued(
    [
      ",",
      "..",
      "=",
      " ",
      "3",
      "-1",
      "99999999999999999999",
      '"',
      "'",
      "(",
      ")",
      "{",
      "}",
      "[",
      "]",
      "#",
      '{"var":1}',
      ...DATES,
    ],
    5,
  );
  const key = fc.oneof(
    typeName,
    fc.constantFrom("index", "count", "t.a", "t.b.a", "t", "field.name", "__proto__.x", "constructor.name"),
  );
  const template = fc.oneof(
    fc.tuple(key, argumentText, hardText).map(([name, args, rest]) => `\${${name}(${args})}${rest}`),
    key.map((name) => `\${${name}}`),
    glued(["${", "}", "(", ")", "index", "$", " "], 6),
  );
  const specKey = fc.constantFrom(
    ..."a b fields count uniqueBy seed array optional number ref of prob min max integer range fixed __proto__".split(
      " ",
    ),
  );
  const { field } = fc.letrec((tie) => ({
    field: fc.oneof(
      { maxDepth: 4 },
      template,
      plainScalar,
      fc.constantFrom("t.a", "a", 1e9),
      objectOf(specKey, tie("field"), { minLength: 1 }),
      fc.array(tie("field"), { maxLength: 2 }),
    ),
  }));
  const definition = fc.oneof(
    {
      weight: 5,
      arbitrary: fc.record({ a: field, b: field }).map((fields) => ({ entities: { t: { count: 2, fields } } })),
    },
    objectOf(fc.constantFrom("root", "entities", "seed", "defaultLocale"), field),
  );
  fc.assert(
    fc.property(definition, (body) => void survives(stringify(jgd(body)))),
    runs(2000),
  );
});
