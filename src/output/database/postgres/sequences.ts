import { quoteName } from "../../../../operators/value/describe.js";
import type { Column } from "../../../frontends/database/catalog.js";
import { identifier } from "../../sql/dialects.js";
import { Refusal } from "../connection.js";
import type { Relation } from "./catalog.js";
import type { Session } from "./session.js";

/** A role that may only use a sequence moves it by drawing values, some millions a second. */
const MOST_DRAWS = 100_000_000n;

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

/**
 * The statement that takes a column's sequence past its ids, if it is behind them. This changes nothing, and throws a
 * `Refusal` where the sequence could not be moved. The statement looks at the sequence anew, so it never moves it back.
 */
export async function planMove(session: Session, relation: Relation, column: Column): Promise<string | undefined> {
  const id = relation.sequences.get(column.name);
  if (id === undefined) return undefined;
  const refusal = (problem: string): Refusal =>
    new Refusal(`its sequence ${quoteName(column.sequence as string)} ${problem}`, {
      table: relation.table.name,
      columns: [column.name],
    });
  const [{ last, start, end, mayUse, maySet, ...sequence }] = await session.select<SequenceRow>(SEQUENCE, [id]);
  const step = BigInt(sequence.step);
  const [furthest, sign] = step > 0n ? ["floor(max", 1n] : ["ceil(min", -1n];
  const { rows } = await session.query(`SELECT ${furthest}(${identifier(column.name)})::numeric) FROM ${relation.sql}`);
  if (!/^-?\d+$/.test(rows[0][0])) return undefined;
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
