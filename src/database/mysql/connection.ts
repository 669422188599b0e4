import { FakelogicError } from "../../../operators/errors.js";
import { listNames, messageOf } from "../../../operators/value/describe.js";
import type { Json } from "../../../operators/value/json.js";
import type { Table } from "../../frontends/database/catalog.js";
import { Refusal } from "../../output/refusal.js";
import type { Connection, DatabaseCatalog, Feed } from "../connection.js";
import { loadOrder } from "../order.js";
import { backQuoted } from "../quotes.js";
import { mysqlTablesOf } from "./catalog.js";
import { connectToMysql } from "./connect.js";
import { countMysqlRows, firstMysqlValues } from "./contents.js";
import { writeMysqlGroup } from "./cycles.js";
import { checkTriggers, countDeletions, emptyMysqlTables } from "./empty.js";
import type { MysqlWriter } from "./insert.js";
import { carryOutPostponed, type PostponedChange, postponedValues, postponeRows } from "./postponed.js";
import { type MysqlTriggerRow, readCatalogRows } from "./queries.js";
import { MysqlSession } from "./session.js";
import { MYSQL, SESSION_SETTINGS } from "./traits.js";
import { readMysqlUrl } from "./url.js";

/** A lock that is not released ends in a message, and no setting of the server turns a check off or hides a row. */
const BEGIN = `SET NAMES utf8mb4, ${SESSION_SETTINGS}, innodb_lock_wait_timeout = 10, lock_wait_timeout = 10,
  foreign_key_checks = 1, unique_checks = 1, sql_notes = 1, sql_safe_updates = 0, sql_big_selects = 1,
  sql_select_limit = 18446744073709551615`;

class MysqlConnection implements Connection {
  private readonly session: MysqlSession;
  private tables: readonly Table[] = [];
  private triggers: readonly MysqlTriggerRow[] = [];
  /** The tables that may lose no row. */
  private guarded: readonly Table[] = [];
  private readonly postponed: PostponedChange[] = [];
  private created: string[] = [];

  constructor(
    private readonly writer: MysqlWriter,
    private readonly database: string,
  ) {
    this.session = writer.session;
  }

  async readCatalog(): Promise<DatabaseCatalog> {
    const rows = await readCatalogRows(this.session);
    this.tables = mysqlTablesOf(rows);
    this.triggers = rows.triggers;
    return { traits: MYSQL.schema, database: "mysql", tables: this.tables };
  }

  async readSchemas(): Promise<string[]> {
    return [this.database];
  }

  async count(table: Table): Promise<number> {
    const stored = (await this.readStored(table, () => countMysqlRows(this.session, table))) ?? 0;
    return this.changesTo(table).reduce((sum, { rows }) => sum + rows, stored);
  }

  async values(table: Table, columns: readonly string[], limit: number): Promise<Json[][]> {
    const stored =
      (await this.readStored(table, () => firstMysqlValues(this.session, table, columns, "ASC", limit))) ?? [];
    return [...stored, ...postponedValues(this.changesTo(table), columns, limit - stored.length)];
  }

  async greatest(table: Table, column: string): Promise<Json> {
    const stored =
      (await this.readStored(table, () => firstMysqlValues(this.session, table, [column], "DESC", 1))) ?? [];
    const values = [...stored, ...postponedValues(this.changesTo(table), [column], Infinity)].flat() as number[];
    return values.reduce<number | null>((most, value) => (most === null || value > most ? value : most), null);
  }

  async attempt<T>(work: () => Promise<T>): Promise<T> {
    const { length } = this.postponed;
    try {
      return await this.session.attempt(work);
    } catch (error) {
      this.postponed.length = length;
      throw error;
    }
  }

  async execute(sql: string): Promise<void> {
    await this.session.run(sql);
  }

  dropUnlessCommitted(name: string): void {
    this.created.push(name);
  }

  async confineTo(tables: readonly Table[]): Promise<void> {
    this.guarded = this.tables.filter(({ name }) => !tables.some((table) => table.name === name));
  }

  async empty(tables: readonly Table[]): Promise<void> {
    await emptyMysqlTables(this.session, tables, this.triggers, this.guarded);
    for (const table of tables) if (table.cannotRollBack) this.postponed.push({ table, rows: 0 });
  }

  async write(feeds: readonly Feed[]): Promise<number[]> {
    const { session, writer } = this;
    checkTriggers(
      this.triggers,
      "INSERT",
      feeds.map(({ table }) => table),
      this.guarded,
    );
    const counts = new Map<Feed, number>();
    const known = new Set(this.tables.map(({ name }) => name));
    for (const group of loadOrder(feeds.filter(({ table }) => !table.cannotRollBack))) {
      const deletions = await countDeletions(session);
      for (const [feed, count] of await writeMysqlGroup(writer, group, known)) counts.set(feed, count);
      // The server does not say from which table.
      if ((await countDeletions(session)) > deletions)
        throw new Refusal("a trigger deletes rows, perhaps of a table outside this run", {
          table: group[0].table.name,
        });
    }
    for (const feed of feeds.filter(({ table }) => table.cannotRollBack)) {
      const change = postponeRows(writer, feed);
      this.postponed.push(change);
      counts.set(feed, change.rows);
    }
    return feeds.map((feed) => counts.get(feed) as number);
  }

  /** AUTO_INCREMENT moves past the ids by itself. */
  async commit(): Promise<void> {
    await carryOutPostponed(this.writer, this.postponed);
    await this.session.run("COMMIT");
    this.created = [];
  }

  async close(): Promise<void> {
    const { session, created } = this;
    try {
      await session.run("ROLLBACK");
      if (created.length > 0)
        await session.withoutKeyChecks(() => session.run(`DROP TABLE ${created.map(backQuoted).join()}`));
    } catch (error) {
      // Without a connection the server rolls back by itself.
      if (created.length === 0) return;
      const problem = `No rows were written, but the new tables ${listNames(created)} could not be dropped`;
      throw new FakelogicError("DatabaseError", `${problem}: ${messageOf(error)}`);
    } finally {
      await session.close();
    }
  }

  private changesTo({ name }: Table): PostponedChange[] {
    return this.postponed.filter(({ table }) => table.name === name);
  }

  /** Nothing if the table is to be emptied, or if the user may not read it. */
  private async readStored<T>(table: Table, read: () => Promise<T>): Promise<T | undefined> {
    if (this.changesTo(table).some(({ feed }) => !feed)) return undefined;
    try {
      return await read();
    } catch (error) {
      if (error instanceof Refusal && table.obstacle) return undefined;
      throw error;
    }
  }
}

export async function openMysql(url: string): Promise<Connection> {
  const session = new MysqlSession(await connectToMysql(readMysqlUrl(url, process.env)));
  try {
    await session.run(BEGIN);
    const [[database, packetBytes]] = await session.rows("SELECT database(), @@max_allowed_packet");
    return new MysqlConnection({ session, packetBytes: Number(packetBytes) }, database);
  } catch (error) {
    await session.close();
    throw error instanceof Refusal
      ? new FakelogicError("DatabaseError", `MySQL refuses our settings: ${error.message}.`)
      : error;
  }
}
