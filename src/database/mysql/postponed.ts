// Changes to tables that cannot roll back, such as MyISAM's. They wait until all else has worked, and are answered for meanwhile.
import { FakelogicError } from "../../../operators/errors.js";
import { listNames, messageOf, quoteName } from "../../../operators/value/describe.js";
import type { Json } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import type { Table } from "../../frontends/database/catalog.js";
import type { Feed } from "../connection.js";
import { backQuoted } from "../quotes.js";
import { backUp } from "./backup.js";
import { checkRowSize, insertRows, type MysqlWriter, valueLinesOf } from "./insert.js";

/** Rows to add, or without a `feed` the deletion of all. */
export interface PostponedChange {
  readonly table: Table;
  readonly feed?: Feed;
  readonly rows: number;
}

/** It makes every row once, so that a value that does not fit shows while nothing has been changed. */
export function postponeRows(writer: MysqlWriter, feed: Feed): PostponedChange {
  let rows = 0;
  for (const line of valueLinesOf(feed)) {
    checkRowSize(line, feed, writer);
    rows += 1;
  }
  return { table: feed.table, feed, rows };
}

/** The first different combinations that the changes bring for these columns. */
export function postponedValues(
  changes: readonly PostponedChange[],
  names: readonly string[],
  limit: number,
): Json[][] {
  const found = new Map<string, Json[]>();
  for (const { feed } of changes) {
    const places = names.map((name) => feed?.columns.findIndex((column) => column.name === name) ?? -1);
    for (const row of feed && !places.includes(-1) ? feed.rows() : []) {
      if (found.size >= limit) break;
      const values = places.map((at) => row[at]);
      if (!values.includes(null)) found.set(stringify(values), values);
    }
  }
  return [...found.values()];
}

export async function carryOutPostponed(writer: MysqlWriter, changes: readonly PostponedChange[]): Promise<void> {
  const { session } = writer;
  /** The tables that have been changed, each with what undoes that, if anything can. */
  const touched = new Map<string, (() => Promise<void>) | undefined>();
  async function carryOut({ table, feed }: PostponedChange): Promise<void> {
    if (feed) {
      touched.set(table.name, touched.get(table.name));
      await insertRows(writer, feed);
    } else {
      const restore = await backUp(session, table);
      await session.run(`DELETE FROM ${backQuoted(table.name)}`);
      touched.set(table.name, restore);
    }
  }
  async function undoAll(): Promise<string> {
    for (const [name, restore] of touched)
      await restore?.().then(
        () => touched.delete(name),
        () => undefined,
      );
    if (touched.size === 0) return "Nothing was changed";
    return `Any changes to ${listNames([...touched.keys()])} cannot be rolled back, and stay. All other tables are as they were`;
  }
  // Each table is refilled right after it is emptied, so that a lost connection costs one table's rows at most.
  const inOrder = [...new Set(changes.map(({ table }) => table.name))].flatMap((name) =>
    changes.filter(({ table }) => table.name === name),
  );
  for (const change of inOrder) {
    try {
      await carryOut(change);
    } catch (error) {
      const reason = messageOf(error).replace(/\.?( Nothing was changed\.)?$/, "");
      const message = `Cannot write ${quoteName(change.table.name)}: ${reason}. ${await undoAll()}.`;
      throw new FakelogicError("DatabaseError", message);
    }
  }
}
