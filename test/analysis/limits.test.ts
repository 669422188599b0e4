import { describe, expect, test } from "vitest";
import { methodSignature } from "../../operators/fake/faker/signatures.js";
import { FAKER_SUBJECT, listTypes } from "../../operators/fake/listing.js";
import { compile, stringify } from "../../src/index.js";
import { ROOT, run } from "../support/command.js";
import { ENGINES, evaluate, failure } from "../support/library.js";
import { written } from "../support/output.js";
import { OVERSIZED } from "../support/oversized.js";

describe.each(ENGINES)("on the %s engine", (engine) => {
  test("each kind of oversized config gets LimitExceeded within a heap of 1 GiB", { tags: "long" }, () => {
    const script = `
      import { generate } from "fakelogic";
      import { OVERSIZED } from "./test/support/oversized.js";
      for (const [name, [, build]] of Object.entries(OVERSIZED)) {
        try {
          generate(build(), { seed: 1, engine: "${engine}" });
          console.log(name + ": no error");
        } catch ({ code, message }) {
          console.log(name + ": " + code + " " + (/limits\\.(\\w+)/.exec(message)?.[1] ?? message));
        }
      }`;
    const { stdout, stderr } = run(
      process.execPath,
      ["--max-old-space-size=1024", "--input-type=module", "-e", script],
      { cwd: ROOT },
    );
    expect(stdout.trimEnd().split("\n"), stderr).toEqual(
      Object.entries(OVERSIZED).map(([name, [limit]]) => `${name}: LimitExceeded ${limit}`),
    );
  });

  test("literal counts fail before any work", () => {
    let calls = 0;
    const operators = { work: () => (calls += 1) };
    const half = { "gen.repeat": [3000, { "gen.repeat": [[2000, 3000], 1] }] };
    expect(failure(() => evaluate({ first: { work: [] }, a: half, b: half }, null, { engine, operators })).code).toBe(
      "LimitExceeded",
    );
    expect(calls).toBe(0);
  });

  test("a huge branch that is not taken costs nothing", () => {
    expect(evaluate({ if: [false, { "gen.repeat": [1e12, 1] }, "small"] }, null, { engine })).toBe("small");
  });

  test("large honest configs run", { tags: "long" }, () => {
    const wide = Object.fromEntries(Array.from({ length: 10_000 }, (_, at) => [`f${at}`, { fake: ["u32", at, at] }]));
    expect(evaluate(wide, null, { engine }).f9999).toBe(9999);
    const row = {
      id: { fake: "uuid" },
      name: { fake: "name" },
      product: { fake: "commerce.productName" },
      boss: { "gen.ref": ["t.id"] },
    };
    expect(evaluate({ t: { "gen.repeat": [100_000, row, { uniqueBy: ["id"] }] } }, null, { engine }).t).toHaveLength(
      100_000,
    );
    const variables = Object.fromEntries(
      Array.from({ length: 10_000 }, (_, at) => [`v${at}`, at === 0 ? { fake: ["u8", 7, 7] } : { var: `v${at - 1}` }]),
    );
    expect(compile({ variables, schema: { var: "v9999" } }, { engine }).generate()).toBe(7);
  });

  test.each(["json", "ndjson", "csv", "sql"])(
    "in %s the limits hold for each row, and not for their number",
    (format) => {
      const table = (size) => ({
        schema: {
          t: {
            "gen.repeat": [
              500,
              { id: { fake: ["u16", 1, 500] }, list: { "gen.repeat": [{ "+": [size, 0] }, { fake: "uuid" }] } },
              { uniqueBy: ["id"] },
            ],
          },
        },
      });
      const write = (size, limits) => written(table(size), { format }, { engine, limits });
      expect(write(20, { values: 100, characters: 1000 })).toBe(write(20, {}));
      expect(failure(() => write(200, { values: 100 })).message).toContain("limits.values");
      expect(failure(() => write(30, { characters: 1000 })).message).toContain("limits.characters");
    },
  );
});

test("limits can be raised, and what then overflows the stack is still LimitExceeded", () => {
  const nested = (depth) => `{"schema": ${"[".repeat(depth)}${"]".repeat(depth)}}`;
  expect(failure(() => compile(nested(200))).code).toBe("LimitExceeded");
  expect(compile(nested(199)).generate()).toHaveLength(1);
  expect(compile(nested(400), { limits: { depth: 500 } }).generate()).toHaveLength(1);
  expect(failure(() => compile(nested(1e5), { limits: { depth: Infinity } })).code).toBe("LimitExceeded");
});

test("indentation counts as text", () => {
  const deep = Array.from({ length: 50 }).reduce((inner) => [inner], { "gen.repeat": [100, 0] });
  const write = (pretty) =>
    written({ schema: { a: deep, b: 1 } }, { format: "json", pretty }, { limits: { characters: 5000 } });
  expect(write(false).length).toBeLessThan(400);
  expect(failure(() => write(true)).message).toContain("limits.characters");
});

test("no number makes a method of faker hang, or fail without a code", { tags: "long" }, () => {
  const numbers = [-1, 0, 0.5, 37, 1e4, 1e9, 1e308];
  const variants = ({ number, options = {} }) => [
    ...(number ? numbers : []),
    ...Object.entries(options).flatMap(([key, option]) => variants(option).map((value) => ({ [key]: value }))),
    ...(options.min?.number ? numbers.map((max) => ({ min: 0, max })) : []),
  ];
  const calls = listTypes()
    .filter(({ subject }) => subject === FAKER_SUBJECT)
    .flatMap(({ call: [name, ...example] }) =>
      methodSignature(name).parameters.flatMap((accepted, at) =>
        variants(accepted).map((value) => [
          name,
          ...Array.from({ length: at }, (_, before) => example[before] ?? 1),
          value,
        ]),
      ),
    );
  const outcomes = new Set(
    calls.map((fake) => {
      try {
        return /NaN|undefined|Infinity/.test(stringify(evaluate({ fake }, null, { limits: { values: 1e5 } })))
          ? stringify(fake)
          : "a value";
      } catch (error) {
        return error.code;
      }
    }),
  );
  expect(outcomes).toEqual(new Set(["a value", "FakeOperatorError", "LimitExceeded"]));
});

test("shared variables cannot multiply the columns of a CSV file without bound", () => {
  const { variables } = OVERSIZED["doubling through shared variables"][1]();
  expect(failure(() => written({ variables, schema: { var: "v60" } }, { format: "csv" })).code).toBe("LimitExceeded");
});
