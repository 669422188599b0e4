import type { Json, JsonObject } from "../../../operators/value/json.js";
import type { Config } from "../../config/config.js";
import { claimName, template } from "../expressions.js";
import { deriveColumns } from "./agreements/agreements.js";
import type { Catalog, Contents } from "./catalog.js";
import { readClues } from "./defaults/clues.js";
import { lastNumber } from "./draft.js";
import { type CatalogLayout, layOutTables } from "./layout.js";
import type { CatalogRequest, TablePlan } from "./plan.js";
import type { StoreVariable } from "./references.js";
import type { RelationOutcome } from "./relations/relation.js";
import { translateRows } from "./rows.js";

export interface CatalogTranslation extends Pick<CatalogLayout, "short" | "leftOut"> {
  /** Its `schema` is an object of tables, parents first. It has no `metadata`. */
  readonly config: Config;
  readonly parentage: readonly Parentage[];
  readonly inferred: readonly RelationOutcome[];
}

/** That one table of the config refers to another. */
export interface Parentage {
  readonly child: string;
  readonly parent: string;
  /** Whether the parent has a total or a count of its children, which so must come from the same config. */
  readonly isSummed: boolean;
}

function parentageOf({ table, links }: TablePlan): Parentage[] {
  return links.map(({ parentName, followedAs }) => ({
    child: table.name,
    parent: parentName,
    isSummed: followedAs !== undefined,
  }));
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

export async function translateCatalog(
  catalog: Catalog,
  contents: Contents,
  request: CatalogRequest,
): Promise<CatalogTranslation> {
  const variables: JsonObject = {};
  const sequences = new Map<string, number>();
  const clues = await readClues(catalog, contents, request);
  const context = { traits: catalog.traits, now: request.now, store: storeIn(variables, catalog), sequences, clues };
  const layout = await layOutTables(catalog, contents, request, context);
  const { designs, short, leftOut } = layout;

  const full = [...designs.keys()].find(({ count }) => count === 0)?.table.name;
  if (full !== undefined) {
    const rest = await translateCatalog(catalog, contents, {
      ...request,
      counts: new Map(request.counts).set(full, 0),
    });
    return { ...rest, leftOut: new Map(rest.leftOut).set(full, short.get(full) as string) };
  }

  await deriveColumns(layout, { ...context, tables: catalog.tables, contents });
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
  return {
    config: Object.keys(variables).length > 0 ? { variables, schema } : { schema },
    short,
    leftOut,
    parentage: [...designs.keys()].flatMap(parentageOf),
    inferred: [...designs.keys()].flatMap(({ inferred }) => inferred),
  };
}
