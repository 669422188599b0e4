import type { Json, JsonObject } from "../../../operators/value/json.js";
import type { Config } from "../../config/config.js";
import { claimName, template } from "../expressions.js";
import type { Catalog, Contents } from "./catalog.js";
import { readClues } from "./defaults/clues.js";
import { lastNumber, type RowContext } from "./draft.js";
import { readExistingRows } from "./existing.js";
import { countLanes, groupByLanes } from "./lanes.js";
import { simplifyLinks, sortParentsFirst } from "./links.js";
import type { CatalogRequest, TablePlan } from "./plan.js";
import type { StoreVariable } from "./references.js";
import { designRow, type RowDesign, translateRows } from "./rows.js";
import { planTables } from "./tables.js";

export interface CatalogTranslation {
  /** Its `schema` is an object of tables, parents first. It has no `metadata`. */
  readonly config: Config;
  /** Why a table gets fewer rows than asked for, as a clause: "its key film_pkey allows no more". */
  readonly short: ReadonlyMap<string, string>;
  /** Why a table is not in the config, as a clause: "it needs a row of users, which has none". */
  readonly leftOut: ReadonlyMap<string, string>;
}

function storeIn(variables: JsonObject, { tables }: Catalog): StoreVariable {
  // A binding, which is named after its column, would hide a variable.
  const taken = new Set(tables.flatMap(({ columns }) => columns.map(({ name }) => name)));
  const names = new Map<string, string>();
  return (wanted, value) => {
    const signature = wanted + JSON.stringify(value);
    const name = names.get(signature) ?? claimName(wanted, taken);
    names.set(signature, name);
    variables[name] = { preserve: value as Json };
    return { var: name };
  };
}

/** Lowers counts until every table's keys allow its own, which may lower those of its children. */
function designRows(
  plans: readonly TablePlan[],
  context: RowContext,
  short: Map<string, string>,
): Map<TablePlan, RowDesign> {
  const groups = groupByLanes(plans);
  const designs = new Map<TablePlan, RowDesign>();
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    groups.forEach(countLanes);
    for (const plan of plans) {
      const design = designRow(plan, context);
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
  }
  return designs;
}

export async function translateCatalog(
  catalog: Catalog,
  contents: Contents,
  request: CatalogRequest,
): Promise<CatalogTranslation> {
  const short = new Map<string, string>();
  const leftOut = new Map<string, string>();
  const plans = sortParentsFirst((await planTables(catalog, contents, request, leftOut)).values());
  for (const plan of plans) plan.existing = await readExistingRows(plan, contents);
  simplifyLinks(plans);
  const variables: JsonObject = {};
  const sequences = new Map<string, number>();
  const clues = await readClues(catalog, contents, plans, request);
  const context = { traits: catalog.traits, now: request.now, store: storeIn(variables, catalog), sequences, clues };
  const designs = designRows(plans, context, short);

  const full = plans.find(({ count }) => count === 0)?.table.name;
  if (full !== undefined) {
    const rest = await translateCatalog(catalog, contents, {
      ...request,
      counts: new Map(request.counts).set(full, 0),
    });
    return { ...rest, leftOut: new Map(rest.leftOut).set(full, short.get(full) as string) };
  }

  const tables = [...designs].map(([plan, design]): [string, Json] => {
    const rows = translateRows(plan, design, context);
    for (const column of plan.columns)
      if (column.sequence !== undefined)
        sequences.set(column.sequence, lastNumber(plan, column, sequences) + plan.count);
    // With the same seed, more rows would repeat those of the run before.
    const isRepeat = plan.existing && request.seed !== undefined;
    return [plan.table.name, isRepeat ? { "gen.seed": [`${request.seed} after ${plan.existing?.count}`, rows] } : rows];
  });
  const schema = template(tables);
  return { config: Object.keys(variables).length > 0 ? { variables, schema } : { schema }, short, leftOut };
}
