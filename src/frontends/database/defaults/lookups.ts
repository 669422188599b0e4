import type { Json } from "../../../../operators/value/json.js";
import { cat, plus } from "../../values/expressions.js";
import type { Values } from "../../values/field.js";
import { nameReader } from "../../values/rules/rules.js";
import { singular } from "../../values/rules/words.js";
import type { Catalog, Column, Table } from "../catalog.js";
import { kindOf } from "../checks/kinds.js";
import { isInKeys } from "../plan.js";
import { optionsIn, snakeName } from "./open-row.js";

const LOOKUP =
  /(^|_)(category|subcategory|tag|label|genre|role|status|state|type|kind|priority|department|language|currency|country|permission|topic|plan|tier|unit|industry|skill)$/;
/** What any lookup table may have beside its name. */
const BOOKKEEPING =
  /^(\w+_)?(id|code|slug|description|position|order|rank|active|enabled|default|at|on|date|update|guid)$/;

/**
 * The column that names the rows of a lookup table, unless a key holds it already. Such a table is known by its own
 * name, or by having little else and being referred to.
 */
export function lookupName(table: Table, { tables }: Catalog): Column | undefined {
  const { columns } = table;
  const noun = snakeName({ name: singular(table.localName) });
  const named = (name: string): Column | undefined =>
    columns.find((each) => kindOf(each.type.name) === "text" && snakeName(each) === name);
  const name = named("name") ?? named(`${noun}_name`) ?? named("label");
  const column = name ?? named("title") ?? named(noun);
  if (!column || isInKeys(table.keys, column.name)) return undefined;
  if (name && LOOKUP.test(noun)) return name;
  const isBare = columns.every((each) => each === column || BOOKKEEPING.test(snakeName(each)));
  if (!isBare || table.foreignKeys.length > 0) return undefined;
  const isPersonal = nameReader(table.localName, [column.name])(column.name).matches[0]?.rule.of === "person";
  const isReferred = tables.some(({ foreignKeys }) => foreignKeys.some(({ parent }) => parent === table.name));
  return LOOKUP.test(noun) || (isReferred && !isPersonal) ? column : undefined;
}

/** Numbered values that take each option as it is, before any gets a number: Free, Pro, Free 2, Pro 2. */
export function inRounds(values: Values, { type }: Column): Values {
  const options = optionsIn(values.value) ?? [];
  const longest = Math.max(...options.map((option) => String(option).length));
  function numbered(number: Json, most: number): Json | undefined {
    const { length } = options;
    const isTooLong = longest + 1 + String(most).length > (type.length ?? Infinity);
    if (length === 0 || most <= length || isTooLong) return values.numbered?.(number, most);
    const round = cat(" ", { "math.ceil": [{ "/": [number, length] }] });
    return cat(
      { "list.at": [options, { "%": [plus(number, -1), length] }] },
      { if: [{ ">": [number, length] }, round, ""] },
    );
  }
  return { ...values, numbered };
}
