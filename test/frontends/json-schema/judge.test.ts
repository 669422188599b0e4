import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import Ajv04 from "ajv-draft-04";
import { expect, test } from "vitest";
import { createJudge } from "../../../src/frontends/json-schema/judge.js";
import { chain, createRun, read } from "./reader.js";

const VALUES = [null, 0, 1, 2, "a", [], [1], [1, 2], ["a", 1], [[]], {}, { a: 1 }, { a: 1, b: 2 }, { b: "x" }];
const DRAFT_7 = "http://json-schema.org/draft-07/schema#";

test.each([
  [Ajv04, { minimum: 1, exclusiveMinimum: true }],
  [Ajv04, { items: { $ref: "#n" }, definitions: { n: { id: "#n", type: "integer" } } }],
  [Ajv, { items: [{ type: "integer" }], additionalItems: false }],
  [Ajv, { items: { type: "integer" }, additionalItems: false }],
  [Ajv, { $schema: DRAFT_7, prefixItems: [true], items: { type: "integer" }, unevaluatedProperties: false }],
  [Ajv, { dependencies: { a: ["b"], b: { minProperties: 2 } } }],
  [Ajv, { $ref: "#/definitions/n", maximum: 1, definitions: { n: { type: "integer", nullable: true } } }],
  [Ajv, { type: "array", items: { $ref: "#" } }],
  [
    Ajv,
    {
      oneOf: [
        { const: 1, enum: [2] },
        { const: 0, enum: [0, 2] },
      ],
    },
  ],
  [Ajv2020, { allOf: [{ properties: { a: true } }], unevaluatedProperties: false }],
  [Ajv2020, { if: { type: "array" }, then: { contains: true, minContains: 2 }, else: { not: { const: null } } }],
])("the judge and what it writes agree with ajv: %#", (Validator, document) => {
  const original = new Validator({ strict: false }).compile(document);
  const expected = VALUES.map((value) => original(value));
  const judge = createJudge(createRun());
  const schema = read(document);
  expect(VALUES.map((value) => judge.accepts(schema, value))).toEqual(expected);

  const guard = judge.guard([schema], null);
  const written = new Ajv2020({ strict: false, schemas: judge.referencesOf([guard]) }).compile(guard["gen.valid"][0]);
  expect(VALUES.map((value) => written(value))).toEqual(expected);
});

test("only the references that the guards need are kept, each under a name of its own", () => {
  const judge = createJudge(createRun());
  const named = (minimum) => ({ pointer: "", name: "a b", title: "A", minimum });
  const guards = [1, 2].map((minimum) => judge.guard([named(minimum)], 0));
  expect(guards[1]).toEqual({ "gen.valid": [{ $ref: "a_b_2" }, 0] });
  expect(judge.referencesOf([guards[1]])).toEqual({ a_b_2: { minimum: 2 } });
});

test("a long chain is written", () => {
  const judge = createJudge(createRun());
  expect(Object.keys(judge.referencesOf([judge.guard([read(chain(20_000))], 0)]))).toHaveLength(20_001);
});

test("patterns", () => {
  const { matches } = createJudge(createRun());
  expect([matches("^a+$", "aa"), matches("^a+$", "ab"), matches("(", "(")]).toEqual([true, false, false]);
});
