import { Temporal } from "@js-temporal/polyfill";
import fc from "fast-check";
import { expect, test } from "vitest";
import { check, compile, compileRule } from "../../src/index.js";
import { runs } from "../support/arbitraries.js";

const BERLIN = "Europe/Berlin";
const apply = (name, ...args) => compileRule({ [name]: args }, { now: "2025-03-30T12:00:00Z" })();
const UNITS = { s: "seconds", m: "minutes", h: "hours", d: "days", w: "weeks", M: "months", y: "years" };
const ZONES = [
  BERLIN,
  "America/New_York",
  "Australia/Lord_Howe",
  "America/Sao_Paulo",
  "Pacific/Apia",
  "Asia/Kathmandu",
  "-03:30",
  "UTC",
];

const unit = fc.constantFrom(...Object.keys(UNITS));
const quarterHours = fc.integer({ min: -8, max: 8 }).map((count) => ({ minutes: 15 * count }));
/** Near a change of the clocks, or whole days or months from one. */
const nearChange = (zone) =>
  fc
    .tuple(
      fc.integer({ min: 1986, max: 2030 }),
      fc.integer({ min: 1, max: 12 }),
      quarterHours,
      fc.constantFrom(0, 0, 1, -1, -7, 30, -31),
    )
    .map(([year, month, shift, days]) => {
      const start = Temporal.ZonedDateTime.from({ year, month, day: 31, timeZone: zone });
      return (start.getTimeZoneTransition("next") ?? start).add(shift).add({ days });
    });
const pair = fc.constantFrom(...ZONES).chain((zone) => fc.tuple(nearChange(zone), nearChange(zone)));
const textOf = (time) => time.toString({ timeZoneName: "never" });
const holds = (...parts) => fc.assert(fc.property(...parts), runs(3000));

test("date.add agrees with Temporal", () =>
  holds(pair, unit, fc.integer({ min: -13, max: 13 }), ([time], letter, count) => {
    const sum = apply("date.add", time.toInstant().toString(), `${count}${letter}`, time.timeZoneId);
    expect(sum).toBe(textOf(time.add({ [UNITS[letter]]: count })));
  }));

test("date.diff and date.compare agree with Temporal", () =>
  holds(
    pair,
    unit,
    fc.option(fc.tuple(quarterHours, fc.integer({ min: -2, max: 2 }))),
    ([from, other], letter, near) => {
      const to = near ? from.add({ [UNITS[letter]]: near[1] }).add(near[0]) : other;
      // The polyfill fails within an hour that comes twice.
      fc.pre(Temporal.PlainDateTime.compare(from, to) === Temporal.ZonedDateTime.compare(from, to));
      const expected = from.until(to, { largestUnit: UNITS[letter] })[UNITS[letter]];
      expect(apply("date.diff", textOf(to), textOf(from), letter, from.timeZoneId)).toBe(expected);
      expect(apply("date.compare", textOf(from), to.toInstant().toString())).toBe(
        Temporal.ZonedDateTime.compare(from, to),
      );
    },
  ));

test("date.part, date.format and date.start agree with Temporal", () =>
  holds(pair, ([time]) => {
    const of = (name, argument) => apply(name, time.toInstant().toString(), argument, time.timeZoneId);
    const { year, month, day, hour, minute, second, dayOfWeek: weekday, weekOfYear: week } = time;
    for (const [part, value] of Object.entries({ year, month, day, hour, minute, second, weekday, week }))
      expect(of("date.part", part)).toBe(value);
    expect(of("date.format", "%FT%T%:z %s")).toBe(`${textOf(time)} ${time.epochMilliseconds / 1000}`);
    expect(of("date.start", "h")).toBe(textOf(time.round({ smallestUnit: "hour", roundingMode: "floor" })));
    const date = time.toPlainDate();
    const firsts = {
      d: date,
      w: date.subtract({ days: weekday - 1 }),
      M: date.with({ day: 1 }),
      y: date.with({ month: 1, day: 1 }),
    };
    for (const [letter, first] of Object.entries(firsts))
      expect(of("date.start", letter)).toBe(textOf(first.toZonedDateTime(time.timeZoneId)));
  }));

test("text without an offset is local time, also where the clocks skip or repeat it", () =>
  holds(pair, quarterHours, ([time], shift) => {
    const local = time.toPlainDateTime().add(shift);
    const expected = textOf(local.toZonedDateTime(time.timeZoneId));
    expect(apply("date.add", local.toString(), "+0s", time.timeZoneId)).toBe(expected);
    expect(apply("date.parse", local.toString().replace("T", " at "), "%F at %T", time.timeZoneId)).toBe(expected);
  }));

test.each([
  ["date.add", ["2025-03-01T00:30:00+01:00", "+1M"], "2025-03-28T23:30:00+00:00"],
  ["date.add", ["2025-03-01T00:30:00+01:00", "+1M", BERLIN], "2025-04-01T00:30:00+02:00"],
  ["date.add", ["2025-03-01", "+1M", "America/New_York"], "2025-04-01"],
  ["date.add", ["-1d", "+0s", BERLIN], "2025-03-29T14:00:00+01:00"],
  ["date.diff", ["2018-11-05", "2018-11-04", "d", "America/Sao_Paulo"], 1],
  ["date.start", ["2025-03-30", "w", BERLIN], "2025-03-24"],
  ["date.format", ["now", "%H %z %Z %%z", BERLIN], "14 +0200 Europe/Berlin %z"],
  ["date.parse", ["31.01.2024", "%d.%m.%Y", BERLIN], "2024-01-31"],
  ["date.parse", ["31.01.2024 10:00 -0100", "%d.%m.%Y %R %z", BERLIN], "2024-01-31T12:00:00+01:00"],
  ["date.compare", ["2025-01-01T00:00:00+00:00", "2025-01-01T00:00:00Z"], 0],
  ["date.part", [null, "day"], null],
])("%s of %j is %j", (name, args, value) => expect(apply(name, ...args)).toBe(value));

test.each([
  ["date.add", ["now", "+1d", "Europe/Berln"], "not a time zone"],
  ["date.add", ["now", "+1d", "BST"], "not a time zone"],
  ["date.add", ["now", "+1d", { var: "zone" }], "not a time zone"],
  ["date.add", ["now", "+999999y", BERLIN], "outside the years"],
  ["date.add", ["31.01.2024", "+1d"], "`date.parse`"],
  ["date.parse", ["30.02.2024", "%d.%m.%Y"], "not a date in the format"],
  ["date.parse", ["31.01.24", "%d.%m.%Y"], "not a date in the format"],
  ["date.parse", ["31.01.2024", "dd.MM.yyyy"], "strftime"],
  ["date.part", ["now", "d"], "`weekday`"],
])("%s of %j is refused", (name, args, words) => expect(() => apply(name, ...args)).toThrow(words));

test("format_date honours a zone, and ignores anything else", () => {
  const rule = (format, zone) =>
    compileRule({ format_date: ["2025-07-01T23:30:00Z", format, zone] }, { logic: "community" });
  expect([rule("dd HH:mm", BERLIN)(), rule("z", BERLIN)(), rule("HH", BERLIN).warnings]).toEqual([
    "02 01:30",
    "+0200",
    [],
  ]);
  expect([rule("HH", "de")(), rule("HH", "de").warnings.length, rule("HH", { var: "x" })()]).toEqual(["23", 1, "23"]);
});

test("the type `time` honours bounds, and ignores anything else", () => {
  const config = (...bounds) => ({ schema: { fake: ["time", "%H", ...bounds] } });
  const times = (...bounds) => compile(config(...bounds), { seed: 1 }).generateBatch(200);
  expect(new Set(times("09:00", "11:59"))).toEqual(new Set(["09", "10", "11"]));
  expect(new Set(times("23:00", "0:59:59"))).toEqual(new Set(["23", "00"]));
  expect(times("morning", 5)).toEqual(times());
  expect([check(config("09:00", "24:00")).length, check(config("morning")).length]).toEqual([0, 1]);
});
