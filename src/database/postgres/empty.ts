import { FakelogicError } from "../../../operators/errors.js";
import { listNames, quoteName } from "../../../operators/value/describe.js";
import { Refusal } from "../../output/refusal.js";
import { loadOrder } from "../order.js";
import { doubleQuoted } from "../quotes.js";
import { type Relation, showsAllRows } from "./catalog.js";
import { guardRows } from "./guard.js";
import type { PostgresSession } from "./session.js";

async function hasRows(session: PostgresSession, from: string, columns: readonly string[] = []): Promise<boolean> {
  const conditions = ["true", ...columns.map((name) => `${doubleQuoted(name)} IS NOT NULL`)];
  return (await session.query(`SELECT FROM ${from} WHERE ${conditions.join(" AND ")} LIMIT 1`)).rowCount === 1;
}

/** Why a table outside the run stands in the way, if it does. */
async function obstacleIn(
  session: PostgresSession,
  inside: readonly Relation[],
  other: Relation,
): Promise<string | undefined> {
  const { table, only, constraints } = other;
  const seesAllRows = showsAllRows(other);
  for (const key of constraints) {
    if (!("parent" in key)) continue;
    const parent = inside.find(({ family }) => family.some(({ id }) => id === key.parent));
    // A key that does not cascade guards the rows that the role cannot see.
    if (!parent || !(seesAllRows ? await hasRows(session, only, key.columns) : key.cascades)) continue;
    const rows = seesAllRows ? "has rows that refer" : "may have rows, hidden from this role, that refer";
    return `${quoteName(table.name)} is outside this run, and ${rows} to ${quoteName(parent.table.name)}`;
  }
  return undefined;
}

async function deleteRows(session: PostgresSession, inside: readonly Relation[]): Promise<void> {
  await session.query("SET CONSTRAINTS ALL DEFERRED");
  for (const group of loadOrder(inside).reverse()) {
    // A cycle goes in one statement, at whose end its keys are checked.
    const [last, ...others] = group.map(({ only }) => `DELETE FROM ${only}`);
    const steps = others.map((statement, at) => `step_${at} AS (${statement})`);
    await session.query(steps.length > 0 ? `WITH ${steps.join()} ${last}` : last);
  }
  await session.query("SET CONSTRAINTS ALL IMMEDIATE");
  for (const { only, table } of inside)
    if (await hasRows(session, only))
      throw new Refusal(`a trigger, rule or policy keeps rows in ${quoteName(table.name)}`, {});
}

/** It deletes, where TRUNCATE would pass over triggers and policies, and lock out readers. */
export async function emptyPostgresTables(
  session: PostgresSession,
  inside: readonly Relation[],
  all: Iterable<Relation>,
  guarded: Set<Relation>,
): Promise<void> {
  try {
    const problems: string[] = [];
    for (const other of all) {
      const problem = !inside.includes(other) && (await obstacleIn(session, inside, other));
      if (problem) problems.push(problem);
    }
    const them = problems.length > 1 ? "them" : "it";
    if (problems.length > 0)
      throw new Refusal(`${problems.join("; ")}. Add ${them} to the run, or empty ${them} first`, {});
    await guardRows(session, guarded, () => deleteRows(session, inside));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const names = listNames(inside.map(({ table }) => table.name));
    throw new FakelogicError("DatabaseError", `Cannot empty ${names}: ${error.message}. Nothing was changed.`);
  }
}
