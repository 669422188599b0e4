import { afterAll, describe, expect, test } from "vitest";
import { lacksMysql, MYSQL_KINDS, useMysql } from "../../../support/mysql.js";
import { BOTH, POSTGRES, SQLITE } from "./cases.js";
import { fill, mysqlTakes, openJudges } from "./judge.js";

const judges = await openJudges();
afterAll(judges.close);

describe.each([
  ["postgres", POSTGRES],
  ["sqlite", SQLITE],
])("%s takes the rows", (dialect, own) => {
  test.each([...BOTH, ...own].map(([columns, ...checks]) => [checks.join("; "), columns, checks]))(
    "%s",
    async (_, columns, checks) => {
      expect((await judges[dialect](columns, checks)).unread).toEqual([]);
    },
  );
});

// MySQL 5.7 has no checks.
for (const kind of MYSQL_KINDS.filter((name) => name !== "MySQL 5.7"))
  describe.skipIf(lacksMysql(kind))(`${kind} takes the rows`, () => {
    const create = useMysql(kind);
    // MySQL 8 refuses a CASE as a whole check.
    const cases = BOTH.filter(([, check]) => kind === "MariaDB" || !check.startsWith("CASE kind"));
    const spelled = (sql) => sql.replace(/(\w) IS (DISTINCT FROM|NOT) b/, "NOT ($1 <=> b)").replace("iif(", "if(");
    test.each(cases.map(([columns, ...checks]) => [checks.join("; "), columns, checks]))(
      "%s",
      async (_, columns, checks) => expect(await mysqlTakes(await create(), columns, checks.map(spelled))).toBe(true),
    );
  });

const distinct = (rows, of) => [...new Set(rows.map(of))].sort();
const reference = { freedom: "key", draw: () => ({ fake: ["u8", 1, 4] }) };

test("a table without checks has just its draws", () => {
  const { bindings, members } = fill("sqlite", "a int4, b? int4", [], {
    changes: { a: { draw: () => 1 }, b: { draw: () => 2 } },
  });
  expect([bindings, ...members.values()]).toEqual([{}, 1, { "gen.optional": [0.7, 2] }]);
});

test("`x IS NULL OR` needs no case, and a strict bound moves by the type's step", () => {
  const { bindings, constraints, rows } = fill("sqlite", "a? numeric(4,2)", ["a IS NULL OR (a > 1 AND a < 1.03)"]);
  expect([bindings, constraints.get("a")]).toEqual([{}, { min: 1.01, max: 1.02 }]);
  expect(distinct(rows, ({ a }) => a)).toEqual([1.01, 1.02, null]);
});

test("every possible case turns up, and the constraints cover them all", async () => {
  const checks = ["(k = 1 AND a IS NULL) OR (k = 2 AND a > 0) OR (k = 3 AND k > 5)"];
  const { rows, constraints } = await judges.sqlite("k int4, a? int4", checks);
  expect([distinct(rows, ({ k }) => k), constraints.get("k")]).toEqual([[1, 2], { options: [1, 2] }]);
});

test("one of twenty columns has a value, each in its turn", async () => {
  const names = Array.from({ length: 20 }, (_, at) => `c${at}`);
  const { rows } = await judges.postgres(
    names.map((name) => [`${name}?`, "int4"]),
    [`num_nonnulls(${names}) = 1`],
  );
  expect(distinct(rows, (row) => names.find((name) => row[name] !== null))).toHaveLength(20);
});

test("alternatives that multiply are capped", async () => {
  const names = Array.from({ length: 14 }, (_, at) => `c${at}`);
  const checks = names.slice(1).map((name, at) => `${name} IS NULL OR c${at} IS NULL`);
  const { bindings, unread } = await judges.sqlite(
    names.map((name) => [`${name}?`, "int4"]),
    checks,
  );
  expect([unread, bindings.case]).toEqual([[], { fake: ["u8", 1, 24] }]);
});

test("references are only drawn again, and the first leaves the second a value", async () => {
  const { rows } = await judges.sqlite("a int4, b int4", ["a < b", "a > 1"], {
    changes: { a: reference, b: reference },
  });
  expect(distinct(rows, ({ a, b }) => `${a}${b}`)).toEqual(["23", "24", "34"]);
});

test("a fixed column keeps its values, and is unread by itself", () => {
  const id = { freedom: "fixed", draw: () => ({ "gen.index": [] }) };
  const { rows, unread } = fill("sqlite", "a int4, id int4", ["a < id", "id <> 0"], { changes: { id } });
  expect(rows.every((row, at) => row.id === at + 1 && row.a < row.id)).toBe(true);
  expect(unread).toEqual(["id <> 0"]);
});

test("a row with no parent to refer to takes a case that needs none", async () => {
  const parent = {
    freedom: "key",
    presence: 1,
    mayLack: true,
    draw: () => ({ if: [{ ">": [{ "gen.index": [] }, 50] }, 1, null] }),
  };
  const { rows } = await judges.sqlite("parent? int4, depth int4", ["(parent IS NULL) = (depth = 0)"], {
    changes: { parent },
  });
  expect(distinct(rows, (row) => row.parent)).toEqual([1, null]);
});

test("what cannot be read is named conjunct by conjunct, and left to defaults or NULL", () => {
  const column = { name: "c", type: { name: "text" }, isNullable: false, default: "'x'" };
  const sql = "a = 7 AND odd(b) AND (c AT TIME ZONE 'x') AND generated > a";
  const { rows, unread } = fill("postgres", "a int4, b? text, c text", [sql], { changes: { c: { column } } });
  expect(unread).toEqual(["odd(b)", "(c AT TIME ZONE 'x')", "generated > a"]);
  expect(distinct(rows, (row) => JSON.stringify(row))).toEqual(['{"a":7,"b":null}']);
});

test.each(
  [
    "",
    "a >",
    "a > 1)",
    "'open",
    "a ~ '('",
    "a > 1 AND a < 1",
    "length() > 1",
    "(".repeat(5000),
    `a${" + 1".repeat(20_000)} > 0`,
  ].map((sql) => [sql.slice(0, 20), sql]),
)("`%s` is unread", (_, sql) => expect(fill("postgres", "a int4", [sql]).unread).toHaveLength(1));
