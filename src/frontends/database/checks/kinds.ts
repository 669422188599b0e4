import { DAY, SECOND } from "../../../../operators/date/calendar.js";
import { DATE_FORMAT, formatInstant } from "../../../../operators/date/format.js";
import { parseIso } from "../../../../operators/date/instant.js";
import type { Json } from "../../../../operators/value/json.js";
import type { ColumnType } from "../catalog.js";
import type { SchemaTraits } from "../traits.js";

/** A `code` is text that sorts by its bytes in any collation. A `span` is an interval, in seconds. */
export type SqlKind = "number" | "text" | "code" | "boolean" | "date" | "datetime" | "span" | "other";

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

/** The most decimals that a type of numbers holds. */
export function scaleOf({ name, precision, scale }: ColumnType): number {
  if (name.includes("int")) return 0;
  if (name !== "numeric") return Infinity;
  return scale ?? (precision === undefined ? Infinity : 0);
}

/** The decimals of the numbers that are drawn between bounds. */
export const digitsOf = (type: ColumnType): number => (scaleOf(type) === Infinity ? 2 : Math.min(scaleOf(type), 6));

/** The distance between neighbouring values. Dates count seconds. */
export function stepSize(type: ColumnType): number {
  const kind = kindOf(type.name);
  if (kind === "date") return DAY_SECONDS;
  return kind === "datetime" ? 1 : Number(`1e${-digitsOf(type)}`);
}

export function formatOf(kind: SqlKind, { datetimeFormat }: Pick<SchemaTraits, "datetimeFormat">): string {
  return kind === "date" ? DATE_FORMAT : datetimeFormat;
}

/** A position as a column holds it. */
export function valueAt(
  position: number,
  kind: SqlKind,
  traits: Pick<SchemaTraits, "datetimeFormat">,
): number | string {
  return isTemporal(kind) ? formatInstant(position * SECOND, formatOf(kind, traits)) : position;
}

/** Where a value lies on the line of numbers: a date at its seconds since 1970, and other text at NaN. */
export function positionOf(value: Json): number {
  return typeof value === "string" ? (parseIso(value) ?? NaN) / SECOND : Number(value);
}

/** Whether an end of a range is near enough to count. */
export const isBound = (position: number): boolean => Math.abs(position) <= Number.MAX_SAFE_INTEGER;
