import { mkdtempSync } from "node:fs";
import * as library from "fakelogic";
import { seed } from "fakelogic/database";
import "fakelogic/locales/fr";
import { expect, test, vi } from "vitest";
import commitAround from "./commits.cjs";
import suite from "./suite.cjs";

const runner = {
  test,
  equal: (actual, expected) => expect(actual).toBe(expected),
  useFakeTimers: (now) => vi.useFakeTimers({ now }),
  useRealTimers: () => vi.useRealTimers(),
};
suite(runner, library);

test("a program that holds a SQLite file open keeps its commits", async () => {
  expect(await commitAround(seed, `${mkdtempSync("database-")}/app.db`, "before")).toBe(300);
});
