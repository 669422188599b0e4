import { DAY, SECOND } from "../../../../operators/date/calendar.js";
import { DATE_FORMAT, DATE_TIME_FORMAT, formatInstant } from "../../../../operators/date/format.js";
import { parseIso } from "../../../../operators/date/instant.js";
import type { Json } from "../../../../operators/value/json.js";
import type { Catalog, ColumnType } from "../catalog.js";
import type { ColumnSource } from "./constrain.js";

/** A `code` is text that sorts by its bytes in any collation. A `span` is an interval, in seconds. */
export type SqlKind = "number" | "text" | "code" | "boolean" | "date" | "datetime" | "span" | "other";

/** The table whose checks are read. */
export interface CheckContext {
  readonly sources: ReadonlyMap<string, ColumnSource>;
  readonly dialect: Catalog["dialect"];
  readonly now: number;
}

/** The expression that gives a column's value. */
export type ReadColumn = (name: string) => Json;

export const DAY_SECONDS = DAY / SECOND;

const KINDS: readonly [RegExp, SqlKind][] = [
  [/^(int[248]?|integer|smallint|bigint|numeric|decimal|float[48]?|real|double)$/, "number"],
  [/^(text|varchar|bpchar|char|character|citext|name)$/, "text"],
  [/^(uuid|time)$/, "code"],
  [/^bool(ean)?$/, "boolean"],
  [/^date$/, "date"],
  [/^timestamp(tz)?$/, "datetime"],
  [/^interval$/, "span"],
];

export const kindOf = (type: string): SqlKind => KINDS.find(([names]) => names.test(type))?.[1] ?? "other";
export const isTemporal = (kind: SqlKind): boolean => kind === "date" || kind === "datetime";
export const columnSource = ({ sources }: CheckContext, name: string): ColumnSource =>
  sources.get(name) as ColumnSource;
export const columnType = (context: CheckContext, name: string): ColumnType => columnSource(context, name).column.type;

/** The most decimals that a type of numbers holds. */
export function scaleOf({ name, precision, scale }: ColumnType): number {
  if (name.includes("int")) return 0;
  return name === "numeric" ? (scale ?? (precision === undefined ? Infinity : 0)) : Infinity;
}

/** The decimals of the numbers that are drawn between bounds. */
export const digitsOf = (type: ColumnType): number => (scaleOf(type) === Infinity ? 2 : Math.min(scaleOf(type), 6));

/** The distance between neighbouring values. Dates count seconds. */
export function stepSize(type: ColumnType): number {
  const kind = kindOf(type.name);
  return kind === "date" ? DAY_SECONDS : kind === "datetime" ? 1 : Number(`1e${-digitsOf(type)}`);
}

export function formatOf(kind: SqlKind, { dialect }: CheckContext): string {
  return kind === "date" ? DATE_FORMAT : dialect === "sqlite" ? "%Y-%m-%d %H:%M:%S" : DATE_TIME_FORMAT;
}

/** A number, or a date's seconds, as a column holds it. */
export function valueAt(position: number, kind: SqlKind, context: CheckContext): number | string {
  return isTemporal(kind) ? formatInstant(position * SECOND, formatOf(kind, context)) : position;
}

export function positionOf(value: Json): number {
  return typeof value === "string" ? (parseIso(value) ?? NaN) / SECOND : Number(value);
}
