import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { z } from "zod";
import { check, compile, compileRule, factory, generate, translate } from "../../src/index.js";
import { ROOT } from "../support/command.js";

const failure = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });
const Stay = z
  .object({ email: z.email(), guests: z.int().min(1).max(6), beds: z.int().min(1).max(6) })
  .refine(({ guests, beds }) => guests < beds);

test("what ran as a config or JGD still does, whatever else it holds", () => {
  const marks = { $schema: "https://json-schema.org/draft/2020-12/schema", type: "string" };
  const jgd = { ...marks, $format: "jgd/v1", version: "1", root: { fields: { a: 1 } } };
  expect([generate({ ...marks, schema: 1 }), generate(jgd)]).toEqual([1, { a: 1 }]);
  expect(generate({ const: 2, schema: 1 }, { from: "json-schema" })).toBe(2);
  expect(generate({ enum: [3], root: true })).toBe(3);
  expect(check({ type: "string", name: { fake: "name" } })[0].message).toMatch(/`schema` is missing/);
});

test("references come as objects, text or bytes", () => {
  for (const other of [{ const: 7 }, '{"const": 7}', Buffer.from('{"const": 7}')])
    expect(generate({ $ref: "other.json" }, { references: { "other.json": other } })).toBe(7);
});

test("options that do not fit are refused", () => {
  expect(() => generate({ schema: 1 }, { component: "Pet" })).toThrow(failure("InvalidConfig", /read as a config/));
  expect(() => generate("{}", { from: "xml" as never })).toThrow(failure("InvalidConfig", /json-schema/));
  expect(() => compileRule(1, { from: "jgd" })).toThrow(failure("InvalidConfig", /Unknown option `from`/));
});

test("refinements hold on both engines, in any order", () => {
  const records = compile(Stay, { seed: 1, engine: "json-logic" }).generateBatch(100);
  expect(records.filter((record) => !Stay.safeParse(record).success)).toEqual([]);
  const compiled = compile(Stay, { seed: 1, engine: "compiled" });
  expect(records.map((_, index) => compiled.at(99 - index)).reverse()).toEqual(records);
  expect(compiled.explain().value).toEqual(records[0]);
  const unrefined = compile(translate(Stay), { seed: 1 }).generateBatch(100);
  expect(unrefined.some((record) => !Stay.safeParse(record).success)).toBe(true);
});

test("values are the input side's", () => {
  const schema = z.object({ size: z.string().transform((text) => text.length) });
  expect(factory(schema).build()).toEqual({ size: expect.any(String) });
});

test("a function is a source too, and its validator cannot change a record", () => {
  const standard = {
    jsonSchema: { input: () => ({ const: { a: 1 } }) },
    validate: (value) => ({ value: Object.assign(value, { a: 2 }) }),
  };
  expect(generate(Object.assign(() => 0, { "~standard": standard }))).toEqual({ a: 1 });
});

test.each([
  [z.object({ a: z.int().refine(() => false, "never") }), "EvaluationError", /`a` with "never"/],
  [z.int().refine(async () => true), "InvalidConfig", /asynchronous/],
  [z.date(), "InvalidConfig", /Date.*z\.iso\.datetime\(\)/],
  [{ "~standard": { validate: () => ({}) } }, "InvalidConfig", /no `~standard.jsonSchema`/],
])("a schema that cannot be honoured says why: %#", (schema, code, message) => {
  expect(() => generate(schema)).toThrow(failure(code, message));
});

test("one import brings a bundle all that a schema needs", () => {
  const text = { type: "string" };
  const properties = { city: text, phone: text, code: { ...text, pattern: "^[a-c]{3}$", not: { const: "aaa" } } };
  const schema = { type: "object", required: Object.keys(properties), properties };
  const bundled = (imports, syntax) => {
    const contents = `${imports} import { generate } from "fakelogic"; report(generate);`;
    const [{ text }] = buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, write: false }).outputFiles;
    let record;
    const report = (generate) => (record = JSON.stringify(generate(JSON.stringify(schema), { seed: 1, syntax })));
    runInNewContext(text, { TextEncoder, TextDecoder, URL, report });
    return JSON.parse(record);
  };
  expect(() => bundled("", "json")).toThrow('import "fakelogic/json-schema";');
  expect(bundled('import "fakelogic/json-schema";', "yaml")).toEqual(generate(schema, { seed: 1 }));
});
