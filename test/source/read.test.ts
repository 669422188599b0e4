import { describe, expect, test } from "vitest";
import { check, compile, generate, stringify } from "../../src/index.js";
import { fakelogic, folderWith } from "../support/command.js";
import { failure } from "../support/library.js";

const VALUE = "Zoë – 5 € “ok”";
const utf16 = (text) => Buffer.from(text, "utf16le");
const WINDOWS_BYTES = { "–": 0x96, "€": 0x80, "“": 0x93, "”": 0x94 };

const SAVINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16LE with a mark": (text) => utf16(`\uFEFF${text}`),
  "UTF-16BE with a mark": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16LE": (text) => utf16(text),
  "UTF-16BE": (text) => utf16(text).swap16(),
  "CRLF line ends": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "CR line ends": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "Windows-1252": (text) => Buffer.from([...text].map((letter) => WINDOWS_BYTES[letter] ?? letter.charCodeAt(0))),
};

describe.each(Object.entries(SAVINGS))("saved as %s", (name, save) => {
  const tags = ["UTF-16LE with a mark", "Windows-1252"].includes(name) ? [] : ["long"];

  test("a config, a JGD file and a data file give the same result", { tags }, () => {
    const cwd = folderWith({
      "a.json": save(`// note\n{"schema": ["${VALUE}", {"var": "é"},],\n}\n`),
      "data.json": save(`{\n"é": "${VALUE}"}\n`),
      "a.jgd": save(`{"$format": "jgd/v1", /* note */ "version": "1",\n"root": {"fields": {"é": "${VALUE}"}}}`),
    });
    const [config, definition] = [fakelogic(["a.json", "--data", "data.json"], { cwd }), fakelogic(["a.jgd"], { cwd })];
    expect([JSON.parse(config.stdout), JSON.parse(definition.stdout)]).toEqual([[VALUE, VALUE], { é: VALUE }]);
    expect(config.stderr.match(/read as Windows-1252/g)?.length).toBe(name === "Windows-1252" ? 2 : undefined);
  });

  test("an error has its line and column", () => {
    expect(failure(() => compile(save('{\n  "schema":\n    ["é", {"fake": "nope"}]}')))).toMatchObject({
      line: 3,
      column: 11,
    });
  });
});

test.each([
  ["", "empty", 1, 1],
  [" // nothing\n", "empty", 2, 1],
  ['{"schema": {"a": 1\n "b": 2}}', "comma is missing", 2, 2],
  ["{'schema': 1}", "single quotes", 1, 2],
  ["{“schema”: 1}", "typographic quotes", 1, 2],
  ['{"schema":\u00a01}', "U+00A0", 1, 11],
  ["{schema: 1}", "`schema` is not JSON", 1, 2],
  ['{"schema": NaN}', "`NaN` is not JSON", 1, 12],
  ['{"schema": "\\d"}', "Write a backslash as", 1, 12],
  ['{"schema": "a', "never closed", 1, 12],
  ['{"schema": [1}', "]", 1, 14],
  ['{"schema": 1} {}', "More follows", 1, 15],
  ['{"schema": 1e999}', "too large", 1, 12],
])("%j is a ConfigParse error", (text, message, line, column) => {
  expect(failure(() => compile(text))).toMatchObject({
    code: "ConfigParse",
    message: expect.stringContaining(message),
    line,
    column,
  });
});

describe.each([
  ["shift_jis", "表", [0x95, 0x5c]],
  ["gbk", "乗", [0x81, 0x5c]],
  ["big5", "功", [0xa5, 0x5c]],
  ["iso-2022-jp", "あ", [0x1b, 0x24, 0x42, 0x24, 0x22, 0x1b, 0x28, 0x42]],
])("a file in %s", (encoding, letter, bytes) => {
  test.each(['"@x"', '"@"', '["@", "b"]', '{"@": 1}', '"@user"'])("that holds %s is said not to be UTF-8", (value) => {
    const [before, after] = `{"schema":\n${value}\n}`.split("@");
    const source = Buffer.concat([before, bytes, after].map((part) => Buffer.from(part)));
    expect(new TextDecoder(encoding).decode(source)).toBe(before + letter + after);
    const expected = {
      code: "ConfigParse",
      message: expect.stringMatching(/^The source is not UTF-8.* Save the file as UTF-8\.$/),
      line: 2,
    };
    expect(failure(() => compile(source))).toMatchObject(expected);
    expect(check(source).find(({ severity }) => severity === "error")).toMatchObject(expected);
  });
});

test("any other syntax error in a file that is not UTF-8 keeps its advice, and names the encoding too", () => {
  const { message } = failure(() => compile(SAVINGS["Windows-1252"]('{"schema": {"é": 1 "b": 2}}')));
  expect(message).toMatch(/^A comma is missing.*not UTF-8/);
  expect(failure(() => compile(Buffer.from('{"schema": "é\\d"}'))).message).not.toContain("UTF-8");
});

test("UTF-32 is named as the cause", () => {
  expect(failure(() => compile(Uint8Array.of(0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0))).message).toContain("UTF-32");
});

test("a duplicate key gets a warning at its second place, and the last value wins", () => {
  const text = '{"schema": [0, {"a": 1, "b": 2,\n"a": 3}]}';
  expect(check(text)).toMatchObject([{ severity: "warning", path: "/schema/1/a", line: 2, column: 1 }]);
  expect(generate(text)).toEqual([0, { a: 3, b: 2 }]);
});

test("large integers stay exact", () => {
  const text = `{"schema": [9007199254740993, -18446744073709551616, 9007199254740992, 1e19, {"cat": ["n", 12345678901234567890]},
    {"-": [9007199254740993, 1]}, {"max": [9007199254740993, 1]}, {"fake": ["u64", 18446744073709551615, 18446744073709551615]}]}`;
  const expected = [
    9007199254740993n,
    -(2n ** 64n),
    2 ** 53,
    1e19,
    "n12345678901234567890",
    2 ** 53 - 1,
    2 ** 53,
    2n ** 64n - 1n,
  ];
  expect(generate(text)).toEqual(expected);
  expect(stringify(generate(text))).toMatch(/^\[9007199254740993,-18446744073709551616,.*,18446744073709551615\]$/);
});

test("an object source is copied, and must be JSON", () => {
  const source = { schema: { a: [1], b: undefined } };
  const generator = compile(source);
  source.schema.a.push(2);
  expect(generator.generate()).toEqual({ a: [1] });
  expect(failure(() => compile({ schema: { a: [NaN] } }))).toMatchObject({
    code: "InvalidConfig",
    path: "/schema/a/0",
  });
  expect(failure(() => compile({ schema: { a: () => 1 } })).message).toContain("not a function");
  expect(failure(() => compile(undefined)).code).toBe("InvalidConfig");
  source.schema.a.push(source);
  expect(failure(() => compile(source)).code).toBe("LimitExceeded");
});
