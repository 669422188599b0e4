import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, compile, generate } from "../../src/index.js";
import { configUnder, inputData, runs } from "../support/arbitraries.js";
import { ENGINES, failure } from "../support/library.js";
import { written } from "../support/output.js";

const use = (name, args) => ({ "gen.use": args ? [name, args] : [name] });
const money = { amount: { fake: ["u32", 1, { var: "max" }] }, currency: { var: "currency" } };

describe.each(ENGINES)("on the %s engine", (engine) => {
  const options = { seed: 1, engine };

  test("a definition is drawn anew at each use, and sees its arguments and the variables", () => {
    const schema = { a: use("money", { max: 1e9 }), b: use("money", { max: 1e9 }), c: use("money", { max: 1 }) };
    const config = { variables: { currency: "EUR" }, definitions: { money }, schema };
    const { a, b, c } = generate(config, options);
    expect([a.amount === b.amount, c]).toEqual([false, { amount: 1, currency: "EUR" }]);
    expect(generate({ ...config, schema: { b: schema.b } }, options)).toEqual({ b });
  });

  test("it sees neither the element nor the bindings around the use, but the row's number", () => {
    const definitions = { probe: [{ var: ["a", "none"] }, { "gen.index": [] }] };
    const schema = { "gen.repeat": [2, { "gen.let": [{ a: 1 }, { map: [[{ a: 2 }], use("probe")] }] }] };
    expect(generate({ definitions, schema }, options)).toEqual([[["none", 1]], [["none", 2]]]);
  });

  test("it may use itself, with arguments that are all worked out before the use", () => {
    const next = { n: { "-": [{ var: "n" }, 1] }, a: { var: "b" }, b: { "+": [{ var: "a" }, { var: "b" }] } };
    const definitions = { fibonacci: { if: [{ var: "n" }, use("fibonacci", next), { var: "a" }] } };
    expect(generate({ definitions, schema: use("fibonacci", { n: 50, a: 0, b: 1 }) }, options)).toBe(12_586_269_025);
  });

  test("each node of a tree draws its own values", () => {
    const kids = {
      if: [{ var: "depth" }, { "gen.repeat": [2, use("node", { depth: { "-": [{ var: "depth" }, 1] } })] }, []],
    };
    const tree = generate(
      { definitions: { node: { kids, id: { fake: "uuid" } } }, schema: use("node", { depth: 5 }) },
      options,
    );
    const ids = (node) => [node.id, ...node.kids.flatMap(ids)];
    expect(new Set(ids(tree)).size).toBe(63);
  });

  test.each([{ a: use("a") }, { a: [use("b"), use("b")], b: { next: use("a") } }])(
    "one that never ends is LimitExceeded",
    (definitions) => {
      expect(failure(() => generate({ definitions, schema: use("a") }, options)).code).toBe("LimitExceeded");
    },
  );

  test("a shared definition gives what it gives when it is written out", () => {
    fc.assert(
      fc.property(configUnder("classic"), inputData, ({ variables, definitions, schema }, data) => {
        fc.pre(!("r" in Object(schema)));
        const uses = { "gen.repeat": [2, [use("part", { a: { fake: "u8" } }), use("part", { b: [1] })]] };
        // A branch that is never taken makes the second one recursive.
        const [inline, shared] = [null, use("part")].map((unreached) => {
          try {
            return generate(
              { variables, definitions: { ...definitions, part: { if: [true, schema, unreached] } }, schema: uses },
              { ...options, data },
            );
          } catch ({ code }) {
            return code;
          }
        });
        expect(shared).toEqual(inline);
      }),
      runs(200),
    );
  });

  test("references and uniqueBy see through a use", () => {
    const definitions = {
      user: { id: { fake: ["u8", 1, 20] }, friend: { "gen.ref": ["users.id"] } },
      users: { "gen.repeat": [20, use("user"), { uniqueBy: ["id"] }] },
    };
    const generator = compile({ definitions, schema: { users: use("users") } }, options);
    const rows = [...generator.rows({ table: "users" })];
    expect(rows).toEqual(generator.generate().users);
    expect(new Set(rows.flatMap(({ id, friend }) => [id, friend])).size).toBe(20);
    expect(generate({ definitions, schema: { users: use("users") } }, { rowCounts: { users: 3 } }).users).toHaveLength(
      3,
    );
  });

  test("a cycle of references through a recursive definition is refused", () => {
    const definitions = { node: { a: { "gen.ref": ["tree.a"] }, next: { if: [false, use("node")] } } };
    expect(failure(() => compile({ definitions, schema: { tree: use("node") } }, options)).message).toContain("cycle");
  });

  test("analysis grows with the text, not with the paths through it", () => {
    const levels = Array.from({ length: 60 }, (_, at) => [
      `d${at}`,
      {
        "gen.weighted": [
          [1, use(`d${at + 1}`)],
          [1, use(`d${at + 1}`)],
        ],
      },
    ]);
    const config = { definitions: { ...Object.fromEntries(levels), d60: { n: { fake: "u8" } } }, schema: use("d0") };
    expect(written(config, { format: "csv", count: 20 }, { engine, limits: { values: 2e6 } })).toMatch(
      /^n\r\n(\d+\r\n){20}$/,
    );
  });

  test("gen.keyed follows the seed and the key alone", () => {
    const mask = { "gen.keyed": [{ var: "key" }, { email: { fake: "email" }, id: { fake: "uuid" } }] };
    const masked = (key, seed = 1) => generate({ schema: mask }, { seed, engine, data: { key } });
    const elsewhere = compile(
      { schema: { rows: { "gen.repeat": [2, { other: mask, after: { fake: "uuid" } }] } } },
      options,
    );
    const { rows } = elsewhere.at(7, { key: "42" });
    expect(rows.map(({ other }) => other)).toEqual([masked(42), masked(42)]);
    expect(rows[0].after).not.toBe(rows[1].after);
    expect(
      new Set([masked(42), masked(43), masked(42, 2), masked([42]), masked("null")].map(({ id }) => id)).size,
    ).toBe(5);
    expect([masked(null), masked({ a: 1, b: 2 })]).toEqual([null, masked({ b: "2", a: 1 })]);
  });
});

test("CSV columns, SQL types and keys see through a use and the list operators, but a keyed UUID is no key", () => {
  const row = {
    id: { "gen.index": [] },
    price: use("money", { max: 9, currency: "EUR" }),
    top: { "list.first": [[{ a: 1 }]] },
    mask: { "gen.keyed": [1, { fake: "uuid" }] },
  };
  const config = { definitions: { money, row }, schema: { "gen.repeat": [2, use("row")] } };
  expect(written(config, { format: "csv" })).toMatch(/^id,price.amount,price.currency,top.a,mask\r/);
  expect(written(config, { format: "sql", createTables: true })).toMatch(/"id" BIGINT PRIMARY KEY,.*"mask" UUID\n/s);
  expect(written({ schema: { "gen.merge": [{ a: 1 }, null, { b: 2 }] } }, { format: "csv" })).toBe("a,b\r\n1,2\r\n");
});

test("only the definitions that are used are checked, each once", () => {
  const definitions = { unused: { fake: "nope" }, used: { fake: "nope" } };
  expect(check({ definitions, schema: [use("used"), use("used"), use("usde")] })).toMatchObject([
    { path: "/definitions/used" },
    { path: "/schema/2", message: expect.stringContaining("did you mean `used`?") },
  ]);
});
