// The tests that each runner runs.
const everyType = require("./every-type.json");
const expected = require("./expected.json");
const { withEveryType, withParts } = require("./scenario.cjs");

module.exports = ({ test, equal, useFakeTimers, useRealTimers }, library, otherForm = library) => {
  test("gives the bytes of plain Node.js, and finds parts by itself", () => {
    equal(JSON.stringify(withEveryType(library, everyType)), expected.withEveryType);
    equal(JSON.stringify(withParts(library)), expected.withParts);
  });

  test("fake timers change no seeded byte", () => {
    const earlier = new Date("2020-02-03T04:05:06Z");
    useFakeTimers(Date.parse("1999-12-31T23:59:59Z"));
    try {
      equal(JSON.stringify(withEveryType(library, everyType)), expected.withEveryType);
      equal(library.compile({ schema: 1 }).now, "1999-12-31T23:59:59+00:00");
      equal(library.compile({ schema: 1 }, { now: earlier }).now, "2020-02-03T04:05:06+00:00");
    } finally {
      useRealTimers();
    }
  });

  test("loadLocale and a locale's import work for both forms", async () => {
    await library.loadLocale("ja");
    for (const { generate } of [library, otherForm]) {
      const names = ["ja", "fr"].map((locale) => generate({ schema: { fake: "name" } }, { seed: 1, locale }));
      equal(JSON.stringify(names), expected.names);
    }
  });

  test("both forms know each other's errors", () => {
    const [ours, theirs] = [library, otherForm].map(({ compile }) => {
      try {
        return compile("{");
      } catch (error) {
        return error;
      }
    });
    equal(ours instanceof otherForm.FakelogicError && theirs instanceof library.FakelogicError, true);
  });
};
