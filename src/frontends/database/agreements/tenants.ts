// A key to a row that has a tenant is widened by the tenant's column. It is then a composite key like any other.
import type { Json } from "../../../../operators/value/json.js";
import { wordsOf } from "../../values/rules/words.js";
import { type Column, isChecked, type Table } from "../catalog.js";
import { columnsNamedIn, type Sql } from "../checks/sql.js";
import type { ParentRowsReader } from "../existing.js";
import { declaredColumns, isPlan, type Link, type TablePlan } from "../plan.js";
import { parentChoices } from "../references.js";

const TENANTS = /^(org|organi[sz]ation|tenant|workspace|team|company|store|shop|site|project|account)_(id|uuid)$/;
/** An `accounts` table with one of these holds people, as `users` does. */
const PERSONAL = /^(user_?name|email|password|provider)/i;

export interface TenantContext {
  readonly tables: readonly Table[];
  readonly readParents: ParentRowsReader;
  /** For some tables, the most keys that may be widened. */
  readonly mostWidened: ReadonlyMap<string, number>;
}

/** The same for `org_id` and `orgId`, and nothing for a column that names no tenant. */
function tenantIn({ name }: Column, { tables }: TenantContext): string | undefined {
  const words = wordsOf(name).join("_");
  if (!TENANTS.test(words)) return undefined;
  const holdsPeople = ({ localName, columns }: Table): boolean =>
    /^accounts?$/i.test(localName) && columns.some((column) => PERSONAL.test(column.name));
  return words.startsWith("account") && tables.some(holdsPeople) ? undefined : words;
}

/** Such a column must be free to be drawn again, which one that comes with its tenant is not. */
function isComparedWithOther({ checks }: TablePlan, name: string): boolean {
  function compares(sql: Sql): boolean {
    if (["and", "or", "not", "case", "istrue"].includes(sql.op)) return sql.args.some(compares);
    const named = sql.args.flatMap((arg) => (arg.op === "column" || arg.op === "cast" ? columnsNamedIn(arg) : []));
    return named.length > 1 && named.includes(name);
  }
  return checks.some(({ condition }) => compares(condition));
}

export const countWidened = ({ links }: TablePlan): number => links.filter(({ tenantColumns }) => tenantColumns).length;

/** Whether a table that joins rows of one table, as `follows` does, would find only one of them in each tenant. */
export function joinsRowToItself(plan: TablePlan): boolean {
  const isWritten = (name: string): boolean => plan.columns.some((column) => column.name === name);
  const parents = plan.links
    .filter((link) => link.tenantColumns?.every(isWritten) === false && parentChoices(plan, link) === 1)
    .map(({ parentName }) => parentName);
  return new Set(parents).size < parents.length;
}

function mayWiden(plan: TablePlan, link: Link, { mostWidened }: TenantContext): boolean {
  const hasRoom =
    link.tenantColumns !== undefined || countWidened(plan) < (mostWidened.get(plan.table.name) ?? Infinity);
  return hasRoom && !link.columns.some((name) => isComparedWithOther(plan, name));
}

const isSureToHold = (plan: TablePlan, column: Column): boolean =>
  plan.columns.includes(column) &&
  !plan.nulls.has(column.name) &&
  !plan.steered.has(column.name) &&
  !(column.isNullable && isChecked(plan.table.checks, column));

const ownLink = ({ links }: TablePlan, name: string | undefined): Link | undefined =>
  links.find((link) => declaredColumns(link).join() === name);

/** The table and column that a column refers to by itself. */
function targetOf(plan: TablePlan, name: string): string | undefined {
  const link = ownLink(plan, name);
  return link && `${link.parentName}.${link.parentColumns[0]}`;
}

/** The child's column that must equal this one of its parent: one of the same name, or in the tenants' table its key. */
function counterpartOf(plan: TablePlan, link: Link, above: Column, context: TenantContext): Column | undefined {
  const target = isPlan(link.parent) ? targetOf(link.parent, above.name) : undefined;
  return plan.columns.find((column) => {
    if (target === `${plan.table.name}.${column.name}`) return link.parent !== plan;
    if (tenantIn(column, context) !== tenantIn(above, context)) return false;
    const own = targetOf(plan, column.name);
    return own !== undefined && target !== undefined ? own === target : column.type.name === above.type.name;
  });
}

function widen(link: Link, column: string, above: string): void {
  link.columns = [...link.columns, column];
  link.parentColumns = [...link.parentColumns, above];
  link.tenantColumns = [...(link.tenantColumns ?? []), column];
  if (isPlan(link.parent)) link.parent.referred.add(above);
}

async function widenByOwnColumns(plan: TablePlan, link: Link, context: TenantContext): Promise<void> {
  const parent = context.tables.find(({ name }) => name === link.parentName);
  for (const above of parent?.columns.filter((column) => tenantIn(column, context)) ?? []) {
    const column = counterpartOf(plan, link, above, context);
    if (!column || link.columns.includes(column.name) || link.parentColumns.includes(above.name)) continue;
    if (!isSureToHold(plan, column) || (isPlan(link.parent) && !isSureToHold(link.parent, above))) continue;
    if (!isPlan(link.parent)) {
      const rows = await context.readParents({
        parent: link.parentName,
        parentColumns: [...link.parentColumns, above.name],
      });
      if (rows.length === 0) continue;
      link.parent = rows;
    }
    widen(link, column.name, above.name);
  }
}

/**
 * A table without the tenant's column, such as one that joins two others, still takes its parents from one tenant. Its
 * links then share a column that the table does not have, and that so is never written.
 */
async function widenWithoutColumn(plans: readonly TablePlan[], tenant: string, context: TenantContext): Promise<void> {
  const unwritten = `(${tenant})`;
  const ownColumn = ({ table }: Pick<TablePlan, "table">): Column | undefined =>
    table.columns.find((column) => tenantIn(column, context) === tenant);
  /** For links to existing rows that have the column: its name, and those rows with it. */
  const existing = new Map<Link, [string, Json[][]]>();
  for (const link of plans.flatMap(({ links }) => links).filter(({ parent }) => !isPlan(parent))) {
    const table = context.tables.find(({ name }) => name === link.parentName) as Table;
    const name = ownColumn({ table })?.name;
    if (name === undefined || link.parentColumns.includes(name)) continue;
    const rows = await context.readParents({ parent: table.name, parentColumns: [...link.parentColumns, name] });
    if (rows.length > 0) existing.set(link, [name, rows]);
  }
  const tenantTables = new Set(plans.map((plan) => ownLink(plan, ownColumn(plan)?.name)?.parentName));
  /** For each table that belongs to a tenant, the links by which it does; none where it has the column. */
  const ways = new Map<Link["parent"], Link[]>();
  function columnIn(plan: TablePlan): string {
    for (const link of ways.get(plan) ?? []) {
      if (link.columns.includes(unwritten)) continue;
      const [above, parent] = existing.get(link) ?? [columnIn(link.parent as TablePlan), link.parent];
      link.parent = parent;
      widen(link, unwritten, above);
    }
    return ownColumn(plan)?.name ?? unwritten;
  }
  for (const plan of plans) {
    const own = ownColumn(plan);
    if (own && isSureToHold(plan, own)) ways.set(plan, []);
    if (own || tenantTables.has(plan.table.name)) continue;
    const links = plan.links
      .filter((link) => (ways.has(link.parent) || existing.has(link)) && mayWiden(plan, link, context))
      .slice(0, context.mostWidened.get(plan.table.name));
    if (links.length > 0) ways.set(plan, links);
    if (links.length > 1) columnIn(plan);
  }
}

/** `plans` are in order, parents first. */
export async function keepWithinTenants(plans: readonly TablePlan[], context: TenantContext): Promise<void> {
  for (const plan of plans)
    for (const link of plan.links) if (mayWiden(plan, link, context)) await widenByOwnColumns(plan, link, context);
  const tenants = new Set(plans.flatMap(({ columns }) => columns.flatMap((column) => tenantIn(column, context) ?? [])));
  for (const tenant of tenants) await widenWithoutColumn(plans, tenant, context);
}
