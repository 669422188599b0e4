import { createGuesser } from "../values/guess.js";
import { type Catalog, type Column, type Contents, type ForeignKey, isChecked, type Table } from "./catalog.js";
import { parseCheck } from "./checks/parse.js";
import { keysMeant } from "./defaults/keys.js";
import { readParentRows } from "./existing.js";
import { periodsOf } from "./periods.js";
import { type CatalogRequest, isInKeys, isPlan, isSubset, type Link, type TablePlan } from "./plan.js";
import { type Inference, inferParents } from "./relations/infer.js";
import { linkInferred } from "./relations/link.js";
import { isOmitted, isUserSet, steeredPlan, unsetPartOf } from "./steering/steering.js";
import { valuesFor } from "./values.js";

/** A table's plan without its links, or why it can have none. */
function planTable(table: Table, catalog: Catalog, request: CatalogRequest, inference: Inference): TablePlan | string {
  if (table.obstacle !== undefined) return table.obstacle;
  const keysToIt = catalog.tables.flatMap(({ foreignKeys }) => foreignKeys.filter((key) => key.parent === table.name));
  const referred = new Set(keysToIt.flatMap((key) => key.parentColumns));
  const isDispensable = (column: Column): boolean =>
    column.isNullable || (column.default !== undefined && !isInKeys(table.foreignKeys, column.name));
  // The default of a required `project_id` is no project.
  const isRelation = (column: Column): boolean =>
    !column.isNullable && inference.parents.has(column) && !request.unlinked?.has(table.name);
  const guesser = createGuesser(table.localName, []);
  const steering = steeredPlan(table, request.steering);
  const columns: Column[] = [];
  for (const column of table.columns.filter(({ name, isGenerated }) => !isGenerated && !isOmitted(steering, name))) {
    const isLinked = isInKeys(table.foreignKeys, column.name) && !steering.steered.has(column.name);
    const hasValues = isLinked || valuesFor(column, {}, guesser, catalog.traits);
    if (!hasValues && !isDispensable(column) && !steering.steered.has(column.name))
      return `its column ${column.name} has the type ${column.type.declared}, for which no values are known`;
    const isSpared =
      request.bare?.has(table.name) &&
      isDispensable(column) &&
      !isUserSet(steering, column.name) &&
      !isRelation(column) &&
      !isInKeys(table.keys, column.name) &&
      !isChecked(table.checks, column);
    if (hasValues && !isSpared) columns.push(column);
  }
  if (columns.length === 0 && steering.steered.size === 0) return "it has no column that takes a value";
  const names = columns.map(({ name }) => name);
  const keys = keysMeant(table, catalog).filter((key) => key.columns.length > 0 && isSubset(key.columns, names));
  const count = request.counts.get(table.name) as number;
  const checks = table.checks.map((check) => parseCheck(check, columns, catalog.traits));
  const periods = periodsOf(table, catalog.traits);
  return {
    table,
    columns,
    keys,
    checks,
    periods,
    count,
    links: [],
    nulls: new Set(),
    referred,
    inferred: [],
    changes: new Map(),
    derived: new Map(),
    present: new Set(),
    ...steering,
  };
}

const hasColumns = ({ columns }: TablePlan, names: readonly string[]): boolean =>
  names.every((name) => columns.some((column) => column.name === name));

/** Gives the plan its links, and NULL to the keys that have no parent. Where it cannot, it says why. */
async function linkTable(
  plan: TablePlan,
  catalog: Catalog,
  parentOf: (key: ForeignKey) => Promise<Link["parent"]>,
): Promise<string | undefined> {
  const links: Link[] = [];
  const orphans: Link[] = [];
  const keys = plan.table.foreignKeys.flatMap((key) => unsetPartOf(plan, key));
  for (const key of keys.filter(({ columns }) => hasColumns(plan, columns))) {
    const parent = await parentOf(key);
    const { columns, parentColumns } = key;
    const link: Link = { columns, parentColumns, parentName: key.parent, parent };
    if (isPlan(parent) || parent.length > 0) links.push(link);
    else orphans.push(link);
  }
  plan.nulls.clear();
  for (const { columns, parentName } of orphans) {
    const nullable = plan.columns.flatMap(({ name, isNullable }) => (isNullable && columns.includes(name) ? name : []));
    if (nullable.length === 0) {
      const parent = catalog.tables.find(({ name }) => name === parentName);
      if (!parent) return `it needs a row of ${parentName}, which is missing, or hidden from this user`;
      return `it needs a row of ${parentName}, ${parent.hidesRows ? "where row-level security shows none" : "which has none"}`;
    }
    const unshared = nullable.filter((name) => !links.some((link) => link.columns.includes(name)));
    for (const name of unshared.length > 0 ? unshared : nullable) plan.nulls.add(name);
  }
  plan.links = links.filter(({ columns }) => !columns.some((name) => plan.nulls.has(name)));
  return undefined;
}

/** The tables that can get rows, by name. The others are added to `leftOut`. */
export async function planTables(
  catalog: Catalog,
  contents: Contents,
  request: CatalogRequest,
  leftOut: Map<string, string>,
): Promise<Map<string, TablePlan>> {
  const readRows = readParentRows(catalog, contents, request);
  const isFilled = ({ name }: Table): boolean => (request.counts.get(name) ?? 0) > 0;
  const inference = await inferParents(catalog, isFilled, readRows);
  const plans = new Map<string, TablePlan>();
  for (const table of catalog.tables.filter(isFilled)) {
    const plan = planTable(table, catalog, request, inference);
    if (typeof plan === "string") leftOut.set(table.name, plan);
    else plans.set(table.name, plan);
  }
  const parentOf = async (key: ForeignKey): Promise<Link["parent"]> => {
    const plan = plans.get(key.parent);
    return plan && hasColumns(plan, key.parentColumns) ? plan : readRows(key);
  };
  // A table that drops out may take those that need it along.
  for (let before = -1; before !== plans.size;) {
    before = plans.size;
    for (const [name, plan] of plans) {
      const reason = await linkTable(plan, catalog, parentOf);
      if (reason === undefined) continue;
      plans.delete(name);
      leftOut.set(name, reason);
    }
  }
  const linked = [...plans.values()].filter(({ table }) => !request.unlinked?.has(table.name));
  await linkInferred({ plans, contents, readRows }, inference, linked);
  return plans;
}
