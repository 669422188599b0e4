import fc from "fast-check";
import validator from "validator";
import { describe, expect, test } from "vitest";
import { check, compile, compileRule, generate, serialize } from "../../src/index.js";
import { runs } from "../support/arbitraries.js";

const KEY = { var: "key" };
const UNIQUE = { unique: true };
const mask = (expression, ...options) => ({ "gen.mask": [KEY, expression, ...options] });
const masker = (schema, seed = "secret", rest = {}) => {
  const generator = compile({ schema, ...rest }, { seed });
  return (key) => generator.generate({ key });
};
const range = (count, first = 1) => Array.from({ length: count }, (_, at) => first + at);

function correlation(pairs) {
  const mean = (of) => pairs.reduce((sum, pair) => sum + of(pair), 0) / pairs.length;
  const [x, y] = [mean(([a]) => a), mean(([, b]) => b)];
  return mean(([a, b]) => (a - x) * (b - y)) / Math.sqrt(mean(([a]) => (a - x) ** 2) * mean(([, b]) => (b - y) ** 2));
}

describe("gen.mask", () => {
  test("gives one value in any place and spelling, for a seed and a key", () => {
    const value = masker(mask({ fake: "email" }))(42);
    const elsewhere = { a: { "gen.repeat": [2, mask({ fake: ["safe_email"] }, { unique: false })] } };
    expect(masker(elsewhere)("42")).toEqual({ a: [value, value] });
    expect(masker({ "gen.keyed": [1, mask({ fake: "email" })] })(42)).toBe(value);
    expect(masker(mask({ fake: "email" }), "other")(42)).not.toBe(value);
    expect(masker(mask({ fake: "email" }))(null)).toBe(null);
  });

  test("keeps its values, since masked files must still join", () => {
    const schema = [mask({ fake: "name" }), mask({ fake: "email" }, UNIQUE), mask({ fake: "u32" }, UNIQUE)];
    expect(masker(schema)(42)).toMatchInlineSnapshot(`
      [
        "Andrew Lueilwitz",
        "dianne_cartwright76.39yze1u3wb5gq@example.net",
        2609884590,
      ]
    `);
  });

  test("two masks of one key show no correlation, where gen.keyed's do", () => {
    const pairsOf = (name, ...options) =>
      range(5000).map(
        masker([
          { [name]: [KEY, { fake: ["u16", 1, 9999] }, ...options] },
          { [name]: [KEY, { fake: ["i16", -180, 180] }] },
        ]),
      );
    expect(correlation(pairsOf("gen.keyed"))).toBeGreaterThan(0.99);
    expect(Math.abs(correlation(pairsOf("gen.mask")))).toBeLessThan(0.05);
    const unique = pairsOf("gen.mask", UNIQUE);
    expect(Math.abs(correlation(unique))).toBeLessThan(0.05);
    expect(Math.abs(correlation(unique.map(([id], key) => [id, key])))).toBeLessThan(0.05);
  });

  test("two definitions of one name are independent", () => {
    const under = (max) =>
      masker(mask({ "gen.use": "n" }), "secret", { definitions: { n: { fake: ["u16", 1, max] } } });
    const [a, b] = [under(999), under(360)];
    expect(Math.abs(correlation(range(2000).map((key) => [a(key), b(key)])))).toBeLessThan(0.1);
  });

  test("needs a seed to generate, but not to check", () => {
    const config = { schema: mask({ fake: "name" }) };
    expect(() => compile(config)).toThrow(expect.objectContaining({ code: "InvalidConfig" }));
    expect(check(config)).toEqual([]);
  });

  test("refuses swapped arguments, which would give the real value", () =>
    expect(() => masker({ "gen.mask": [{ fake: "name" }, KEY] })).toThrow("takes the key first"));

  test("a unique integer maps its range onto itself", () => {
    const property = fc.property(fc.integer({ min: -99, max: 99 }), fc.integer({ min: 1, max: 70 }), (min, count) => {
      const values = range(count, min).map(masker(mask({ fake: ["i16", min, min + count - 1] }, UNIQUE)));
      expect(values.sort((a, b) => a - b)).toEqual(range(count, min));
    });
    fc.assert(property, runs(200));
    const wide = masker(mask({ fake: ["u64", 0, 2n ** 64n - 1n] }, UNIQUE));
    expect(wide("18446744073709551615")).toBe(wide(2n ** 64n - 1n));
  });

  test.each(["007", "-0", " 7", 0, 1000, 1.5, "a", [7]])("a unique integer refuses the key %j", (key) =>
    expect(() => masker(mask({ fake: ["u16", 1, 999] }, UNIQUE))(key)).toThrow("from 1 to 999"),
  );

  test.each([{ fake: "zip" }, { fake: "date" }, { fake: "bool" }, { fake: ["enum", "a"] }, { a: { fake: "email" } }])(
    "%j has no room to be unique",
    (expression) =>
      expect(check({ schema: mask(expression, UNIQUE) })).toMatchObject([
        { code: "InvalidConfig", path: "/schema/gen.mask/1" },
      ]),
  );

  test("unique text keeps its form", () => {
    const forms = [
      { fake: "email" },
      { cat: [{ fake: "word" }, "@example.org"] },
      { fake: "uuid" },
      { fake: "first_name" },
    ];
    for (const [email, own, uuid, name] of range(200).map(masker(forms.map((form) => mask(form, UNIQUE))))) {
      expect([validator.isEmail(email), validator.isEmail(own), validator.isUUID(uuid)]).toEqual([true, true, true]);
      expect(name).toMatch(/^\D+ [\da-z]{13}$/);
    }
  });

  test("a million keys give a million addresses and ids", { tags: "long" }, () => {
    for (const fake of ["email", ["u32", 1, 1e6]])
      expect(new Set(range(1e6).map(masker(mask({ fake }, UNIQUE)))).size).toBe(1e6);
  });
});

describe("gen.without", () => {
  const data = { ssn: null, "a.b": 1, user: { name: "Ann", card: 4 }, items: [{ price: 1, sku: "x" }, 2, 3] };
  const without = (paths, options = {}) =>
    generate({ schema: { "gen.without": [{ "gen.input": "" }, ...paths] } }, { data, ...options });

  test("drops members by gen.get's paths, and leaves its input as it was", () => {
    const before = structuredClone(data);
    expect(without(["ssn", "a.b", ["user", "card"], "items.0.price", "items.1"])).toEqual({
      user: { name: "Ann" },
      items: [{ sku: "x" }, 3],
    });
    expect(data).toEqual(before);
  });

  test("a path that finds nothing is an error, unless missing variables are null", () => {
    expect(() => without(["user.crad"])).toThrow("did you mean `card`?");
    for (const path of ["items.length", "constructor", ""]) expect(() => without([path])).toThrow();
    expect(without(["user.crad"], { missingVariables: "null" })).toEqual(data);
  });

  test("leaves no column behind", async () => {
    const generator = compile({ schema: { "gen.without": [{ a: 1, b: { c: 2, d: 3 }, e: 4 }, "e", "b.c"] } });
    expect(await new Response(ReadableStream.from(serialize(generator, { format: "csv" }))).text()).toBe(
      "a,b.d\r\n1,3\r\n",
    );
  });
});

describe("gen.rollout", () => {
  const keys = range(10_000);
  const chosen = (percent, name) => {
    const rule = compileRule({ "gen.rollout": [KEY, percent, name] });
    return keys.filter((key) => rule({ key }));
  };

  test("has its share of keys, keeps them as it grows, and is independent of others", () => {
    const [ten, half, other] = [chosen(10, "a"), new Set(chosen(50, "a")), chosen(50, "b")];
    expect(ten.length / keys.length).toBeCloseTo(0.1, 1.7);
    expect(ten.filter((key) => !half.has(key))).toEqual([]);
    expect(other.filter((key) => half.has(key)).length / keys.length).toBeCloseTo(0.25, 1.5);
    expect([chosen(0, "a").length, chosen(100, "a").length]).toEqual([0, keys.length]);
    expect(ten.slice(0, 5)).toMatchInlineSnapshot(`
      [
        14,
        18,
        19,
        20,
        33,
      ]
    `);
  });

  test("is false without a key, and refuses a wrong percentage", () => {
    const config = (percent) => ({ schema: { "gen.rollout": [KEY, percent, "a"] } });
    expect([generate(config(100)), generate(config(100), { data: { key: null } })]).toEqual([false, false]);
    expect(check(config(101))).toMatchObject([{ severity: "error" }]);
  });
});
