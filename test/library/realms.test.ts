import { runInNewContext as foreign } from "node:vm";
import { expect, test } from "vitest";
import { compile, generate, stringify } from "../../src/index.js";
import { failure } from "../support/library.js";

const DATE = 'new Date("2020-02-03T04:05:06Z")';
const TEXT = '{"schema": [1, "a"]}';

test("another realm's date is a date in options, configs, data, results and JSON text", () => {
  const date = foreign(DATE);
  expect(compile(TEXT, { now: date }).now).toBe(compile(TEXT, { now: "2020-02-03T04:05:06Z" }).now);
  expect(generate({ schema: { date } })).toEqual({ date: "2020-02-03T04:05:06.000Z" });
  expect(generate({ schema: { "date.format": [{ var: "date" }, "%F"] } }, { data: { date } })).toBe("2020-02-03");
  const faked = (value) =>
    generate({ schema: [{ fake: "one" }, { fake: "list" }] }, { fakes: { one: () => value, list: () => [value] } });
  expect(faked(date)).toEqual(faked(new Date(date.getTime())));
  expect(stringify([date, 1n])).toBe('["2020-02-03T04:05:06.000Z",1]');
});

test.each([
  "JSON.parse(text)",
  "Uint8Array.from(text, (c) => c.charCodeAt(0))",
  "Uint8Array.from(text, (c) => c.charCodeAt(0)).buffer",
])("another realm's %s is a source", (code) =>
  expect(generate(foreign(code, { text: TEXT }), foreign("({ seed: 1, limits: { depth: 9 } })"))).toEqual([1, "a"]),
);

test.each([
  ["Map", "new Map([[1, 2]])"],
  ["Set", "new Set([1])"],
  ["Promise", "Promise.resolve(1)"],
])("another realm's %s is refused, not written as an empty object", (name, code) => {
  const { message } = failure(() => generate({ schema: { var: "a" } }, { data: { a: foreign(code) } }));
  expect(message).toContain(`holds a ${name}`);
});

test("another realm's errors keep their message and their kind", () => {
  const operators = { fail: foreign('() => { throw new Error("out of stock"); }') };
  expect(failure(() => generate({ schema: { fail: [] } }, { operators })).message).toContain("failed: out of stock");
  const data = foreign("({ get endless() { return this.endless; } })");
  expect(failure(() => generate({ schema: { var: "endless" } }, { data })).code).toBe("LimitExceeded");
});
