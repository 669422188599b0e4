import { expect, test } from "vitest";
import { z } from "zod";
import { compile, factory } from "../../src/index.js";

const Address = z.object({
  city: z.string(),
  zip: z.string(),
  geo: z.object({ lat: z.number(), lng: z.number() }).optional(),
});
const Payment = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("card"), last4: z.string(), expiresAt: z.date() }),
  z.object({ kind: z.literal("bank"), iban: z.string(), since: z.date(), n: z.int() }).refine(({ n }) => n % 5 === 0),
]);
const Order = z.object({ id: z.uuid(), payment: Payment, home: Address.optional(), work: Address.nullable() });
const built = (schema, overrides, options = {}) => factory(schema, { seed: 1, ...options }).buildList(30, overrides);
const plain = (schema) => compile(schema, { seed: 1 }).generateBatch(30);

test.each(["input", "output"])("a tag chooses its branch, on the %s side", (side) => {
  const usual = plain(Payment);
  for (const [at, record] of built(Payment, { kind: "bank" }, { side }).entries()) {
    expect(Object.keys(Payment.parse(record))).toEqual(Object.keys(record));
    if (usual[at].kind === "bank") expect(record).toEqual(usual[at]);
  }
});

test("a missing object is generated and then merged, and no other field changes", () => {
  const usual = plain(Order);
  const records = built(Order, { home: { city: "Oslo", geo: { lat: 1 } }, work: { city: "Bergen" } });
  for (const [at, record] of records.entries()) {
    expect(Order.parse(record)).toMatchObject({ id: usual[at].id, payment: usual[at].payment, home: { city: "Oslo" } });
    if (usual[at].work) expect(record.work).toEqual({ ...usual[at].work, city: "Bergen" });
  }
  expect(new Set(records.map(({ home }) => home.zip)).size).toBeGreaterThan(25);
  for (const record of built(Order, { home: { city: "Oslo" } }, { optional: "never" })) Order.parse(record);
});

test("an object that is valid as it is given stays so", () => {
  const usual = plain(Order);
  const home = { city: "Oslo", zip: "0150" };
  for (const [at, record] of built(Order, { home }).entries())
    expect(record.home).toEqual({ ...usual[at].home, ...home });
});

test("an invalid override is returned as given, in the branch that it names", () => {
  for (const { payment, home } of built(Order, { payment: { kind: "bank", iban: 5 }, home: { city: 5 } }))
    expect([payment, home]).toMatchObject([
      { iban: 5, since: expect.any(Date) },
      { city: 5, zip: expect.any(String) },
    ]);
  expect(built(Payment, { kind: "cash" })).toEqual(plain(Payment).map((record) => ({ ...record, kind: "cash" })));
});

test("the defaults of `with` take part, and later overrides win", () => {
  const banks = factory(Payment, { seed: 1 }).with({ kind: "bank" });
  for (const record of banks.buildList(10)) expect(record).toHaveProperty("iban");
  for (const record of banks.buildList(10, { kind: "card" })) expect(record).not.toHaveProperty("iban");
});

test.each(["input", "output"])("where no draw passes, draws are tried with the overrides, on the %s side", (side) => {
  const schema = z.object({ a: z.uuid(), b: z.uuid(), n: z.int() }).refine(({ a, b, n }) => a === b && n % 2 === 0);
  const id = "f538de7a-3e20-42a3-856a-3e6412e277a7";
  const pairs = factory(schema, { seed: 1, side });
  for (const record of pairs.buildList(3, { a: id, b: id })) expect(schema.parse(record).a).toBe(id);
  expect(() => pairs.build({ a: id })).toThrow(/1,000 draws/);
});

test("an OpenAPI discriminator's tag chooses too", () => {
  const kind = (member) => ({
    type: "object",
    required: ["pet", member],
    properties: { pet: { type: "string" }, [member]: { type: "integer" } },
  });
  const Pet = {
    oneOf: ["Cat", "Dog"].map((name) => ({ $ref: `#/components/schemas/${name}` })),
    discriminator: { propertyName: "pet" },
  };
  const api = { openapi: "3.1.0", components: { schemas: { Pet, Cat: kind("lives"), Dog: kind("tricks") } } };
  for (const record of built(api, { pet: "Dog" }, { component: "Pet" }))
    expect(Object.keys(record)).toEqual(["pet", "tricks"]);
});
