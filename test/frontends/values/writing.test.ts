import validator from "validator";
import { describe, expect, test } from "vitest";
import { createGuesser } from "../../../src/frontends/values/guess.js";
import { compile } from "../../../src/index.js";
import { fakes } from "../../support/library.js";

/** Rows of the fields in a list such as "name price:number", whose kind is text by default. */
function rows(owner, list, bounds = {}) {
  const fields = list.split(" ").map((field) => field.split(":"));
  const guesser = createGuesser(
    owner,
    fields.map(([name]) => name),
  );
  const members = fields.map(([name, kind = "text"]) => [name, guesser.guess({ name, kind, ...bounds[name] }).value]);
  const schema = { "gen.let": [guesser.bindings(), { "gen.object": Object.fromEntries(members) }] };
  const generator = compile({ schema }, { seed: 1 });
  expect(generator.warnings).toEqual([]);
  return generator.generateBatch(60);
}

const longWords = (text) => text.toLowerCase().match(/[a-z]{4,}/g);
const shareAWord = (a, b) => longWords(a).some((word) => longWords(b).includes(word));

describe("the types of English text", () => {
  test.each(["bio", "comment", "message", "note", "description", "post", "review", "task", "ticket", "product"])(
    "%s is varied, and has no mark of its templates",
    (type) => {
      const values = fakes(type, 500);
      expect(new Set(values.map((value) => JSON.stringify(value))).size).toBeGreaterThan(330);
      const texts = values.flatMap((value) => (typeof value === "string" ? value : Object.values(value)));
      const isFaulty = (text) => /^[a-z]|[{}|%>]| {2}| $|undefined|\b([a-z]+) \1\b|\b[Aa] [aei]/.test(text);
      expect(texts.filter(isFaulty)).toEqual([]);
    },
  );

  test("a product's price suits what it is", () => {
    const products = fakes("product", 1000);
    const pricesOf = (noun) => products.filter(({ name }) => name.endsWith(noun)).map(({ price }) => price);
    expect(Math.max(...pricesOf("Mug"))).toBeLessThan(30);
    expect(Math.min(...pricesOf("Sofa"))).toBeGreaterThan(400);
    expect(products.filter(({ name, category }) => name.endsWith("Sofa") && category !== "Furniture")).toEqual([]);
  });
});

describe("the text of one row", () => {
  test.each([
    ["posts", "title body"],
    ["messages", "title content"],
    ["links", "title description"],
    ["tasks", "name description"],
    ["issues", "title body"],
    ["emails", "subject body"],
    ["newsletters", "subject body"],
  ])("is about one subject in %s: %s", (owner, list) => {
    for (const [heading, text] of rows(owner, list).map(Object.values))
      expect(shareAWord(heading, text), heading).toBe(true);
  });

  test("is about one product, with its price in any unit", () => {
    for (const row of rows("products", "name description price:number price_cents:integer cost:number")) {
      expect(row.description).toContain(row.name);
      expect(row.price_cents).toBe(Math.round(row.price * 100));
      expect(row.cost).toBeLessThan(row.price);
    }
  });

  test("gives up a product's price where it may not fit", () => {
    const drawn = rows("products", "name price:number", { price: { max: 99.99 } });
    expect(drawn.filter(({ price }) => price > 99.99)).toEqual([]);
  });

  test("suits a review's rating", () => {
    const drawn = rows("reviews", "rating:integer body");
    const ratingsOf = (words) => drawn.filter(({ body }) => words.test(body)).map(({ rating }) => rating);
    expect(new Set(ratingsOf(/refund|too expensive|let me down|problems/))).toEqual(new Set([1, 2]));
    expect(new Set(ratingsOf(/recommended this|won me over|Exactly what/))).toEqual(new Set([4, 5]));
  });

  test("names a file of its type", () => {
    for (const row of rows("files", "filename extension content_type avatar_file_name avatar_content_type")) {
      expect(row.filename.endsWith(`.${row.extension}`)).toBe(true);
      expect(row.content_type === "application/pdf").toBe(row.extension === "pdf");
      expect([row.avatar_file_name.slice(-4), row.avatar_content_type]).toEqual([".jpg", "image/jpeg"]);
    }
  });

  test("ends with a whole sentence where a body has little room", () => {
    for (const { body } of rows("posts", "title body", { body: { maxLength: 255 } })) expect(body).toMatch(/\.$/);
  });

  test("is a nested set of its own", () => {
    expect(rows("nodes", "lft:integer rgt:integer").slice(0, 2).flatMap(Object.values)).toEqual([1, 2, 3, 4]);
  });
});

test.each([
  ["inbound", "from_address subject", validator.isEmail],
  ["email_logs", "to_address", validator.isEmail],
  ["transfers", "from_address", (text) => !text.includes("@")],
  ["countries", "iso3", validator.isISO31661Alpha3],
  ["invoices", "total_amount_currency", validator.isISO4217],
  ["invoices", "total_items", validator.isInt],
  ["payments", "card_brand", /^(Visa|Mastercard|Amex|Discover)$/],
  ["products", "size", /^(XS|S|M|L|XL)$/],
  ["files", "size", validator.isInt],
  ["films", "rating", /^(G|PG|PG-13|R)$/],
  ["jobs", "retries:integer", /^[0-3]$/],
  ["jobs", "num_retries:integer", /^[0-3]$/],
  ["jobs", "cron", /^\S+( \S+){4}$/],
  ["jobs", "payload", validator.isJSON],
  ["api_keys", "key", validator.isHexadecimal],
  ["uploads", "sha1", /^[0-9a-f]{40}$/],
  ["tokens", "valid_until_ms:integer", /^1\d{12}$/],
])("in %s, the first of %s holds what it says", (owner, list, form) => {
  const isRight = (text) => (typeof form === "function" ? form(text) : form.test(text));
  expect(rows(owner, list).filter((row) => !isRight(String(Object.values(row)[0])))).toEqual([]);
});

test("a vague name leaves room for a default or an example", () => {
  const isKnown = (name) => createGuesser("things", [name]).guess({ name, kind: "text" }).isKnown === true;
  expect(["kind", "format", "payload", "zzz", "name", "bio"].filter(isKnown)).toEqual(["name", "bio"]);
});
