import type { Catalog, Column, Table } from "../catalog.js";
import type { ParentRowsReader } from "../existing.js";
import { columnCalled, isText, type Parent } from "./parents.js";
import { nounsOf } from "./words.js";

export type Framework = "Rails" | "Laravel";

const CLASS_NAME = /^[A-Z]\w*(::\w+)*$/;

function isOfRails({ localName, keys }: Table): boolean {
  // Other tools have a `schema_migrations` too, but none with this index.
  return localName.endsWith("ar_internal_metadata") || keys.some(({ name }) => name === "unique_schema_migrations");
}

function isOfLaravel(table: Table): boolean {
  if (/^(failed_jobs|job_batches)$/.test(table.localName)) return true;
  return table.localName.endsWith("migrations") && ["migration", "batch"].every((name) => columnCalled(table, name));
}

export function frameworkOf({ tables }: Catalog): Framework | undefined {
  if (tables.some(isOfRails)) return "Rails";
  return tables.some(isOfLaravel) ? "Laravel" : undefined;
}

/** Where Rails keeps a row's class. It cannot load a row whose class does not exist. */
export function inheritanceColumn(table: Table): Column | undefined {
  const column = columnCalled(table, "type");
  return column && isText(column.type) ? column : undefined;
}

/** The classes that a Rails table has rows of. `priority_id` may mean those rows of `enumerations` that are an `IssuePriority`. */
export async function readSubclasses(parent: Parent, readRows: ParentRowsReader): Promise<Parent[]> {
  const { table, key } = parent;
  const column = inheritanceColumn(table);
  if (!column || column === key) return [];
  const rows = await readRows({ parent: table.name, parentColumns: [key.name, column.name] });
  const names = [...new Set(rows.map(([, name]) => String(name)))].filter((name) => CLASS_NAME.test(name));
  return names.map((name) => {
    const keys = rows.filter((row) => row[1] === name).map(([value]) => value);
    return { table, key, nouns: nounsOf(name), subclass: { name, keys } };
  });
}
