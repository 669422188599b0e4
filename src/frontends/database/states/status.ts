import type { Json } from "../../../../operators/value/json.js";
import { singular } from "../../values/rules/words.js";
import type { Column } from "../catalog.js";
import { expressionOf, type OpenRow, optionsIn, snakeName } from "../defaults/open-row.js";
import { eventNamed } from "./events.js";

/** A column that tells in words what state its row is in. */
export interface Status {
  readonly column: Column;
  /** Each of its values, and what that means, spelled as events are. */
  readonly meanings: ReadonlyMap<Json, string>;
}

function statusIn(row: OpenRow, column: Column): Status | undefined {
  const options = optionsIn(expressionOf(row, column)) ?? row.constraintsOn(column).options;
  const words = options?.filter((option) => typeof option === "string");
  if (!words?.length) return undefined;
  return { column, meanings: new Map(words.map((name) => [name, eventNamed(snakeName({ name }))])) };
}

/** The row's own status comes first, and then those of its parts, such as `payment_status`. */
export function statusesOf(row: OpenRow): Status[] {
  const owner = snakeName({ name: singular(row.plan.table.localName) });
  const isOwn = (column: Column): boolean => ["", `${owner}_`].includes(snakeName(column).replace(/[a-z]+$/, ""));
  const columns = row.plan.columns.filter((column) => /(^|_)(status|state)$/.test(snakeName(column)));
  const ordered = [...columns.filter(isOwn), ...columns.filter((column) => !isOwn(column))];
  return ordered.flatMap((column) => statusIn(row, column) ?? []);
}
