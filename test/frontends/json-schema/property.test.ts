import addFormats from "ajv-formats";
import Ajv from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, FakelogicError, generate, stringify, translate } from "../../../src/index.js";
import { runs } from "../../support/arbitraries.js";

const options = { from: "json-schema", seed: 1 } as const;
const ajv = addFormats(new Ajv({ strict: false, logger: false, code: { optimize: false } }));
const valuesOf = (schema, count = 200) => JSON.parse(stringify(compile(schema, options).generateBatch(count)));

const name = fc.constantFrom("id", "email", "a", "b", "in", "x-1");
const value = fc.constantFrom(null, true, 0, 2, 1.5, "", "a", "ab", [], [1], {}, { a: 1 }, { var: "a" });
const type = fc.constantFrom("object", "array", "string", "integer", "number", "boolean", "null");
const pattern = fc.constantFrom("^a", "^[a-c]{2,4}$", "\\d", "^x-", "^(?!a)", "b$");
const small = fc.nat(4);
const names = fc.uniqueArray(name, { maxLength: 3 });

const { schema } = fc.letrec((tie) => {
  const inner = fc.oneof({ maxDepth: 3 }, fc.oneof(fc.record({ type }), fc.boolean()), tie("schema"), tie("schema"));
  const list = fc.array(inner, { minLength: 1, maxLength: 3 });
  const members = fc.dictionary(name, fc.oneof(inner, fc.constant({ $ref: "#" })), {
    maxKeys: 3,
    noNullPrototype: true,
  });
  const each = (keywords, arbitrary) =>
    keywords.split(" ").map((keyword) => arbitrary.map((given) => ({ [keyword]: given })));
  const keyword = fc.oneof(
    ...each("type type", fc.oneof(type, fc.uniqueArray(type, { minLength: 1, maxLength: 3 }))),
    ...each("const default", value),
    ...each("enum", fc.uniqueArray(value, { minLength: 1, maxLength: 4 })),
    ...each("minimum maximum exclusiveMinimum exclusiveMaximum", fc.constantFrom(-3, 0, 0.5, 7, 1e6)),
    ...each("multipleOf", fc.constantFrom(0.01, 0.5, 3)),
    ...each("minLength maxLength minItems maxItems minContains maxContains minProperties maxProperties", small),
    ...each("pattern", pattern),
    ...each("format", fc.constantFrom("email", "date", "date-time", "uri", "uuid", "int32", "unknown")),
    ...each("uniqueItems", fc.boolean()),
    ...each("required", names),
    ...each("items contains additionalProperties propertyNames not", inner),
    ...each("prefixItems allOf anyOf oneOf", list),
    ...each("properties properties", members),
    ...each("patternProperties", fc.dictionary(pattern, inner, { maxKeys: 2, noNullPrototype: true })),
    ...each("dependentRequired", fc.dictionary(name, names, { maxKeys: 2, noNullPrototype: true })),
    ...each("dependentSchemas", fc.dictionary(name, inner, { maxKeys: 2, noNullPrototype: true })),
    fc.record({ if: inner, then: inner, else: inner }, { requiredKeys: ["if"], noNullPrototype: true }),
    fc.record({ properties: members, unevaluatedProperties: inner }, { noNullPrototype: true }),
    fc.record({ prefixItems: list, unevaluatedItems: inner }, { noNullPrototype: true }),
  );
  return { schema: fc.array(keyword, { minLength: 1, maxLength: 4 }).map((parts) => Object.assign({}, ...parts)) };
});

test("schemas made of all keywords give only valid values and coded errors", () => {
  let answered = 0;
  fc.assert(
    fc.property(schema, (source) => {
      const text = JSON.stringify(source);
      let values;
      try {
        values = valuesOf(text, 8);
      } catch (error) {
        expect(error).toBeInstanceOf(FakelogicError);
        expect(error.message).toMatch(/^(No value can be made|None of 1,000 draws|`uniqueBy` needs)/);
        return;
      }
      answered += 1;
      // With one `unevaluatedItems` inside another, ajv also applies the outer one to elements that `prefixItems` covers.
      fc.pre(text.split('"unevaluatedItems"').length <= 2);
      const validate = ajv.compile(JSON.parse(text));
      const isInvalid = (each) => {
        try {
          return !validate(each);
        } catch {
          // ajv's own tracking of evaluated members fails on some schemas.
          return fc.pre(false);
        }
      };
      expect(values.filter(isInvalid)).toEqual([]);
      expect(JSON.parse(stringify(generate(stringify(translate(text, options)), { seed: 1 })))).toEqual(values[0]);
    }),
    runs(1000),
  );
  expect(answered).toBeGreaterThan(runs(1000).numRuns * 0.75);
});

test("every branch and every value of an enum turns up, and optional members mostly do", () => {
  const kinds = [..."abcdefghijkl"];
  const values = valuesOf({
    properties: { kind: { enum: kinds }, note: { type: "string" } },
    allOf: kinds.map((kind) => ({ if: { properties: { kind: { const: kind } } }, then: { required: [kind] } })),
  });
  expect(new Set(values.map(({ kind }) => kind))).toEqual(new Set(kinds));
  expect(values.filter((each) => !(each.kind in each))).toEqual([]);
  expect(values.filter(({ note }) => note !== undefined).length).toBeGreaterThan(140);
});

test("exactly one of many members is made without luck", () => {
  const keys = [..."abcdefghijklmnop"];
  const properties = Object.fromEntries(keys.map((key) => [key, { type: "integer" }]));
  const values = valuesOf({ properties, oneOf: keys.map((key) => ({ required: [key] })) });
  expect(new Set(values.map((each) => Object.keys(each).join()))).toEqual(new Set(keys));
});

test("a wide and recursive schema gives records that nest, and stay readable", () => {
  const children = { type: "array", items: { $ref: "#" } };
  const properties = Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`list${at}`, children]));
  const texts = valuesOf({ type: "object", properties }, 50).map((each) => JSON.stringify(each));
  expect(texts.some((text) => /(\[\{"list\d+":){2}/.test(text))).toBe(true);
  expect(Math.max(...texts.map(({ length }) => length))).toBeLessThan(8000);
});

test("what cannot be met is left out where it may be, and else refused at its place", () => {
  const never = { type: "string", minLength: 3, maxLength: 2 };
  expect(valuesOf({ properties: { a: never, b: { anyOf: [never, { const: 1 }] } }, required: ["b"] }, 2)).toEqual([
    { b: 1 },
    { b: 1 },
  ]);
  expect(() => valuesOf({ type: "object", properties: { a: never }, required: ["a"] })).toThrow(
    expect.objectContaining({ code: "InvalidConfig", path: "/properties/a" }),
  );
  expect(() => valuesOf({ type: "object", properties: { a: { $ref: "#" } }, required: ["a"] })).toThrow("without end");
});

test("a dynamic reference with two meanings is refused", () => {
  const listOf = (type) => ({ $id: `${type}s`, $ref: "list", $defs: { item: { $dynamicAnchor: "item", type } } });
  const list = {
    $id: "list",
    type: "array",
    items: { $dynamicRef: "#item" },
    $defs: { item: { $dynamicAnchor: "item" } },
  };
  const schemaOf = (...types) => ({ $id: "https://example.com/all", prefixItems: types.map(listOf), $defs: { list } });
  expect(valuesOf(schemaOf("boolean"), 1)[0][0][0]).toBeTypeOf("boolean");
  expect(() => valuesOf(schemaOf("boolean", "integer"))).toThrow("several meanings");
});

test("a subtype that is used alone has its union's discriminator", () => {
  const $ref = "#/components/schemas/Cat";
  const schemas = {
    Cat: { type: "object", properties: { petType: { type: "string" } } },
    Pet: { oneOf: [{ $ref }], discriminator: { propertyName: "petType", mapping: { cat: $ref } } },
  };
  expect(generate({ openapi: "3.1.0", components: { schemas } }, { component: "Cat" })).toEqual({ petType: "cat" });
});
