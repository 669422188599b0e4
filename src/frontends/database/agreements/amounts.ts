// Prices, totals and taxes that add up, within a row and over an order's lines.
import { mostChildren } from "../../../../operators/gen/deal.js";
import type { Json } from "../../../../operators/value/json.js";
import { fake, joinedBy } from "../../values/expressions.js";
import { type Column, isChecked, type Table } from "../catalog.js";
import { scaleOf } from "../checks/kinds.js";
import { isDealt, isPlan, type Link, type TablePlan } from "../plan.js";
import { ownColumn } from "../references.js";
import { isUserSet } from "../steering/steering.js";
import type { Family } from "./families.js";
import { isCurrency, isInCents, moneyColumnsOf, type MoneyColumns } from "./money-columns.js";
import { isReadable, parentValue, type RelativesContext, sumOfChildren } from "./relatives.js";

/** An order with more lines than this would pass the limits of one row. */
const MOST_LINES = 10_000;
/** No line is expected to be worth more, in whole units. */
const DEAREST_LINE = 50_000;
const USUAL_TAX_RATE = 0.08;
const USUAL_CURRENCY = "USD";

/** Gives an expression in cents, or in whole units, from a way to read a row's columns. */
type Amount = (read: ReadAmount, inCents: boolean) => Json;
type ReadAmount = (column: Column, inCents?: boolean) => Json;

function moneyIn(plan: TablePlan, { isWritten }: RelativesContext): MoneyColumns {
  const roles = Object.entries(moneyColumnsOf(plan.table, plan.columns));
  return Object.fromEntries(roles.filter(([, column]) => isWritten(plan, column)));
}

function converted(value: Json, column: Column, inCents: boolean): Json {
  if (isInCents(column) === inCents) return value;
  return { [inCents ? "*" : "/"]: [value, 100] };
}

/** Although it is marked as present. */
const mayBeNull = (plan: TablePlan, column: Column): boolean =>
  column.isNullable && (isChecked(plan.table.checks, column) || isUserSet(plan, column.name));

function readerOf(plan: TablePlan, readColumn: (name: string) => Json): ReadAmount {
  return (column, inCents = isInCents(column)) => {
    plan.present.add(column.name);
    const value = readColumn(column.name);
    return converted(mayBeNull(plan, column) ? { "gen.coalesce": [value, 0] } : value, column, inCents);
  };
}

/** `digits` are the most decimals of whole units: 2 for a share of an amount, and more to keep a sum exact. */
function derive(plan: TablePlan, column: Column, amount: Amount, largest: number, digits = 6): void {
  const reads: string[] = [];
  const read = readerOf(plan, (name) => {
    reads.push(name);
    return ownColumn(plan, name);
  });
  const inCents = isInCents(column);
  const kept = Math.min(
    column.type.name === "money" ? (column.type.scale ?? 2) : scaleOf(column.type),
    inCents ? 0 : digits,
  );
  const value = amount(read, inCents);
  plan.present.add(column.name);
  plan.derived.set(column.name, {
    value: { [digits === 2 ? "math.decimal" : "math.round"]: [value, kept] },
    reads,
    largest: inCents ? 100 * largest : largest,
  });
}

const amountIn =
  (column: Column): Amount =>
  (read, inCents) =>
    read(column, inCents);

function less(amount: Amount, column: Column | undefined): Amount {
  return column ? (read, inCents) => ({ "-": [amount(read, inCents), read(column, inCents)] }) : amount;
}

function costOf({ quantity, price }: MoneyColumns): Amount | undefined {
  if (!price) return undefined;
  return quantity ? (read, inCents) => ({ "*": [read(quantity), read(price, inCents)] }) : amountIn(price);
}

/** What a line adds to its order. Its tax counts only where the order does not list that by itself. */
function worthOf(line: MoneyColumns, isTaxListed: boolean): Amount {
  if (line.total) return less(amountIn(line.total), isTaxListed ? line.tax : undefined);
  return line.subtotal ? amountIn(line.subtotal) : (costOf(line) as Amount);
}

function sumOf(family: Family, amount: Amount): Amount {
  return (_, inCents) => sumOfChildren(family, (read) => amount(readerOf(family.child, read), inCents));
}

/** A rate is a percentage, unless its type has room only for a fraction, or the user gives one. */
function taxShare(plan: TablePlan, column: Column, read: ReadAmount): Json {
  const { precision = Infinity, scale = 0 } = column.type;
  const set = plan.steered.get(column.name)?.expression;
  const isFraction = typeof set === "number" ? set < 1 : precision - scale <= 1;
  if (!isFraction) return { "/": [read(column), 100] };
  plan.derived.set(column.name, { value: fake("enum", 0.05, 0.08, 0.1, 0.2), reads: [], largest: 1 });
  return read(column);
}

function addUpRow(plan: TablePlan, family: Family | undefined, context: RelativesContext): void {
  const own = moneyIn(plan, context);
  const { subtotal, discount, taxRate, tax, shipping, total } = own;
  const line = family && moneyIn(family.child, context);
  const lines = line && (line.total ?? line.subtotal ?? line.price) && family;
  const largest = DEAREST_LINE * (lines ? mostChildren(lines.child.count, plan.count) : 1);
  const isLine = own.quantity !== undefined || (tax ?? discount) !== undefined;
  const goods = lines && line ? sumOf(lines, worthOf(line, tax !== undefined)) : (isLine && costOf(own)) || undefined;
  if (subtotal && goods) derive(plan, subtotal, goods, largest);
  const base = subtotal ? amountIn(subtotal) : goods;
  if (!base) return;

  const shareOf =
    (amount: Amount, share: (read: ReadAmount) => Json): Amount =>
    (read, inCents) => ({ "*": [amount(read, inCents), share(read)] });
  if (discount && total)
    derive(
      plan,
      discount,
      shareOf(base, () => fake("enum", 0, 0, 0, 0.05, 0.1)),
      largest,
      2,
    );
  const net = less(base, total && discount);
  if (tax && lines && line?.tax) derive(plan, tax, sumOf(lines, amountIn(line.tax)), largest);
  else if (tax)
    derive(
      plan,
      tax,
      shareOf(net, (read) => (taxRate ? taxShare(plan, taxRate, read) : USUAL_TAX_RATE)),
      largest,
      2,
    );
  const parts = [net, ...[tax, shipping].flatMap((column) => (column ? amountIn(column) : []))];
  if (total)
    derive(
      plan,
      total,
      (read, inCents) =>
        joinedBy(
          "+",
          parts.map((part) => part(read, inCents)),
        ),
      largest,
    );
}

/** Gives a line its product's price, and gives the link to that product. */
async function takePrice(plan: TablePlan, context: RelativesContext): Promise<Link | undefined> {
  const { quantity, price } = moneyIn(plan, context);
  if (!price || !(quantity || plan.links.some(({ followedAs }) => followedAs === "lines"))) return undefined;
  for (const link of plan.links.filter((each) => each.followedAs !== "lines" && isReadable(plan, each))) {
    const { parent } = link;
    const table = context.tables.find(({ name }) => name === link.parentName) as Table;
    const above = (isPlan(parent) ? moneyIn(parent, context) : moneyColumnsOf(table, table.columns)).price;
    if (!above || (isPlan(parent) && mayBeNull(parent, above))) continue;
    if (isPlan(parent)) parent.present.add(above.name);
    const asNumber = (value: Json): Json => (Number.isFinite(Number(value)) ? Number(value) : null);
    const listed = await parentValue(plan, link, above.name, asNumber, context);
    const known = isPlan(parent) ? listed : { "gen.coalesce": [listed, fake("u8", 2, 100)] };
    derive(plan, price, (_, inCents) => converted(known, above, inCents), DEAREST_LINE / 10);
    return link;
  }
  return undefined;
}

/** Where several columns name the currency of amounts that are added up, all name the same. */
function useOneCurrency(plans: readonly TablePlan[]): void {
  const places = plans.flatMap((plan) => plan.columns.filter(isCurrency).map((column) => ({ plan, column })));
  if (places.length < 2) return;
  const defaults = places.flatMap(
    ({ column }) => /^'([a-z]{3})'/i.exec(column.default ?? "")?.[1] ?? column.type.labels?.[0] ?? [],
  );
  const set = places.map(({ plan, column }) => plan.steered.get(column.name)?.expression);
  for (const { plan, column } of places) {
    plan.derived.set(column.name, {
      value: set.find((each) => typeof each === "string") ?? defaults[0] ?? USUAL_CURRENCY,
      reads: [],
    });
    plan.present.add(column.name);
  }
}

export async function addUpAmounts(
  plans: readonly TablePlan[],
  allLines: ReadonlyMap<TablePlan, Family>,
  context: RelativesContext,
): Promise<void> {
  const involved = new Set<TablePlan>();
  for (const plan of plans) {
    const product = (await takePrice(plan, context))?.parent;
    if (product && isPlan(product)) involved.add(product);
    const lines = allLines.get(plan);
    const isSummed =
      lines && isDealt(lines.child, lines.link) && mostChildren(lines.child.count, plan.count) <= MOST_LINES;
    if (isSummed) involved.add(lines.child);
    addUpRow(plan, isSummed ? lines : undefined, context);
    if (plan.derived.size > 0) involved.add(plan);
  }
  // A payment of an invoice, and the customer that it goes to, have its currency too.
  const refers = (child: TablePlan, parent: TablePlan): boolean => child.links.some((link) => link.parent === parent);
  const isNear = (plan: TablePlan): boolean =>
    [...involved].some((other) => other === plan || refers(plan, other) || refers(other, plan));
  useOneCurrency(plans.filter(isNear));
}
