import { quoteName } from "../../operators/value/describe.js";
import type { Node } from "../program/program.js";
import { flatSources } from "../program/sources.js";
import { layoutOf, SINGLE_TABLE } from "../program/tables.js";
import type { Analysis } from "./analysis.js";

export const MISPLACED_TABLE =
  "`gen.table` must be a member of a row: of a table, of another `gen.table`, or of the schema. Move it there, or write the list alone.";

/** Checks that each `gen.table` makes one table, and gives for each the table or `root` that it belongs to. */
export function findChildTables(analysis: Analysis, root: Node): Map<string, string> {
  const tops = new Map<string, string>();
  if (analysis.tables.length === 0) return tops;
  const { tables } = layoutOf(root);
  const parts = tables.size > 0 ? tables : new Map([[SINGLE_TABLE, undefined]]);
  for (const [top, part] of parts) {
    for (const { name, mark, shape } of flatSources(top, part, root, analysis.run)) {
      if (!mark) continue;
      const place = analysis.places[mark.site];
      if (parts.has(name) || tops.has(name))
        analysis.fail(place, `There is a table ${quoteName(name)} already. Give this one another name.`);
      if (!shape) analysis.fail(place, "`gen.table` takes a list, such as a `gen.repeat` or a binding that holds one.");
      tops.set(name, top);
    }
  }
  for (const { name, site } of analysis.tables)
    if (!tops.has(name)) analysis.fail(analysis.places[site], MISPLACED_TABLE);
  return tops;
}
