import { compile, FakelogicError } from "../../src/index.js";

export const ENGINES = ["json-logic", "compiled"] as const;

/** The first records of a schema, seeded. */
export function records(schema, count, options = {}) {
  return compile({ schema }, { seed: 1, ...options }).generateBatch(count);
}

export function evaluate(schema, data = undefined, options = {}) {
  return compile({ schema }, { seed: 1, ...options }).generate(data);
}

export function fakes(call, count = 200, options = {}) {
  return records({ fake: call }, count, options);
}

/** The FakelogicError that `action` throws. Anything else fails the test. */
export function failure(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof FakelogicError) return error;
    throw error;
  }
  throw new Error("Nothing was thrown");
}

export function jgd(body) {
  return { $format: "jgd/v1", version: "1", ...body };
}
