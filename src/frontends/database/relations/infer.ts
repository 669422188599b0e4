import type { Catalog, Column, Table } from "../catalog.js";
import type { ParentRowsReader } from "../existing.js";
import { isInKeys } from "../plan.js";
import { type Framework, frameworkOf, readSubclasses } from "./frameworks.js";
import { parentByName } from "./names.js";
import { type Parent, parentsAmong } from "./parents.js";
import { indexParents, type ParentIndex, searchFor } from "./search.js";

/** What the names in a catalog say, whichever of its tables get rows. */
export interface Inference {
  readonly catalog: Catalog;
  readonly framework?: Framework;
  readonly index: ParentIndex;
  readonly parents: ReadonlyMap<Column, Parent>;
}

/** Whether a column has no source of values yet. A default such as `gen_random_uuid()` makes ids, and refers to none. */
export function isUnclaimed({ foreignKeys }: Table, { name, isGenerated, default: sql = "" }: Column): boolean {
  return !isGenerated && !isInKeys(foreignKeys, name) && !/nextval|random|uuid_?(gen|v\d)|[cu]u?l?id\(/i.test(sql);
}

export async function inferParents(
  catalog: Catalog,
  isFilled: (table: Table) => boolean,
  readRows: ParentRowsReader,
): Promise<Inference> {
  const framework = frameworkOf(catalog);
  const whole = parentsAmong(catalog.tables);
  const subclasses: Parent[] = [];
  for (const parent of framework === "Rails" ? whole : []) {
    const isOwnClass = ({ nouns }: Parent): boolean => nouns.join("") === parent.nouns.join("");
    // The rows that a table gets are of its own class too, so that class must stand for the table.
    const found = await readSubclasses(parent, readRows);
    subclasses.push(...found.filter((subclass) => !isFilled(parent.table) || !isOwnClass(subclass)));
  }
  const index = indexParents([...subclasses, ...whole]);
  const parents = new Map<Column, Parent>();
  for (const table of catalog.tables) {
    for (const column of table.columns.filter((each) => isUnclaimed(table, each))) {
      const parent = parentByName(searchFor({ table, column }, index));
      if (parent) parents.set(column, parent);
    }
  }
  return { catalog, framework, index, parents };
}
