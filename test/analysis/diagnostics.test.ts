import { expect, test } from "vitest";
import { check, compile, FakelogicError, generate } from "../../src/index.js";
import { failure } from "../support/library.js";

test.each([
  ["ConfigParse", "[1 2]", "A comma is missing before this.", "/schema/a~1b/1", 8],
  ["InvalidConfig", '{"str.lowr": []}', "Unknown operator `str.lowr`: did you mean `str.lower`?", "/schema/a~1b", 5],
  [
    "FakeOperatorError",
    '[{"fake": ["frist_name"]}]',
    "Unknown fake type `frist_name`: did you mean `first_name`?",
    "/schema/a~1b/0",
    6,
  ],
  [
    "VariableNotFound",
    '{"cat": [{"var": "x"}]}',
    "Variable `x` is not defined. Define it under `variables`",
    "/schema/a~1b/cat/0",
    14,
  ],
  ["EvaluationError", '{"/": [1, 0]}', "The result holds Infinity, which is not JSON.", "/schema/a~1b", 5],
  [
    "LimitExceeded",
    '{"gen.repeat": [1e9, 0]}',
    "raise the `values` limit with the option limits.values",
    "/schema/a~1b",
    5,
  ],
])("%s has its message and its place", (code, field, message, path, column) => {
  const error = failure(() => generate(`{"schema": {\n  "a/b":\n    ${field}, "c": 1}}`));
  expect(error).toBeInstanceOf(FakelogicError);
  expect(error).toMatchObject({
    name: "FakelogicError",
    code,
    message: expect.stringContaining(message),
    path,
    line: 3,
    column,
  });
});

test.each([
  [[], "", "A config is an object"],
  [{ shema: 1 }, "", "`schema` is missing"],
  [{ schema: 1, variables: [] }, "/variables", "`variables` is an object"],
  [{ schema: 1, metadata: { seed: 1.5 } }, "/metadata/seed", "A seed is an integer"],
  [{ schema: 1, metadata: { seed: 2n ** 64n } }, "/metadata/seed", "up to 64 bits"],
  [{ schema: 1, metadata: { locale: "dee" } }, "/metadata/locale", "did you mean `de`?"],
  [{ schema: 1, metadata: { now: "today" } }, "/metadata/now", "is not a date"],
  [{ schema: { "gen.repeat": [3] } }, "/schema", "[count, body]"],
  [{ schema: { "gen.repeat": [[3, 1], 0] } }, "/schema/gen.repeat/0", "above its max"],
  [
    { schema: { "gen.repeat": [1, 0, { unique_by: [] }] } },
    "/schema/gen.repeat/2/unique_by",
    "did you mean `uniqueBy`?",
  ],
  [{ schema: { "gen.optional": [50, 0] } }, "/schema/gen.optional/0", "from 0 to 1"],
  [{ schema: { "gen.weighted": [[0, 1]] } }, "/schema", "add up to"],
])("a wrong config is refused where it is wrong (%#)", (source, path, message) => {
  const error = failure(() => compile(source));
  expect(error).toMatchObject({ code: "InvalidConfig", path, message: expect.stringContaining(message) });
  expect(error).not.toHaveProperty("line");
});

test.each([
  [{ sead: 1 }, "did you mean `seed`?"],
  [{ data: {} }, "Pass input data to `generate`"],
  [{ seed: 0.5 }, "`seed`"],
  [{ engine: "fast" }, "one of `auto`"],
  [{ limits: { value: 1 } }, "did you mean `values`?"],
  [{ fakes: { a: 1 } }, "a function"],
  [{ operators: { "str.mine": () => 1 } }, "reserved"],
])("a wrong option is refused (%#)", (options, message) => {
  expect(failure(() => compile({ schema: 1 }, options))).toMatchObject({
    code: "InvalidConfig",
    message: expect.stringContaining(message),
  });
});

test("the failure of a custom function keeps its place and its cause", () => {
  const cause = new Error("no stock");
  const fail = () => {
    throw cause;
  };
  const options = { fakes: { sku: fail }, operators: { price: fail } };
  expect(failure(() => generate({ schema: [{ fake: "sku" }] }, options))).toMatchObject({
    code: "FakeOperatorError",
    path: "/schema/0",
    cause,
  });
  expect(failure(() => generate({ schema: [{ price: [] }] }, options))).toMatchObject({
    code: "EvaluationError",
    message: "`price` failed: no stock",
  });
});

test("check finds all problems at once, in the order of the source", () => {
  const text = `{"schema": [
    {"gen.ref": ["nope"]},
    {"fake": ["u8", 9, 1]},
    {"fkae": ["name"]},
    {"var": "totl"},
    {"math.rund": [1]},
    {"gen.repeat": [2, {"gen.repeat": [1e9, 1]}]}
  ], "variables": {"total": 1}, "extra": 1}`;
  expect(check(text).map(({ severity, code, line }) => `${line} ${severity} ${code}`)).toEqual([
    "2 error InvalidConfig",
    "3 error FakeOperatorError",
    "4 warning InvalidConfig",
    "5 warning VariableNotFound",
    "6 error InvalidConfig",
    "7 error LimitExceeded",
    "8 warning InvalidConfig",
  ]);
});

test.each([
  { fkae: ["name"] },
  { faker: "email" },
  { Fake: ["uuid"] },
  { pick: ["a", "b"] },
  { vra: "total" },
  { cta: ["a", "b"] },
  { concat: ["a", { var: "total" }] },
  { "gne.repeat": [1, 2] },
  { gen_repeat: [1, 2] },
  { upper: [{ var: "total" }] },
  { fake: ["name"], locale: "de" },
])("%j stays data, with a warning that strict makes an error", (field) => {
  const source = { variables: { total: 1 }, schema: { field, other: 1 } };
  const generator = compile(source);
  expect(generator.warnings).toMatchObject([{ severity: "warning", path: "/schema/field" }]);
  expect(Object.keys(generator.generate().field)).toEqual(Object.keys(field));
  expect(failure(() => compile(source, { strict: true })).path).toBe("/schema/field");
});

test.each([
  [{ fake: ["datetime", 2020, 2025] }, "2020 counts seconds since 1970"],
  [{ fake: ["time", "HH:mm"] }, "no % directive"],
  [{ "date.format": ["now", "YYYY-MM-DD"] }, "no % directive"],
  [{ in: "query" }, "wrap it in `gen.object`"],
  [{ "gen.let": [{ a: { name: 1, age: 2 } }, { var: "a.nmae" }] }, "always null: did you mean `name`?"],
  [{ "gen.let": [{ a: { "gen.row": ["t"] } }, { var: "a.nmae" }] }, "always null: did you mean `name`?"],
])("%j runs, but is unlikely to be meant, and gets a warning", (field, message) => {
  const [first] = check({ schema: { field, t: { "gen.repeat": [2, { name: 1, age: 2 }] } } });
  expect(first).toMatchObject({ severity: "warning", message: expect.stringContaining(message) });
});

test("a file's name is not taken for its text without a word", () => {
  expect(failure(() => compile("users.json")).message).toMatch(/file/);
});

test("ordinary data gets no warning", () => {
  const keys =
    "Id id Cd name note make home same node car cart tag Max Amt filters merged words email date format count on it".split(
      " ",
    );
  const values = [["a", "b"], "text", [{ a: 1, b: 2 }], 3];
  const schema = [
    ...keys.flatMap((key) => values.map((value) => ({ [key]: value }))),
    { name: [{ fake: "name" }] },
    { Id: [{ var: ["a", 1] }] },
  ];
  expect(check({ $schema: "x", schema })).toEqual([]);
});

test("a surplus argument is ignored with a warning", () => {
  const generator = compile({ schema: { fake: ["u8", 3, 3, 9] } });
  expect([generator.generate(), generator.warnings]).toMatchObject([
    3,
    [{ message: expect.stringContaining("9 is ignored") }],
  ]);
});
