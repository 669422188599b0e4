import jsonLogic from "json-logic-js";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { compile, register } from "../../src/index.js";
import { ROOT, run } from "../support/command.js";
import { ENGINES, evaluate, failure, records } from "../support/library.js";

test("importing and using the package changes nothing in a host's rules", () => {
  const script = `
    import jsonLogic from "json-logic-js";
    const rules = [{ "+": [[1, 2]] }, { var: "constructor.name" }, { fake: ["email"] }, { "str.lower": ["A"] }, { preserve: 1 }, { if: [true, { a: 1, b: { var: "x" } }] }];
    const results = () => rules.map((rule) => { try { return jsonLogic.apply(rule, {}); } catch (error) { return error.message.slice(0, 22); } });
    const before = results();
    const { generate } = await import("fakelogic");
    const inside = generate({ schema: { host: [] } }, { operators: { host: results } });
    console.log(JSON.stringify([before, results(), inside]));`;
  const [before, after, inside] = JSON.parse(
    run(process.execPath, ["--input-type=module", "-e", script], { cwd: ROOT }).stdout,
  );
  expect(before.slice(0, 3)).toEqual([1, "Object", "Unrecognized operation"]);
  expect(after).toEqual(before);
  expect(inside).toEqual(before);
});

test.each(["before", "after"])("a host that changes json-logic-js %s we are imported changes no answer", (when) => {
  const script = `
    import jsonLogic from "json-logic-js";
    const change = () => {
      jsonLogic.add_operation("==", () => "host");
      jsonLogic.rm_operation("cat");
      jsonLogic.truthy = () => true;
    };
    ${when === "before" ? "change();" : ""}
    const { compile } = await import("fakelogic");
    change();
    const generator = compile({ schema: [{ "==": [{ var: "a" }, 1] }, { cat: [{ var: "a" }, "x"] }, { if: [0, 1, 2] }] });
    console.log(...new Set(Array.from({ length: 50 }, () => JSON.stringify(generator.generate({ a: 1 })))));`;
  expect(run(process.execPath, ["--input-type=module", "-e", script], { cwd: ROOT }).stdout).toBe('[true,"1x",2]\n');
});

test("a host that registers gets fake and the prefixed operators, seeded", () => {
  // Other test files share this copy of json-logic-js.
  const { calls } = vi.spyOn(jsonLogic, "add_operation").mock;
  onTestFinished(() => calls.forEach(([name]) => jsonLogic.rm_operation(name)));
  const emails = (seed) => {
    register(jsonLogic, { seed, fakes: { sku: ({ random }) => Math.floor(random() * 1e9) } });
    return jsonLogic.apply([{ fake: ["email"] }, { fake: "email" }, { fake: "sku" }]);
  };
  const first = emails(1);
  expect(first[0]).toMatch(/@example\.\w+$/);
  expect(first[1]).not.toBe(first[0]);
  expect(emails(1)).toEqual(first);
  expect(emails(2)).not.toEqual(first);
  expect(
    jsonLogic.apply(
      { "str.upper": [{ "date.format": [{ "date.add": [{ var: "day" }, "+1M"] }, "%d %b"] }] },
      { day: "2024-01-31" },
    ),
  ).toBe("29 FEB");
  expect(jsonLogic.apply({ fake: ["u8", { var: "n" }, { var: "n" }] }, { n: 7 })).toBe(7);
  expect(failure(() => jsonLogic.apply({ fake: "emial" })).message).toContain("did you mean `email`?");
  expect(failure(() => register({})).code).toBe("InvalidConfig");
});

describe.each(ENGINES)("on the %s engine", (engine) => {
  const schema = {
    before: { fake: "uuid" },
    items: {
      "gen.repeat": [
        2,
        { "gen.let": [{ n: { fake: "u32" } }, [{ inner: [] }, { var: "n" }, { fake: "commerce.price" }]] },
      ],
    },
  };
  const alone = (seed) => records(schema, 5, { seed, engine, operators: { inner: () => 0 } });

  test("generators used in turn do not disturb each other", () => {
    const [a, b] = [1, 2].map((seed) => compile({ schema }, { seed, engine, operators: { inner: () => 0 } }));
    const turns = Array.from({ length: 5 }, () => [a.generate(), b.generate()]);
    expect([turns.map(([first]) => first), turns.map(([, second]) => second)]).toEqual([alone(1), alone(2)]);
  });

  test("nor does one inside the other's operator, or inside its own", () => {
    const nested = compile({ schema }, { seed: 2, engine, operators: { inner: () => 0 } });
    const seen = [];
    let isInside = false;
    const inner = () => {
      if (isInside) return 0;
      isInside = true;
      seen.push(nested.generate());
      outer.at(99);
      isInside = false;
      return 0;
    };
    const outer = compile({ schema }, { seed: 1, engine, operators: { inner } });
    expect(outer.generateBatch(5)).toEqual(alone(1));
    expect(seen.slice(0, 5)).toEqual(alone(2));
  });

  test("a generator inside a custom fake leaves that fake's faker as it was", () => {
    const pair =
      (between) =>
      ({ faker }) => [faker.number.int(), between(), faker.number.int()];
    const valueWith = (between) => evaluate({ fake: "pair" }, null, { engine, fakes: { pair: pair(between) } });
    expect(valueWith(() => evaluate({ fake: "number.int" }) && 0)).toEqual(valueWith(() => 0));
  });

  test("custom operators belong to one generator, and get evaluated copies", () => {
    const source = { variables: { list: [1, 2] }, schema: [{ last: [{ var: "list" }] }, { var: "list" }] };
    expect(compile(source, { engine, operators: { last: (list) => list.pop() } }).generate()).toEqual([2, [1, 2]]);
    expect(compile(source, { engine }).generate()[0]).toEqual({ last: [[1, 2]] });
  });

  test("a custom fake gets its arguments and a seeded context", () => {
    const fakes = {
      "shop.sku": ({ random, faker, now }, prefix) => [
        prefix,
        random(),
        faker.location.city(),
        faker.date.past().getUTCFullYear(),
        now,
      ],
    };
    const values = () => records({ fake: ["shop.sku", "A"] }, 2, { engine, fakes, now: "2000-01-01" });
    expect(values()).toEqual(values());
    expect(values()[0]).toEqual(["A", expect.any(Number), expect.any(String), 1999, "2000-01-01T00:00:00+00:00"]);
    expect(values()[0][1]).not.toBe(values()[1][1]);
  });

  test("a generator goes on rightly after an error deep inside a record", () => {
    const fragile = {
      t: { "gen.repeat": [3, { id: { fake: "uuid" }, share: { "/": [1, { var: "n" }] } }] },
      r: { "gen.ref": ["t.share"] },
    };
    const generator = compile({ schema: { r: fragile.r, t: fragile.t } }, { seed: 1, engine });
    failure(() => generator.at(0, { n: 0 }));
    expect(generator.at(0, { n: 1 })).toEqual(evaluate(fragile, { n: 1 }));
  });
});
