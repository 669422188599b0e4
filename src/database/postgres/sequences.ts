import { quoteName } from "../../../operators/value/describe.js";
import type { Column } from "../../frontends/database/catalog.js";
import { Refusal } from "../../output/refusal.js";
import type { Feed } from "../connection.js";
import { doubleQuoted } from "../quotes.js";
import type { Relation } from "./catalog.js";
import type { PostgresSession } from "./session.js";

/** A role that may only use a sequence moves it by drawing values, some millions a second. */
const MOST_DRAWS = 100_000_000n;
const WHOLE_NUMBER = /^-?\d+$/;

interface SequenceRow {
  step: string;
  start: string;
  end: string;
  /** `null` if it has given no value yet, or may not be read. */
  last: string | null;
  mayUse: boolean;
  maySet: boolean;
}

const SEQUENCE = `
  SELECT seqincrement::text AS step, seqstart::text AS start,
    CASE WHEN seqincrement > 0 THEN seqmax ELSE seqmin END::text AS end,
    CASE WHEN has_sequence_privilege(seqrelid, 'USAGE, SELECT') THEN pg_sequence_last_value(seqrelid)::text END AS last,
    has_sequence_privilege(seqrelid, 'USAGE') AS "mayUse", has_sequence_privilege(seqrelid, 'UPDATE') AS "maySet"
  FROM pg_sequence WHERE seqrelid = $1`;

/** The least and the greatest id that a run has written, for each column that has a sequence. */
export type WrittenIds = Map<Column, { least: bigint; greatest: bigint }>;

/** The same feed, noting its ids, which row-level security may hide once they are written. */
export function notingIds(feed: Feed, written: WrittenIds): Feed {
  function note(column: Column, text: string): void {
    if (!WHOLE_NUMBER.test(text)) return;
    const id = BigInt(text);
    const { least = id, greatest = id } = written.get(column) ?? {};
    written.set(column, { least: id < least ? id : least, greatest: id > greatest ? id : greatest });
  }
  return {
    ...feed,
    *rows() {
      for (const row of feed.rows()) {
        for (const [at, column] of feed.columns.entries())
          if (column.sequence !== undefined) note(column, String(row[at]));
        yield row;
      }
    },
  };
}

/** The last value that a column's sequence has given, if it counts up and the role may know. */
export async function lastDrawn(
  session: PostgresSession,
  relation: Relation,
  column: string,
): Promise<number | undefined> {
  const id = relation.sequences.get(column);
  if (id === undefined) return undefined;
  const [{ last, step }] = await session.select<SequenceRow>(SEQUENCE, [id]);
  return last !== null && Number(step) > 0 ? Number(last) : undefined;
}

/**
 * The statement that takes a column's sequence past its ids, if it is behind them. This changes nothing, and throws a
 * `Refusal` where the sequence could not be moved. The statement looks at the sequence anew, so it never moves it back.
 */
export async function planMove(
  session: PostgresSession,
  relation: Relation,
  column: Column,
  written: WrittenIds,
): Promise<string | undefined> {
  const id = relation.sequences.get(column.name);
  if (id === undefined) return undefined;
  const refusal = (problem: string): Refusal =>
    new Refusal(`its sequence ${quoteName(column.sequence as string)} ${problem}`, {
      table: relation.table.name,
      columns: [column.name],
    });
  const [{ last, start, end, mayUse, maySet, ...sequence }] = await session.select<SequenceRow>(SEQUENCE, [id]);
  const step = BigInt(sequence.step);
  const name = doubleQuoted(column.name);
  const sign = step > 0n ? 1n : -1n;
  const { least = "NULL", greatest = "NULL" } = written.get(column) ?? {};
  const furthest =
    step > 0n ? `greatest(floor(max(${name})::numeric), ${greatest})` : `least(ceil(min(${name})::numeric), ${least})`;
  const { rows } = await session.query(`SELECT ${furthest} FROM ${relation.sql}`);
  if (!WHOLE_NUMBER.test(rows[0][0])) return undefined;
  const target = BigInt(rows[0][0]);
  if (last !== null && (target - BigInt(last)) * sign <= 0n) return undefined;
  if ((target - BigInt(end)) * sign > 0n) throw refusal(`ends at ${end}, before the id ${target}. Use smaller ids`);
  const next = `nextval(${id}::regclass)`;
  if (maySet) return `SELECT setval(${id}::regclass, ${target}) WHERE (${target}::numeric - ${next}) * ${sign} > 0`;
  if (!mayUse) throw refusal("must move past the new ids, and the role may not use it. Grant USAGE on it");
  if ((target - BigInt(last ?? start)) / step > MOST_DRAWS)
    throw refusal(`is far behind the id ${target}, and the role may not set it. Grant UPDATE on it`);
  const draws = `ceil((${target}::numeric - ${next}) / ${step})::bigint`;
  return `SELECT count(${next}) FROM (SELECT generate_series(1, (SELECT ${draws}))) draws`;
}
