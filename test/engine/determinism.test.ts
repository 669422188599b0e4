import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { config, inputData, runs } from "../support/arbitraries.js";
import { output } from "../support/command.js";
import { records } from "../support/library.js";

function batchOrSkip(source, count, data) {
  try {
    return compile(source, { seed: 1 }).generateBatch(count, data);
  } catch {
    return fc.pre(false);
  }
}

test("at(i) is the i-th record, in any order, and leaves the cursor alone", () => {
  fc.assert(
    fc.property(config, inputData, (source, data) => {
      const batch = batchOrSkip(source, 4, data);
      const generator = compile(source, { seed: 1 });
      for (const index of [3, 0, 2, 1]) expect(generator.at(index, data)).toEqual(batch[index]);
      expect(generator.generate(data)).toEqual(batch[0]);
    }),
    runs(500),
  );
});

test("adding, removing and reordering fields changes no other field", () => {
  const field = config
    .filter(
      ({ schema }) =>
        !/gen\.r(ef|ow)/.test(JSON.stringify(schema, (_, value) => (typeof value === "bigint" ? 0 : value))),
    )
    .map(({ schema }) => schema);
  fc.assert(
    fc.property(field, field, field, inputData, (x, y, z, data) => {
      const all = batchOrSkip({ schema: { x, y, z } }, 2, data);
      expect(compile({ schema: { z, x } }, { seed: 1 }).generateBatch(2, data)).toEqual(
        all.map(({ x, z }) => ({ x, z })),
      );
    }),
    runs(300),
  );
});

const row = { id: { fake: "uuid" }, age: { fake: ["u8", 1, 60] } };

test("raising a count keeps the earlier rows, with uniqueBy too", () => {
  const table = (count) => records({ "gen.repeat": [count, row, { uniqueBy: ["age"] }] }, 1)[0];
  expect(table(60).slice(0, 30)).toEqual(table(30));
});

test("wrapping a row in gen.let or gen.object, or making another field unique, keeps its values", () => {
  const ids = (body, options = {}) => records({ "gen.repeat": [50, body, options] }, 1)[0].map(({ id }) => id);
  expect(ids({ "gen.let": [{ a: { fake: "u8" } }, row] })).toEqual(ids(row));
  expect(ids({ "gen.object": row })).toEqual(ids(row));
  expect(ids(row, { uniqueBy: ["age"] })).toEqual(ids(row));
});

test("gen.seed draws from its own seed, whatever the run's", () => {
  const schema = { own: { "gen.seed": [5, row] }, other: row };
  const [first, second, five] = [1, 2, 5].map((seed) => records(schema, 2, { seed }));
  expect(first.map(({ own }) => own)).toEqual(second.map(({ own }) => own));
  expect(first[0].other).not.toEqual(second[0].other);
  expect(first[0].own).not.toEqual(first[1].own);
  expect(records({ own: row, other: row }, 2, { seed: 5 })).toEqual(five);
});

test("a seed's number and its text are one seed, and all other seeds differ", () => {
  const idOf = (seed) => records({ fake: "uuid" }, 1, { seed })[0];
  expect(idOf("42")).toBe(idOf(42));
  expect(idOf(42n)).toBe(idOf(42));
  const seeds = [
    0,
    1,
    -1,
    "",
    "a",
    "aa",
    "01",
    2n ** 64n - 1n,
    2n ** 64n - 2n,
    ...Array.from({ length: 2000 }, (_, at) => at + 2),
  ];
  expect(new Set(seeds.map(idOf)).size).toBe(seeds.length);
});

test("an unseeded run can be replayed from its seed and now", () => {
  const source = { schema: { id: { fake: "ulid" }, at: { fake: "datetime" } } };
  const generator = compile(source);
  const { seed, now } = generator;
  expect(Math.abs(Date.parse(now) - Date.now())).toBeLessThan(3_600_000);
  expect(compile(source, { seed, now }).generateBatch(3)).toEqual(generator.generateBatch(3));
  expect(compile(source).seed).not.toBe(seed);
  expect(compile(source, { seed }).now).toBe("2026-01-01T00:00:00+00:00");
});

test("options override metadata, which is kept whole", () => {
  const metadata = { seed: 7, locale: "de", now: "2020-02-02", owner: { team: "qa" } };
  const schema = [{ fake: "city" }, { fake: "date" }];
  const { seed, locale, now } = metadata;
  expect(compile({ metadata, schema }).generateBatch(5)).toEqual(records(schema, 5, { seed, locale, now }));
  expect(compile({ metadata, schema }, { seed: 1, locale: "en", now: "2026-01-01" }).generateBatch(5)).toEqual(
    records(schema, 5),
  );
  expect(compile({ metadata, schema }).metadata).toEqual(metadata);
});

test("the machine's time zone changes nothing", () => {
  const calls = [
    "date",
    "time",
    "datetime",
    "date.birthdate",
    "git.commitDate",
    ["date.between", { from: "2020-01-01T00:00:00", to: "2020-01-01T01:00:00" }],
  ];
  const inZone = (TZ) =>
    output({ schema: calls.map((fake) => ({ fake })) }, ["-n", "30"], { env: { ...process.env, TZ } });
  expect(inZone("Pacific/Kiritimati")).toBe(inZone("America/Los_Angeles"));
});
