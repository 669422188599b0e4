import { describe, expect, test } from "vitest";
import { LOCALE_NAMES } from "../../../operators/fake/locale/names.generated.js";
import { FAKE_TEXTS, faked } from "../../../src/frontends/values/rules/fakes.js";
import { endingsFor, indexRules } from "../../../src/frontends/values/rules/lookup.js";
import { nameReader, RULES } from "../../../src/frontends/values/rules/rules.js";
import { patterned, phrase } from "../../../src/frontends/values/rules/texts.js";
import { wordsOf } from "../../../src/frontends/values/rules/words.js";
import { isDrawn } from "../../../src/frontends/values/text/fit.js";
import { compile } from "../../../src/index.js";

const listed = (member) => [...new Set(RULES.flatMap((rule) => rule[member]?.split(/,\s*/) ?? []))];

describe("the table of rules", () => {
  test("gives the same matches in any order, since no rules tie", () => {
    const placed = RULES.map((rule, place) => ({ ...rule, place }));
    const indexes = [placed, placed.toReversed()].map(indexRules);
    // One neighbour for each rule is enough to meet its condition.
    const neighbours = [...new Set(RULES.flatMap(({ beside }) => (beside ? endingsFor(beside)[0].text : [])))];
    const starts = ["", ...[...listed("startsWith"), ...listed("after")].map((word) => `${word}_`)];
    const contained = listed("contains");

    const readers = new Map();
    const orderOf = ({ matches }) => matches.map(({ rule, prefix }) => [rule.place, ...prefix]).join(";");

    function tiedAmong(owner, names) {
      if (!readers.has(owner))
        readers.set(
          owner,
          indexes.map((index) => nameReader(owner, neighbours, index)),
        );
      const [forward, backward] = readers.get(owner);
      const isTied = (name) => orderOf(forward(name)) !== orderOf(backward(name));
      return names.filter(isTied).map((name) => `${owner}.${name}`);
    }

    // Only rules that share an ending can tie. Those without any share the empty one.
    const shared = [...indexes[0]].filter(([, entries]) => entries.length > 1);
    const tied = shared.flatMap(([ending, entries]) => {
      const [name, owner] = (ending || "zzz").split(".").reverse();
      const owners = entries.flatMap(({ rule }) => rule.owners?.split(/,\s*/) ?? []);
      const names = starts.map((start) => start + name);
      return (owner ? [owner] : ["thing", ...owners]).flatMap((each) => tiedAmong(each, names));
    });
    const pairs = contained.flatMap((word) => [...starts, ...contained].map((first) => `${first}_${word}`));
    const problem = "Two rules take these names equally well. Merge them, or make one more specific";
    expect([...tied, ...tiedAmong("thing", pairs)].slice(0, 5), problem).toEqual([]);
  });

  test("has subjects with attributes, and suffixes with names", () => {
    const lacking = RULES.filter((rule) => !rule.subjects !== !rule.attributes || (rule.suffixes && !rule.names));
    expect(lacking).toEqual([]);
  });

  test("ranks a neighbour, an owner, a longer ending and an earlier word, in that order, after priority", () => {
    const ranked = [
      { names: "code", priority: 1 },
      { names: "code", beside: { names: "city" } },
      { names: "code", owners: "shop" },
      { names: "door_code" },
      { names: "code", after: "front" },
      { names: "code" },
      { contains: "door" },
      { names: "front_door_code", priority: -1 },
    ];
    const { matches } = nameReader("shops", ["city"], indexRules(ranked.toReversed()))("frontDoorCodes");
    expect(matches.map(({ rule }) => rule)).toEqual(ranked);
  });

  test("knows a name in any script as a possible time", () => {
    expect(nameReader("", [])("créé").matches.map(({ rule }) => rule.moment)).toEqual(["event"]);
  });
});

test.each([
  ["FIRSTNAME", "first name"],
  ["unitpricediscounts", "unit price discounts"],
  ["widgetnumber", "widget number"],
  ["HTTPStatus2", "http status 2"],
  ["passport", "passport"],
  ["passportnumber", "passport number"],
  ["memberships", "memberships"],
  ["validate", "validate"],
])("the words of %s are %s", (name, words) => {
  expect(wordsOf(name).join(" ")).toBe(words);
});

describe("drawn text", () => {
  test("is measured from its pattern", () => {
    expect(patterned("(ab|c)-[x-z_]\\d{1,2}")).toMatchObject({ shortest: 4, longest: 6, variety: 2 * 4 * 110 });
    expect(phrase("Red, Green", "Oak, Elm, Birch")).toMatchObject({ shortest: 7, longest: 11, variety: 6 });
    expect(() => patterned("a+")).toThrow("Cannot count the texts of a+.");
  });

  const different = (values) => new Set(values.map((value) => value.toLowerCase())).size;
  const all = [
    ...Object.keys(FAKE_TEXTS).map((type) => faked(type)),
    ...RULES.flatMap(({ text = [], alone = [] }) => [...text, ...alone]).filter(isDrawn),
  ];
  const sources = [...new Map(all.map((source) => [JSON.stringify(source), source])).values()];

  function faultsIn(locale) {
    const bindings = Object.fromEntries(listed("of").map((type) => [type, { fake: type }]));
    const schema = { "gen.let": [bindings, sources.map(({ value }) => value)] };
    const generator = compile({ schema }, { seed: 1, locale });
    expect(generator.warnings).toEqual([]);
    const drawn = generator.generateBatch(1500);
    return sources.flatMap(({ value, shortest, longest, variety, cutTo }, at) => {
      const texts = drawn.map((row) => row[at]);
      const found = {
        shortest: Math.min(...texts.map((text) => [...text].length)),
        longest: Math.max(...texts.map((text) => text.length)),
        variety: different(texts),
        varietyWhenCut: different(texts.map((text) => text.slice(0, cutTo))),
      };
      const isRight =
        found.shortest >= shortest &&
        found.longest <= longest &&
        found.variety >= Math.min(variety, 200) &&
        found.varietyWhenCut >= Math.min(variety / 3, 100);
      return isRight ? [] : { locale, value, found };
    });
  }

  test("has the lengths and the variety that it states", () => {
    expect(["en", "de", "ja"].flatMap(faultsIn)).toEqual([]);
  });

  test("has them in every locale", { tags: "long" }, () => {
    expect(LOCALE_NAMES.flatMap(faultsIn)).toEqual([]);
  });
});
