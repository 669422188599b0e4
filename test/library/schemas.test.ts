import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { z } from "zod";
import { failure } from "../support/failure.js";
import { check, compile, compileRule, factory, generate, translate } from "../../src/index.js";
import { ROOT } from "../support/command.js";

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

test.each(["json-logic", "compiled"] as const)("a list is a table of refined rows, on %s", (engine) => {
  for (const list of [z.array(Stay), z.array(Stay).min(2).max(4).readonly()]) {
    const generator = compile(list, { seed: 1, engine });
    const rows = [...generator.rows({ count: 40 })];
    expect(z.array(Stay).length(40).parse(rows)).toEqual(rows);
    const record = list.parse(generator.explain().value);
    expect(generator.generate()).toEqual(record);
    expect(record).toEqual(rows.slice(0, record.length));
  }
});

test("a refinement of a list itself holds", () => {
  const list = z.array(z.int().min(1).max(9)).refine((numbers) => numbers.reduce((a, b) => a + b) === 9);
  for (const record of compile(list, { seed: 1 }).rows({ count: 20 })) expect(list.parse(record)).toEqual(record);
});

test("cuids look like cuids, and a stringbool is one of its words", () => {
  const schema = z.object({
    a: z.cuid(),
    id: z.cuid2(),
    flag: z.stringbool(),
    own: z.stringbool({ truthy: ["si"], falsy: ["no"] }).describe("Own words"),
  });
  const records = compile(schema, { seed: 1 }).generateBatch(100);
  for (const { a, id } of records) expect(`${a} ${id}`).toMatch(/^c[0-9a-z]{24} [a-z][0-9a-z]{23}$/);
  expect(new Set(records.map(({ id }) => id)).size).toBe(100);
  expect(new Set(records.map(({ own }) => own))).toEqual(new Set(["si", "no"]));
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
  [z.object({ a: z.array(z.object({ at: z.custom() })) }), "InvalidConfig", /`a\[\]\.at`.*`custom`/],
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

test("in a schema without a name, a `name` beside an `email` is that person's", () => {
  const properties = { name: { type: "string" }, email: { type: "string", format: "email" } };
  for (const { name, email } of compile(
    { type: "object", required: ["name", "email"], properties },
    { seed: 1 },
  ).generateBatch(20))
    expect(
      name
        .toLowerCase()
        .match(/[a-z]+/g)
        .some((word) => email.includes(word)),
    ).toBe(true);
});

test("a line's total is its quantity times its unit price", () => {
  const properties = { quantity: { type: "integer" }, unitPrice: { type: "number" }, lineTotal: { type: "number" } };
  const lines = compile({ type: "object", required: Object.keys(properties), properties }, { seed: 1 }).generateBatch(
    20,
  );
  for (const { quantity, unitPrice, lineTotal } of lines) expect(lineTotal).toBeCloseTo(quantity * unitPrice, 2);
});
