import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, stringify } from "../../src/index.js";
import { config, inputData, runs } from "../support/arbitraries.js";
import { AWKWARD_TEXT, awkwardTable } from "../support/awkward.js";
import { failure } from "../support/library.js";
import { written } from "../support/output.js";

const csv = (schema, request = {}) => written({ schema }, { format: "csv", ...request });
const read = (text) =>
  parse(text, { record_delimiter: "\r\n", cast: (cell, { quoting }) => (cell === "" && !quoting ? null : cell) });

test("text comes back from an independent parser", () => {
  const table = awkwardTable({ none: null, list: [1, 'a"b'] });
  const text = csv(table, { escapeFormulas: false });
  expect(read(text)).toEqual([
    ["id", "text", "none", "list"],
    ...AWKWARD_TEXT.map((cell, at) => [String(at + 1), cell, null, '[1,"a\\"b"]']),
  ]);
});

test("columns follow from the config, not from the first row", () => {
  const second = (value) => ({ if: [{ "==": [{ "gen.index": [] }, 2] }, value] });
  const row = {
    a: second({ b: 1, c: { d: true } }),
    e: { if: [second(true), { x: 1, y: 2 }, { x: 3, z: 4 }] },
    f: { if: [second(true), { g: 1, h: 2 }, "text"] },
    empty: {},
  };
  expect(csv({ "gen.repeat": [2, row] })).toBe(
    'a.b,a.c.d,e.x,e.y,e.z,f,empty\r\n,,3,,4,text,{}\r\n1,true,1,2,,"{""g"":1,""h"":2}",{}\r\n',
  );
  expect(csv({ "gen.repeat": [0, row] })).toBe("a.b,a.c.d,e.x,e.y,e.z,f,empty\r\n");
  expect(csv({ "gen.repeat": [2, 2n ** 64n] }, { header: false })).toBe(
    "18446744073709551616\r\n18446744073709551616\r\n",
  );
});

test("no value is ever dropped", () => {
  const leaves = (value) =>
    typeof value === "object" && value !== null ? Object.values(value).flatMap(leaves) : [value];
  fc.assert(
    fc.property(config, inputData, ({ variables, schema }, data) => {
      const source = { variables, schema: { wrapped: schema, n: 1 } };
      let record, cells;
      try {
        record = compile(source, { seed: 1 }).generate(data);
        cells = read(written(source, { format: "csv", data, escapeFormulas: false }))[1];
      } catch (error) {
        fc.pre(error.name !== "FakelogicError");
        throw error;
      }
      for (const leaf of leaves(record).filter((value) => value !== null)) {
        expect(cells.some((cell) => cell === leaf || cell?.includes(stringify(leaf)))).toBe(true);
      }
    }),
    runs(1000),
  );
});

test("formulas get a leading quote, but signed numbers and phone numbers do not", () => {
  const formulas = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", "\r=1", "-1|cmd", "+1 (555) =1"];
  const harmless = ["-5", "+1.5e3", "-.5", "+49 (30) 123-456", "+1-555-0100 x12", "a=b"];
  const cells = (request) =>
    read(
      csv(
        { "=key": "", ...Object.fromEntries([...formulas, ...harmless, -7].map((cell, at) => [`c${at}`, cell])) },
        request,
      ),
    );
  expect(cells()[0][0]).toBe("'=key");
  expect(cells()[1].slice(1)).toEqual([...formulas.map((cell) => `'${cell}`), ...harmless, "-7"]);
  expect(cells({ escapeFormulas: false })[1].slice(1)).toEqual([...formulas, ...harmless, "-7"]);
});

test("what CSV cannot hold is an error", () => {
  expect(failure(() => csv({ "a.b": 1, a: { b: 2 } })).message).toContain("both be the column `a.b`");
  expect(failure(() => csv({ a: { substr: ["😀", 0, 1] } })).message).toContain("half a surrogate pair");
});
