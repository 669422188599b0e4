import { nameReader } from "../../values/rules/rules.js";
import { singular } from "../../values/rules/words.js";
import { type Column, isChecked, type Table, type UniqueKey } from "../catalog.js";
import { kindOf } from "../checks/kinds.js";
import { isInKeys } from "../plan.js";
import { isRemovalTime } from "../states/events.js";
import { snakeName } from "./open-row.js";

const LOOKUP =
  /(^|_)(category|subcategory|tag|label|genre|role|status|state|type|kind|priority|department|language|currency|country|permission|topic|plan|tier|unit|color|industry|skill)$/;
/** What any lookup table may have beside its name. */
const BOOKKEEPING =
  /^(\w+_)?(id|code|slug|description|position|order|rank|active|enabled|default|at|on|date|update|guid)$/;
/** Shorter text may have too few values for the rows. */
const SHORTEST_NAME = 8;

const isText = ({ type }: Column): boolean =>
  kindOf(type.name) === "text" && (type.length ?? Infinity) >= SHORTEST_NAME;

/** The column that names the rows of a lookup table, which is known by its own name or by having little else. */
function lookupName(table: Table, columns: readonly Column[], isReferred: boolean): Column | undefined {
  const noun = snakeName({ name: singular(table.localName) });
  const named = (name: string): Column | undefined => columns.find((each) => isText(each) && snakeName(each) === name);
  const column = named("name") ?? named(`${noun}_name`) ?? named("label") ?? named("title") ?? named(noun);
  if (!column) return undefined;
  if (LOOKUP.test(noun)) return column;
  const names = columns.map(({ name }) => name);
  const isPersonal = nameReader(table.localName, names)(column.name).matches[0]?.rule.of !== undefined;
  const isBare = columns.every((each) => each === column || BOOKKEEPING.test(snakeName(each)));
  return isReferred && isBare && !isPersonal && table.foreignKeys.length === 0 ? column : undefined;
}

/** `UNIQUE (email, deleted_at)` means that live rows differ in `email`, and leaves `deleted_at` free to be NULL. */
function amongLiveRows(key: UniqueKey, table: Table, columns: readonly Column[]): UniqueKey {
  const inKey = columns.filter(({ name }) => key.columns.includes(name));
  const rest = inKey.filter((column) => !(column.isNullable && isRemovalTime(column)));
  const isRoomy = rest.some((column) => isOpenText(table, column));
  if (rest.length === inKey.length || !isRoomy || key.expressions) return key;
  return { ...key, columns: rest.map(({ name }) => name) };
}

/** Text that can always be made unique. */
function isOpenText({ checks, foreignKeys }: Table, column: Column): boolean {
  const hasDomain = checks.some((check) => check.column === column.name);
  return isText(column) && !hasDomain && !isChecked(checks, column) && !isInKeys(foreignKeys, column.name);
}

/** The keys that an application keeps, which are at least as strict as those declared, and allow as many rows. */
export function withImpliedKeys(
  declared: readonly UniqueKey[],
  table: Table,
  columns: readonly Column[],
  isReferred: boolean,
): UniqueKey[] {
  const keys = declared.map((key) => amongLiveRows(key, table, columns));
  const column = lookupName(table, columns, isReferred);
  if (!column || !isOpenText(table, column) || isInKeys(keys, column.name)) return keys;
  return [...keys, { name: `on ${column.name}`, columns: [column.name], isPrimary: false, isLoose: false }];
}
