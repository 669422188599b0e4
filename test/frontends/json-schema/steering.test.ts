import { expect, test } from "vitest";
import { compile, translate } from "../../../src/index.js";
import { folderWith, shell } from "../../support/command.js";
import { failure } from "../../support/failure.js";

const text = { type: "string" };
const object = (properties, required = []) => ({ type: "object", properties, required });
const pet = { $ref: "#/$defs/Pet" };
const SCHEMA = {
  ...object(
    {
      id: { type: "integer", minimum: 1 },
      name: text,
      slug: text,
      address: { anyOf: [object({ city: text, zip: text }), { type: "null" }] },
      pets: { type: "array", items: pet },
      favorite: pet,
    },
    ["id"],
  ),
  $defs: { Pet: object({ id: text, name: text, kind: { enum: ["cat", "dog"] }, friend: pet }, ["kind"]) },
};
const records = (options, schema = SCHEMA) => compile(schema, { seed: 1, ...options }).generateBatch(30);

test("a member that is set is always there, with the objects around it, and the others stay", () => {
  const usual = records({});
  for (const [at, record] of records({ fields: { id: { "gen.index": [] }, "address.city": "Oslo" } }).entries()) {
    expect(record).toMatchObject({ id: at + 1, address: { city: "Oslo" } });
    expect([record.name, record.pets]).toEqual([usual[at].name, usual[at].pets]);
  }
});

test("a path crosses lists, and a definition's name reaches all its uses", () => {
  const all = records({ fields: { "pets.kind": "cat", "Pet.name": "Rex", "pets.name": "Tom" } });
  for (const { pets } of all) for (const { kind, name } of pets) expect([kind, name]).toEqual(["cat", "Tom"]);
  const others = all.flatMap(({ favorite, pets }) => [favorite, pets[0].friend]).filter(Boolean);
  expect(new Set(others.map(({ kind, name }) => `${kind} ${name}`))).toEqual(new Set(["cat Rex", "dog Rex"]));
});

test("`*` stands for any text, and a name without it wins", () => {
  for (const { name, pets } of records({ fields: { "pets.name": "Tom", "*.name": "X" } }))
    expect([name, pets[0].name, pets[0].friend?.name ?? "X"]).toEqual(["X", "Tom", "X"]);
});

test("`row` is the member's own object, and a translation gives the same", () => {
  const fields = { slug: { "str.upper": { var: "row.name" } }, "Pet.id": { cat: [{ var: "row.kind" }, "-1"] } };
  const all = records({ fields });
  for (const { name, slug, favorite } of all) {
    expect(slug).toBe(name.toUpperCase());
    if (favorite) expect(favorite.id).toBe(`${favorite.kind}-1`);
  }
  expect(records({}, translate(SCHEMA, { fields }))).toEqual(all);
});

test("a tag that is set chooses its branch, and `gen.omit` leaves a member out", () => {
  const branch = (kind) => object({ kind: { const: kind }, [kind]: text, note: text }, ["kind", kind]);
  const fields = { kind: "bank", note: { "gen.omit": [] } };
  for (const record of records({ fields }, { oneOf: [branch("card"), branch("bank")] }))
    expect(Object.keys(record)).toEqual(["kind", "bank"]);
});

test.each([
  [{ "adress.city": 1 }, "InvalidConfig", /did you mean `address.city`/],
  [{ "Pet.kind": "cow" }, "InvalidConfig", /`Pet.kind`: The schema forbids .*cow.*"cat"/],
  [{ "*.id": "a" }, "InvalidConfig", /`\*.id`: The schema forbids/],
  [{ "*.id": 5 }, "InvalidConfig", /`\*.id`: The schema forbids/],
  [{ id: { "gen.omit": [] } }, "InvalidConfig", /requires it/],
  [{ id: { "-": [0, 1] } }, "EvaluationError", /minimum/],
  [{ slug: { var: "row.nam" } }, "InvalidConfig", /did you mean `name`/],
  [{ slug: { var: "row.name" }, name: { var: "row.slug" } }, "InvalidConfig", /cycle/],
  [{ slug: { fake: "nothing" } }, "FakeOperatorError", /Unknown fake type/],
])("a mistake names its field: %j", (fields, code, message) => {
  expect(() => records({ fields })).toThrow(failure(code, message));
  expect(() => records({ fields })).toThrow(expect.objectContaining({ path: expect.stringMatching(/^\/fields\//) }));
});

test("optional members are there always, or never", () => {
  for (const { address, favorite, slug } of records({ optional: "always" }))
    expect([address.zip, favorite.friend.name, slug].map((each) => typeof each)).toEqual([
      "string",
      "string",
      "string",
    ]);
  expect(new Set(records({ optional: "never" }).flatMap(Object.keys))).toEqual(new Set(["id"]));
});

test("the command takes them as flags and from a file", { tags: "long" }, () => {
  const folder = folderWith({
    "s.json": JSON.stringify(SCHEMA),
    "o.yaml": "optional: never\nfields:\n  id: 1\n  name: A\n",
    "bad.yaml": "fields:\n  nam: A\n",
  });
  expect(shell("fakelogic s.json --options o.yaml --set id=2 -q", folder).stdout).toBe('{"id":2,"name":"A"}\n');
  expect(shell("fakelogic s.json --options bad.yaml", folder).stderr).toMatch(/^bad.yaml:2:.*did you mean `name`/);
  expect(shell("fakelogic translate s.json --optional never --set id=7", folder).stdout).toContain('"id": 7');
});

test("members that agree give way to what is set, and follow it", () => {
  const amount = { type: "number" };
  const order = object({ subtotal: amount, tax: amount, total: amount, due: amount }, ["subtotal", "tax", "total"]);
  for (const { total } of records({ fields: { total: 5 } }, order)) expect(total).toBe(5);
  for (const { tax, total, due } of records({ fields: { subtotal: 100, due: { var: "row.total" } } }, order)) {
    expect(total).toBeCloseTo(100 + tax);
    expect(due).toBe(total);
  }
});

test("a tag that no branch takes is answered with the tags of all", () => {
  const union = { oneOf: ["card", "bank"].map((kind) => object({ kind: { const: kind } }, ["kind"])) };
  expect(() => records({ fields: { kind: "bnak" } }, union)).toThrow(/It allows "card", "bank"/);
});
