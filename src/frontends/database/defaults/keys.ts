import { type Catalog, type Column, isChecked, type Table, type UniqueKey } from "../catalog.js";
import { kindOf } from "../checks/kinds.js";
import { isInKeys } from "../plan.js";
import { isRemovalTime } from "../states/events.js";
import { lookupName } from "./lookups.js";

/** Shorter text may have too few values for the rows. */
const SHORTEST_TEXT = 8;

/** Text that can always be made unique. */
function isOpenText({ checks, foreignKeys }: Table, column: Column): boolean {
  const { name, type } = column;
  if (kindOf(type.name) !== "text" || (type.length ?? Infinity) < SHORTEST_TEXT) return false;
  return !checks.some((check) => check.column === name) && !isChecked(checks, column) && !isInKeys(foreignKeys, name);
}

/** `UNIQUE (email, deleted_at)` means that live rows differ in `email`, and leaves `deleted_at` free to be NULL. */
function amongLiveRows(key: UniqueKey, table: Table): UniqueKey {
  const columns = table.columns.filter(({ name }) => key.columns.includes(name));
  const rest = columns.filter((column) => !(column.isNullable && isRemovalTime(column)));
  if (rest.length === columns.length || key.expressions || !rest.some((column) => isOpenText(table, column)))
    return key;
  return { ...key, columns: rest.map(({ name }) => name) };
}

/** The keys that an application keeps, which are at least as strict as those declared, and allow as many rows. */
export function keysMeant(table: Table, catalog: Catalog): UniqueKey[] {
  const keys = table.keys.map((key) => amongLiveRows(key, table));
  const column = lookupName(table, catalog);
  if (!column || !isOpenText(table, column)) return keys;
  return [...keys, { name: `on ${column.name}`, columns: [column.name], isPrimary: false, isLoose: false }];
}
