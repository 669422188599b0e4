import { strictEqual } from "node:assert";
import { createRequire } from "node:module";
import { mock, test } from "node:test";
import * as library from "fakelogic";
import suite from "./suite.cjs";

const require = createRequire(import.meta.url);
require("fakelogic/locales/fr");

const runner = {
  test,
  equal: strictEqual,
  useFakeTimers: (now) => mock.timers.enable({ now }),
  useRealTimers: () => mock.timers.reset(),
};
suite(runner, library, require("fakelogic"));
