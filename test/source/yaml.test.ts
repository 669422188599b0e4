import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { DEFAULT_LIMITS } from "../../operators/limits.js";
import { check, compile } from "../../src/index.js";
import { Problems } from "../../src/source/problems.js";
import { read } from "../../src/source/read.js";
import { fakelogic, folderWith } from "../support/command.js";
import { failure } from "../support/library.js";

const syntax = "yaml";
const parsed = (text, limits = {}) => read(text, { ...DEFAULT_LIMITS, ...limits }, new Problems(false), syntax);

test("any JSON value comes back from its YAML", () => {
  const value = fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 3 },
      fc.constant(null),
      fc.boolean(),
      fc.integer(),
      fc.string(),
      fc.array(tie("any")),
      fc.dictionary(fc.string(), tie("any")),
    ),
  })).any;
  fc.assert(
    fc.property(value, (each) => void expect(JSON.stringify(parsed(stringify(each)))).toBe(JSON.stringify(each))),
    { seed: 1, numRuns: 50 },
  );
});

test.each([
  ["[9007199254740993, 0x10, 1.5, ~]", [9007199254740993n, 16, 1.5, null]],
  ["%YAML 1.1\n---\n[2020-01-02, no, 1:30]", ["2020-01-02", "no", "1:30"]],
  [
    "{200: a, 1.0: b, null: c, .inf: d, '<<': e, f}",
    { 200: "a", "1.0": "b", null: "c", ".inf": "d", "<<": "e", f: null },
  ],
  ["__proto__: {a: 1}", JSON.parse('{"__proto__": {"a": 1}}')],
  [
    "- &a {x: 1, y: 1}\n- {x: 2, <<: [*a, {y: 3, z: 3}], z: 4}",
    [
      { x: 1, y: 1 },
      { x: 2, y: 1, z: 4 },
    ],
  ],
  ["[&a 1, *a, &a 2, *a, k: v]", [1, 1, 2, 2, { k: "v" }]],
])("%j is read", (text, value) => expect(parsed(text)).toEqual(value));

test.each([
  ["a: .inf", 1, 4],
  ["a: [.nan]", 1, 5],
  ["a: 1\n---\nb: 2", 2, 1],
  ["a: &a [*a]", 1, 8],
  ["a: *b", 1, 4],
  ["[a]: 1", 1, 1],
  ["<<: 1", 1, 5],
  ["a:\n\tb: 1", 2, 1],
  ["a: [1,,2]", 1, 7],
  ["# nothing", 1, 10],
])("%j is refused", (text, line, column) => {
  expect(failure(() => parsed(text))).toMatchObject({ code: "ConfigParse", line, column });
});

test("aliases and nesting are held to the limits", () => {
  const doubling = Array.from({ length: 40 }, (_, at) => `- &a${at + 1} [*a${at}, *a${at}]`);
  const bomb = ["- &a0 x", ...doubling].join("\n");
  expect(failure(() => parsed(bomb, { sourceBytes: 100_000 })).message).toContain("sourceBytes");
  expect(failure(() => parsed(bomb, { depth: 5 })).message).toContain("depth");
  for (const text of ["[".repeat(100_000), "- ".repeat(100_000)])
    expect(failure(() => parsed(text))).toMatchObject({ code: "LimitExceeded", line: 1 });
  expect(parsed("- - [1]", { depth: 3 })).toEqual([[[1]]]);
  expect(failure(() => parsed("- - [[]]", { depth: 3 })).code).toBe("LimitExceeded");
});

test("problems have their lines and columns, through aliases too", () => {
  const text = "metadata:\n  base: &base\n    b: {fake: nmae}\nschema:\n  a: 1\n  a: 2\n  <<: *base\n";
  expect(check(text, { syntax })).toMatchObject([
    { severity: "error", path: "/schema/b", line: 3, column: 8 },
    { severity: "warning", code: "ConfigParse", path: "/schema/a", line: 6, column: 3 },
  ]);
  const tagged = failure(() => compile("schema: [!Ref a]", { syntax, strict: true }));
  expect(tagged).toMatchObject({ code: "ConfigParse", column: 10 });
  expect(failure(() => compile(text, { syntax: "toml" })).message).toContain("`syntax`");
});

test("the command goes by the extension, on workers too, and JSON in a .yaml file stays JSON", () => {
  const cwd = folderWith({
    "a.yml": "schema:\n  n: {fake: u8}\n  from: {var: who}\n",
    "a.yaml": '// JSON\n{"schema": {"n": {"fake": "u8"}, "from": {"var": "who"}}}',
    "data.yaml": "who: me",
  });
  const rows = (...args) => fakelogic([...args, "--data", "data.yaml", "-n", "3000", "--seed", "1"], { cwd }).stdout;
  const expected = rows("a.yaml");
  expect(JSON.parse(expected)[2999].from).toBe("me");
  expect(rows("a.yml", "--workers", "2")).toBe(expected);
  expect(fakelogic(["check", "a.yml"], { cwd }).status).toBe(0);
});
