// Values that a user sets, which SQLite would store as text in a column of any type.
import { DATE_FORMAT } from "../../../operators/date/format.js";
import { describe, quoteName } from "../../../operators/value/describe.js";
import type { Json } from "../../../operators/value/json.js";
import type { Catalog, Column } from "../../frontends/database/catalog.js";
import { isTemporal, kindOf } from "../../frontends/database/checks/kinds.js";

const RELATIVE_TIME = /^(now|[+-]\d+[a-z]+)$/i;

/** An expression for a time such as `now` or `-30d`. Any other value stays as it is. */
export function withTimeResolved({ type }: Column, value: Json): Json {
  if (typeof value !== "string" || !RELATIVE_TIME.test(value) || !isTemporal(kindOf(type.name))) return value;
  return type.name === "date" ? { "date.format": [value, DATE_FORMAT] } : { "date.add": [value, "+0s"] };
}

function wantedInstead({ type }: Column, text: string): string | undefined {
  const kind = kindOf(type.name);
  if (kind === "boolean") return /^[01]$/.test(text) ? undefined : "true or false";
  if (kind === "number") return text.trim() !== "" && Number.isFinite(Number(text)) ? undefined : "a number";
  return isTemporal(kind) && !/^\d/.test(text) ? "a date such as 2025-01-31" : undefined;
}

/** Why text does not suit a column, where the database would not say so itself. */
export function mismatchOf(column: Column, value: Json, { traits }: Catalog): string | undefined {
  const wanted = typeof value === "string" && traits.keepsDatesAsText ? wantedInstead(column, value) : undefined;
  return wanted && `${quoteName(column.name)} takes ${wanted}, not ${describe(value)}.`;
}
