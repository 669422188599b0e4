import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { runtimeOf } from "../../src/library/generator.js";
import { Refusal } from "../../src/output/refusal.js";
import { feedsOf } from "../../src/database/feeds.js";
import { fitterOf } from "../../src/database/postgres/fit.js";

const TYPES = [
  ...["text", "jsonb", "bytea", "timestamp", "timestamptz"].map((name) => ({ name })),
  { name: "varchar", length: 3 },
  { name: "numeric", scale: 1 },
];
const OMITTED = "omitted";
const ESCAPES = { t: "\t", n: "\n", r: "\r", "\\": "\\" };
const value = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'an,}{"\\\t\né😀\0', "\ud800"), maxLength: 4 }),
  fc.constantFrom(
    null,
    true,
    false,
    1.5,
    1.25,
    -7,
    1e21,
    2n ** 70n,
    "2020-01-01T01:00:00+02:00",
    [1],
    { a: 1 },
    OMITTED,
  ),
);

async function outcomeOf(work) {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

test.each(["json-logic", "compiled"])("COPY's text holds each value as it is fitted by itself: %s", (engine) => {
  const member = (at) => ({ if: [{ "===": [{ var: `v.${at}` }, OMITTED] }, { "gen.omit": [] }, { var: `v.${at}` }] });
  const schema = { t: { "gen.repeat": [1, { a: member(0), ab: member(1), 'é"': member(2) }] } };
  const runtime = runtimeOf(compile({ schema }, { engine }));
  const cell = fc.tuple(fc.constantFrom(...TYPES), value);
  const property = fc.asyncProperty(fc.tuple(cell, cell, cell), async (cells) => {
    const columns = ["a", "ab", 'é"'].map((name, at) => ({ name, type: cells[at][0] }));
    const catalog = { database: "postgres", tables: [{ name: "t", columns }] };
    const [feed] = feedsOf(runtime, catalog, { request: { data: { v: cells.map(([, each]) => each) } } });
    const copied = await outcomeOf(async () => {
      let text = "";
      await feed.writeBulk({ write: async (bytes) => void (text += Buffer.from(bytes)), close() {} });
      const fields = text.slice(0, -1).split("\t");
      return fields.map((field) => (field === "\\N" ? null : field.replace(/\\(.)/g, (_, letter) => ESCAPES[letter])));
    });
    const fit = ([, each], at) => (each === null || each === OMITTED ? null : fitterOf("t", columns[at])(each));
    expect(copied).toEqual(await outcomeOf(() => cells.map(fit)));
  });
  return fc.assert(property, { seed: 1, numRuns: 500 });
});
