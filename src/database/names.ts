import { FakelogicError } from "../../operators/errors.js";
import { didYouMean, nearest } from "../../operators/suggest.js";
import { listNames, quoteName } from "../../operators/value/describe.js";
import type { Catalog, Column, Table } from "../frontends/database/catalog.js";
import type { Location } from "../source/problems.js";
import { SQLITE } from "../output/sql/dialects.js";

export const SQLITE_SCHEMA = "main";

export const schemaOf = (table: Table): string => table.schema ?? SQLITE_SCHEMA;

export const fullNameOf = (table: Table): string => `${schemaOf(table)}.${table.localName}`;

/** Gives equal text for names that the database takes to be the same. */
export const foldName = ({ traits }: Catalog, name: string): string =>
  traits.ignoresCaseOfNames ? SQLITE.foldName(name) : name;

function named<T extends { name: string }>(items: readonly T[], name: string, catalog: Catalog): T | undefined {
  return items.find((item) => foldName(catalog, item.name) === foldName(catalog, name));
}

export function findTable(catalog: Catalog, name: string): Table | undefined {
  const { tables } = catalog;
  return named(tables, name, catalog) ?? tables.find((table) => name === fullNameOf(table));
}

/** The error for a schema that is not among `schemas`. */
export function unknownSchema(code: FakelogicError["code"], name: string, schemas: readonly string[]): FakelogicError {
  const ending = didYouMean(nearest(name, schemas), `It has ${listNames(schemas)}.`);
  return new FakelogicError(code, `The database has no schema ${quoteName(name)}${ending}`);
}

export function requireTable(catalog: Catalog, name: string, place: () => Location): Table {
  const table = findTable(catalog, name);
  if (table) return table;
  const names = catalog.tables.map((each) => each.name);
  const meant = catalog.tables.find(({ localName }) => localName === name)?.name ?? nearest(name, names);
  const choice = names.length > 0 ? `It has ${listNames(names)}. ` : "";
  const ending = didYouMean(meant, `${choice}--create-tables makes new tables, and --table names a lone one.`);
  throw new FakelogicError("InvalidConfig", `The database has no table ${quoteName(name)}${ending}`, place());
}

export function requireColumn(catalog: Catalog, table: Table, name: string, place: () => Location): Column {
  const column = named(table.columns, name, catalog);
  if (column && !column.isGenerated) return column;
  const names = table.columns.filter(({ isGenerated }) => !isGenerated).map((each) => each.name);
  const message = column
    ? `The database computes the column ${quoteName(name)} of ${quoteName(table.name)}. Remove it from the config.`
    : `The table ${quoteName(table.name)} has no column ${quoteName(name)}` +
      didYouMean(nearest(name, names), `It has ${listNames(names)}.`);
  throw new FakelogicError("InvalidConfig", message, place());
}
