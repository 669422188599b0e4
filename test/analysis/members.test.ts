import { expect, test } from "vitest";
import { check, compile } from "../../src/index.js";
import { evaluate, failure } from "../support/library.js";

const person = { fake: "person" };
const number = { fake: ["u8", 1, 100] };
const until = (candidate, read) => ({ "gen.until": [candidate, { "<": [read, 50] }] });
const bound = (bindings, body) => ({ "gen.let": [bindings, body] });
const messages = (schema) => check({ schema }).map(({ message }) => message);

test.each([
  [until(number, { var: "value" }), "`value`"],
  [until(number, { var: ["limit", 5] }), "`gen.input`"],
  [until(person, { var: "agee" }), "did you mean `age`"],
  [until({ p: person }, { var: "p.years" }), "`p.years`"],
  [until([number], { var: "first" }), "`first`"],
  [{ t: { "gen.repeat": [3, { id: number }] }, r: until({ "gen.row": "t" }, { var: "key" }) }, "are `id`"],
])("a condition of gen.until may not read a name that nothing has: %j", (schema, part) => {
  const { code, message } = failure(() => compile({ schema }));
  expect(code).toBe("InvalidConfig");
  expect(message).toContain(part);
  expect(message).toContain('{"var": ""} is the candidate');
});

test("it reads members, bindings, and input data through gen.input", () => {
  expect(evaluate(until(person, { var: "age" })).age).toBeLessThan(50);
  expect(evaluate(until([number], { var: "0" }))[0]).toBeLessThan(50);
  expect(evaluate(until("abc", { var: "length" }))).toBe("abc");
  expect(evaluate(bound({ n: 1 }, until(7, { var: "n" })))).toBe(7);
  expect(evaluate(until({ var: "row" }, { var: "n" }), { row: { n: 1 } })).toEqual({ n: 1 });
  expect(evaluate({ "gen.until": [number, { "<": [{ var: "" }, { "gen.input": "n" }] }] }, { n: 2 })).toBe(1);
});

test.each([
  [bound({ a: { fake: "address" } }, { var: "a.zip" }), "`postcode`"],
  [bound({ p: person }, { var: "p.gender" }), "`sex`"],
  [bound({ p: until(person, { var: "age" }) }, { var: "p.gender" }), "`sex`"],
  [bound({ team: { lead: person } }, { var: "team.lead.gender" }), "`sex`"],
  [bound({ p: person }, { map: [[1], { var: "p.gender" }] }), "`sex`"],
  [{ map: [{ "gen.repeat": [2, person] }, { var: "gender" }] }, "`sex`"],
])("any unknown member of a person or an address gets a warning that lists the members: %j", (schema, member) => {
  expect(messages(schema)).toEqual([expect.stringMatching(new RegExp(`has no member .* It has .*${member}`))]);
});

test("other objects get no such warning", () => {
  const o = { name: 1, inner: { name: 1 } };
  expect(messages(bound({ o }, [{ var: "o.zip" }, { var: "o.inner.nmae" }, { map: [[o], { var: "nmae" }] }]))).toEqual(
    [],
  );
});

test.each([
  [{ id: 1, copy: { var: "id" } }, "`gen.let`"],
  [{ id: 1, lines: { "gen.repeat": [1, { order: { var: "id" } }] } }, "`gen.let`"],
  [{ id: { var: "id" } }, "input data"],
  [{ fake: "person.email" }, "Bind `person`"],
  [{ fake: ["phone", { country: "GB" }] }, '["phone", "e164", "GB"]'],
  [{ "gen.repeat": [1, { e: 1 }, { uniqueBy: [["e"], "e"] }] }, 'write "e" as ["e"]'],
  [{ "gen.repeat": [1, { e: 1 }, { uniqueBy: [["e", 1]] }] }, "a string, not 1"],
  [{ "gen.repeat": [1, { e: 1 }, { uniqueBy: [[]] }] }, "has no field"],
  [{ fake: ["name", "no"] }, "`nb_NO`"],
  [{ fake: ["name", "no-NO"] }, "`nb_NO`"],
  [{ fake: ["name", "jp"] }, "`ja`"],
])("the error for %j says what to write", (schema, advice) => {
  expect(failure(() => evaluate(schema)).message).toContain(advice);
});
