import { FakelogicError } from "../../../operators/errors.js";
import { didYouMean, nearest } from "../../../operators/suggest.js";
import { listNames, quoteName } from "../../../operators/value/describe.js";
import type { Catalog, Contents, Table } from "../../frontends/database/catalog.js";
import { isMigrationTable } from "./migrations.js";
import { findTable } from "./names.js";

export interface TableRequest {
  readonly count: number;
  readonly rows: ReadonlyMap<string, number>;
  /** All, if there are none. */
  readonly tables: readonly string[];
  readonly exclude: readonly string[];
  readonly replace: boolean;
}

export interface Choice {
  /** The rows to add, by table. */
  readonly counts: ReadonlyMap<string, number>;
  /** The tables to empty first. */
  readonly replaced: readonly Table[];
  /** The tables that are left alone because they have rows. */
  readonly kept: readonly string[];
  /** The tables of migration tools that would otherwise be filled. */
  readonly migrations: readonly string[];
}

function namedTable(catalog: Catalog, typed: string): Table {
  const found = findTable(catalog, typed);
  if (found) return found;
  const { tables } = catalog;
  const names = tables.map(({ name }) => name);
  const meant = tables.find(({ localName }) => localName === typed)?.name ?? nearest(typed, names);
  const ending = didYouMean(meant, names.length > 0 ? `It has ${listNames(names)}.` : "");
  throw new FakelogicError("InvalidConfig", `The database has no table ${quoteName(typed)}${ending}`);
}

/** The parents without which a table can have no row. */
function neededParents({ columns, foreignKeys }: Table): string[] {
  const isRequired = (name: string): boolean => columns.some((column) => column.name === name && !column.isNullable);
  return foreignKeys.filter((key) => key.columns.every(isRequired)).map(({ parent }) => parent);
}

export async function chooseTables(catalog: Catalog, contents: Contents, request: TableRequest): Promise<Choice> {
  const find = (name: string): Table => namedTable(catalog, name);
  const rows = new Map([...request.rows].map(([name, count]) => [find(name), count]));
  const named = new Set([...request.tables.map(find), ...rows.keys()]);
  const excluded = new Set(request.exclude.map(find));
  for (const table of named) {
    const problem = excluded.has(table)
      ? "is both asked for and excluded. Take it out of one."
      : isMigrationTable(table) && "belongs to a migration tool, so `seed` never touches it. `--into` can fill it.";
    if (problem) throw new FakelogicError("InvalidConfig", `The table ${quoteName(table.name)} ${problem}`);
  }
  const allowed = catalog.tables.filter((table) => !excluded.has(table) && !isMigrationTable(table));
  if (allowed.length === 0) {
    const problem = excluded.size > 0 ? "All tables are excluded." : "The database has no tables. Run its migrations.";
    throw new FakelogicError("DatabaseError", problem);
  }

  const chosen = new Set<Table>();
  const kept: string[] = [];
  const candidates = allowed.filter((table) => request.tables.length === 0 || named.has(table));
  for (const table of candidates) {
    const isTaken = named.has(table) || (request.replace && !table.obstacle) || (await contents.count(table)) === 0;
    if (isTaken) chosen.add(table);
    else kept.push(table.name);
  }
  const replaced = request.replace ? [...chosen].filter(({ obstacle }) => !obstacle) : [];
  const countOf = (table: Table): number => rows.get(table) ?? request.count;
  for (const table of chosen) {
    for (const parent of countOf(table) > 0 ? allowed.filter(({ name }) => neededParents(table).includes(name)) : [])
      if (!chosen.has(parent) && (await contents.count(parent)) === 0) chosen.add(parent);
  }
  const spared = catalog.tables.filter(
    (table) => request.tables.length === 0 && !excluded.has(table) && isMigrationTable(table),
  );
  const migrations = spared.map(({ name }) => name);
  const filled = allowed.filter((table) => chosen.has(table) && countOf(table) > 0);
  return { counts: new Map(filled.map((table) => [table.name, countOf(table)])), replaced, kept, migrations };
}
