// Django names a table by a row of `django_content_type`, which holds the two halves of the table's name.
import type { Json } from "../../../../operators/value/json.js";
import type { Column, Contents, Table } from "../catalog.js";
import type { TablePlan } from "../plan.js";
import type { Inference } from "./infer.js";
import type { PolymorphicPair } from "./pairs.js";
import { columnCalled } from "./parents.js";
import { searchFor } from "./search.js";
import { startingWith } from "./sources.js";
import { likelyTargets } from "./targets.js";

const MODEL_COLUMNS = ["app_label", "model"];
const MOST_MODELS = 10_000;

const contentTypesOf = ({ catalog }: Inference, { schema }: Table): Table | undefined =>
  catalog.tables.find(
    (table) =>
      table.localName === "django_content_type" &&
      table.schema === schema &&
      ["id", ...MODEL_COLUMNS].every((name) => columnCalled(table, name)),
  );

/** Gives an empty table of content types the models of the schema, these first. It returns those that get a row. */
function listModels(plan: TablePlan, tables: readonly Table[]): Json[][] {
  const models = tables.flatMap(({ localName }) => {
    const halves = /^(.+)_([^_]+)$/.exec(localName)?.slice(1);
    return halves ? [halves] : [];
  });
  const listed = models.slice(0, plan.count);
  for (const [at, name] of listed.length > 0 ? MODEL_COLUMNS.entries() : [])
    plan.changes.set(name, startingWith(listed.map((model) => model[at])));
  return listed.map((model, at) => [{ "gen.ref": [`${plan.table.name}.id`, { at: at + 1 }] }, ...model]);
}

/** Makes a function that gives the pair of a column such as `object_id`, if a `content_type_id` stands beside it. */
export function contentTypePairs(
  inference: Inference,
  plans: readonly TablePlan[],
  contents: Contents,
): (plan: TablePlan, id: Column) => Promise<PolymorphicPair | undefined> {
  const modelsByTable = new Map<Table, Json[][]>();
  async function readModels(types: Table, likeliest: readonly Table[]): Promise<Json[][]> {
    const plan = plans.find(({ table }) => table === types);
    const existing = await contents.values(types, ["id", ...MODEL_COLUMNS], MOST_MODELS);
    return plan && existing.length === 0 ? listModels(plan, likeliest) : existing;
  }

  return async ({ table, columns, steered }, id) => {
    const prefix = /^(.*)object_(id|pk)$/.exec(id.name)?.[1];
    const type = columns.find(({ name }) => name === `${prefix}content_type_id` && !steered.has(name));
    const types = type && contentTypesOf(inference, table);
    if (!types) return undefined;
    const parents = likelyTargets(inference, searchFor({ table, column: id }, inference.index), []);
    const tables = parents.map((parent) => parent.table).filter(({ schema }) => schema === table.schema);
    const models = modelsByTable.get(types) ?? (await readModels(types, tables));
    modelsByTable.set(types, models);
    const targets = parents.flatMap((parent) =>
      models
        .filter(([, app, model]) => `${String(app)}_${String(model)}` === parent.table.localName)
        .map(([spelling]) => ({ parent, spelling })),
    );
    return targets.length > 0 ? { type, targets } : undefined;
  };
}
