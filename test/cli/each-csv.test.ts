import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../operators/limits.js";
import { CsvSplitter } from "../../src/cli/each/csv.js";
import { Transcoder } from "../../src/source/stream/transcode.js";
import { runs } from "../support/arbitraries.js";
import { fakelogic } from "../support/command.js";

const cwd = mkdtempSync(join(tmpdir(), "fakelogic-csv-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const INPUT = { "gen.input": "" };

function each(schema, content, flags = [], name = "in.csv") {
  writeFileSync(join(cwd, name), content);
  return fakelogic(["-", "--each", name, ...flags], { cwd, input: JSON.stringify({ schema }) });
}

function entriesOf(content, size = Infinity) {
  const splitter = new Transcoder(new CsvSplitter(DEFAULT_LIMITS, undefined, () => undefined));
  const [bytes, entries] = [Buffer.from(content), []];
  for (let at = 0; at < bytes.length; at += size) entries.push(...splitter.push(bytes.subarray(at, at + size)));
  return [...entries, ...splitter.end()];
}

test("any table is read back with its lines, in any encoding and however its bytes arrive", () => {
  const cell = fc.option(
    fc
      .array(fc.constantFrom("007", '"', ",", ";", "\n", "\r\n", "é", "😀", " "), { maxLength: 3 })
      .map((parts) => parts.join("")),
  );
  const form = fc.record({
    separator: fc.constantFrom(",", ";", "\t", "|"),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    encoding: fc.constantFrom("utf8", "utf16le"),
    mark: fc.constantFrom("", "\uFEFF"),
    isEnded: fc.boolean(),
  });
  const property = fc.property(
    fc.array(fc.tuple(cell, cell)),
    form,
    fc.integer({ min: 1, max: 40 }),
    (rows, { separator, lineEnd, encoding, mark, isEnded }, size) => {
      const spell = (text) => (text === null ? "" : /^$|["\n,;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
      const lines = [["a", "b, c; d"], ...rows].map((row) => row.map(spell).join(separator));
      const entries = entriesOf(Buffer.from(mark + lines.join(lineEnd) + (isEnded ? lineEnd : ""), encoding), size);
      const lineOf = (at) =>
        1 +
        lines
          .slice(0, at + 1)
          .join("\n")
          .split("\n").length;
      expect(entries.map(({ record, line }) => [record, line])).toEqual(
        rows.map(([a, b], at) => [{ a, "b, c; d": b }, lineOf(at)]),
      );
    },
  );
  fc.assert(property, runs(2000));
});

test.each([
  ["sep=;\r\na,b;c\r\n1,5;2\r\n", [{ "a,b": "1,5", c: "2" }]],
  [
    "\na,b,,\n1,2,,\n\n3\n",
    [
      { a: "1", b: "2" },
      { a: "3", b: null },
    ],
  ],
  ['a\tb\n5" disk\tx\n', [{ a: '5" disk', b: "x" }]],
  ["a\n1\n\n2", [{ a: "1" }, { a: null }, { a: "2" }]],
  [Buffer.from("a;b\nZo\xeb;\x80\n", "latin1"), [{ a: "Zoë", b: "€" }]],
  ["", []],
])("%j is read as a spreadsheet means it", (content, records) =>
  expect(entriesOf(content).map(({ record }) => record)).toEqual(records),
);

test.each([
  ['a,b\n"1\n2",3\n4,5,6\n', "in.csv:4: error ConfigParse: This row has 3 cells"],
  ['a,b\n1,"2\n3,4\n', "in.csv:2: error ConfigParse: A quoted cell"],
  ['a,b\n1,"2\n3,"4"\n', "in.csv:2: error ConfigParse: A quoted cell"],
  ['a\tb\n1\t"open\n2\t5 inch"\n', "in.csv:2: error ConfigParse: A quote on this line"],
  ["a,a\n1,2\n", "in.csv:1: error ConfigParse: The header has the column `a` twice"],
])("%j is refused with its line", (content, words) =>
  expect(each(INPUT, content)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) }),
);

test("Windows-1252 gets one warning, and is refused by --strict", () => {
  const content = Buffer.from("a\nx\n\xe9\n\xe9\n", "latin1");
  expect(each(INPUT, content).stderr).toMatch(/^in.csv:3: warning[^\n]*\n$/);
  expect(each(INPUT, content, ["--strict"]).status).toBe(1);
});

test("CSV takes its columns from the first record, in the file's order", () => {
  const schema = { "gen.without": [{ "gen.merge": [INPUT, { name: "x" }] }, "ssn"] };
  const { stdout } = each(
    schema,
    'name\tssn\t2024\tzip\nAnn\t1\t\t007\nBo\t2\t""\t1,2\n',
    ["-f", "csv", "--each-format", "tsv"],
    "in.txt",
  );
  expect(stdout).toBe('name,2024,zip\r\nx,,007\r\nx,"","1,2"\r\n');
  const growing = { "gen.merge": [INPUT, { if: [{ var: "b" }, { c: 1 }] }] };
  expect(each(growing, "a,b\n1,\n2,x\n", ["-f", "csv"])).toMatchObject({
    status: 1,
    stdout: "a,b\r\n1,\r\n",
    stderr: expect.stringMatching(/^in.csv:3: .*also has `c`/),
  });
  expect(each(INPUT, '{"a":1}\n', ["-f", "csv"], "in.ndjson").stdout).toBe('value\r\n"{""a"":1}"\r\n');
});

test.each([
  ["json", '[{"n":2},{"n":4}]\n'],
  ["ndjson", '{"n":2}\n{"n":4}\n'],
  ["csv", "n\r\n2\r\n4\r\n"],
  ["sql", 'INSERT INTO "data" ("n") VALUES\n(2),\n(4);\nCOMMIT;\n'],
])("a record that is gen.omit is left out of %s, and the others keep their numbers", (format, ending) => {
  const schema = { if: [{ var: "keep" }, { n: { "gen.index": [] } }, { "gen.omit": [] }] };
  expect(each(schema, "a,keep\n1,\n2,y\n3,\n4,y\n5,\n", ["-f", format]).stdout.slice(-ending.length)).toBe(ending);
  expect(fakelogic(["check", "-", "--each"], { input: JSON.stringify({ schema }) }).status).toBe(0);
});

test("a column that differs from the file's only in case gets a warning, since the real one stays", () =>
  expect(each({ "gen.merge": [INPUT, { Email: 1, b: 2 }] }, "email\nx\n", ["-f", "csv"]).stderr).toContain(
    "`Email` beside `email`",
  ));

test("--seed-file cannot take standard input from the config, under any of its names", () =>
  expect(each(INPUT, "a\n1\n", ["--seed-file", "/dev/stdin"]).status).toBe(2));

test("--seed-file gives the seed without its final newlines", () => {
  const masked = (...flags) => each({ "gen.mask": [{ var: "a" }, { fake: "uuid" }] }, "a\n1\n", flags);
  writeFileSync(join(cwd, "seed"), " a\nb \n\n");
  writeFileSync(join(cwd, "empty"), "\n");
  expect(masked("--seed-file", "seed")).toMatchObject({ status: 0, stdout: masked("--seed", " a\nb ").stdout });
  for (const flags of [[], ["--seed-file", "empty"], ["--seed-file", "none"]])
    expect(masked(...flags)).toMatchObject({ status: 1, stdout: "" });
  for (const flags of [
    ["--seed", "1"],
    ["-o", "seed"],
  ])
    expect(masked("--seed-file", "seed", ...flags).status).toBe(2);
});
