import type { Json } from "../../../../operators/value/json.js";
import type { Column } from "../catalog.js";
import { kindOf } from "../checks/kinds.js";
import { expressionOf, type OpenRow, optionsIn, snakeName } from "../defaults/open-row.js";
import { eventOfFlag } from "./events.js";

/** A column of two values. */
export interface Flag {
  readonly column: Column;
  readonly yes: Json;
  readonly no: Json;
}

const SPELLED_FLAGS = [
  { yes: 1, no: 0 },
  { yes: "Y", no: "N" },
];

export function flagIn(row: OpenRow, column: Column): Flag | undefined {
  if (column.type.name === "bool") return { column, yes: true, no: false };
  const options = optionsIn(expressionOf(row, column));
  const pair = SPELLED_FLAGS.find(({ yes, no }) => options?.every((option) => option === yes || option === no));
  if (!pair || !options) return undefined;
  const isNamed = eventOfFlag(column) !== undefined || /^(is|has)_/.test(snakeName(column));
  return options.length === 2 || (isNamed && kindOf(column.type.name) === "number") ? { column, ...pair } : undefined;
}
