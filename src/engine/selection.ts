import { FakelogicError } from "../../operators/errors.js";
import { listNames } from "../../operators/value/describe.js";
import type { Shard } from "../config/count.js";
import { nestedSource, type RowSource } from "../program/sources.js";
import { SINGLE_TABLE, unknownTable } from "../program/tables.js";
import { Cursor, type Session } from "./cursor.js";
import type { Runtime } from "./runtime.js";

/** Which rows to give. */
export interface RowsOptions {
  /** One of the generator's `tables`. */
  table?: string;
  /** The number of records; or the length of the table, where the schema is one or `table` names one. */
  count?: number;
  /** The rows to skip. Skipping costs nothing, `uniqueBy` aside. */
  offset?: number;
  /** The most rows to give. */
  limit?: number;
  /** Input data for `var`. */
  data?: unknown;
}

export interface RowsRequest extends RowsOptions {
  shard?: Shard;
  /** Each record's own input data, in place of `data`. The rows are then the records, whatever the schema is. */
  each?: Session["inputOf"];
}

/** The rows of a cursor from `from` up to, and without, `to`. */
export interface Slice {
  readonly name: string;
  readonly cursor: Cursor;
  readonly from: number;
  readonly to: number;
}

export function sliceOf(session: Session, source: RowSource, { count, offset = 0, limit, shard }: RowsRequest): Slice {
  const cursor = new Cursor(session, source);
  const total = source.part ? cursor.count : (count ?? Math.min(offset + (limit ?? 1), Number.MAX_SAFE_INTEGER));
  const from = Math.min(offset, total);
  const size = Math.min(total - from, limit ?? Infinity);
  const cut = (parts: number): number => from + Number((BigInt(size) * BigInt(parts)) / BigInt(shard?.count ?? 1));
  return { name: source.name, cursor, from: cut((shard?.index ?? 1) - 1), to: cut(shard?.index ?? 1) };
}

/** What the rows of a request are: one table, each of a set of tables, or the records. */
export interface Selection {
  readonly session: Session;
  readonly kind: "table" | "tables" | "records";
  readonly sources: readonly RowSource[];
}

/** With `isNested`, a row keeps its `gen.table`s, as in JSON. */
export function select(given: Runtime, { table, count, data = null, each }: RowsRequest, isNested = false): Selection {
  const { layout, tableNames, program } = given;
  if (table !== undefined && !tableNames.includes(table)) throw unknownTable(String(table), tableNames);
  const parent = table === undefined ? undefined : program.childTables.get(table);
  const name =
    layout.kind === "records"
      ? undefined
      : (parent ?? table ?? (layout.kind === "table" && !each ? SINGLE_TABLE : undefined));
  const runtime = name !== undefined && count !== undefined ? given.withRowCounts([[name, count]]) : given;
  const inputOf = each ?? ((record: number) => ({ record, data }));
  const session: Session = { runtime, inputOf, ledgers: new Map(), bound: new Map(), allowance: runtime.createRun() };
  const kind =
    name !== undefined ? "table" : layout.kind === "tables" && count === undefined && !each ? "tables" : "records";
  if (kind === "records" && layout.kind !== "records")
    return { session, kind, sources: [nestedSource(SINGLE_TABLE, undefined, program.root)] };
  const tops = kind === "tables" ? [...layout.tables.keys()] : [name ?? SINGLE_TABLE];
  const sources = tops.flatMap((top) => runtime.sourcesOf(top, isNested && parent === undefined));
  return { session, kind, sources: sources.filter((source) => source.name === (table ?? source.name)) };
}

export function slicesOf({ session, sources }: Selection, request: RowsRequest): Slice[] {
  return sources.map((source) => sliceOf(session, source, request));
}

export function checkOneTable({ sources }: Selection, advice: string): void {
  if (sources.length === 1) return;
  const names = listNames(sources.map(({ name }) => name));
  throw new FakelogicError("InvalidConfig", `This schema has several tables: ${names}. ${advice}`);
}
