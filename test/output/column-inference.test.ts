import { expect, test } from "vitest";
import { written } from "../support/output.js";

const id = { "gen.index": [] };
const sql = (schema) => written({ schema }, { format: "sql", dialect: "sqlite", createTables: true });

test("gen.until keeps the foreign key of a reference", () => {
  const owner = { "gen.until": [{ "gen.row": "users" }, { ">": [{ var: "id" }, 1] }] };
  const vet = { "gen.until": [{ "gen.ref": "users.id" }, { ">": [{ var: "" }, 1] }] };
  const pets = { "gen.repeat": [3, { "gen.let": [{ owner }, { owner: { var: "owner.id" }, vet }] }] };
  expect(sql({ users: { "gen.repeat": [5, { id }] }, pets }).match(/REFERENCES "users"/g)).toHaveLength(2);
});

test.each([
  [{ "+": [{ var: ["boss.depth", -1] }, 1] }, "INTEGER"],
  [{ if: [{ var: "boss" }, { "+": [{ var: "boss.depth" }, 1] }, 0] }, "INTEGER"],
  [{ if: [{ var: "boss" }, { "+": [{ var: "boss.depth" }, 1] }, 0.5] }, "REAL"],
  [{ "/": [{ var: ["boss.depth", 1] }, 2] }, "REAL"],
])("a field that builds on an earlier row has its type: %j", (depth, type) => {
  const row = { id, boss: { var: "boss.id" }, next: { "+": [{ var: ["boss.depth", 0] }, 1] }, depth };
  const text = sql({ "gen.repeat": [5, { "gen.let": [{ boss: { "gen.row": ["", { earlier: true }] } }, row] }] });
  expect(text).toContain(`"depth" ${type}`);
  expect(text).toContain(`"next" ${type}`);
});
