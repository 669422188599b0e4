// Settles how many rows each table gets, and how they pick their parents.
import { type Families, findFamilies } from "./agreements/families.js";
import { countWidened, joinsRowToItself, keepWithinTenants } from "./agreements/tenants.js";
import type { Catalog, Contents } from "./catalog.js";
import type { RowContext } from "./draft.js";
import { readExistingRows, readParentRows } from "./existing.js";
import { countLanes, groupByLanes } from "./lanes.js";
import { simplifyLinks, sortParentsFirst } from "./links.js";
import type { CatalogRequest, TablePlan } from "./plan.js";
import { giveUpCircular, needsItself } from "./relations/circles.js";
import { giveUpAsIn, giveUpCostly } from "./relations/give-up.js";
import { designRow, type RowDesign } from "./rows.js";
import { translateFields } from "./steering/fields.js";
import { planTables } from "./tables.js";

export interface CatalogLayout {
  /** Parents first. */
  readonly designs: ReadonlyMap<TablePlan, RowDesign>;
  readonly families: Families;
  /** Why a table gets fewer rows than asked for, as a clause: "its key film_pkey allows no more". */
  readonly short: ReadonlyMap<string, string>;
  /** Why a table gets none, as a clause: "it needs a row of users, which has none". */
  readonly leftOut: ReadonlyMap<string, string>;
}

/** What the keys of some tables give up. */
interface Concessions {
  /** The tables that their parents do not sum up. */
  readonly unfollowed: Set<string>;
  readonly mostWidened: Map<string, number>;
}

const withoutAgreement = (tables: Iterable<string> = []): Concessions => ({
  unfollowed: new Set(tables),
  mostWidened: new Map([...tables].map((name) => [name, 0])),
});

/**
 * Lowers counts until every table's keys allow its own, which may lower those of its children. With `mayUnlink`, an
 * inferred relation is given up before it costs a row.
 */
function designRows(
  plans: readonly TablePlan[],
  context: RowContext,
  short: Map<string, string>,
  mayUnlink: boolean,
): Map<TablePlan, RowDesign> {
  const groups = groupByLanes(plans);
  const designs = new Map<TablePlan, RowDesign>();
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    groups.forEach(countLanes);
    for (const plan of plans) {
      let design = designRow(plan, context);
      while (mayUnlink && giveUpCostly(plan, design)) design = designRow(plan, context);
      designs.set(plan, design);
      if (design.capacity >= plan.count) continue;
      const { capacity, tightest } = design;
      plan.count = capacity;
      isSettled = false;
      short.set(
        plan.table.name,
        tightest
          ? `its key ${tightest.name} allows no more`
          : "no rows of its parents agree in the columns that its foreign keys share",
      );
    }
    if (mayUnlink && giveUpCircular(designs)) isSettled = false;
  }
  return designs;
}

/** Gives up one agreement of a table that lost rows, or else of its children. It gives whether there was one. */
function concede({ unfollowed, mostWidened }: Concessions, loser: TablePlan, plans: readonly TablePlan[]): boolean {
  if (loser.links.some(({ followedAs }) => followedAs)) {
    unfollowed.add(loser.table.name);
    return true;
  }
  const children = plans.filter(({ links }) => links.some((link) => link.parent === loser && link.tenantColumns));
  const giving = countWidened(loser) > 0 ? [loser] : children;
  for (const plan of giving)
    mostWidened.set(plan.table.name, Math.min(countWidened(plan), mostWidened.get(plan.table.name) ?? Infinity) - 1);
  return giving.length > 0;
}

/** With as much agreement between keys as costs no table a row. */
export async function layOutTables(
  catalog: Catalog,
  contents: Contents,
  request: CatalogRequest,
  context: RowContext,
): Promise<CatalogLayout> {
  const { tables } = catalog;
  const readParents = readParentRows(catalog, contents, request);
  /** The layout without any agreement settles which inferred relations hold, and the others keep to that. */
  async function layOut(concessions: Concessions, plain?: CatalogLayout): Promise<CatalogLayout> {
    const short = new Map<string, string>();
    const leftOut = new Map<string, string>();
    const planned = await planTables(catalog, contents, request, leftOut);
    for (const settled of plain?.designs.keys() ?? []) giveUpAsIn(planned.get(settled.table.name), settled);
    const plans = sortParentsFirst(
      await translateFields({ catalog, contents, request, plans: planned, store: context.store }),
    );
    for (const plan of plans) plan.existing = await readExistingRows(plan, contents);
    await keepWithinTenants(plans, { tables, readParents, mostWidened: concessions.mostWidened });
    const families = findFamilies(plans, tables, concessions.unfollowed);
    simplifyLinks(plans);
    return { designs: designRows(plans, context, short, !plain), families, short, leftOut };
  }

  const plain = await layOut(withoutAgreement([...request.counts.keys()]));
  const concessions = withoutAgreement(request.plain);
  const counts = new Map([...plain.designs.keys()].map(({ table, count }) => [table.name, count]));
  for (;;) {
    const layout = await layOut(concessions, plain);
    const plans = [...layout.designs.keys()];
    const isLoser = (plan: TablePlan): boolean =>
      plan.count < (counts.get(plan.table.name) ?? 0) ||
      joinsRowToItself(plan) ||
      (countWidened(plan) > 0 && plan.links.some((link) => link.parent === plan && needsItself(link, layout.designs)));
    const losers = plans.filter(isLoser);
    if (losers.length === 0) return layout;
    // A table whose parent has lost rows may get its own back with the parent's.
    const first = losers.filter(
      (plan) =>
        !losers.slice(0, losers.indexOf(plan)).some((other) => plan.links.some(({ parent }) => parent === other)),
    );
    if (!first.map((loser) => concede(concessions, loser, plans)).includes(true)) return plain;
  }
}
