import { FakelogicError } from "../../operators/errors.js";
import { listNames } from "../../operators/value/describe.js";
import type { Shard } from "../config/count.js";
import { type Part, SINGLE_TABLE, unknownTable } from "../program/tables.js";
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
  each?: (index: number) => unknown;
}

/** The rows of a cursor from `from` up to, and without, `to`. */
export interface Slice {
  readonly name: string;
  readonly cursor: Cursor;
  readonly from: number;
  readonly to: number;
}

export function sliceOf(
  session: Session,
  name: string,
  part: Part | undefined,
  { count, offset = 0, limit, shard }: RowsRequest,
): Slice {
  const cursor = new Cursor(session, part);
  const total = part ? cursor.count : (count ?? Math.min(offset + (limit ?? 1), Number.MAX_SAFE_INTEGER));
  const from = Math.min(offset, total);
  const size = Math.min(total - from, limit ?? Infinity);
  const cut = (parts: number): number => from + Number((BigInt(size) * BigInt(parts)) / BigInt(shard?.count ?? 1));
  return { name, cursor, from: cut((shard?.index ?? 1) - 1), to: cut(shard?.index ?? 1) };
}

/** What the rows of a request are: one table, each of a set of tables, or the records. */
export interface Selection {
  readonly session: Session;
  readonly kind: "table" | "tables" | "records";
  /** The records have no part. */
  readonly parts: ReadonlyMap<string, Part | undefined>;
}

export function select(given: Runtime, { table, count, data = null, each }: RowsRequest): Selection {
  const { layout } = given;
  if (table !== undefined && !layout.tables.has(table)) throw unknownTable(String(table), [...layout.tables.keys()]);
  const name = table ?? (layout.kind === "table" && !each ? SINGLE_TABLE : undefined);
  const runtime = name !== undefined && count !== undefined ? given.withRowCounts([[name, count]]) : given;
  const dataOf = each ?? (() => data);
  const session: Session = { runtime, dataOf, ledgers: new Map(), bound: new Map(), allowance: runtime.createRun() };
  if (name !== undefined) return { session, kind: "table", parts: new Map([[name, runtime.layout.tables.get(name)]]) };
  if (layout.kind === "tables" && count === undefined && !each)
    return { session, kind: "tables", parts: layout.tables };
  return { session, kind: "records", parts: new Map([[SINGLE_TABLE, undefined]]) };
}

export function slicesOf({ session, parts }: Selection, request: RowsRequest): Slice[] {
  return [...parts].map(([name, part]) => sliceOf(session, name, part, request));
}

export function checkOneTable({ parts }: Selection, advice: string): void {
  if (parts.size === 1) return;
  throw new FakelogicError(
    "InvalidConfig",
    `This schema has several tables: ${listNames([...parts.keys()])}. ${advice}`,
  );
}
