import { FakelogicError } from "../../operators/errors.js";
import { explainExhaustion } from "../../operators/limits.js";
import { listNames, quoteName } from "../../operators/value/describe.js";
import { badOption, checkOptionNames, readCountOption, readMap } from "../config/options.js";
import type { Runtime } from "../engine/runtime.js";
import type { Table } from "../frontends/database/catalog.js";
import { type DataGenerator, runtimeOf } from "../library/generator.js";
import { Refusal } from "../output/refusal.js";
import type { Connection } from "./connection.js";
import { createTables } from "./create.js";
import { type ConfigFeed, configTablesOf, type FeedOptions, feedsOf } from "./feeds.js";
import { fullNameOf } from "./names.js";
import { open } from "./open.js";
import type { LoadOptions, LoadResult, TableRows } from "./options.js";
import { loadOrder } from "./order.js";

const SWITCHES = ["createTables", "replace", "dryRun"] as const;

export interface HeldRows extends TableRows {
  readonly table: Table;
}

export interface Loading extends FeedOptions, Pick<LoadOptions, (typeof SWITCHES)[number]> {
  readonly onWritten?: (tables: readonly Table[]) => void;
  /** Gets the tables whose rows are about to be deleted, and throws to keep them. */
  readonly confirm?: (tables: readonly HeldRows[]) => Promise<void>;
}

function located({ message, about }: Refusal, feeds: readonly ConfigFeed[], { replace }: Loading): FakelogicError {
  const { table, columns = [], constraint } = about;
  const feed = feeds.find((each) => each.table.name === table);
  const written = columns.find((name) => feed?.columns.some((column) => column.name === name));
  const details = [
    ...(columns.length > 0 ? [`${columns.length > 1 ? "columns" : "column"} ${listNames(columns)}`] : []),
    ...(constraint === undefined ? [] : [`constraint ${quoteName(constraint)}`]),
  ];
  const subject = table === undefined ? "the database" : quoteName(table);
  const place = details.length > 0 ? ` (${details.join(", ")})` : "";
  const mayBeOldRows = !replace && /^(UNIQUE constraint|duplicate)/i.test(message);
  const advice = mayBeOldRows ? " If the table has rows already, --replace deletes them first." : "";
  const text = `Cannot load ${subject}${place}: ${message.replace(/\.$/, "")}. Nothing was changed.${advice}`;
  return new FakelogicError("DatabaseError", text, feed?.placeOf(written));
}

/** Gives the tables that held rows. */
export async function replaceRows(
  connection: Connection,
  tables: readonly Table[],
  { confirm }: Loading,
): Promise<Table[]> {
  // There a name without its schema could be taken for another table.
  const hasOwnPath = (connection.schema ?? connection.searchedSchema) !== undefined;
  const held: HeldRows[] = [];
  for (const table of tables) {
    if (table.obstacle) throw new Refusal(table.obstacle, { table: table.name });
    if (table.hidesRows) {
      const problem = `Cannot empty ${quoteName(table.name)}: it has row-level security, so this role cannot see all its rows`;
      const advice = "Connect as a role that bypasses it, or leave the table out";
      throw new FakelogicError("DatabaseError", `${problem}. ${advice}. Nothing was changed.`);
    }
    const rows = await connection.count(table);
    if (rows > 0) held.push({ table, name: hasOwnPath ? fullNameOf(table) : table.name, rows });
  }
  if (held.length === 0) return [];
  await confirm?.(held);
  const emptied = held.map(({ table }) => table);
  await connection.empty(emptied);
  return emptied;
}

/** Writes a config's tables in one transaction. */
export async function loadInto(runtime: Runtime, database: string, loading: Loading): Promise<LoadResult> {
  const configTables = configTablesOf(runtime, loading);
  const connection = await open(database, { create: loading.createTables ?? false });
  let feeds: ConfigFeed[] = [];
  try {
    const before = await connection.readCatalog();
    const lastSql = loading.createTables ? await createTables(connection, before, configTables) : [];
    const catalog = loading.createTables ? await connection.readCatalog() : before;
    feeds = loadOrder(feedsOf(runtime, catalog, loading)).flat();
    const tables = [...new Set(feeds.map(({ table }) => table))];
    await connection.confineTo(tables);
    if (loading.replace) await replaceRows(connection, tables, loading);
    // All at once, since a deferred trigger on a parent may ask for its children.
    const counts = await connection.write(feeds);
    for (const statement of lastSql) await connection.execute(statement);
    if (!loading.dryRun) await connection.commit(tables);
    loading.onWritten?.(tables);
    return { tables: feeds.map(({ table }, at) => ({ name: table.name, rows: counts[at] })) };
  } catch (error) {
    throw error instanceof Refusal ? located(error, feeds, loading) : error;
  } finally {
    await connection.close();
  }
}

/**
 * Writes a generator's tables into a database, in one transaction. It does not move the cursor.
 *
 * @example await load(compile(shop, { seed: 1 }), "postgres://localhost/shop_test", { replace: true })
 */
export async function load<T>(
  generator: DataGenerator<T>,
  database: string,
  options: LoadOptions = {},
): Promise<LoadResult> {
  const runtime = runtimeOf(generator);
  checkOptionNames(options, ["table", "count", "rows", "data", ...SWITCHES]);
  const { table, count, data, rows, ...switches } = options;
  const wrong = SWITCHES.find((name) => typeof (switches[name] ?? false) !== "boolean");
  if (wrong) throw badOption(wrong, "true or false", switches[wrong]);
  if (typeof (table ?? "") !== "string") throw badOption("table", "a name", table);
  if (count !== undefined) readCountOption("count", count);
  const counts = readMap("rows", rows, readCountOption);
  try {
    const counted = counts.size > 0 ? runtime.withRowCounts(counts) : runtime;
    return await loadInto(counted, database, { ...switches, request: { table, count, data } });
  } catch (error) {
    throw explainExhaustion(error);
  }
}
