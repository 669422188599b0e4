import type { Json } from "../../../../operators/value/json.js";
import type { Catalog, Table } from "../../../frontends/database/catalog.js";
import { identifier } from "../../sql/dialects.js";
import { type Connection, type Feed, Refusal } from "../connection.js";
import { loadOrder } from "../order.js";
import { readRelations, type Relation } from "./catalog.js";
import { connect } from "./connect.js";
import { emptyTables } from "./empty.js";
import { type Delivery, writeGroup } from "./insert.js";
import { planMove } from "./sequences.js";
import { ServerRefusal, Session } from "./session.js";
import { settingsOf } from "./settings.js";

/** Text means the same on every server, and a lock that is not released ends in a message. */
const BEGIN = `BEGIN;
  SET LOCAL client_encoding = 'UTF8'; SET LOCAL standard_conforming_strings = on; SET LOCAL TimeZone = 'UTC';
  SET LOCAL DateStyle = 'ISO'; SET LOCAL IntervalStyle = 'postgres'; SET LOCAL bytea_output = 'hex';
  SET LOCAL extra_float_digits = 3; SET LOCAL lc_monetary = 'C'; SET LOCAL jit = off;
  SELECT set_config('lock_timeout', '10s', true) WHERE current_setting('lock_timeout') = '0'`;

function valueOf(text: string, table: Table, column: string): Json {
  const type = table.columns.find(({ name }) => name === column)?.type.name ?? "";
  if (type === "bool") return text === "t";
  if (!/^(int\d|float\d|numeric|oid)$/.test(type)) return text;
  const number = Number(text);
  const isExact = type.startsWith("float") || String(number) === text.replace(/(\.\d*[1-9])0+$|\.0+$/, "$1");
  return isExact && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text;
}

/** Says which of the tables and columns the server means. It names partitions, and the tables that triggers write. */
function attribute(error: unknown, deliveries: readonly Delivery[]): unknown {
  if (!(error instanceof ServerRefusal)) return error;
  const { schema, table, column, constraint, where = "" } = error.fields;
  const named = deliveries.find(({ relation }) =>
    relation.family.some((row) => row.schema === schema && row.name === table),
  );
  const meant = named ?? (deliveries.length === 1 ? deliveries[0] : undefined);
  const copied = meant?.feed.columns.find(({ name }) => `${where}:`.includes(`, column ${name}:`))?.name;
  const single = (named && column) ?? copied;
  const columns = single ? [single] : named?.relation.constraints.find(({ name }) => name === constraint)?.columns;
  return new Refusal(error.message, {
    table: meant?.table.name,
    columns: columns && [...new Set(columns)],
    constraint,
  });
}

class PostgresConnection implements Connection {
  private relations = new Map<string, Relation>();

  constructor(private readonly session: Session) {}

  async readCatalog(): Promise<Catalog> {
    const relations = await readRelations(this.session);
    this.relations = new Map(relations.map((relation) => [relation.table.name, relation]));
    return { dialect: "postgres", tables: relations.map(({ table }) => table) };
  }

  async readSchemas(): Promise<string[]> {
    return (await this.session.query("SELECT nspname FROM pg_namespace")).rows.flat();
  }

  async count(table: Table): Promise<number> {
    return Number((await this.read(table, (from) => `SELECT count(*) FROM ${from}`))[0]?.[0] ?? 0);
  }

  values(table: Table, columns: readonly string[], limit: number): Promise<Json[][]> {
    return this.firstValues(table, columns, "ASC", limit);
  }

  async greatest(table: Table, column: string): Promise<Json> {
    return (await this.firstValues(table, [column], "DESC", 1))[0]?.[0] ?? null;
  }

  attempt<T>(work: () => Promise<T>): Promise<T> {
    return this.session.attempt(work);
  }

  async execute(sql: string): Promise<void> {
    await this.session.query(sql);
  }

  empty(tables: readonly Table[]): Promise<void> {
    const inside = tables.map((table) => this.relationOf(table));
    return emptyTables(this.session, inside, this.relations.values());
  }

  async write(feeds: readonly Feed[]): Promise<number[]> {
    const { session } = this;
    const deliveries = feeds.map((feed) => ({ feed, table: feed.table, relation: this.relationOf(feed.table) }));
    const counts = new Map<Delivery, number>();
    let current = deliveries;
    try {
      await session.query("SET CONSTRAINTS ALL DEFERRED");
      for (current of loadOrder(deliveries, ({ isDeferrable }) => !isDeferrable)) {
        for (const [at, count] of (await writeGroup(session, current)).entries()) counts.set(current[at], count);
        // So that a sequence that cannot be moved shows now, and in a dry run.
        for (const { feed, relation } of current)
          for (const column of feed.columns) await planMove(session, relation, column);
      }
      current = deliveries;
      await session.query("SET CONSTRAINTS ALL IMMEDIATE");
    } catch (error) {
      throw attribute(error, current);
    }
    return deliveries.map((delivery) => counts.get(delivery) as number);
  }

  async commit(tables: readonly Table[]): Promise<void> {
    const moves: (string | undefined)[] = [];
    for (const relation of tables.map((table) => this.relationOf(table))) {
      // `write` has seen that the sequences of its columns can move. Those of other columns move if they may.
      for (const column of relation.table.columns.filter(({ sequence }) => sequence !== undefined))
        moves.push(await this.unlessRefused(() => planMove(this.session, relation, column)));
    }
    for (const move of moves) if (move !== undefined) await this.session.query(move);
    await this.session.query("COMMIT");
  }

  close(): Promise<void> {
    return this.session.close();
  }

  private relationOf({ name }: Table): Relation {
    return this.relations.get(name) as Relation;
  }

  /** A table that the role may not read shows no rows. */
  private async read(table: Table, sqlOf: (from: string) => string): Promise<string[][]> {
    const { row, only } = this.relationOf(table);
    if (!row.mayRead || !row.mayUseSchema) return [];
    if (!row.hasRowSecurity) return (await this.session.query(sqlOf(only))).rows;
    // A policy may fail for want of a setting that the application makes.
    return (await this.unlessRefused(() => this.session.query(sqlOf(only))))?.rows ?? [];
  }

  private async unlessRefused<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await this.attempt(work);
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  private async firstValues(table: Table, columns: readonly string[], order: string, limit: number): Promise<Json[][]> {
    const names = columns.map(identifier);
    const rows = await this.read(
      table,
      (from) => `SELECT DISTINCT ${names.join()} FROM ${from} WHERE num_nulls(${names.join()}) = 0
        ORDER BY ${names.map((_, at) => `${at + 1} ${order}`).join()} LIMIT ${Number.isFinite(limit) ? limit : "ALL"}`,
    );
    return rows.map((row) => row.map((text, at) => valueOf(text, table, columns[at])));
  }
}

export async function openPostgres(url: string): Promise<Connection> {
  const settings = settingsOf(url, process.env);
  const session = new Session(await connect(settings));
  try {
    await session.query(BEGIN);
    if (settings.schema !== undefined) await session.query(`SET LOCAL search_path = ${identifier(settings.schema)}`);
  } catch (error) {
    await session.close();
    throw error;
  }
  return new PostgresConnection(session);
}
