import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../support/arbitraries.js";
import { run } from "../support/command.js";
import { evaluate, failure, fakes } from "../support/library.js";

const now = "2024-03-31T12:00:00Z";
const distinct = (call) => [...new Set(fakes(call, 500, { now }))].sort();

test("dates agree with Date over all the years that can be written", () => {
  fc.assert(
    fc.property(fc.integer({ min: -62_167_219_200, max: 253_402_300_799 }), (seconds) => {
      expect(evaluate({ fake: ["datetime", seconds, seconds] })).toBe(
        new Date(seconds * 1000).toISOString().replace(".000Z", "+00:00"),
      );
    }),
    runs(1000),
  );
});

test.skipIf(process.platform !== "linux")("formats agree with GNU date", () => {
  const format =
    "%Y %C %y %q %m %-m %b %B %h %d %e %_d %j %a %A %w %u %U %W %V %G %g %H %k %I %l %M %S %p %P %s %F %T %R %D %r %c %z %:z %Z %% é";
  const instants = [...Array.from({ length: 900 }, (_, at) => 1_545_000_000 + at * 97_001), -1, 0, 951_782_400];
  const expected = run("date", ["-u", "-f", "-", `+${format}`], {
    input: instants.map((seconds) => `@${seconds}\n`).join(""),
    env: { ...process.env, LC_ALL: "C" },
  });
  expect(evaluate({ map: [instants, { "date.format": [{ var: "" }, format] }] })).toEqual(
    expected.stdout.trimEnd().split("\n"),
  );
});

test.each([
  ["now", "2024-03-31T12:00:00"],
  ["0d", "2024-03-31T12:00:00"],
  ["+90s", "2024-03-31T12:01:30"],
  ["-5m", "2024-03-31T11:55:00"],
  ["+2h", "2024-03-31T14:00:00"],
  ["-1w", "2024-03-24T12:00:00"],
  ["-1M", "2024-02-29T12:00:00"],
  ["+1y", "2025-03-31T12:00:00"],
  ["2020-05-06", "2020-05-06T00:00:00"],
  ["2020-05-06 07:08", "2020-05-06T07:08:00"],
  ["2020-05-06T07:08:09.900-02:30", "2020-05-06T09:38:09"],
  ["20200506", "2020-05-06T00:00:00"],
  ["1588723200", "2020-05-06T00:00:00"],
  [86_400, "1970-01-02T00:00:00"],
])("the bound %s is %s", (bound, expected) => {
  expect(distinct(["datetime", bound, bound])).toEqual([`${expected}+00:00`]);
});

test("both ends come up, also where now is midnight", () => {
  expect([...new Set(fakes(["date", "%F", "+1d", "+3d"]))].sort()).toEqual(["2026-01-02", "2026-01-03", "2026-01-04"]);
  expect(distinct(["datetime", "-1s", "+1s"])).toHaveLength(3);
});

test("without bounds a date lies in the year before now, and one-sided types keep to their side", () => {
  const months = distinct(["date", "%Y-%m"]);
  expect([months[0] >= "2023-03", months.at(-1)]).toEqual([true, "2024-03"]);
  expect(distinct(["chrono.dateTimeBefore", "2020-01-01"]).every((date) => date.startsWith("2019"))).toBe(true);
  expect(distinct(["time.dateTimeAfter", "2020-01-01"]).every((date) => date.startsWith("2020"))).toBe(true);
  expect(distinct(["time", "%H"])).toHaveLength(24);
  expect(distinct(["time", "%.3f"]).length).toBeGreaterThan(300);
});

test.each([
  [["datetime", "2023-02-29", "now"], "is not a date"],
  [["datetime", "2020", "2025"], "is not a date"],
  [["datetime", "yesterday", "now"], "is not a date"],
  [["datetime", "+1d", "-1d"], "Swap the bounds"],
  [["datetime", 1.7e12, 1.8e12], "not milliseconds"],
  [["date", "%Q"], "unknown directive, `%Q`"],
  [["date", "100%"], "unknown directive"],
])("%j is refused", (call, message) => {
  expect(failure(() => fakes(call))).toMatchObject({
    code: "FakeOperatorError",
    message: expect.stringContaining(message),
  });
});

test("date.add keeps milliseconds, and writes none where there are none", () => {
  fc.assert(
    fc.property(fc.integer({ min: -6e13, max: 2e14 }), fc.boolean(), (drawn, isWhole) => {
      const instant = isWhole ? drawn - (drawn % 1000) : drawn;
      expect(evaluate({ "date.add": [new Date(instant).toISOString(), "+1h"] })).toBe(
        new Date(instant + 3_600_000).toISOString().replace(/(\.000)?Z/, "+00:00"),
      );
    }),
    runs(200),
  );
  expect(evaluate({ "date.add": ["2025-01-31T10:00:00.25+01:00", "+1M"] })).toBe("2025-02-28T09:00:00.250+00:00");
});

test.each([
  ["%+", "2025-01-01T10:00:00+00:00", "2025-01-01T10:00:00.007+00:00"],
  ["%S%.f", "00", "00.007"],
  ["%.3f %.6f %.9f", ".000 .000000 .000000000", ".007 .007000 .007000000"],
  ["%3f %6f %9f", "000 000000 000000000", "007 007000 007000000"],
  ["%f|%-f|%_f", "000000000|0|        0", "007000000|7000000|  7000000"],
  ["%%+ %%.f %::z %:::z", "%+ %.f +00:00:00 +00", "%+ %.f +00:00:00 +00"],
])("%s writes a time without a fraction, and one with, as chrono does", (format, whole, fractional) => {
  const [without, within] = ["2025-01-01T10:00:00Z", "2025-01-01T10:00:00.007Z"];
  expect(evaluate([without, within].map((date) => ({ "date.format": [date, format] })))).toEqual([whole, fractional]);
  expect(evaluate([without, within].map((date) => ({ fake: ["date", format, date, date] })))).toEqual([
    whole,
    fractional,
  ]);
});

test("a random date in the format %+ has whole seconds", () => {
  expect(fakes(["date", "%+"])).toEqual(fakes(["datetime"]));
});

test("a custom fake's dates keep their milliseconds", () => {
  const options = { fakes: { one: () => new Date(250), several: () => [new Date(0), new Date(1)] } };
  expect(evaluate([{ fake: "one" }, { fake: "several" }], undefined, options)).toEqual([
    "1970-01-01T00:00:00.250+00:00",
    ["1970-01-01T00:00:00+00:00", "1970-01-01T00:00:00.001+00:00"],
  ]);
});
