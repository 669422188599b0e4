import { expect, test } from "vitest";
import { Stream } from "../../operators/random/stream.js";
import { zipfBelow } from "../../operators/random/zipf.js";
import { compile } from "../../src/index.js";
import { fakes, records } from "../support/library.js";

/** How many standard deviations the chi-squared statistic lies from what evenly filled bins give. */
function unevenness(values, bins) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  expect(counts.size).toBe(bins);
  const expected = values.length / bins;
  const statistic = [...counts.values()].reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  return Math.abs(statistic - (bins - 1)) / Math.sqrt(2 * (bins - 1));
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function correlation(xs, ys) {
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const covariance = (as, a, bs, b) => mean(as.map((value, at) => (value - a) * (bs[at] - b)));
  return (
    covariance(xs, meanX, ys, meanY) / Math.sqrt(covariance(xs, meanX, xs, meanX) * covariance(ys, meanY, ys, meanY))
  );
}

test.each([
  ["u8", 0, 255],
  ["i8", -3, 3],
  ["u32", 2 ** 32 - 100, 2 ** 32 - 1],
  ["u64", 2n ** 64n - 30n, 2n ** 64n - 1n],
])("%s is uniform from %s to %s, both ends included", (type, min, max) => {
  const values = fakes([type, min, max], 100_000);
  expect(values.every((value) => value >= min && value <= max)).toBe(true);
  expect(unevenness(values, Number(max - min) + 1)).toBeLessThan(4);
});

test.each([3 * 2 ** 19, 3 * 2 ** 30, 3 * 2 ** 51, 3n * 2n ** 62n])(
  "a range of %s values has no bias at the top or the bottom",
  (size) => {
    const values = fakes(["u64", 0, typeof size === "bigint" ? size - 1n : size - 1], 60_000).map(BigInt);
    expect(
      unevenness(
        values.map((value) => (value * 12n) / BigInt(size)),
        12,
      ),
    ).toBeLessThan(4);
    expect(
      unevenness(
        values.map((value) => value % 12n),
        12,
      ),
    ).toBeLessThan(4);
  },
);

test("the characters of a text are uniform, and independent of their neighbours", () => {
  const texts = fakes(["regex", "[a-g]{20}"], 20_000);
  for (let at = 0; at < 18; at += 1)
    expect(
      unevenness(
        texts.map((text) => text.slice(at, at + 3)),
        343,
      ),
    ).toBeLessThan(4);
});

test("floats fill [0, 1) with 53 bits", () => {
  const values = fakes("f64", 50_000);
  expect(
    unevenness(
      values.map((value) => Math.floor(value * 50)),
      50,
    ),
  ).toBeLessThan(4);
  expect(
    unevenness(
      values.map((value) => (value * 2 ** 53) % 16),
      16,
    ),
  ).toBeLessThan(4);
});

test("siblings, neighbouring rows and neighbouring seeds are independent", { tags: "long" }, () => {
  const count = 50_000;
  const draw = { fake: ["u8", 0, 15] };
  const schema = {
    a: draw,
    b: draw,
    list: [draw, draw],
    rows: { "gen.repeat": [2, draw] },
    mapped: { map: [[0, 0], draw] },
  };
  const columnsOf = (seed) => {
    const flat = records(schema, count + 1, { seed }).map((record) => Object.values(record).flat());
    return flat[0].map((_, at) => flat.map((values) => values[at]));
  };
  const [own, other] = [columnsOf(1), columnsOf(2)];
  const columns = [...own.map((column) => column.slice(1)), own[0].slice(0, -1), other[0].slice(1)];
  for (const [at, xs] of columns.entries()) {
    for (const ys of columns.slice(0, at)) {
      expect(Math.abs(correlation(xs, ys))).toBeLessThan(4.5 / Math.sqrt(count));
      expect(
        unevenness(
          xs.map((x, row) => x * 16 + ys[row]),
          256,
        ),
      ).toBeLessThan(4.5);
    }
  }
});

test("500,000 UUIDs are distinct, in each half too, across records, rows and fields", { tags: "long" }, () => {
  const id = { fake: "uuid" };
  const ids = records({ "gen.repeat": [500, [id, id]] }, 500).flat(2);
  for (const part of [(text) => text, (text) => text.slice(0, 18), (text) => text.slice(19)])
    expect(new Set(ids.map(part)).size).toBe(500_000);
});

test("record numbers that differ only above 32 bits give different values", () => {
  const generator = compile({ schema: { fake: "uuid" } }, { seed: 1 });
  expect(new Set([5, 2 ** 32 + 5, 2 ** 33 + 5, 2 ** 52 + 5].map((index) => generator.at(index))).size).toBe(4);
});

test("chances follow their probabilities and weights", () => {
  const share = (schema, wanted) => mean(records(schema, 40_000).map((value) => Number(value === wanted)));
  expect(share({ "gen.optional": [0.3, 1] }, 1)).toBeCloseTo(0.3, 1.7);
  expect(share({ "gen.optional": [0.5, { "gen.optional": [0.5, 1] }] }, 1)).toBeCloseTo(0.25, 1.7);
  expect(
    share(
      {
        "gen.weighted": [
          [8, "a"],
          [0, "b"],
          [2, "c"],
        ],
      },
      "a",
    ),
  ).toBeCloseTo(0.8, 1.7);
  expect(
    share(
      {
        "gen.weighted": [
          [0, "b"],
          [1, "a"],
          [0, "b"],
        ],
      },
      "b",
    ),
  ).toBe(0);
  expect(share({ fake: ["boolean.boolean", 85] }, true)).toBeCloseTo(0.85, 1.7);
  expect(share({ fake: "boolean.boolean" }, true)).toBeCloseTo(0.5, 1.7);
});

test("normal has its mean, deviation and tails", () => {
  const values = fakes(["normal", 100, 15], 50_000);
  expect(mean(values)).toBeCloseTo(100, 0.3);
  expect(Math.sqrt(mean(values.map((value) => (value - 100) ** 2)))).toBeCloseTo(15, 0.3);
  expect(mean(values.map((value) => Number(Math.abs(value - 100) < 30)))).toBeCloseTo(0.9545, 2);
});

test("skewed picks are the same before and after their table of slices is made", () => {
  const draws = (count, skew, forgets) => {
    const stream = Object.assign(new Stream(), { a: 1, b: 2, c: 3, d: 4 });
    return Array.from({ length: 30_000 }, () => {
      if (forgets) zipfBelow(new Stream(), count + 1, skew);
      return zipfBelow(stream, count, skew);
    });
  };
  for (const [count, skew] of [
    [1, 2],
    [30, 0.8],
    [1000, 1],
    [1e9, 10],
  ])
    expect(draws(count, skew, false)).toEqual(draws(count, skew, true));
});
