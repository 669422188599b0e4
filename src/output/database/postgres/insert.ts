import { listNames } from "../../../../operators/value/describe.js";
import { identifier } from "../../sql/dialects.js";
import { type Feed, Refusal } from "../connection.js";
import type { Relation } from "./catalog.js";
import { fitterOf } from "./fit.js";
import type { Session } from "./session.js";

const BATCH_CHARACTERS = 1 << 20;
/** Well under what a string, and a message to the server, can hold. */
const MOST_CHARACTERS = 200 << 20;

/** A feed, and the table that it goes to. */
export interface Delivery extends Pick<Feed, "table"> {
  readonly feed: Feed;
  readonly relation: Relation;
}

const columnList = ({ columns }: Feed): string => columns.map(({ name }) => identifier(name)).join(", ");

/** The rows as JSON arrays of about `size` characters, each value as its type's text. */
function* batchesOf(feed: Feed, size: number): Generator<{ json: string; count: number }> {
  const fits = feed.columns.map((column) => fitterOf(feed.table.name, column));
  let [rows, characters] = [[] as string[], 0];
  for (const values of feed.rows()) {
    const row = JSON.stringify({ ...values.map((value, at) => (value === null ? null : fits[at](value))) });
    rows.push(row);
    if ((characters += row.length) < size) continue;
    yield { json: `[${rows.join()}]`, count: rows.length };
    [rows, characters] = [[], 0];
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

/** Keys that cannot be deferred are checked at the end of a statement, so rows that need each other share one. */
async function insertTogether(session: Session, group: readonly Delivery[]): Promise<number[]> {
  let room = MOST_CHARACTERS;
  const batches = group.map(({ feed }) => {
    const [batch = { json: "[]", count: 0 }] = batchesOf(feed, room);
    if ((room -= batch.json.length) > 0) return batch;
    const names = listNames(group.map(({ table }) => table.name));
    const problem = `the rows of ${names} refer to each other, and are too many for one statement`;
    throw new Refusal(`${problem}. Load fewer, or make a foreign key DEFERRABLE`, { table: feed.table.name });
  });
  const steps = group.map((delivery, at) => `step_${at} AS (${insertSql(delivery, at + 1)})`);
  await session.query(
    `WITH ${steps.join()} SELECT`,
    batches.map(({ json }) => json),
  );
  return batches.map(({ count }) => count);
}

/** Writes one table, or a cycle that cannot be deferred, and gives the rows that each one took. */
export async function writeGroup(session: Session, group: readonly Delivery[]): Promise<number[]> {
  if (group.length > 1) return insertTogether(session, group);
  const [{ feed, relation, table }] = group;
  if (feed.writeCopyText && feed.columns.length > 0 && !relation.row.hasRowSecurity)
    return [await session.copy(`COPY ${relation.sql} (${columnList(feed)}) FROM STDIN`, feed.writeCopyText)];
  if (table.foreignKeys.some((key) => key.parent === table.name && !key.isDeferrable))
    return insertTogether(session, group);
  let count = 0;
  for (const { json } of batchesOf(feed, BATCH_CHARACTERS))
    count += (await session.query(insertSql(group[0], 1), [json])).rowCount ?? 0;
  return [count];
}
