// Seeded output is a promise to users. These files change only to correct a wrong result, with an upgrade note.
import { expect, test } from "vitest";
import { OWN_TYPES } from "../../operators/fake/catalog/catalog.js";
import { listTypes } from "../../operators/fake/listing.js";
import { LOCALE_NAMES } from "../../operators/fake/locale/names.js";
import { stringify } from "../../src/index.js";
import { createHash } from "node:crypto";
import { fakes, records } from "../support/library.js";
import { written } from "../support/output.js";

const digest = (value) => createHash("sha256").update(stringify(value)).digest("hex").slice(0, 16);

test("every locale keeps its seeded people", async () => {
  const lines = LOCALE_NAMES.map((locale) => {
    const people = fakes("person", 500, { locale });
    return `${locale} ${digest(people)} ${people[0].name} ${people[0].email}\n`;
  });
  await expect(lines.join("")).toMatchFileSnapshot("golden/people.txt");
});

test("a large mean keeps its seeded counts", () => {
  expect(digest([10, 1e3, 1e12].map((mean) => fakes(["poisson", mean])))).toMatchInlineSnapshot(`"ef6c59c4b488509f"`);
});

test("every type keeps its seeded values", async () => {
  const lines = listTypes().map(({ names, call }) => {
    const values = fakes(call, 100);
    return `${names[0]} ${digest(values)} ${stringify(values[0]).slice(0, 70)}\n`;
  });
  await expect(lines.join("")).toMatchFileSnapshot("golden/types.txt");
});

test("every locale keeps its seeded values", async () => {
  const released = listTypes().filter(({ names }) => !OWN_TYPES.get(names[0])?.isAdded);
  const schema = Object.fromEntries(released.map(({ names, call }) => [names[0], { fake: call }]));
  const lines = LOCALE_NAMES.map((locale) => {
    const values = records(schema, 5, { locale });
    return `${locale} ${digest(values)} ${values[0].name}\n`;
  });
  await expect(lines.join("")).toMatchFileSnapshot("golden/locales.txt");
});

test("every locale keeps its seeded addresses and phone numbers", async () => {
  const lines = LOCALE_NAMES.map((locale) => {
    const values = records([{ fake: "address" }, { fake: ["phone", "national"] }], 100, { locale });
    const [[{ street, postcode, city }, phone]] = values;
    return `${locale} ${digest(values)} ${[street, postcode, city, phone].join(" | ")}\n`;
  });
  await expect(lines.join("")).toMatchFileSnapshot("golden/places.txt");
});

const TABLES = {
  variables: {
    tier: {
      "gen.weighted": [
        [3, "free"],
        [1, "paid"],
      ],
    },
  },
  schema: {
    users: {
      "gen.repeat": [
        [4, 6],
        {
          id: { fake: ["u8", 1, 6] },
          tier: { var: "tier" },
          big: { fake: ["u64", 0, 2n ** 64n - 1n] },
          rolls: { map: [[1, 2], { fake: ["u8", 1, { "*": [{ var: "" }, 50] }] }] },
          note: { "gen.optional": [0.5, { "gen.seed": ["notes", { fake: "word" }] }] },
        },
        { uniqueBy: ["id"] },
      ],
    },
    posts: {
      "gen.repeat": [
        4,
        {
          "gen.let": [
            { author: { "gen.row": ["users"] } },
            {
              by: { var: "author.id" },
              roll: { "gen.ref": ["users.note"] },
              day: { fake: ["date", "%d %b %Y", "-1w", "now"] },
            },
          ],
        },
      ],
    },
  },
};

test.each([
  ["json", { format: "json", pretty: true }],
  ["csv", { format: "csv" }],
  ["postgres.sql", { format: "sql", createTables: true }],
  ["sqlite.sql", { format: "sql", dialect: "sqlite", createTables: true }],
])("the operators keep their seeded output: %s", async (name, request) => {
  const text = written(TABLES, request, { seed: "golden" });
  await expect(text.replaceAll("\r", "␍")).toMatchFileSnapshot(`golden/tables.${name}.txt`);
});
