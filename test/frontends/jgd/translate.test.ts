import { expect, test } from "vitest";
import { check, compile, generate, translateJgd } from "../../../src/index.js";
import { failure, jgd } from "../../support/library.js";

const withField = (field) =>
  jgd({
    entities: { t: { count: 1, fields: { f: field, other: 1 } }, users: { count: 1, fields: { id: 5, tags: ["a"] } } },
  });
const fakes = { "my.args": (_, ...args) => args };
const translated = (field) => translateJgd(withField(field), { fakes }).schema.t["gen.repeat"][1].f;
const value = (field) => generate(withField(field), { fakes, seed: 1 }).t[0].f;

test.each([
  ["${name.firstName}", { fake: ["name.firstName"] }],
  ["${ lorem.words( 3 ) }", { fake: ["lorem.words", 3] }],
  ["${lorem.words(3, 8)}", { fake: ["lorem.words", 3, 8] }],
  ["${lorem.words(3..8)}", { fake: ["lorem.words", 3, 8] }],
  ["${f64(0.5..1.5)}", { fake: ["f64", 0.5, 1.5] }],
  [
    "${chrono.dateTimeBetween(2020-01-01T00:00:00Z, -30d)}",
    { fake: ["chrono.dateTimeBetween", "2020-01-01T00:00:00Z", "-30d"] },
  ],
  ["${number.numberWithFormat((0##) #,###)}", { fake: ["number.numberWithFormat", "(0##) #,###"] }],
  ["${number.numberWithFormat(123)}", { fake: ["number.numberWithFormat", "123"] }],
  ["${date(%b %d, %Y, -1y, now)}", { fake: ["date", "%b %d, %Y", "-1y", "now"] }],
  ["${regex([A-Z]{2,3})}", { fake: ["regex", "[A-Z]{2,3}"] }],
  ['${enum(a, "b, c", 007)}', { fake: ["enum", "a", "b, c", "007"] }],
  ['${number.int({"min": 1, "max": 2})}', { fake: ["number.int", { min: 1, max: 2 }] }],
  ["#${index}: ${users.id}", { cat: ["#", { "gen.index": [] }, ": ", { "str.from": [{ "gen.ref": ["users.id"] }] }] }],
  ["${field.name} in ${entity.name}", "f in t"],
  [{ min: 0.5, max: 3.5, integer: true }, { fake: ["i64", 1, 3] }],
  [{ number: { min: 0, max: 2n ** 64n - 1n, integer: true } }, { fake: ["u64", 0, 2n ** 64n - 1n] }],
  [{ optional: { of: 1 } }, { "gen.optional": [0.5, 1] }],
  [{ array: { of: 1 } }, { "gen.repeat": [1, 1] }],
  [{ fields: { max: 1 }, seed: 3 }, { "gen.seed": [3, { "gen.object": { max: 1 } }] }],
  [
    { number: "12", street: { min: "a", max: "b" } },
    { number: "12", street: { min: "a", max: "b" } },
  ],
])("field %# is translated as a person would write it", (field, expected) => {
  expect(translated(field)).toEqual(expected);
});

test.each([
  ["internet.password", 8, 16],
  ["lorem.words", 3, 8],
  ["lorem.sentence", 4, 18],
  ["lorem.sentences", 2, 6],
  ["lorem.paragraph", 3, 10],
  ["lorem.paragraphs", 2, 5],
  ["markdown.bulletPoints", 3, 8],
  ["markdown.listItems", 3, 8],
  ["markdown.blockQuoteSingleLine", 4, 18],
  ["markdown.blockQuoteMultiLine", 2, 6],
  ["markdown.code", 3, 8],
])("an open end of %s is jgd-rs's default, %i or %i", (key, min, max) => {
  const argumentsOf = (range) => translated(`\${${key}(${range})}`).fake.slice(1);
  for (const range of ["1..", " 1 .. ", "1,"]) expect(argumentsOf(range)).toEqual([1, max]);
  for (const range of ["..20", "..=20", ", 20"]) expect(argumentsOf(range)).toEqual([min, 20]);
  for (const range of ["..", ","]) expect(argumentsOf(range)).toEqual([]);
});

test.each([
  ["chrono.dateTimeBetween(2020-01-01T00:00:00.5Z..)", ["2020-01-01T00:00:00.5Z", "now"]],
  ["time.dateTimeBetween(..4000000000)", ["-1y", 4_000_000_000]],
  ["chrono.dateTimeBefore(2020-01-01..)", ["2020-01-01"]],
  ["boolean.boolean(30..)", [30]],
  ["address.geohash(7..)", [7]],
  ["address.geohash(..7)", [5]],
  ["u8(200..)", [200, 255]],
  ["enum(wait..)", ["wait.."]],
  ["my.args(3..)", ["3.."]],
  ["regex(a..)", ["a.."]],
  ["helpers.slugify(a..)", ["a.."]],
])("%s has the arguments %j", (placeholder, expected) => {
  expect(translated(`\${${placeholder}}`).fake.slice(1)).toEqual(expected);
});

test("an optional key that is null counts as left out", () => {
  const definition = (absent) => {
    const fields = {
      list: { array: { of: "${uuid}", count: absent } },
      number: { number: { min: 1, max: 2, integer: absent } },
      maybe: { optional: { of: 1, prob: absent } },
      one: { fields: { a: 1 }, count: absent, seed: absent },
    };
    const entity = { fields, count: 2, uniqueBy: absent, unique_by: absent };
    const top = { seed: absent, defaultLocale: absent };
    return [jgd({ ...top, root: entity, entities: absent }), jgd({ ...top, root: absent, entities: { entity } })];
  };
  const translate = (source) => translateJgd(source, { strict: true });
  expect(definition(null).map(translate)).toEqual(definition(undefined).map(translate));
});

test("one placeholder keeps its type, and in text non-strings are JSON", () => {
  expect(value("${users.id}")).toBe(5);
  expect(value("${my.args(34, AB, true)}")).toEqual([34, "AB", true]);
  expect(value("${users.tags} ${my.args} ${boolean.boolean(100)} $5 {x}")).toBe('["a"] [] true $5 {x}');
});

test("every entity and array is a level, and a root without a count has the record's number", () => {
  const cell = "${index}.${index(2)}.${index(3)} of ${count}";
  const source = jgd({
    root: { fields: { n: "${index}", one: { fields: { list: { array: { count: 2, of: cell } } } } } },
  });
  expect(compile(source).at(4)).toEqual({ n: 5, one: { list: ["1.1.5 of 2", "2.1.5 of 2"] } });
});

test("a key is a custom fake, a JGD name, a path, or another catalog name, in that order", () => {
  const source = jgd({
    entities: {
      name: { fields: { firstName: "entity" } },
      person: { fields: { firstName: "entity", lastName: "${person.lastName}" } },
      t: {
        fields: {
          jgdName: "${name.firstName}",
          path: "${person.firstName}",
          custom: "${name.lastName}",
          other: "${person.sex}",
        },
      },
    },
  });
  const { t, person } = generate(source, { fakes: { "name.lastName": () => "custom" } });
  expect(t).toEqual({
    jgdName: expect.not.stringMatching("entity"),
    path: "entity",
    custom: "custom",
    other: expect.stringMatching(/male$/),
  });
  expect(person.lastName).toMatch(/^[A-Z]/);
  expect(check(source, { fakes: { "name.lastName": () => "custom" } })).toMatchObject([
    { path: "/entities/t/fields/jgdName", message: expect.stringContaining('write {"ref": "name.firstName"}') },
  ]);
});

test("seed and defaultLocale become metadata that options override", () => {
  const source = jgd({ seed: 2n ** 63n + 1n, defaultLocale: "JA_JP", root: { fields: { name: "${name.name}" } } });
  expect(translateJgd(source).metadata).toEqual({ version: "1", seed: 2n ** 63n + 1n, locale: "JA_JP" });
  expect(generate(source)).toEqual(generate(source));
  expect([generate(source).name, generate(source, { locale: "en" }).name].map((name) => /^[ -~]+$/.test(name))).toEqual(
    [false, true],
  );
});

test("an unknown key stays as written, with a warning and a suggestion", () => {
  const source = withField("Hi ${name.fristName(1)}, ${users.di}");
  expect(generate(source).t[0].f).toBe("Hi ${name.fristName(1)}, ${users.di}");
  expect(check(source).map(({ message }) => message.split(": ").at(-1))).toEqual([
    "did you mean `name.firstName`?",
    "did you mean `users.id`?",
  ]);
  expect(failure(() => compile(source, { strict: true })).path).toBe("/entities/t/fields/f");
});

test.each([
  { arary: { of: 1 } },
  { array: { off: 1 } },
  { of: 1, count: 2 },
  { feilds: { a: 1 } },
  { min: 1, max: 2, int: true },
  { min: 1, max: 2, precision: 2 },
  { number: { min: 1, max: 2 }, integer: true },
  { optional: "${name.name}" },
  { rfe: "users.id" },
  { fields: {}, cuont: 2 },
])("%j gets a warning", (field) => {
  expect(check(withField(field))).toMatchObject([
    { severity: "warning", path: expect.stringContaining("/entities/t/fields/f") },
  ]);
});

test.each([
  ['"${lorem.words(8, 3)}"', "FakeOperatorError", "", "above its max"],
  ['"${lorem.words(10..)}"', "FakeOperatorError", "", "from 10 down to 8"],
  ['"${lorem.words(..2)}"', "FakeOperatorError", "", "Write both ends"],
  ['"a ${index(9)}"', "InvalidConfig", "", "level from 1 to 2"],
  ['{"number": {"min": 5, "max": 1}}', "FakeOperatorError", "/number", "above its max"],
  ['{"number": {"min": 1, "mxa": 5}}', "InvalidConfig", "/number", "`max` is missing"],
  ['{"number": {"min": 0.2, "max": 0.8, "integer": true}}', "InvalidConfig", "/number", "No integer"],
  ['{"array": {"count": 2}}', "InvalidConfig", "/array", "`of` is missing"],
  ['{"array": {"of": 1, "count": "3"}}', "InvalidConfig", "/array/count", "A count is a whole number"],
  ['{"array": {"of": 1, "count": {"range": [3, 1]}}}', "InvalidConfig", "/array/count", "above its max"],
  ['{"optional": {"of": 1, "prob": 2}}', "InvalidConfig", "/optional/prob", "from 0 to 1"],
  ['{"optional": {"of": {"ref": "t.nope"}}}', "InvalidConfig", "/optional/of/ref", "Nothing can stand at"],
  ['{"count": 2, "unique_by": ["a", "bb"], "fields": {"a": 1, "b": 2}}', "InvalidConfig", "/unique_by/1", "`bb`"],
  ['{"count": 3, "uniqueBy": ["a"], "fields": {"a": "${bool}"}}', "EvaluationError", "/uniqueBy", "only 2"],
  ['{"count": 1e9, "fields": {}}', "LimitExceeded", "", "values"],
])("the error in %s points into the JGD file", (field, code, path, message) => {
  const text = `{"$format": "jgd/v1", "version": "1", "entities": {"t": {"count": 1, "fields": {"g": 1,\n"f": ${field}}}}}`;
  expect(failure(() => generate(text))).toMatchObject({
    code,
    path: `/entities/t/fields/f${path}`,
    line: 2,
    message: expect.stringContaining(message),
  });
});

test.each([
  [{ version: "1", root: { fields: {} } }, "", "`$format` is missing"],
  [{ $format: "jgd/v2", version: "1", root: { fields: {} } }, "/$format", '"jgd/v1"'],
  [{ $format: "jgd/v1", root: { fields: {} } }, "", "`version` is missing"],
  [jgd({}), "", "exactly one of"],
  [jgd({ root: null, entities: null }), "", "exactly one of"],
  [jgd({ root: 5, entities: null }), "/root", "An entity is an object"],
  [jgd({ root: { fields: {} }, entities: {} }), "", "exactly one of"],
  [jgd({ entities: { t: { count: 1 } } }), "/entities/t", "`fields` is missing"],
  [jgd({ defaultLocale: "XX", root: { fields: {} } }), "/defaultLocale", "Unknown locale"],
])("a wrong definition is refused (%#)", (source, path, message) => {
  expect(failure(() => translateJgd(source))).toMatchObject({
    code: "InvalidConfig",
    path,
    message: expect.stringContaining(message),
  });
});

test("a config is not translated", () => {
  expect(failure(() => translateJgd({ schema: 1 })).message).toContain("config already");
});
