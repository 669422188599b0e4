// Keys cannot be deferred, so rows that need each other are written in two steps.
import { quoteName } from "../../../operators/value/describe.js";
import { type ForeignKey, isRequiredKey, type Table } from "../../frontends/database/catalog.js";
import { Refusal } from "../../output/refusal.js";
import type { Feed } from "../connection.js";
import { loadOrder } from "../order.js";
import { backQuoted } from "../quotes.js";
import { literalFor } from "./fit.js";
import { insertRows, type MysqlWriter } from "./insert.js";
import { type MysqlSession, MysqlRefusal } from "./session.js";

const MISSING_PARENT = 1452;
const ROWS_PER_UPDATE = 200;

/** The rows that have a value in a foreign key, and with `areOrphans` no parent for it. */
export function countReferring(
  session: MysqlSession,
  child: string,
  key: ForeignKey,
  parent: string,
  areOrphans: boolean,
): Promise<number> {
  const columns = key.columns.map((name) => `c.${backQuoted(name)}`);
  const matches = columns.map((column, at) => `p.${backQuoted(key.parentColumns[at])} = ${column}`).join(" AND ");
  const hasParent = `EXISTS (SELECT 1 FROM ${parent} p WHERE ${matches})`;
  const conditions = [...columns.map((column) => `${column} IS NOT NULL`), areOrphans ? `NOT ${hasParent}` : hasParent];
  return session.number(`SELECT count(*) FROM ${child} c WHERE ${conditions.join(" AND ")}`);
}

/** The columns of a key by which the feed's rows can be found again. */
function identityOf({ table, columns }: Feed): readonly string[] | undefined {
  const isGiven = (name: string): boolean => columns.some((column) => column.name === name && !column.isNullable);
  return table.keys.find((key) => key.columns.length > 0 && key.columns.every(isGiven))?.columns;
}

/** Gives the rows the values that were withheld. */
async function updateRows({ session }: MysqlWriter, feed: Feed, withheld: readonly string[]): Promise<void> {
  const { table, columns } = feed;
  const spellings = columns.map((column) => literalFor(table.name, column));
  const placeOf = (name: string): number => columns.findIndex((column) => column.name === name);
  const identity = identityOf(feed) as readonly string[];
  // A column that is not named would take the time of this update.
  const times = table.columns.filter(
    ({ name, type, isGenerated }) => type.name === "timestamp" && !isGenerated && !withheld.includes(name),
  );
  let batch: { condition: string; literals: string[] }[] = [];

  async function flush(): Promise<void> {
    const cases = withheld.map(
      (name, at) =>
        `${backQuoted(name)} = CASE ${batch.map(({ condition, literals }) => `WHEN ${condition} THEN ${literals[at]}`).join(" ")} END`,
    );
    const kept = times.map(({ name }) => `${backQuoted(name)} = ${backQuoted(name)}`);
    const rows = batch.map(({ condition }) => condition).join(" OR ");
    await session.run(`UPDATE ${backQuoted(table.name)} SET ${[...cases, ...kept].join()} WHERE ${rows}`);
    batch = [];
  }

  for (const values of feed.rows()) {
    const literalOf = (name: string): string => spellings[placeOf(name)](values[placeOf(name)]);
    if (withheld.every((name) => values[placeOf(name)] === null)) continue;
    const condition = identity.map((name) => `${backQuoted(name)} = ${literalOf(name)}`).join(" AND ");
    if (batch.push({ condition, literals: withheld.map(literalOf) }) === ROWS_PER_UPDATE) await flush();
  }
  if (batch.length > 0) await flush();
}

async function orphanCounts(
  session: MysqlSession,
  tables: readonly Table[],
  known: ReadonlySet<string>,
): Promise<Map<ForeignKey, number>> {
  const counts = new Map<ForeignKey, number>();
  for (const { name, foreignKeys } of tables) {
    for (const key of foreignKeys) {
      const parent = known.has(key.parent) ? backQuoted(key.parent) : key.parent.split(".").map(backQuoted).join(".");
      counts.set(key, await countReferring(session, backQuoted(name), key, parent, true));
    }
  }
  return counts;
}

/** Turning the checks off turns off all of them, so all keys of these tables are checked afterwards. */
async function insertUnchecked(
  writer: MysqlWriter,
  feeds: readonly Feed[],
  insert: (feed: Feed) => Promise<void>,
  known: ReadonlySet<string>,
): Promise<void> {
  const { session } = writer;
  const tables = feeds.map(({ table }) => table);
  const before = await orphanCounts(session, tables, known);
  await session.withoutKeyChecks(async () => {
    for (const feed of feeds) await insert(feed);
  });
  for (const [key, count] of await orphanCounts(session, tables, known)) {
    if (count <= (before.get(key) as number)) continue;
    const table = tables.find(({ foreignKeys }) => foreignKeys.includes(key))?.name;
    throw new Refusal(`a row refers to one that ${quoteName(key.parent)} does not have`, {
      table,
      columns: key.columns,
      constraint: key.name,
    });
  }
}

/** A key that may be NULL is, at first, and is set once its parents are there. Only other keys need their checks off. */
async function writeCycle(
  writer: MysqlWriter,
  cycle: readonly Feed[],
  known: ReadonlySet<string>,
): Promise<Map<Feed, number>> {
  const canWait = (key: ForeignKey): boolean =>
    cycle.some((feed) => feed.table.foreignKeys.includes(key) && !isRequiredKey(feed.table, key) && identityOf(feed));
  const counts = new Map<Feed, number>();
  const withheld = new Map<Feed, string[]>();
  const isAhead = ({ parent }: ForeignKey): boolean =>
    cycle.some((feed) => feed.table.name === parent && !counts.has(feed));

  async function insert(feed: Feed): Promise<void> {
    const waiting = feed.table.foreignKeys
      .filter((key) => canWait(key) && isAhead(key))
      .flatMap(({ columns }) => columns);
    const names = feed.columns
      .filter(({ name, isNullable }) => isNullable && waiting.includes(name))
      .map(({ name }) => name);
    if (names.length > 0) withheld.set(feed, names);
    counts.set(feed, await naming(feed, insertRows(writer, feed, names)));
  }

  for (const group of loadOrder(cycle, (key) => !canWait(key))) {
    const isKnot = group.some(({ table }) => table.foreignKeys.some((key) => !canWait(key) && isAhead(key)));
    await (isKnot ? insertUnchecked(writer, group, insert, known) : insert(group[0]));
  }
  for (const [feed, names] of withheld) await naming(feed, updateRows(writer, feed, names));
  return counts;
}

/** Says of a refusal that it is about this feed's table. */
export function naming<T>({ table }: Feed, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    if (error instanceof Refusal) Object.assign(error.about, { table: table.name });
    throw error;
  });
}

/** Writes one table or one cycle, and gives the rows that each took. `known` are the names of the database's tables. */
export async function writeMysqlGroup(
  writer: MysqlWriter,
  group: readonly Feed[],
  known: ReadonlySet<string>,
): Promise<Map<Feed, number>> {
  if (group.length > 1) return writeCycle(writer, group, known);
  const [feed] = group;
  const { name, foreignKeys } = feed.table;
  try {
    return new Map([[feed, await writer.session.attempt(() => naming(feed, insertRows(writer, feed)))]]);
  } catch (error) {
    // A row may refer to a later one of its own table.
    const isOwnKey = (key: ForeignKey): boolean =>
      key.parent === name && key.name === (error as Refusal).about.constraint;
    if (error instanceof MysqlRefusal && error.number === MISSING_PARENT && foreignKeys.some(isOwnKey))
      return writeCycle(writer, group, known);
    throw error;
  }
}
