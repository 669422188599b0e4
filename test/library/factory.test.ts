import { afterEach, describe, expect, test, vi } from "vitest";
import { compile, compileRule, factory } from "../../src/index.js";
import { ENGINES, failure } from "../support/library.js";

const USER = {
  variables: { age: { fake: ["u8", 18, 80] }, unit: "years", isYoung: { "<": [{ var: "age" }, 18] } },
  schema: {
    id: { fake: "uuid" },
    age: { cat: [{ var: "age" }, " ", { var: "unit" }] },
    plan: { if: [{ var: "isYoung" }, "junior", "standard"] },
    address: { city: { fake: "city" }, zip: { fake: "zip_code" } },
    tags: ["a", "b"],
    joined: { fake: ["date", "%F", "-3d", "-3d"] },
    team: { var: ["team", null] },
  },
};
const records = compile(USER, { seed: 1 }).generateBatch(6);

afterEach(() => vi.useRealTimers());

describe("a factory", () => {
  test("builds the generator's records, on one counter with those made by `with`", () => {
    const users = factory(USER, { seed: 1 });
    const admins = users.with({ role: "admin", address: { city: "Oslo" } }).with({ address: { zip: "0150" } });
    expect([
      users.build(),
      admins.build({ role: "owner" }),
      ...users.buildList(2, (index) => ({ rank: index })),
    ]).toEqual([
      records[0],
      { ...records[1], role: "owner", address: { city: "Oslo", zip: "0150" } },
      { ...records[2], rank: 0 },
      { ...records[3], rank: 1 },
    ]);
    admins.reset();
    expect([{ plan: "x" }, {}].map(users.build)).toEqual([{ ...records[0], plan: "x" }, records[1]]);
  });

  test("merges objects, and lets all else replace", () => {
    class Place {
      city = "Oslo";
    }
    const [place, date] = [new Place(), new Date()];
    const users = factory(USER, { seed: 1 });
    expect(users.build({ address: { city: "Oslo" } })).toEqual({
      ...records[0],
      address: { ...records[0].address, city: "Oslo" },
    });
    const user = users.build({ address: place, joined: date, tags: ["c"], plan: null, age: undefined, id: { a: 1 } });
    expect(user).toStrictEqual({
      address: place,
      joined: date,
      tags: ["c"],
      plan: null,
      age: undefined,
      id: { a: 1 },
      team: null,
    });
    expect(user.address).toBe(place);
  });

  test("shares no override between records, and reaches no prototype", () => {
    const shared = { list: [1] };
    const [first, second] = factory(USER)
      .with({ a: shared, b: shared })
      .buildList(2, { a: { more: 1 } });
    first.a.list.push(2);
    expect([second.a, second.b, shared]).toEqual([{ list: [1], more: 1 }, { list: [1] }, { list: [1] }]);
    const odd = factory(USER).build(
      JSON.parse('{"__proto__": {"polluted": 1}, "constructor": {"prototype": {"x": 1}}}'),
    );
    expect([Object.hasOwn(odd, "__proto__"), odd.polluted, {}.x]).toEqual([true, undefined, undefined]);
  });

  test("takes circular overrides", () => {
    const team = { name: "A" };
    team.self = team;
    expect(factory(USER).with({ team }).build({ team }).team.self.self.name).toBe("A");
  });

  test("takes variables, data and now", () => {
    const user = factory(USER, { seed: 1 }).build({}, { variables: { age: 17 }, data: { team: 4 }, now: "2030-01-04" });
    expect(user).toEqual({ ...records[0], age: "17 years", plan: "junior", team: 4, joined: "2030-01-01" });
  });

  test.each([
    [(users) => users.build({}, { variables: { aeg: 1 } }), "did you mean `age`?"],
    [(users) => users.build({}, { varibles: {} }), "did you mean `variables`?"],
    [(users) => users.build({}, { now: "soon" }), "The option `now` is wrong"],
    [(users) => users.build({}, new Date()), "{now: date}"],
    [(users) => users.buildList(1, {}, () => ({})), "Settings come as an object"],
    [() => compileRule(1)({}, "2001-01-01"), "Settings come as an object"],
    [(users) => users.build({}, { now: new Date("x") }), "is invalid"],
    [(users) => users.build(3), "`buildList`"],
    [(users) => users.buildList(-1), "The count"],
  ])("refuses a mistake (%#)", (use, advice) => {
    expect(failure(() => use(factory(USER)))).toMatchObject({
      code: "InvalidConfig",
      message: expect.stringContaining(advice),
    });
  });
});

describe.each(ENGINES)("a call's settings on the %s engine", (engine) => {
  test("give what a config written so gives, and leave later calls as they were", () => {
    const generator = compile(USER, { seed: 1, engine });
    const variables = { age: "unknown", unit: 7 };
    const expected = compile(
      { ...USER, variables: { ...USER.variables, ...variables } },
      { seed: 1, now: "2001-02-03" },
    );
    const settings = { variables, now: "2001-02-03" };
    expect([generator.generate(null, settings), ...generator.generateBatch(2, null, settings)]).toEqual(
      expected.generateBatch(3),
    );
    expect([generator.at(5, null, settings), generator.generate()]).toEqual([expected.at(5), records[3]]);
  });

  test("take a variable's value as data", () => {
    const generator = compile({ variables: { a: 1 }, schema: { var: "a" } }, { engine });
    expect(generator.generate(null, { variables: { a: { "+": [1, 2] } } })).toEqual({ "+": [1, 2] });
  });

  test("are not what `map` passes", () => {
    const generator = compile(USER, { seed: 1, engine });
    expect([[null, null].map(generator.generate), [4, 5].map(generator.at)]).toEqual([
      records.slice(0, 2),
      records.slice(4),
    ]);
  });

  test.each([{ "date.format": ["now", "%F"] }, { fake: ["date", "%F", "0d", "0d"] }])(
    "read the clock for %j",
    (today) => {
      vi.useFakeTimers({ now: new Date("2040-01-01") });
      const generator = compile({ schema: today }, { engine });
      const rules = [{}, { seed: 1 }, { now: "2020-01-01" }].map((options) =>
        compileRule(today, { engine, ...options }),
      );
      expect(rules[0]()).toBe("2040-01-01");
      vi.setSystemTime(new Date("2041-01-01"));
      expect([generator.generate(), generator.generate(null, { now: "now" })]).toEqual(["2040-01-01", "2041-01-01"]);
      expect(rules.map((rule) => rule())).toEqual(["2041-01-01", "2026-01-01", "2020-01-01"]);
      expect(rules.map((rule) => rule(null, { now: "2000-05-06" }))).toEqual(Array(3).fill("2000-05-06"));
    },
  );
});

test("a factory's seed and now replay it", () => {
  const config = { schema: { id: { fake: "uuid" }, at: { fake: "date.recent" } } };
  const unseeded = factory(config).with({ role: "admin" });
  const { seed, now } = unseeded;
  expect(factory(config, { seed, now }).buildList(3, { role: "admin" })).toEqual(unseeded.buildList(3));
});

test("with keeps settings, and later ones win variable by variable", () => {
  const schema = { x: { var: "x" }, y: { var: "y" }, z: { var: "z" }, year: { "date.format": ["now", "%Y"] } };
  const plain = factory({ variables: { x: 0, y: 0 }, schema });
  const preset = plain.with({}, { variables: { x: 1 }, data: { z: 3 }, now: "2031-01-01" });
  expect(preset.build()).toEqual({ x: 1, y: 0, z: 3, year: "2031" });
  expect(preset.with({}, { variables: { y: 2 } }).buildList(1)).toEqual([{ x: 1, y: 2, z: 3, year: "2031" }]);
  expect(preset.with({}).build({}, { variables: { x: undefined }, data: { z: 4 } })).toMatchObject({ x: 1, z: 4 });
  expect(preset.build({}, { variables: { x: 5 }, now: "2032-01-01" })).toMatchObject({ x: 5, year: "2032" });
  expect(failure(() => plain.with({}, { variables: { typo: 1 } })).code).toBe("InvalidConfig");
  expect(failure(() => preset.build({}, { variable: {} })).message).toContain("`variables`");
});
