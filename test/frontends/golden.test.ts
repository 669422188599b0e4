// What is guessed is a promise to users, as seeded output is. A line changes only to correct a wrong result, with an upgrade note.
import { readFileSync } from "node:fs";
import { formatNames } from "ajv-formats/dist/formats.js";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { translateDatabase } from "../../src/database/index.js";
import { stringify, translate } from "../../src/index.js";
import { lacksPostgres, usePostgres } from "../support/postgres.js";
import { sqliteWith } from "../support/sqlite.js";
import { BOTH, definition, POSTGRES, SQLITE } from "./database/checks/cases.js";

const source = (name) => readFileSync(new URL(`sources/${name}`, import.meta.url), "utf8");
const linesOf = (name) => source(name).match(/^[^#\n].*/gm);
const pin = (lines, name) => expect(`${lines.join("\n")}\n`).toMatchFileSnapshot(`golden/${name}.txt`);

/** A line for each member of each of the config's sections. */
function linesFor(config) {
  return Object.entries(config).flatMap(([section, members]) =>
    Object.entries(members).map(([name, value]) => `${section} ${name}  ${stringify(value)}`),
  );
}

/** The expression for an object's only member. */
function memberOf(owner, name, schema) {
  const object = { title: owner, type: "object", properties: { [name]: schema }, required: [name] };
  try {
    const row = translate(object, { from: "json-schema" }).schema;
    return stringify(row[name] ?? row["gen.object"]?.[name] ?? row);
  } catch (error) {
    return error.message;
  }
}

test("every name keeps its rule", async () => {
  const kinds = {
    text: { type: "string" },
    short: { type: "string", maxLength: 3 },
    number: { type: "number" },
    boolean: { type: "boolean" },
    date: { type: "string", format: "date" },
  };
  const unknown = Object.values(kinds).map((schema) => memberOf("thing", "zzz", schema));
  const lines = linesOf("names.txt").flatMap((line) => {
    const [owner, ...names] = line.split(/:? /);
    return names.map((name) => {
      const known = Object.entries(kinds).flatMap(([kind, schema], at) => {
        const guess = memberOf(owner, name, schema);
        return guess === unknown[at] ? [] : `${kind} ${guess}`;
      });
      return `${owner}.${name}  ${known.join("  ") || "no rule"}`;
    });
  });
  await pin(lines, "names");
});

test("schemas keep their translations", async () => {
  const document = parse(source("api.yaml"));
  const components = Object.keys(document.components.schemas).flatMap((component) =>
    linesFor(translate(document, { component })).map((line) => `${component} ${line}`),
  );
  const members = [
    ...formatNames.map((format) => ({ format })),
    ...linesOf("patterns.txt").flatMap((pattern) => [{ pattern }, { pattern, minLength: 9, maxLength: 12 }]),
  ].flatMap((keywords) =>
    ["zzz", "email"].map(
      (name) => `${name} ${stringify(keywords)}  ${memberOf("thing", name, { type: "string", ...keywords })}`,
    ),
  );
  await pin([...components, ...members], "schemas");
});

describe("databases keep their translations", () => {
  const OPTIONS = { seed: 1, now: "2026-01-01", count: 40 };
  const tablesFor = (cases) =>
    cases.map(([columns, ...checks], at) => `${definition(columns, checks, `checked_${at}`)};`);

  async function linesForDatabase(database) {
    const alone = await translateDatabase(database, OPTIONS);
    const added = await translateDatabase(database, { ...OPTIONS, tables: ["held_tags", "held_owners", "taggings"] });
    return [...linesFor(alone), ...linesFor(added)];
  }

  test("in SQLite", async () => {
    const { path } = sqliteWith(
      [source("shop.sql"), source("sqlite.sql"), ...tablesFor([...BOTH, ...SQLITE])].join(""),
    );
    await pin(await linesForDatabase(path), "sqlite");
  });

  describe.skipIf(lacksPostgres)("in PostgreSQL", () => {
    const create = usePostgres();

    test("for types, keys and checks", async () => {
      const { url } = await create(
        [source("shop.sql"), source("postgres.sql"), ...tablesFor([...BOTH, ...POSTGRES])].join(""),
      );
      await pin(await linesForDatabase(url), "postgres");
    });

    test("for patterns", async () => {
      const columns = {
        free: "zzz text",
        short: "zzz varchar(6)",
        named: "slug text",
        unique: "zzz varchar(6) UNIQUE",
      };
      const cases = linesOf("patterns.txt").flatMap((pattern) => Object.keys(columns).map((kind) => [pattern, kind]));
      const tables = cases.map(([pattern, kind], at) => {
        const [name] = columns[kind].split(" ");
        return `CREATE TABLE t${at} (${columns[kind]} NOT NULL CHECK (${name} ~ '${pattern}'));`;
      });
      const { schema } = await translateDatabase((await create(tables.join(""))).url, { ...OPTIONS, count: 400 });
      await pin(
        cases.map((labels, at) => `${labels.join(" ")}  ${stringify(schema[`t${at}`] ?? null)}`),
        "patterns",
      );
    });
  });
});
