import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { runs } from "../../../support/arbitraries.js";
import { lacksMysql, useMysql } from "../../../support/mysql.js";
import { mysqlTakes, openJudges } from "./judge.js";

const judges = await openJudges();
afterAll(judges.close);

const COLUMNS = "a int4, b? int2, c? numeric(6,2), d date, e? timestamp, f? timestamp, s text, t? varchar(8), y? bool";
const one = fc.constantFrom;
const spaced = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? one(part) : part)))
    .map((words) => `(${words.join(" ")})`);
const comparison = one("<", "<=", "=", "<>", ">=", ">");
const [number, date, text] = [one("a", "b", "c"), one("d", "e", "f"), one("s", "t")];
const amount = fc.oneof(fc.integer({ min: -3, max: 12 }), one(0.5, 2.25, 500));
const nullness = spaced(one("b", "c", "e", "f", "t", "y"), one("IS NULL", "IS NOT NULL"));
const atom = fc.oneof(
  spaced(number, comparison, fc.oneof(amount, number)),
  spaced(number, one("+", "-"), fc.oneof(amount, number), comparison, fc.oneof(amount, number)),
  spaced("coalesce(", number, ", 0)", comparison, amount),
  spaced(number, one("IN", "NOT IN"), one("(1, 2, 3)", "(0, 10)", "(2, NULL)")),
  spaced(date, one("<", "<=", ">=", ">"), fc.oneof(date, one("'2020-01-01'", "'2020-01-03'", "'2040-06-01'"))),
  spaced(text, one("IN", "NOT IN"), one("('x', 'yy')", "('yy', 'zzz')")),
  spaced("length(", text, ")", one("<=", "=", ">"), fc.integer({ min: 1, max: 6 })),
  one("y", "(y IS NOT TRUE)", "(a IS DISTINCT FROM b)"),
  nullness,
);
const { condition } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 2 },
    atom,
    atom,
    spaced("NOT", tie("condition")),
    spaced(tie("condition"), one("AND", "OR", "OR", "=", "<>"), tie("condition")),
    spaced("CASE WHEN", atom, "THEN", tie("condition"), "ELSE", atom, "END"),
  ),
}));

test.each(["postgres", "sqlite"])("%s takes the rows of random checks, most of which are read", async (dialect) => {
  const outcomes = [];
  const property = fc.asyncProperty(fc.array(condition, { minLength: 1, maxLength: 3 }), async (checks) => {
    outcomes.push((await judges[dialect](COLUMNS, checks, { count: 40 })).unread.length === 0);
  });
  await fc.assert(property, runs(600));
  expect(outcomes.filter(Boolean).length / outcomes.length).toBeGreaterThan(0.8);
});

describe.skipIf(lacksMysql())("MariaDB", () => {
  const create = useMysql();

  test("takes the rows of most random checks", async () => {
    const database = await create();
    const outcomes = [];
    const property = fc.asyncProperty(fc.array(condition, { minLength: 1, maxLength: 3 }), async (checks) => {
      const spelled = checks.map((sql) =>
        sql.replaceAll("a IS DISTINCT FROM b", "NOT (a <=> b)").replaceAll("( ", "("),
      );
      outcomes.push(await mysqlTakes(database, COLUMNS, spelled, 40));
    });
    await fc.assert(property, runs(300));
    expect(outcomes.filter(Boolean).length / outcomes.length).toBeGreaterThan(0.8);
  });
});
