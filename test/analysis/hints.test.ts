import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { check, compile, compileRule } from "../../src/index.js";
import { config, runs } from "../support/arbitraries.js";
import { fakelogic, ROOT } from "../support/command.js";

const INPUT = { "gen.input": "" };
const OMIT = { "gen.omit": [] };
const variables = { email: { var: "real" } };
const definitions = { tax: { "*": [{ var: ["net.eur", 0] }, 2] } };
const keyed = (key, fake) => ({ "gen.keyed": [{ var: key }, { fake }] });
const inMap = (index) => ({ "gen.repeat": [2, { map: [[1], index] }] });
const hintsOf = (source) => check(source, { hints: true }).filter(({ severity }) => severity === "hint");

test.each([
  [{ variables, schema: { "gen.merge": [{ var: "" }, { a: 1 }] } }, "/schema/gen.merge/0", "gen.input"],
  [{ variables: { ...variables, all: { var: [] } }, schema: { a: { var: "all" } } }, "/variables/all", "gen.input"],
  [{ schema: { "gen.merge": [INPUT, { ssn: OMIT }] } }, "/schema/gen.merge/1/ssn", "gen.without"],
  [{ schema: [keyed("id", "u16"), keyed("id", "i16")] }, "/schema/1", "gen.mask"],
  [{ schema: { "gen.merge": [{ id: keyed("id", "u16") }, INPUT] } }, "/schema/gen.merge/1", "input first"],
  [{ schema: { id: { mask: [{ var: "id" }, { fake: "u16" }] } } }, "/schema/id", "gen.mask"],
  [{ schema: { "gen.rollout": ["id", 20, "a"] } }, "/schema/gen.rollout/0", '{"var": "id"}'],
  [{ schema: { if: [{ "date.compare": ["now", "-1d"] }, 1, 2] } }, "/schema/if/0", "with 0"],
  [{ schema: { "+": [{ fake: "date" }, 3] } }, "/schema", "date.add"],
  [{ schema: { "<": [{ var: "due" }, "now"] } }, "/schema", "date.compare"],
  [
    { variables: { end: { "date.add": ["now", "+1d"] } }, schema: { ">=": [{ var: "end" }, { var: "a" }] } },
    "/schema",
    "date.compare",
  ],
  [{ schema: { in: [{ "date.format": ["now", "%u"] }, [6, 7]] } }, "/schema", "date.part"],
  [{ schema: { "str.matches": ["a", "/abc/i"] } }, "/schema/str.matches/1", "str.lower"],
  [{ schema: inMap({ "gen.index": [] }) }, "/schema/gen.repeat/1/map/1", "list.numbered"],
  [{ definitions, schema: { "gen.use": ["tax", { nett: 1 }] } }, "/schema/gen.use/1/nett", "never reads"],
  [{ schema: { a: { ref: "users.id" } } }, "/schema/a", "gen.ref"],
  [{ schema: { a: "Hi ${name.firstName}" } }, "/schema/a", "`cat`"],
  [{ metadata: { local: "de" }, schema: 1 }, "/metadata/local", "`locale`"],
])("%j gets a hint, and nothing else", (source, path, words) => {
  expect(check(source, { hints: true, strict: true })).toMatchObject([
    { severity: "hint", path, message: expect.stringContaining(words) },
  ]);
  expect([check(source), compile(source, { strict: true }).warnings]).toEqual([[], []]);
});

test.each([
  { schema: { var: "" } },
  { variables, schema: [{ map: [[1], { var: "" }] }, { "gen.get": [{ var: "" }, "a"] }] },
  {
    schema: {
      "gen.merge": [
        { a: OMIT, b: 1 },
        { c: OMIT, b: 2 },
      ],
    },
  },
  { schema: [keyed("id", "u16"), keyed("id", ["u16"]), keyed("other", "i16")] },
  { schema: [{ "==": [{ var: "when" }, "now"] }, { "<": [{ "date.add": ["2025-01-01", "+1d"] }, "2025-06-01"] }] },
  { schema: [{ in: [{ "date.format": ["now", "%u"] }, ["6"]] }, { "str.matches": ["a", "/api/"] }] },
  { schema: [inMap({ "gen.index": [1] }), inMap({ order_id: { "gen.index": [] } })] },
  { definitions, schema: { "gen.use": ["tax", { net: 1 }] } },
  { schema: [{ ref: "main" }, { ref: "v1.2" }, "${HOME}", { preserve: "${a}" }] },
])("%j gets none", (source) => expect(hintsOf(source)).toEqual([]));

test("our examples get none", () => {
  const folder = join(ROOT, "docs/examples");
  const files = readdirSync(folder).filter((name) => /\.(json|jgd)$/.test(name));
  expect(files.length).toBeGreaterThan(0);
  expect(files.flatMap((name) => hintsOf(readFileSync(join(folder, name))))).toEqual([]);
});

test("no config, however wrong, makes the search for hints fail", () => {
  const names = ["date.add", "gen.use", "gen.merge", "gen.object", "gen.let", "gen.weighted", "<", "in", "var", "+"];
  const { wrong } = fc.letrec((tie) => ({
    wrong: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, "a", 1),
      fc.array(tie("wrong"), { maxLength: 2 }),
      fc.tuple(fc.constantFrom(...names), tie("wrong")).map(([name, args]) => ({ [name]: args })),
    ),
  }));
  const property = fc.property(fc.oneof(config, fc.record({ schema: wrong })), (source) => {
    expect(check(source, { hints: true }).filter(({ severity }) => severity !== "hint")).toEqual(check(source));
  });
  fc.assert(property, runs(3000));
});

test("a rule has hints, and one for a sum that takes only the first element", () => {
  const sum = { "+": { map: [{ var: "items" }, { var: "price" }] } };
  expect(compileRule(sum, { strict: true }).hints).toMatchObject([
    { path: "", message: expect.stringContaining("reduce") },
  ]);
  expect([compileRule(sum, { logic: "community" }).hints, compileRule({ "+": { var: "age" } }).hints]).toEqual([
    [],
    [],
  ]);
});

test("the command shows hints, and its JSON only when asked", () => {
  const run = (...flags) => fakelogic(["check", "-", "--strict", ...flags], { input: '{"schema": "${a.b}"}' });
  expect(run()).toMatchObject({ status: 0, stderr: expect.stringMatching(/^<stdin>:1:12: hint: [^]*1 hint\n$/) });
  expect([run("--json"), run("--json", "--hints")].map(({ stdout }) => JSON.parse(stdout).length)).toEqual([0, 1]);
});
