import { listNames } from "../../../operators/value/describe.js";
import { type ForeignKey, isRequiredKey } from "../../frontends/database/catalog.js";
import { Refusal } from "../../output/refusal.js";
import type { Feed } from "../connection.js";
import { loadOrder } from "../order.js";
import { doubleQuoted } from "../quotes.js";
import type { Relation } from "./catalog.js";
import { fitterOf } from "./fit.js";
import { ServerRefusal, type PostgresSession } from "./session.js";

const BATCH_CHARACTERS = 1 << 20;
/** Well under what a string, and a message to the server, can hold. */
const MOST_CHARACTERS = 200 << 20;
const MISSING_PARENT = "23503";

/** Runs statements, each with its rows, from within another statement. */
const CREATE_RUNNER = `CREATE FUNCTION pg_temp.fakelogic_run(statements text[], batches json[]) RETURNS void LANGUAGE plpgsql
  AS 'BEGIN FOR place IN 1..cardinality(statements) LOOP EXECUTE statements[place] USING batches[place]; END LOOP; END'`;

/** A feed, and the table that it goes to. */
export interface Delivery extends Pick<Feed, "table"> {
  readonly feed: Feed;
  readonly relation: Relation;
}

interface JsonBatch {
  readonly json: string;
  readonly count: number;
}

const columnList = ({ columns }: Feed): string => columns.map(({ name }) => doubleQuoted(name)).join(", ");

/** The rows as JSON arrays of about `size` characters, each value as its type's text. */
function* batchesOf(feed: Feed, size: number): Generator<JsonBatch> {
  const fits = feed.columns.map((column) => fitterOf(feed.table.name, column));
  let rows: string[] = [];
  let characters = 0;
  for (const values of feed.rows()) {
    const row = JSON.stringify({ ...values.map((value, at) => (value === null ? null : fits[at](value))) });
    rows.push(row);
    characters += row.length;
    if (characters < size) continue;
    yield { json: `[${rows.join()}]`, count: rows.length };
    rows = [];
    characters = 0;
  }
  if (rows.length > 0) yield { json: `[${rows.join()}]`, count: rows.length };
}

/** `json_to_recordset` reads text as COPY does, where a cast would cut it to the column's length. */
function insertSql({ feed, relation }: Delivery, parameter: number): string {
  if (feed.columns.length === 0) return `INSERT INTO ${relation.sql} SELECT FROM json_array_elements($${parameter})`;
  const fields = feed.columns.map(({ type }, at) =>
    type.name === "json" || type.name === "jsonb"
      ? { value: `"${at}"::${type.name}`, definition: `"${at}" text` }
      : { value: `"${at}"`, definition: `"${at}" ${type.declared}` },
  );
  return `INSERT INTO ${relation.sql} (${columnList(feed)}) OVERRIDING SYSTEM VALUE
    SELECT ${fields.map(({ value }) => value).join()}
    FROM json_to_recordset($${parameter}) AS given (${fields.map(({ definition }) => definition).join()})`;
}

/** Each table's rows in one batch. */
function wholeBatchesOf(group: readonly Delivery[]): Map<Delivery, JsonBatch> {
  let room = MOST_CHARACTERS;
  const batches = new Map<Delivery, JsonBatch>();
  for (const delivery of group) {
    const [batch = { json: "[]", count: 0 }] = batchesOf(delivery.feed, room);
    batches.set(delivery, batch);
    room -= batch.json.length;
    if (room > 0) continue;
    const names = listNames(group.map(({ table }) => table.name));
    const problem = `the rows of ${names} refer to each other, and are too many for one statement`;
    throw new Refusal(`${problem}. Load fewer, or make a foreign key DEFERRABLE`, { table: delivery.table.name });
  }
  return batches;
}

/** For tables whose keys are checked one table at a time. A key that may be NULL gives way to those that may not. */
function parentsFirst(deliveries: readonly Delivery[]): Delivery[] {
  const isRequired = (key: ForeignKey): boolean =>
    deliveries.some(({ table }) => table.foreignKeys.includes(key) && isRequiredKey(table, key));
  return loadOrder(deliveries, ({ isDeferrable }) => !isDeferrable).flatMap((cycle) =>
    loadOrder(cycle, (key) => !key.isDeferrable && isRequired(key)).flat(),
  );
}

/**
 * Keys that cannot be deferred are checked at the end of a statement, so rows that need each other share one. WITH
 * takes no table that has a rule, so a function inserts into those, after the other tables and before their checks.
 */
async function insertTogether(session: PostgresSession, group: readonly Delivery[]): Promise<number[]> {
  const batches = wholeBatchesOf(group);
  const jsonOf = (delivery: Delivery): string => (batches.get(delivery) as JsonBatch).json;
  const plain = group.filter(({ relation }) => !relation.row.hasInsertRule);
  const ruled = parentsFirst(group.filter(({ relation }) => relation.row.hasInsertRule));
  const steps = plain.map((delivery, at) => `step_${at} AS (${insertSql(delivery, at + 1)} RETURNING 1)`);
  if (ruled.length === 0) {
    await session.query(`WITH ${steps.join()} SELECT`, plain.map(jsonOf));
  } else if (plain.length === 0) {
    for (const delivery of ruled) await session.query(insertSql(delivery, 1), [jsonOf(delivery)]);
  } else {
    const run = `pg_temp.fakelogic_run($${plain.length + 1}, $${plain.length + 2})`;
    const afterSteps = plain.map((_, at) => `(SELECT count(*) FROM step_${at}) done_${at}`);
    await session.query(CREATE_RUNNER);
    await session.query(`WITH ${steps.join()} SELECT ${run} FROM ${afterSteps.join()}`, [
      ...plain.map(jsonOf),
      ruled.map((delivery) => insertSql(delivery, 1)),
      ruled.map(jsonOf),
    ]);
    await session.query("DROP FUNCTION pg_temp.fakelogic_run");
  }
  return [...batches.values()].map(({ count }) => count);
}

async function insertCycle(session: PostgresSession, group: readonly Delivery[]): Promise<number[]> {
  try {
    return await insertTogether(session, group);
  } catch (error) {
    const ruled = group.filter(({ relation }) => relation.row.hasInsertRule).map(({ table }) => table.name);
    if (ruled.length > 1 && error instanceof ServerRefusal && error.fields.code === MISSING_PARENT)
      error.message += `. Rules keep ${listNames(ruled)} from being written in one step, so make this key DEFERRABLE`;
    throw error;
  }
}

async function sendRows(session: PostgresSession, group: readonly Delivery[]): Promise<number[]> {
  if (group.length > 1) return insertCycle(session, group);
  const [{ feed, relation, table }] = group;
  // COPY refuses row-level security, and passes rules by.
  const mayCopy = !relation.row.hasRowSecurity && !relation.row.hasInsertRule;
  if (feed.writeBulk && feed.columns.length > 0 && mayCopy)
    return [await session.copy(`COPY ${relation.sql} (${columnList(feed)}) FROM STDIN`, feed.writeBulk)];
  if (table.foreignKeys.some((key) => key.parent === table.name && !key.isDeferrable))
    return insertTogether(session, group);
  let count = 0;
  for (const { json } of batchesOf(feed, BATCH_CHARACTERS))
    count += (await session.query(insertSql(group[0], 1), [json])).rowCount ?? 0;
  return [count];
}

/** Writes one table, or a cycle that cannot be deferred, and gives the rows that each one took. */
export async function writeGroup(session: PostgresSession, group: readonly Delivery[]): Promise<number[]> {
  const countRows = async ({ only }: Relation): Promise<number> =>
    Number((await session.query(`SELECT count(*) FROM ${only}`)).rows[0][0]);
  // Under DO INSTEAD, the server reports the rows that the rule wrote elsewhere.
  const before = new Map<number, number>();
  for (const [at, { relation }] of group.entries())
    if (relation.row.hasInsertRule && relation.row.mayRead && !relation.row.hasRowSecurity)
      before.set(at, await countRows(relation));
  const counts = await sendRows(session, group);
  for (const [at, rows] of before) counts[at] = Math.max(0, (await countRows(group[at].relation)) - rows);
  return counts;
}
