import type { Json } from "../../../../operators/value/json.js";
import type { ColumnType } from "../catalog.js";
import { isTemporal, kindOf } from "./kinds.js";

export const equalsNull = (value: Json): Json => ({ "===": [value, null] });

export function isAmong(value: Json, options: readonly Json[]): Json {
  return options.length === 1 ? { "===": [value, options[0]] } : { in: [value, [...options]] };
}

export function meetsBound(value: Json, op: string, bound: Json, type: ColumnType): Json {
  return { [op]: isTemporal(kindOf(type.name)) ? [{ "date.diff": [value, bound, "s"] }, 0] : [value, bound] };
}
