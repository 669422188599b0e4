import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, stringify, translateJgd } from "../../../src/index.js";
import { readableConfig } from "../../../src/output/readable.js";
import { objectOf, runs } from "../../support/arbitraries.js";
import { jgd } from "../../support/library.js";

const name = fc.constantFrom(
  "max",
  "var",
  "in",
  "str.lower",
  "gen.ref",
  "fake",
  "a.b",
  "a b",
  "__proto__",
  "count",
  "7",
  "x",
);
const count = fc.oneof(fc.nat(3), fc.constantFrom([0, 2], { range: [1, 3] }, { fixed: 2 }));
const KEY = { number: { min: 1, max: 3, integer: true } };
const TEMPLATES = {
  "${uuid.v4}": (value) => expect(value).toMatch(/^[\da-f-]{36}$/),
  "${lorem.words(2..3)}!": (value) => expect(value).toMatch(/^\w+ \w+( \w+)?!$/),
  "${boolean.boolean}": (value) => expect(value).toBeTypeOf("boolean"),
  "${index}": (value, { levels }) => expect(value).toBe(levels[0].index),
  "${index}/${count}": (value, { levels }) => expect(value).toBe(`${levels[0].index}/${levels[0].count}`),
  "${field.name} of ${entity.name}": (value, { field, entity }) => expect(value).toBe(`${field} of ${entity}`),
  "${the target.k.e y}": (value, { keys }) => expect(keys).toContain(value),
};

const { entity } = fc.letrec((tie) => ({
  field: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...Object.keys(TEMPLATES), true, 9.5, null, KEY, { min: -1, max: 1 }, { ref: "the target.k.e y" }),
    fc.record({ array: fc.record({ of: tie("field"), count }, { requiredKeys: ["of"] }) }),
    fc.record({
      optional: fc.record({ of: tie("field"), prob: fc.constantFrom(0, 0.5, 1) }, { requiredKeys: ["of"] }),
    }),
    tie("entity"),
    objectOf(name, tie("field")),
    fc.array(tie("field"), { maxLength: 2 }),
  ),
  entity: fc
    .tuple(
      fc.record({ fields: objectOf(name, tie("field")), count, seed: fc.nat(9) }, { requiredKeys: ["fields"] }),
      fc.constantFrom(undefined, "uniqueBy", "unique_by"),
      name,
    )
    .map(([spec, spelling, key]) =>
      spelling ? { ...spec, fields: { ...spec.fields, [key]: KEY }, [spelling]: [key] } : spec,
    ),
}));

const TARGET = { count: 3, uniqueBy: ["k.e y"], fields: { "k.e y": "${number.numberWithFormat(#)}" } };
const definition = fc.tuple(objectOf(name, entity, { minLength: 1 }), fc.boolean()).map(([entities, isFirst]) => {
  return jgd({ entities: isFirst ? { "the target": TARGET, ...entities } : { ...entities, "the target": TARGET } });
});

function checkItems(count, value, context, checkItem) {
  const [min, max = min] = [count.range ?? count.fixed ?? count].flat();
  expect(value.length >= min && value.length <= max).toBe(true);
  value.forEach((item, at) =>
    checkItem(item, { ...context, levels: [{ index: at + 1, count: value.length }, ...context.levels] }),
  );
}

function checkMembers(fields, value, context) {
  expect(Object.keys(value)).toEqual(Object.keys(fields));
  for (const [key, spec] of Object.entries(fields))
    checkField(spec, value[key], Array.isArray(fields) ? context : { ...context, field: key });
}

function checkField(spec, value, context) {
  if (typeof spec === "string") return TEMPLATES[spec](value, context);
  if (typeof spec !== "object" || spec === null) return expect(value).toBe(spec);
  if (spec.ref) return expect(context.keys).toContain(value);
  if (spec.array)
    return checkItems(spec.array.count ?? 1, value, context, (item, inner) => checkField(spec.array.of, item, inner));
  if (spec.optional)
    return spec.optional.prob === 0
      ? expect(value).toBe(null)
      : (value === null && spec.optional.prob !== 1) || checkField(spec.optional.of, value, context);
  if (spec.number) return expect([1, 2, 3]).toContain(value);
  if (spec.min === -1) return expect(Math.abs(value)).toBeLessThanOrEqual(1);
  if (!spec.fields) return checkMembers(spec, value, context);
  if (spec.count === undefined)
    return checkMembers(spec.fields, value, { ...context, levels: [{ index: 1, count: 1 }, ...context.levels] });
  const [unique] = spec.uniqueBy ?? spec.unique_by ?? [];
  if (unique) expect(new Set(value.map((row) => row[unique])).size).toBe(value.length);
  return checkItems(spec.count, value, context, (row, inner) => checkMembers(spec.fields, row, inner));
}

test("the output fits its definition, and the saved translation gives the same bytes", () => {
  fc.assert(
    fc.property(definition, fc.nat(), (source, seed) => {
      const text = stringify(source);
      const output = compile(text, { seed }).generate();
      const keys = output["the target"].map((row) => row["k.e y"]);
      expect(new Set(keys).size).toBe(3);
      for (const [entity, spec] of Object.entries(source.entities)) {
        if (spec !== TARGET) checkField(spec, output[entity], { entity, keys, levels: [] });
      }
      for (const saved of [stringify(translateJgd(text)), readableConfig(translateJgd(text))]) {
        expect(stringify(compile(saved, { seed }).generate())).toBe(stringify(output));
      }
    }),
    runs(1000),
  );
});
