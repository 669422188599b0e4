import { PGlite } from "@electric-sql/pglite";
import { citext } from "@electric-sql/pglite/contrib/citext";
import { hstore } from "@electric-sql/pglite/contrib/hstore";
import { ltree } from "@electric-sql/pglite/contrib/ltree";
import { afterAll, beforeAll, expect, test } from "vitest";
import { POSTGRES } from "../../../src/database/postgres/traits.js";
import { SQLITE } from "../../../src/database/sqlite/traits.js";
import { valuesFor } from "../../../src/frontends/database/values.js";
import { createGuesser } from "../../../src/frontends/values/guess.js";
import { compile } from "../../../src/index.js";

const COUNT = 40;
const type = (name, more = {}) => ({ name, declared: name, ...more });
const sized = (name, length) => type(name, { declared: `${name}(${length})`, length });
const numeric = (precision, scale) => type("numeric", { declared: `numeric(${precision},${scale})`, precision, scale });
const arrayOf = (element) => type("array", { declared: `${element.declared}[]`, element });
const RANGES = ["int4", "int8", "num", "date", "ts", "tstz"].flatMap((prefix) => [
  `${prefix}range`,
  `${prefix}multirange`,
]);
const PLAIN = `bool int2 int4 int8 oid numeric float4 float8 money text citext name uuid date time timetz timestamp
  timestamptz interval bytea json jsonb jsonpath xml inet cidr macaddr macaddr8 point line lseg box path polygon circle
  tsvector tsquery pg_lsn ltree varbit hstore`.split(/\s+/);
const MOOD = type("enum", { declared: "mood", labels: ["sad", "ok", "happy"] });
const TYPES = [
  ...[...PLAIN, ...RANGES].map((name) => type(name)),
  ...[
    sized("varchar", 3),
    sized("bpchar", 2),
    sized("bit", 7),
    sized("varbit", 9),
    type("char", { declared: '"char"' }),
  ],
  ...[numeric(4, 2), numeric(2, 2), numeric(2, 0), numeric(38, 18), numeric(3, -2), numeric(2, 4)],
  ...[MOOD, arrayOf(MOOD), arrayOf(type("int4")), arrayOf(sized("varchar", 5))],
  type("composite", {
    declared: "pair",
    fields: [
      { name: "max", type: type("int2") },
      { name: "mood", type: MOOD },
    ],
  }),
];

let postgres;
beforeAll(async () => {
  postgres = await PGlite.create({ extensions: { citext, hstore, ltree } });
  await postgres.exec(`CREATE EXTENSION citext; CREATE EXTENSION hstore; CREATE EXTENSION ltree;
    CREATE TYPE mood AS ENUM ('sad', 'ok', 'happy'); CREATE TYPE pair AS (max int2, mood mood)`);
});
afterAll(() => postgres.close());

function values(columnType, narrowing = {}, name = "amount", traits = POSTGRES.schema) {
  const guesser = createGuesser("things", [name]);
  const guess = valuesFor({ name, type: columnType }, narrowing, guesser, traits);
  const draw = (value, count) => {
    const generator = compile({ schema: { "gen.let": [guesser.bindings(), [value]] } }, { seed: 1 });
    expect(generator.warnings).toEqual([]);
    return generator.generateBatch(count).map(([each]) => each);
  };
  const most = Math.min(COUNT, Math.max(guess.variety, 2));
  const numbered = guess.numbered?.({ "gen.index": [] }, most);
  return {
    drawn: draw(guess.value, 10 * COUNT),
    numbered: numbered === undefined ? [] : draw(numbered, most),
    most,
    guess,
  };
}

/** What the database holds after it was given these values, as text. */
async function stored({ name, declared }, given) {
  const asText = (value) =>
    Object.entries(value)
      .map((pair) => pair.join("=>"))
      .join();
  const rows = given.map((value) => ({ value: name === "hstore" ? asText(value) : value }));
  const query = `SELECT value::text FROM json_to_recordset($1::text::json) AS given (value ${declared})`;
  return (await postgres.query(query, [JSON.stringify(rows)])).rows.map(({ value }) => value);
}

test.each(TYPES)("PostgreSQL takes the values of $declared", async (columnType) => {
  const { drawn, numbered, most, guess } = values(columnType);
  const held = await stored(columnType, drawn);
  expect(held).not.toContain(null);
  expect(new Set(held).size).toBeGreaterThanOrEqual(Math.min(guess.variety, COUNT));
  if (columnType.name === "numeric") expect(held.map(Number)).toEqual(drawn);
  expect(new Set(await stored(columnType, numbered)).size).toBe(most);
});

test.each(RANGES)("numbered values of %s do not overlap", async (name) => {
  const query = `WITH spans AS (SELECT value::${name} AS span FROM json_array_elements_text($1::text::json))
    SELECT count(*)::int FROM spans a, spans b WHERE a.span && b.span`;
  const { rows } = await postgres.query(query, [JSON.stringify(values(type(name)).numbered)]);
  expect(rows).toEqual([{ count: COUNT }]);
});

test.each([
  ["^[A-Z]{2}-\\d{3}$", {}],
  ["^[a-f0-9]+$", { minLength: 64, maxLength: 64 }],
  ["^[a-z]{1,255}$", { maxLength: 3 }],
  ["^[a-zA-Z]([_]?[a-zA-Z0-9])+$", { minLength: 2, maxLength: 24 }],
  ["[^@]+@[^@]+\\.[^@]+", {}],
  ["^https?://[^/]+", { minLength: 30 }],
  ["\\.pdf$", {}],
  ["^(EU|US)😀\\d+$", {}],
  ["^(EU|US)-.+$", { maxLength: 6 }],
])("text matches %s within its lengths", (pattern, lengths) => {
  const { minLength = 0, maxLength = Infinity } = lengths;
  const meets = (text) => new RegExp(pattern, "u").test(text) && text.length >= minLength && text.length <= maxLength;
  for (const name of ["email", "zzz"]) {
    const { drawn, numbered, guess } = values(type("text"), { patterns: [pattern], ...lengths }, name);
    expect([...drawn, ...numbered].filter((text) => !meets(text))).toEqual([]);
    expect(new Set(numbered).size).toBe(numbered.length);
    expect(new Set(drawn).size).toBeGreaterThanOrEqual(Math.min(guess.variety, COUNT));
  }
});

test("every branch of a pattern turns up, and a slug is made of syllables", () => {
  const drawn = (pattern) => values(type("text"), { patterns: [pattern] }, "zzz").drawn;
  expect(new Set(drawn("^(EU|US)-.+$").map((text) => text.slice(0, 2)))).toEqual(new Set(["EU", "US"]));
  for (const slug of drawn("^[a-z0-9]+(-[a-z0-9]+)*$")) expect(slug).toMatch(/^(-?[a-z][aeiou]){2,8}$/);
});

test("a guess that matches the pattern is kept", () => {
  expect(
    values(type("text"), { patterns: ["@"] }, "email").drawn.filter((text) => !text.includes("@example.")),
  ).toEqual([]);
});

test("options, bounds and JSON types hold", () => {
  expect(new Set(values(type("int4"), { options: [1, 5, 9], max: 6 }).drawn)).toEqual(new Set([1, 5]));
  const { drawn, numbered } = values(type("time"), { min: "21:00:00", max: "21:30:00" });
  expect([...drawn, ...numbered].filter((time) => time < "21:00:00" || time > "21:30:00")).toEqual([]);
  const lists = values(arrayOf(type("text")), { minLength: 4, maxLength: 5 }).drawn;
  expect(lists.filter(({ length }) => length < 4 || length > 5)).toEqual([]);
  for (const jsonType of ["object", "array", "string", "number", "boolean"]) {
    const [value] = values(type("jsonb"), { jsonType }).drawn;
    expect(Array.isArray(value) ? "array" : typeof value).toBe(jsonType);
  }
});

test("a vector has its dimensions", () => {
  const { drawn, numbered } = values(sized("vector", 5));
  expect(new Set([...drawn, ...numbered].map((text) => JSON.parse(text).length))).toEqual(new Set([5]));
});

test.each(["timestamp", "text", "any"])("SQLite gets its own form of date-time in a column of %s", (name) => {
  expect(values(type(name), {}, "created_at", SQLITE.schema).drawn[0]).toMatch(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/);
});

test("a type that is not known has no values", () => {
  for (const unknown of [type("geography"), type("constructor"), arrayOf(type("geography"))])
    expect(valuesFor({ name: "place", type: unknown }, {}, createGuesser("things", []), "postgres")).toBeUndefined();
});
