import { Ajv } from "ajv";
import Ajv4 from "ajv-draft-04";
import addFormats from "ajv-formats";
import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadValidator } from "../../operators/gen/valid.js";
import { DEFAULT_LIMITS } from "../../operators/limits.js";
import { Run } from "../../operators/run.js";
import { check, compile, generate } from "../../src/index.js";
import { ENGINES, failure } from "../support/library.js";

const violation = (schema, value, references = {}) =>
  loadValidator(references)(new Run({ limits: DEFAULT_LIMITS, now: 0 }), schema, value);
const ajvOf = (Class, options = {}) =>
  addFormats(new Class({ strict: false, logger: false, validateSchema: false, ...options }));
const valid = (schema, expression) => ({ schema: { "gen.valid": [schema, expression] } });

const name = fc.constantFrom("a", "b", "ab");
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(null, true, 0, 1, 2, 2.5, 6, 2 ** 31, "", "a", "ab", "YQ==", "a@b", "a@b.co", "2020-02-30"),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(name, tie("value"), { noNullPrototype: true }),
  ),
}));
const one = (keywords, argument) =>
  fc.tuple(fc.constantFrom(...keywords.split(" ")), argument).map(([keyword, given]) => ({ [keyword]: given }));
const { schema: anySchema } = fc.letrec((tie) => ({
  schema: fc.array(tie("keyword"), { minLength: 1, maxLength: 3 }).map((parts) => Object.assign({}, ...parts)),
  keyword: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(
      one("type", fc.constantFrom("integer", "string", "object", "array", ["null", "number"])),
      one("minimum maximum exclusiveMinimum exclusiveMaximum multipleOf", fc.constantFrom(0.5, 1, 2)),
      one("minLength maxLength minItems maxItems minProperties maxProperties", fc.nat(2)),
      one("format", fc.constantFrom("int32", "byte", "email", "date", "url", "regex", "toString")),
      one("pattern", fc.constantFrom("^a", "b$", "^(?!ab)")),
      one("required", fc.uniqueArray(name)),
      one("const", value),
      one("uniqueItems", fc.boolean()),
    ),
    one("not if then else items propertyNames additionalProperties", fc.oneof(tie("schema"), fc.boolean())),
    one("allOf anyOf oneOf prefixItems", fc.array(tie("schema"), { minLength: 1, maxLength: 2 })),
    one("properties patternProperties dependentSchemas", fc.dictionary(name, tie("schema"), { maxKeys: 2 })),
  ),
}));

test("it agrees with ajv on random schemas", () => {
  const ajv = ajvOf(Ajv2020, { allErrors: true });
  // Its tracking of evaluated members throws on some of these schemas.
  ajv.opts.unevaluated = false;
  fc.assert(
    fc.property(anySchema, fc.array(value, { minLength: 20, maxLength: 20 }), (schema, values) => {
      const accepts = ajv.compile(schema);
      expect(values.map((each) => !violation(schema, each))).toEqual(values.map((each) => accepts(each)));
    }),
    { seed: 1, numRuns: 100 },
  );
});

const tree = { $id: "tree", $dynamicAnchor: "node", properties: { next: { $dynamicRef: "#node" } } };

test.each([
  [Ajv2020, { multipleOf: 0.1 }, 0.5, 0.3],
  [Ajv2020, { pattern: "^a\\-\\_$" }, "a-_", "a_"],
  [Ajv2020, { type: "string", nullable: true }, null, 1],
  [Ajv2020, { format: "date", formatMinimum: "2020-01-01" }, "2020-01-01", "2019-01-01"],
  [Ajv2020, { contains: { const: 1 }, minContains: 2, maxContains: 2 }, [1, 0, 1], [1, 0]],
  [
    Ajv2020,
    { $defs: { "a/b c": { $anchor: "x", const: 1 } }, $ref: "#/$defs/a~1b%20c", not: { not: { $ref: "#x" } } },
    1,
    2,
  ],
  [
    Ajv2020,
    { $id: "http://x.test/top", $dynamicAnchor: "node", $ref: "tree", maxProperties: 1, $defs: { tree } },
    { next: {} },
    { next: { a: 1, b: 1 } },
  ],
  [
    Ajv2020,
    { $ref: "#/$defs/a", allOf: [{ unevaluatedProperties: false }], $defs: { a: { properties: { a: true } } } },
    {},
    { a: 1 },
  ],
  [Ajv2020, { anyOf: [{ properties: { a: { const: 1 } } }, true], unevaluatedProperties: false }, { a: 1 }, { a: 2 }],
  [Ajv2020, { allOf: [{ prefixItems: [true] }], unevaluatedItems: false }, [1], [1, 2]],
  [
    Ajv,
    {
      $schema: "http://json-schema.org/draft-07/schema#",
      prefixItems: [true],
      items: { const: 1 },
      additionalItems: false,
    },
    [1],
    [2],
  ],
  [Ajv4, { $schema: "http://json-schema.org/draft-04/schema#", minimum: 1, exclusiveMinimum: true }, 2, 1],
])("case %#, as ajv has it", (Class, schema, good, bad) => {
  const accepts = ajvOf(Class, { unicodeRegExp: false }).compile(schema);
  expect([accepts(good), accepts(bad)]).toEqual([true, false]);
  expect([!violation(schema, good), !violation(schema, bad)]).toEqual([true, false]);
});

test("large integers are exact, and inherited names are no members", () => {
  const large = 2n ** 60n;
  expect(
    violation({ type: "integer", allOf: [{ enum: [large + 1n], maximum: large + 1n }] }, large + 1n),
  ).toBeUndefined();
  expect(violation({ anyOf: [{ maximum: large }] }, large + 1n)).toMatchObject({ keyword: "maximum" });
  expect(violation({ format: "int64" }, 2n ** 63n)).toMatchObject({ keyword: "format" });
  expect(violation({ required: ["constructor"] }, {})).toEqual({ keyword: "required", path: "" });
});

test("references may grow, and the violation is the innermost", () => {
  const references = {};
  const validate = loadValidator(references);
  const run = new Run({ limits: DEFAULT_LIMITS, now: 0 });
  expect(validate(run, true, 1)).toBeUndefined();
  references["Pet"] = { properties: { "a/b": { items: { $ref: "Pet" } } }, additionalProperties: false };
  expect(validate(run, { $ref: "Pet" }, { "a/b": [{ c: 1 }] })).toEqual({
    keyword: "additionalProperties",
    path: "/a~1b/0/c",
  });
});

test("a pattern that cannot be matched lets no invalid value through", () => {
  const twice = { pattern: "(a)\\1" };
  for (const schema of [twice, { not: twice }, { oneOf: [twice, true] }, { if: twice, then: false }])
    expect(violation(schema, "aa")).toMatchObject({ keyword: "pattern", doubt: expect.stringContaining("linear") });
  expect(violation({ not: { patternProperties: { "(a)\\1": false } } }, { b: 1 })).toBeDefined();
  expect(violation({ anyOf: [twice, { type: "string" }] }, "b")).toBeUndefined();
  expect(failure(() => generate(valid({ not: twice }, "aa"))).message).toContain("counts as invalid");
});

test("a stranger's schema stays within the limits", () => {
  const text = `${"a".repeat(60)}!`;
  expect(violation({ pattern: "^(a+)+$" }, text)).toEqual({ keyword: "pattern", path: "" });
  expect(violation({ patternProperties: { "^(a+)+$": false } }, { [text]: 1 })).toBeUndefined();
  expect(failure(() => generate(valid({ allOf: [{ $ref: "#" }] }, 1))).code).toBe("InvalidConfig");
  const doubling = (at) => ({ allOf: [0, 1].map(() => ({ $ref: `#/$defs/${at + 1}` })) });
  const $defs = { ...Array.from({ length: 50 }, (_, at) => doubling(at)), 50: true };
  const options = { limits: { values: 50_000 } };
  expect(failure(() => compile(valid({ $defs, $ref: "#/$defs/0" }, 1), options).generate()).code).toBe("LimitExceeded");
});

test.each([{ $ref: "Pet" }, { items: { required: true } }, 3])("a malformed schema is refused: %j", (schema) => {
  expect(check(valid(schema, 1))).toMatchObject([{ code: "InvalidConfig", path: "/schema/gen.valid/0" }]);
});

describe.each(ENGINES)("gen.valid on the %s engine", (engine) => {
  test("draws until ajv accepts", () => {
    const odd = { properties: { n: { not: { multipleOf: 2 } } } };
    const schema = { "gen.repeat": [50, { "gen.valid": [{ $ref: "Odd" }, { n: { fake: ["u8", 1, 9] } }] }] };
    const rows = compile({ metadata: { references: { Odd: odd } }, schema }, { engine, seed: 1 }).generate();
    expect(ajvOf(Ajv2020).validate({ items: odd }, rows)).toBe(true);
    expect(new Set(rows.map(({ n }) => n)).size).toBe(5);
  });

  test("names the keyword in the end", () => {
    const error = failure(() => compile(valid({ items: { minimum: 2 } }, [1]), { engine }).generate());
    expect(error).toMatchObject({ code: "EvaluationError", message: expect.stringContaining('`minimum` at "/0"') });
  });
});
