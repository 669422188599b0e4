import type { Json } from "../../../operators/value/json.js";
import type { ColumnType, Table } from "../../frontends/database/catalog.js";
import { Refusal } from "../../output/refusal.js";
import type { Connection, DatabaseCatalog, Feed } from "../connection.js";
import { unknownSchema } from "../names.js";
import { loadOrder } from "../order.js";
import { doubleQuoted } from "../quotes.js";
import { readRelations, type Relation } from "./catalog.js";
import { connect } from "./connect.js";
import { emptyPostgresTables } from "./empty.js";
import { guardRows } from "./guard.js";
import { type Delivery, writeGroup } from "./insert.js";
import { lastDrawn, notingIds, planMove, type WrittenIds } from "./sequences.js";
import { ServerRefusal, PostgresSession } from "./session.js";
import { settingsOf } from "./settings.js";
import { POSTGRES } from "./traits.js";

/**
 * Text means the same on every server, a lock that is not released ends in a message, and deletions are counted if the
 * role can have that. lc_monetary stays, since it says what the stored amounts mean.
 */
const BEGIN = `BEGIN;
  SET LOCAL client_encoding = 'UTF8'; SET LOCAL standard_conforming_strings = on; SET LOCAL TimeZone = 'UTC';
  SET LOCAL DateStyle = 'ISO'; SET LOCAL IntervalStyle = 'postgres'; SET LOCAL bytea_output = 'hex';
  SET LOCAL extra_float_digits = 3; SET LOCAL jit = off;
  SELECT set_config('track_counts', 'on', true) WHERE current_setting('is_superuser')::bool;
  SELECT set_config('lock_timeout', '10s', true) WHERE current_setting('lock_timeout') = '0'`;

const SCHEMAS =
  "SELECT nspname FROM pg_namespace WHERE nspname !~ '^pg_' AND nspname <> 'information_schema' ORDER BY 1";
const SEARCHED_SCHEMA = "SELECT current_schema() FROM pg_settings WHERE name = 'search_path' AND source = 'client'";

/** Amounts are read as numbers, and not as the locale spells them. */
function castOf(type?: ColumnType): string {
  if (type?.name === "money") return "::numeric";
  return type?.name === "array" && type.element?.name === "money" ? "::numeric[]" : "";
}

function valueOf(text: string, type = ""): Json {
  if (type === "bool") return text === "t";
  if (!/^(int\d|float\d|numeric|money|oid)$/.test(type)) return text;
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
  /** The tables that may lose no row. */
  private guarded = new Set<Relation>();
  private readonly writtenIds: WrittenIds = new Map();

  constructor(
    private readonly session: PostgresSession,
    readonly schema?: string,
    readonly searchedSchema?: string | null,
  ) {}

  async readCatalog(): Promise<DatabaseCatalog> {
    const relations = await readRelations(this.session);
    this.relations = new Map(relations.map((relation) => [relation.table.name, relation]));
    return {
      traits: POSTGRES.schema,
      database: "postgres",
      tables: relations.map(({ table }) => table),
    };
  }

  async readSchemas(): Promise<string[]> {
    return (await this.session.query(SCHEMAS)).rows.flat();
  }

  async count(table: Table): Promise<number> {
    return Number((await this.read(table, (from) => `SELECT count(*) FROM ${from}`))[0]?.[0] ?? 0);
  }

  values(table: Table, columns: readonly string[], limit: number): Promise<Json[][]> {
    return this.firstValues(table, columns, "ASC", limit);
  }

  async greatest(table: Table, column: string): Promise<Json> {
    const seen = (await this.firstValues(table, [column], "DESC", 1))[0]?.[0] ?? null;
    // Hidden rows have most likely got their ids from the sequence.
    const drawn = table.hidesRows ? await lastDrawn(this.session, this.relationOf(table), column) : undefined;
    return drawn !== undefined && drawn > Number(seen) ? drawn : seen;
  }

  attempt<T>(work: () => Promise<T>): Promise<T> {
    return this.session.attempt(work);
  }

  async execute(sql: string): Promise<void> {
    await this.session.query(sql);
  }

  async confineTo(tables: readonly Table[]): Promise<void> {
    this.guarded = new Set(this.relations.values());
    for (const table of tables) this.guarded.delete(this.relationOf(table));
  }

  empty(tables: readonly Table[]): Promise<void> {
    const inside = tables.map((table) => this.relationOf(table));
    return emptyPostgresTables(this.session, inside, this.relations.values(), this.guarded);
  }

  write(feeds: readonly Feed[]): Promise<number[]> {
    return guardRows(this.session, this.guarded, () => this.deliver(feeds));
  }

  async commit(tables: readonly Table[]): Promise<void> {
    const moves: (string | undefined)[] = [];
    for (const relation of tables.map((table) => this.relationOf(table))) {
      // `write` has seen that the sequences of its columns can move. Those of other columns move if they may.
      for (const column of relation.table.columns.filter(({ sequence }) => sequence !== undefined))
        moves.push(await this.unlessRefused(() => planMove(this.session, relation, column, this.writtenIds)));
    }
    for (const move of moves) if (move !== undefined) await this.session.query(move);
    await this.session.query("COMMIT");
  }

  close(): Promise<void> {
    return this.session.close();
  }

  private async deliver(feeds: readonly Feed[]): Promise<number[]> {
    const { session } = this;
    const deliveries = feeds.map((feed): Delivery => {
      const relation = this.relationOf(feed.table);
      return {
        feed: relation.row.hasRowSecurity ? notingIds(feed, this.writtenIds) : feed,
        table: feed.table,
        relation,
      };
    });
    const counts = new Map<Delivery, number>();
    let current = deliveries;
    try {
      await session.query("SET CONSTRAINTS ALL DEFERRED");
      for (const group of loadOrder(deliveries, ({ isDeferrable }) => !isDeferrable)) {
        current = group;
        const taken = await writeGroup(session, group);
        group.forEach((delivery, at) => counts.set(delivery, taken[at]));
        // So that a sequence that cannot be moved shows now, and in a dry run.
        for (const { feed, relation } of group)
          for (const column of feed.columns) await planMove(session, relation, column, this.writtenIds);
      }
      current = deliveries;
      await session.query("SET CONSTRAINTS ALL IMMEDIATE");
    } catch (error) {
      throw attribute(error, current);
    }
    return deliveries.map((delivery) => counts.get(delivery) as number);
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
    const types = columns.map((column) => table.columns.find(({ name }) => name === column)?.type);
    const names = columns.map((column, at) => doubleQuoted(column) + castOf(types[at]));
    const rows = await this.read(
      table,
      (from) => `SELECT DISTINCT ${names.join()} FROM ${from} WHERE num_nulls(${names.join()}) = 0
        ORDER BY ${names.map((_, at) => `${at + 1} ${order}`).join()} LIMIT ${Number.isFinite(limit) ? limit : "ALL"}`,
    );
    return rows.map((row) => row.map((text, at) => valueOf(text, types[at]?.name)));
  }
}

export async function openPostgres(url: string): Promise<Connection> {
  const settings = settingsOf(url, process.env);
  const session = new PostgresSession(await connect(settings));
  try {
    await session.query(BEGIN);
    const { schema } = settings;
    if (schema === undefined) {
      const { rows } = await session.query(SEARCHED_SCHEMA);
      return new PostgresConnection(session, undefined, rows[0]?.[0]);
    }
    const connection = new PostgresConnection(session, schema);
    const schemas = await connection.readSchemas();
    if (!schemas.includes(schema)) throw unknownSchema("DatabaseError", schema, schemas);
    await session.query(`SET LOCAL search_path = ${doubleQuoted(schema)}`);
    return connection;
  } catch (error) {
    await session.close();
    throw error;
  }
}
