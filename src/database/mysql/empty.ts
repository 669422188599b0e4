import { FakelogicError } from "../../../operators/errors.js";
import { listNames, quoteName } from "../../../operators/value/describe.js";
import type { Table } from "../../frontends/database/catalog.js";
import { Refusal } from "../../output/refusal.js";
import { backQuoted } from "../quotes.js";
import { foreignKeyOf } from "./catalog.js";
import { countMysqlRows } from "./contents.js";
import { countReferring } from "./cycles.js";
import { groupedBy, type MysqlTriggerRow, readKeyParts } from "./queries.js";
import type { MysqlSession } from "./session.js";

/** The rows that this connection has deleted, by triggers too, whoever may read those. */
export const countDeletions = (session: MysqlSession): Promise<number> =>
  session.number("SHOW SESSION STATUS LIKE 'Handler_delete'");

/** What a trigger deletes in a table that cannot roll back would be found out too late. */
export function checkTriggers(
  triggers: readonly MysqlTriggerRow[],
  event: "INSERT" | "DELETE",
  tables: readonly Table[],
  guarded: readonly Table[],
): void {
  const lasting = guarded.filter(({ cannotRollBack }) => cannotRollBack).map(({ name }) => name);
  for (const {
    trigger_name: name,
    event_object_table: table,
    event_manipulation: own,
    action_statement: code,
  } of triggers) {
    if (own !== event || !tables.some((each) => each.name === table)) continue;
    if (code === null && event === "DELETE") {
      const problem = `${quoteName(table)} has the trigger ${quoteName(name)}, which this user cannot read, and which may delete elsewhere`;
      throw new Refusal(`${problem}. Grant the right TRIGGER, or --exclude the table`, { table });
    }
    const words = new Set(code?.toLowerCase().match(/[\p{L}\p{N}_$]+/gu));
    const target = words.has("delete") ? lasting.find((each) => words.has(each.toLowerCase())) : undefined;
    if (target !== undefined)
      throw new Refusal(
        `the trigger ${quoteName(name)} may delete rows of ${quoteName(target)}, which is outside this run`,
        { table },
      );
  }
}

/** With the checks off nothing cascades, and nothing keeps other tables' rows from losing their parents. */
async function checkNoOutsideChildren(session: MysqlSession, tables: readonly Table[]): Promise<void> {
  const isInside = (schema: string, name: string): boolean =>
    tables.some((table) => table.schema === schema && table.name === name);
  const parts = (await readKeyParts(session, "referenced_table_schema")).filter(
    (part) =>
      isInside(part.referenced_table_schema, part.referenced_table_name) &&
      !isInside(part.table_schema, part.table_name),
  );
  const problems = new Set<string>();
  for (const key of groupedBy(parts, (part) =>
    JSON.stringify([part.table_schema, part.table_name, part.constraint_name]),
  ).values()) {
    const [{ table_schema: schema, table_name: name, referenced_table_name: parent }] = key;
    const child = `${backQuoted(schema)}.${backQuoted(name)}`;
    if ((await countReferring(session, child, foreignKeyOf("", key), backQuoted(parent), false)) === 0) continue;
    const shown = schema === tables[0].schema ? name : `${schema}.${name}`;
    problems.add(`${quoteName(shown)} is outside this run, and has rows that refer to ${quoteName(parent)}`);
  }
  const them = problems.size > 1 ? "them" : "it";
  if (problems.size > 0)
    throw new Refusal(`${[...problems].join("; ")}. Add ${them} to the run, or empty ${them} first`, {});
}

async function countAll(session: MysqlSession, tables: readonly Table[]): Promise<number> {
  let total = 0;
  for (const table of tables) total += await countMysqlRows(session, table);
  return total;
}

/** TRUNCATE would commit. Triggers may delete among all `tables`, of which those that cannot roll back are left for now. */
async function deleteRows(session: MysqlSession, tables: readonly Table[]): Promise<void> {
  const now = tables.filter(({ cannotRollBack }) => !cannotRollBack);
  const [rowsBefore, deletionsBefore] = [await countAll(session, tables), await countDeletions(session)];
  let own = 0;
  // A trigger may log one table's deletions in another that is empty already.
  await session.withoutKeyChecks(async () => {
    for (const { name } of [...now, ...now]) own += await session.run(`DELETE FROM ${backQuoted(name)}`);
  });
  if ((await countAll(session, now)) > 0) throw new Refusal("triggers keep rows in them", {});
  const explained = Math.max(own, rowsBefore - (await countAll(session, tables)));
  if ((await countDeletions(session)) - deletionsBefore > explained)
    throw new Refusal(
      "a trigger deletes rows of a table outside this run. Add that table, or --exclude the trigger's",
      {},
    );
}

export async function emptyMysqlTables(
  session: MysqlSession,
  tables: readonly Table[],
  triggers: readonly MysqlTriggerRow[],
  guarded: readonly Table[],
): Promise<void> {
  try {
    checkTriggers(triggers, "DELETE", tables, guarded);
    await checkNoOutsideChildren(session, tables);
    await deleteRows(session, tables);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const names = listNames(tables.map(({ name }) => name));
    throw new FakelogicError("DatabaseError", `Cannot empty ${names}: ${error.message}. Nothing was changed.`);
  }
}
