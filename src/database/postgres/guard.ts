// Triggers and rules may delete anywhere. The transaction's counts and locks show afterwards where they have.
import { quoteName } from "../../../operators/value/describe.js";
import { Refusal } from "../../output/refusal.js";
import { type Relation, showsAllRows } from "./catalog.js";
import type { PostgresSession } from "./session.js";

const DELETIONS = `SELECT oid AS id, pg_stat_get_xact_tuples_deleted(oid) AS rows FROM pg_class
  WHERE relkind = 'r' AND pg_stat_get_xact_tuples_deleted(oid) > 0`;

/** A relation that the transaction has written to. */
interface WrittenRow {
  id: string;
  /** `null` if it is dropped. */
  file: string | null;
  deleted: number;
  isLockedWhole: boolean;
  isCounted: boolean;
}

const WRITTEN = `
  SELECT relation AS id, (SELECT relfilenode FROM pg_class WHERE oid = relation) AS file,
    pg_stat_get_xact_tuples_deleted(relation) AS deleted, mode = 'AccessExclusiveLock' AS "isLockedWhole",
    current_setting('track_counts')::bool AS "isCounted"
  FROM pg_locks
  WHERE pid = pg_backend_pid() AND locktype = 'relation' AND mode IN ('RowExclusiveLock', 'AccessExclusiveLock')`;

/** Undoes work that has reached this table. */
class Trespass extends Refusal {
  constructor(
    readonly relation: Relation,
    isCertain: boolean,
  ) {
    const subject = `${quoteName(relation.table.name)}, which is outside this run`;
    super(
      isCertain
        ? `a trigger or rule would delete rows of ${subject}. Add it to the run, or empty it first`
        : `a trigger or rule writes to ${subject}, and with track_counts off a deletion there would not show. ` +
            "Add it to the run, or turn track_counts on",
      {},
    );
  }
}

async function watch<T>(session: PostgresSession, outside: readonly Relation[], work: () => Promise<T>): Promise<T> {
  const deletions = await session.select<{ id: string; rows: number }>(DELETIONS);
  const before = new Map(deletions.map(({ id, rows }) => [id, rows]));
  const result = await work();
  const written = await session.select<WrittenRow>(WRITTEN);
  const mayHaveLost = ({ id, file, deleted, isLockedWhole, isCounted }: WrittenRow, firstFile: string): boolean =>
    !isCounted || deleted !== (before.get(id) ?? 0) || (isLockedWhole && file !== firstFile);
  const reached = outside.find(({ family }) =>
    family.some(({ id, file }) => written.some((row) => row.id === id && mayHaveLost(row, file))),
  );
  if (reached) throw new Trespass(reached, written[0].isCounted);
  return result;
}

async function isEmpty(session: PostgresSession, relation: Relation): Promise<boolean> {
  return showsAllRows(relation) && (await session.query(`SELECT FROM ${relation.only} LIMIT 1`)).rowCount === 0;
}

/**
 * Does the work, unless it deletes rows of the `guarded` tables. One that was empty had none to lose, so it is taken
 * out of the set, and the work is done again.
 */
export async function guardRows<T>(
  session: PostgresSession,
  guarded: Set<Relation>,
  work: () => Promise<T>,
): Promise<T> {
  if (guarded.size === 0) return work();
  try {
    return await session.attempt(() => watch(session, [...guarded], work));
  } catch (error) {
    if (!(error instanceof Trespass) || !(await isEmpty(session, error.relation))) throw error;
    guarded.delete(error.relation);
    return guardRows(session, guarded, work);
  }
}
