// Finds the parents whose columns sum up their children, and marks the links that they must follow backwards.
import { singular, wordsOf } from "../../values/rules/words.js";
import { type Column, isChecked, type Table } from "../catalog.js";
import { isHalfOfPair } from "../defaults/codes.js";
import { isIntegerType } from "../existing.js";
import { declaredColumns, isInKeys, isPlan, type Link, type TablePlan } from "../plan.js";
import { isFixed } from "../steering/steering.js";
import { moneyColumnsOf } from "./money-columns.js";

const COUNT_NAMES = [/^(?:total_)?(.+)_count$/, /^(?:num|number_of|count_of|total)_(.+)$/];
const LINE_NAME = /(^|_)(item|line|detail|position|product)$/;

export interface Family {
  readonly child: TablePlan;
  readonly link: Link;
}

/** A column that counts a table's rows. Without a family, no new row of that table needs counting. */
export interface Counter {
  readonly plan: TablePlan;
  readonly column: Column;
  readonly family?: Family;
}

export interface Families {
  readonly counters: readonly Counter[];
  /** The lines of each table of orders. */
  readonly lines: ReadonlyMap<TablePlan, Family>;
}

const thingIn = (name: string): string => wordsOf(name).map(singular).join("_");

/** Of several keys to one table, the one that is named after it. */
function mainKey<Key extends { columns: readonly string[] }>(keys: readonly Key[], parent: Table): Key | undefined {
  if (keys.length === 1) return keys[0];
  return keys.find(({ columns }) => columns.some((name) => thingIn(name) === `${thingIn(parent.localName)}_id`));
}

/** Marks a link, unless a constraint or the user has a say in its column. */
function follow({ child, link }: Family, as: "lines" | "counted", spared: ReadonlySet<string>): boolean {
  if (link.followedAs) return true;
  const own = declaredColumns(link);
  const isFixedInPart = own.length > 1 && own.some((name) => isFixed(child, name));
  const isConstrained =
    isFixedInPart || child.columns.some((column) => own.includes(column.name) && isChecked(child.table.checks, column));
  // On a clash, some column of the key must be drawn again.
  const sharesKey = (other: Link): boolean =>
    child.keys.some(({ columns }) =>
      [own, declaredColumns(other)].every((names) => names.some((name) => columns.includes(name))),
    );
  const isCrowded = child.links.some((other) => other.followedAs && sharesKey(other));
  if (spared.has(child.table.name) || link.parent === child || isConstrained || isCrowded) return false;
  link.followedAs = as;
  return true;
}

function familyOf(parent: TablePlan, child: TablePlan): Family | undefined {
  const link = mainKey(
    child.links.filter((each) => each.parent === parent),
    parent.table,
  );
  return link && { child, link };
}

function findLines(plans: readonly TablePlan[], spared: ReadonlySet<string>): Map<TablePlan, Family> {
  const lines = new Map<TablePlan, Family>();
  for (const child of plans) {
    const { quantity, price, subtotal, total } = moneyColumnsOf(child.table, child.columns);
    const name = thingIn(child.table.localName);
    if (!(quantity && price) && !(LINE_NAME.test(name) && (price ?? subtotal ?? total))) continue;
    const orders = child.links.flatMap(({ parent }) => {
      if (!isPlan(parent) || lines.has(parent) || plans.indexOf(parent) >= plans.indexOf(child)) return [];
      const above = moneyColumnsOf(parent.table, parent.columns);
      return (above.total ?? above.subtotal) && !above.price ? parent : [];
    });
    const order = orders.find(({ table }) => name.startsWith(thingIn(table.localName))) ?? orders[0];
    const family = order && familyOf(order, child);
    if (family && follow(family, "lines", spared)) lines.set(order, family);
  }
  return lines;
}

/** The tables that a column's name may count, as `likes_count` in `posts` may `post_likes` or `likes`. */
function tablesCountedBy({ table }: TablePlan, column: Column, tables: readonly Table[]): Table[] {
  const words = wordsOf(column.name).join("_");
  const counted = COUNT_NAMES.map((pattern) => pattern.exec(words)?.[1]).find(Boolean);
  if (counted === undefined || !isIntegerType(column.type.name)) return [];
  const [own, other] = [table.localName, counted].map(thingIn);
  // A table that joins the two has a row for each that is counted.
  const joins = [`${other}_${own}`, `${own}_to_${other}`, `${other}_to_${own}`];
  return [`${own}_${other}`, other, ...joins].flatMap((name) =>
    tables.filter(({ localName }) => thingIn(localName) === name),
  );
}

function counterOf(
  plan: TablePlan,
  column: Column,
  table: Table,
  plans: readonly TablePlan[],
  spared: ReadonlySet<string>,
): Counter | undefined {
  const child = plans.find((each) => each.table.name === table.name);
  const family = child && familyOf(plan, child);
  const isKeptByTrigger = table.triggerCode?.toLowerCase().includes(column.name.toLowerCase());
  if (family && !isKeptByTrigger) return follow(family, "counted", spared) ? { plan, column, family } : undefined;
  const pointsHere = ({ name }: Column): boolean => thingIn(name) === `${thingIn(plan.table.localName)}_id`;
  const isChild = table.foreignKeys.some(({ parent }) => parent === plan.table.name) || table.columns.some(pointsHere);
  // A polymorphic pair points at one table in all rows.
  const pointsElsewhere =
    !isChild &&
    (child?.inferred.some(({ typeColumn, problem }) => typeColumn && !problem) ??
      table.columns.some((each) => isHalfOfPair(table, each)));
  return family || (isChild && !child) || pointsElsewhere ? { plan, column } : undefined;
}

/** The links of the `spared` tables are not followed. */
export function findFamilies(
  plans: readonly TablePlan[],
  tables: readonly Table[],
  spared: ReadonlySet<string>,
): Families {
  const lines = findLines(plans, spared);
  const counters: Counter[] = [];
  for (const plan of plans) {
    for (const column of plan.columns.filter(({ name }) => !isInKeys(plan.keys, name))) {
      for (const table of tablesCountedBy(plan, column, tables)) {
        const counter = counterOf(plan, column, table, plans, spared);
        if (!counter) continue;
        counters.push(counter);
        break;
      }
    }
  }
  return { counters, lines };
}
