import * as library from "fakelogic";
import "fakelogic/locales/fr";
import { expect, test, vi } from "vitest";
import suite from "./suite.cjs";

const runner = {
  test,
  equal: (actual, expected) => expect(actual).toBe(expected),
  useFakeTimers: (now) => vi.useFakeTimers({ now }),
  useRealTimers: () => vi.useRealTimers(),
};
suite(runner, library);
