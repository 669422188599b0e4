import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import { bigint, integer, jsonb, pgTable, text, timestamp, uuid } from "drizzle-orm/pg-core";
import { createSelectSchema } from "drizzle-zod";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { z as zod323 } from "zod-3.23";
import { z as zod325 } from "zod-3.25";
import { z as zod40 } from "zod-4.0";
import { z as zod41 } from "zod-4.1";
import * as mini from "zod/mini";
import { compile, factory, generate, serialize } from "../../src/index.js";
import { failure } from "../support/failure.js";

const FROM = new Date("2030-01-01");
const TO = new Date("2030-01-03");
const many = (schema, options = {}) => compile(schema, { seed: 1, ...options }).generateBatch(40);

function expectNatives(records) {
  for (const { at, big, tags, prices } of records) {
    expect(at >= FROM && at <= TO && at instanceof Date).toBe(true);
    expect(big).toBeTypeOf("bigint");
    expect(big).toBeGreaterThan(10n ** 9n);
    expect(tags).toBeInstanceOf(Set);
    expect(tags.size).toBeGreaterThan(3);
    expect([...prices.values()][0]).toBeInstanceOf(Date);
  }
}

describe.each(Object.entries({ "3.23": zod323, "3.25": zod325, "4.0": zod40, "4.1": zod41, latest: z }))(
  "Zod %s",
  (_, z) => {
    test("gives dates, bigints, sets and maps, within their bounds", () => {
      const schema = z.object({
        at: z.date().min(FROM).max(TO).describe("When"),
        big: z.bigint().gt(10n ** 9n),
        tags: z.set(z.string().max(12)).min(4),
        prices: z.map(z.string(), z.coerce.date()),
        seen: z.date().nullable().optional(),
        since: z.date().default(FROM),
        count: z.bigint().default(5n),
        either: z.union([z.number(), z.object({ on: z.date() })]),
        email: z.string().email(),
        age: z.number().int().min(18).max(20),
      });
      const records = many(schema);
      expectNatives(records);
      for (const record of records) schema.parse(record);
      expect(new Set(records.map(({ seen }) => seen?.constructor ?? seen))).toEqual(new Set([Date, null, undefined]));
      expect(records.some(({ either }) => either.on instanceof Date)).toBe(true);
    });

    test("gives what parsing returns, and merges overrides after that", () => {
      const schema = z.object({ size: z.string().transform((text) => text.length), role: z.literal("a").default("a") });
      expect(new Set(many(schema, { side: "output" }).map(({ size, role }) => `${typeof size} ${role}`))).toEqual(
        new Set(["number a"]),
      );
      expect(factory(schema, { side: "output" }).build({ size: -1 })).toEqual({ size: -1, role: "a" });
    });

    test("meets refinements, and repeats a password", () => {
      const schema = z
        .object({ confirmPassword: z.string().max(14), password: z.string().min(8), n: z.number().int() })
        .refine(({ password, confirmPassword, n }) => password === confirmPassword && n % 3 === 0);
      expect(new Set(many(schema).map((record) => schema.parse(record).password)).size).toBeGreaterThan(30);
    });

    test("follows a schema that holds itself through a set", () => {
      const Node = z.object({ at: z.date(), children: z.set(z.lazy(() => Node)) });
      const [child] = Node.parse(generate(Node, { seed: 1 })).children;
      expect(child.at).toBeInstanceOf(Date);
    });
  },
);

test.each(Object.entries({ "4.0": zod40, "4.1": zod41, latest: z, mini }))(
  "Zod %s has stringbools and hosts",
  (_, z) => {
    const schema = z.object({
      flag: z.stringbool({ truthy: ["si"], falsy: ["no"] }),
      api: z.url({ hostname: /^api\.acme\.(io|dev)$/ }),
      sub: z.url({ hostname: /\.acme\.io$/, protocol: /^wss?$/ }),
    });
    const records = many(schema, { side: "output" });
    expect(new Set(records.map(({ flag }) => flag))).toEqual(new Set([true, false]));
    expect(new Set(records.map(({ api }) => new URL(api).host))).toEqual(new Set(["api.acme.io", "api.acme.dev"]));
  },
);

test("zod/mini", () => {
  const schema = mini.object({
    at: mini.date().check(mini.gte(FROM), mini.lte(TO)),
    big: mini.bigint().check(mini.gt(10n ** 9n)),
    tags: mini.set(mini.string()).check(mini.minSize(4)),
    prices: mini.map(mini.string(), mini.date()),
  });
  expectNatives(many(schema));
});

test.each([(schema) => schema, toStandardJsonSchema])("Valibot %#", (wrap) => {
  const schema = v.object({
    at: v.pipe(v.date(), v.minValue(FROM), v.maxValue(TO)),
    big: v.pipe(v.bigint(), v.gtValue(10n ** 9n)),
    tags: v.pipe(v.set(v.string()), v.minSize(4)),
    prices: v.map(v.string(), v.date()),
    email: v.pipe(v.string(), v.trim(), v.email()),
    size: v.pipe(
      v.number(),
      v.integer(),
      v.check((n) => n % 2 === 0),
      v.transform(String),
    ),
  });
  const records = many(wrap(schema), { side: "output" });
  expectNatives(records);
  expect(records.every(({ size }) => /[02468]$/.test(size) && typeof size === "string")).toBe(true);
});

test("ArkType", () => {
  const schema = type({ at: "Date > d'2030-01-01'", big: "bigint", "seen?": "Date | null", n: "string.numeric.parse" });
  for (const { at, big, n } of many(schema, { side: "output" }))
    expect([at > FROM, typeof big, typeof n]).toEqual([true, "bigint", "number"]);
});

test("a table of drizzle-zod", () => {
  const users = pgTable("users", {
    id: uuid().primaryKey(),
    name: text().notNull(),
    age: integer(),
    views: bigint({ mode: "bigint" }).notNull(),
    settings: jsonb(),
    createdAt: timestamp().notNull().defaultNow(),
  });
  const schema = createSelectSchema(users);
  for (const record of many(schema)) expect(schema.parse(record).createdAt).toBeInstanceOf(Date);
});

test("in text, a date is ISO text, a set a list, and a map a list of pairs", () => {
  const row = z.object({ at: z.date(), tags: z.set(z.string()), map: z.map(z.string(), z.bigint()) });
  const generator = compile(z.array(row), { seed: 1 });
  const [{ at, tags, map }] = generator.rows({ count: 1 });
  const written = JSON.parse(Buffer.concat([...serialize(generator, { format: "ndjson", count: 1 })]).toString());
  expect(new Date(written.at)).toEqual(at);
  expect([written.tags, written.map]).toEqual([[...tags], [...map].map(([key, value]) => [key, Number(value)])]);
});

test("the output side needs a schema that parses, and is not written as text", () => {
  expect(() => generate({ type: "string" }, { side: "output" })).toThrow(failure("InvalidConfig", /that parses/));
  expect(() => serialize(compile(z.string(), { side: "output" }))).toThrow(failure("InvalidConfig", /input side/));
});

test.each(["isoDateTime", "isoTime", "isoTimeSecond", "isoTimestamp", "isoDate", "isoWeek"])(
  "Valibot's %s is met",
  (name) => {
    const schema = v.object({ at: v.pipe(v.string(), v[name]()) });
    expect(v.is(schema, generate(schema, { seed: 1 }))).toBe(true);
  },
);
