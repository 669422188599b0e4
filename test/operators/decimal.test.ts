import fc from "fast-check";
import { expect, test } from "vitest";
import { decimalFold, roundDecimal } from "../../operators/decimal/arithmetic.js";
import { DEFAULT_LIMITS } from "../../operators/limits.js";
import { ORIGIN } from "../../operators/random/key.js";
import { Run } from "../../operators/run.js";
import { runs } from "../support/arbitraries.js";

const amount = fc
  .tuple(fc.oneof(fc.maxSafeInteger(), fc.constantFrom(0, 5, -5, 1005, 999_999_999_999_999)), fc.nat(16), fc.nat(8))
  .map(([digits, length, places]) => (digits % 10 ** length) / 10 ** places);

function outcome(work, operands) {
  const run = new Run({ seedKey: ORIGIN, limits: DEFAULT_LIMITS, now: 0 });
  const value = work(run, operands);
  return { kind: typeof value, value: value.toJSON?.() ?? value, valuesLeft: run.valuesLeft };
}

test("short numbers give, and cost, what decimal.js makes of their text", () => {
  fc.assert(
    fc.property(fc.constantFrom(..."+-*"), amount, amount, fc.integer({ min: -2, max: 20 }), (name, a, b, digits) => {
      for (const work of [decimalFold(name, false), (run, [value]) => roundDecimal(run, value, digits)])
        expect(outcome(work, [a, b])).toEqual(outcome(work, [String(a), String(b)]));
    }),
    runs(20_000),
  );
});
