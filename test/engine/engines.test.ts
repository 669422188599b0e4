import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { THRESHOLDS } from "../../src/engine/engine.js";
import { compile, FakelogicError, stringify } from "../../src/index.js";
import { config, configUnder, inputData, runs } from "../support/arbitraries.js";
import { COMMAND, output, run, SHOP } from "../support/command.js";
import { written } from "../support/output.js";

const RECORDS = 3;

function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof FakelogicError)) throw error;
    const { code, message, path, line, column, type } = error;
    return { code, message, path, line, column, type };
  }
}

const limits = fc.oneof(
  { weight: 3, arbitrary: fc.constant({}) },
  fc.record({ values: fc.integer({ min: 10, max: 150 }) }),
  fc.record({ characters: fc.integer({ min: 10, max: 400 }) }),
);

const options = fc.record({ limits, missingVariables: fc.constantFrom(undefined, undefined, "error", "strict") });

test.each(["classic", "community", "datafake"])(
  "both engines and the text writer agree under the logic %s",
  (logic) => {
    const endings = new Map();
    fc.assert(
      fc.property(configUnder(logic), inputData, options, (source, data, options) => {
        const text = stringify(source, 1);
        const lines = (engine) =>
          compile(text, { seed: 1, engine, ...options })
            .generateBatch(RECORDS, data)
            .map((record) => `${stringify(record)}\n`)
            .join("");
        const expected = outcome(() => lines("json-logic"));
        const ending = expected.code ?? "ok";
        endings.set(ending, (endings.get(ending) ?? 0) + 1);
        // With a count, a schema that is one table gives rows, so then the two engines' rows are compared.
        const ndjson = (engine) =>
          outcome(() => written(text, { format: "ndjson", count: RECORDS, data }, { engine, ...options }));
        const isTable = outcome(() => compile(text, options).tables)[0] === "root";
        const expectedRows = isTable ? ndjson("json-logic") : expected;
        for (const whole of [Infinity, 2, 0]) {
          vi.spyOn(THRESHOLDS, "whole", "get").mockReturnValue(whole);
          expect([outcome(() => lines("compiled")), ndjson("compiled")]).toEqual([expected, expectedRows]);
        }
        vi.restoreAllMocks();
      }),
      runs(1200),
    );
    expect(endings.get("ok")).toBeGreaterThan(runs(1200).numRuns / (logic === "classic" ? 3 : 5));
    expect([...endings.keys()]).toEqual(
      expect.arrayContaining(["EvaluationError", "LimitExceeded", "VariableNotFound"]),
    );
  },
);

test("a streamed document equals the record, compact or indented", () => {
  fc.assert(
    fc.property(
      config,
      inputData,
      fc.boolean(),
      fc.constantFrom("json-logic", "compiled"),
      fc.constantFrom(0, Infinity),
      (source, data, pretty, engine, whole) => {
        const record = outcome(() => `${stringify(compile(source, { seed: 1 }).generate(data), pretty ? 2 : 0)}\n`);
        fc.pre(typeof record === "string");
        vi.spyOn(THRESHOLDS, "whole", "get").mockReturnValue(whole);
        expect(written(source, { format: "json", data, pretty }, { engine })).toBe(record);
        vi.restoreAllMocks();
      },
    ),
    runs(1000),
  );
});

test("auto gives the same records before and after it compiles", () => {
  const source = { schema: { id: { fake: "uuid" }, tags: { "gen.repeat": [[0, 4], { fake: "word" }] } } };
  const generator = compile(source, { seed: 3 });
  const one = Array.from({ length: 100 }, () => generator.generate());
  expect(one).toEqual(compile(source, { seed: 3, engine: "json-logic" }).generateBatch(100));
});

test("where code generation is forbidden, auto stays on json-logic-js and compiled says why it cannot run", () => {
  const forbidden = (...args) =>
    run(process.execPath, ["--disallow-code-generation-from-strings", COMMAND, SHOP, "--seed", "1", ...args]);
  expect(forbidden().stdout).toBe(run(process.execPath, [COMMAND, SHOP, "--seed", "1"]).stdout);
  expect(forbidden("--engine", "compiled")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("forbids code generation"),
  });
});

test("two halves of a surrogate pair that meet in cat are written as one character", () => {
  const schema = { cat: [{ fake: ["enum", "\ud83d"] }, "", { fake: ["enum", "\ude00"] }] };
  expect(output({ schema }, ["--engine", "compiled"])).toBe('"😀"\n');
});
