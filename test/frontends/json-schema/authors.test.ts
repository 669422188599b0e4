import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";

const now = "2026-03-01";
const draw = (schema, options = {}) => compile(schema, { seed: 1, now, ...options }).generateBatch(50);
const object = (properties, more = {}) => ({ type: "object", required: Object.keys(properties), properties, ...more });
const valuesOf = (name, schema, options = {}) => draw(object({ [name]: schema }), options).map((row) => row[name]);
const text = { type: "string" };
const integer = { type: "integer" };
const number = { type: "number" };

test.each([
  ["id", { example: "cus_9s6XKzkNRiz8i3" }, /^cus_[A-Za-z0-9]{14}$/],
  ["status", { examples: ["succeeded", "requires_action"] }, /^(succeeded|requires_action)$/],
  ["currency", { default: "usd" }, /^[a-z]{3}$/],
  ["id", { example: "too long for it", maxLength: 8 }, /^[0-9a-f]{8}$/],
  ["shipped", { example: "2020-01-02 03:04:05" }, /^202[56]-\d\d-\d\d \d\d:\d\d:\d\d$/],
  ["mood", { description: "One of `calm` or `wild`. See `other`." }, /^(calm|wild)$/],
  ["target", { description: "The URL to call." }, /^https:/],
  ["next_marker", {}, /^[A-Za-z0-9]{32}$/],
  ["password", {}, /^.{12,16}$/],
])("%s with %j", (name, keywords, form) => {
  const values = valuesOf(name, { ...text, ...keywords });
  for (const value of values) expect(value).toMatch(form);
  expect(new Set(values).size).toBeGreaterThan(name === "id" ? 49 : 1);
});

test("a guess of the example's form keeps its values", () => {
  expect(valuesOf("city", { ...text, example: "Oslo" })).toEqual(valuesOf("city", text));
  expect(valuesOf("price", { ...number, example: 19.5 })).toEqual(valuesOf("price", number));
});

test("the examples of an object and of a response count for their members", () => {
  const schema = object({ plan: object({ tier: text }) });
  const example = { plan: { tier: "gold_plus" } };
  expect(draw({ ...schema, example })[0]).toEqual(example);
  const content = { "application/json": { schema, examples: { first: { value: example } } } };
  const api = { openapi: "3.0.3", paths: { "/a": { get: { responses: { 200: { content } } } } } };
  expect(draw(api, { operation: "GET /a" })[0]).toEqual(example);
});

test("x-faker wins over a format where it says more, and finds custom fakes", () => {
  for (const format of ["date", "date-time"])
    for (const day of valuesOf("seen", { ...text, format, "x-faker": "date.future" })) expect(day >= now).toBe(true);
  const email = { ...text, format: "email" };
  expect(valuesOf("to", { ...email, "x-faker": "internet.email" })).toEqual(valuesOf("to", email));
  expect(valuesOf("code", { ...text, "x-faker": "shop.sku" }, { fakes: { "shop.sku": () => "S-1" } })[0]).toBe("S-1");
});

test("units and kinds", () => {
  for (const time of valuesOf("arrival", { ...integer, format: "unix-time" })) expect(time).toBeGreaterThan(1.7e9);
  for (const percent of valuesOf("percent_off", number)) expect(percent).toBeLessThanOrEqual(100);
  for (const { brand } of draw(object({ brand: text, last4: text })))
    expect(brand).toMatch(/^(visa|mastercard|amex|discover)$/);
});

test("a page agrees with its list, whose ids differ", () => {
  const items = { type: "array", items: object({ id: { ...integer, minimum: 1, maximum: 3 } }) };
  const figures = { page: integer, pageSize: integer, totalPages: integer, total: integer };
  const nested = draw(object({ items, meta: object(figures) })).map(({ items, meta }) => ({ items, ...meta }));
  for (const page of [...draw(object({ items, ...figures }, { required: Object.keys(figures) })), ...nested]) {
    expect(page).toMatchObject({ page: 1, pageSize: 20, totalPages: 1, total: page.items.length });
    expect(new Set(page.items.map(({ id }) => id)).size).toBe(page.total);
  }
});

test("ids repeat only in a list that is longer than their range", () => {
  const schema = object({ items: { type: "array", items: object({ id: { ...integer, minimum: 1, maximum: 9 } }) } });
  const idsOf = (items) => draw(schema, { rowCounts: { items } })[0].items.map(({ id }) => id);
  expect(new Set(idsOf(9)).size).toBe(9);
  expect(idsOf(30)).toHaveLength(30);
});

test("members that tell of one another agree", () => {
  const owner = object({ id: integer, html_url: text, followers_url: text });
  const file = object({ name: text, mimeType: text });
  for (const row of draw(
    object({ ownerId: integer, owner, subtotal: number, tax: number, total: number, cover: file }),
  )) {
    expect(row.ownerId).toBe(row.owner.id);
    expect(row.owner.followers_url).toBe(`https://api.example.com/owners/${row.ownerId}/followers`);
    expect(row.total).toBeCloseTo(row.subtotal + row.tax);
    expect(row.cover.name.endsWith(".pdf")).toBe(row.cover.mimeType === "application/pdf");
  }
});

const manyOf = (properties, options = {}) =>
  compile({ type: "object", properties, required: Object.keys(properties) }, { seed: 1, ...options }).generateBatch(20);

test.each([
  ["id", { pattern: "^(0|[1-9][0-9]*)$", format: "snowflake" }, /^\d{18}$/],
  ["guild_id", { pattern: "^\\d+$" }, /^[1-9]\d{7}$/],
  ["gid", { examples: ["12345"] }, /^\d{5}$/],
  ["sid", { pattern: "^AC[0-9a-f]{32}$", examples: [`AC${"a".repeat(32)}`] }, /^AC[0-9a-f]{32}$/],
  ["avatar", { description: "The user's avatar hash" }, /^[0-9a-f]{32}$/],
])("a %s differs from record to record", (name, keywords, form) => {
  const values = manyOf({ [name]: { type: "string", ...keywords } }).map((record) => record[name]);
  expect(new Set(values).size).toBe(20);
  for (const value of values) expect(value).toMatch(form);
});

test("a description's range, a dated version, markup and a small age are followed", () => {
  const records = manyOf({
    weight: { type: "number", description: "A measure from 0.0 to 1.0." },
    api_version: { type: "string", examples: ["2010-04-01"] },
    text: { type: "string", examples: ["<p>Some text</p>"] },
    age: { type: "integer", examples: [3] },
  });
  for (const { weight, age, ...rest } of records) {
    expect([weight <= 1, age < 12]).toEqual([true, true]);
    expect(rest).toEqual({ api_version: "2010-04-01", text: "<p>Some text</p>" });
  }
});

test("an error's body repeats the status that is chosen", () => {
  const properties = { status: { type: "integer" }, code: { type: "integer", example: 10_023 } };
  const content = { "application/json": { schema: { properties, required: ["status", "code"] } } };
  const api = { openapi: "3.0.0", paths: { "/a": { get: { responses: { "4XX": { content } } } } } };
  const { status, code } = compile(api, { seed: 1, operation: "GET /a", status: 422 }).generate();
  expect([status, code > 599]).toEqual([422, true]);
});

test("what only the author can know is the example, unless a tool wrote that", () => {
  const records = manyOf({
    token_url: { type: "string", format: "uri", examples: ["https://id.example.com/oauth/token"] },
    description: { type: "string", examples: ["A talk about orbits"] },
    type: { type: "string", description: 'The object type: "episode"' },
    email: { type: "string", examples: ["example string"] },
  });
  for (const { email, ...rest } of records) {
    expect(email).toContain("@");
    expect(Object.values(rest)).toEqual(["https://id.example.com/oauth/token", "A talk about orbits", "episode"]);
  }
});
