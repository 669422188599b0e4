import type { Json } from "../../../operators/value/json.js";
import type { Column, Table } from "../../frontends/database/catalog.js";
import { doubleQuoted } from "../quotes.js";
import type { SqliteFile } from "./file.js";
import { readStored } from "./values.js";

const columnOf = (table: Table, name: string): Column | undefined => table.columns.find((each) => each.name === name);

export async function countRows(file: SqliteFile, table: Table): Promise<number> {
  const [[count]] = await file.select(["n"], `FROM (SELECT count(*) n FROM ${doubleQuoted(table.name)})`);
  return Number(count);
}

export async function distinctValues(
  file: SqliteFile,
  table: Table,
  columns: readonly string[],
  limit: number,
): Promise<Json[][]> {
  const aliases = columns.map((_, at) => `c${at}`);
  // A column's own collation may be one that only the application has.
  const terms = columns.map((name, at) => `${doubleQuoted(name)} COLLATE BINARY ${aliases[at]}`);
  const isFilled = columns.map((name) => `${doubleQuoted(name)} NOT NULL`).join(" AND ");
  const from = `FROM (SELECT DISTINCT ${terms.join()} FROM ${doubleQuoted(table.name)} WHERE ${isFilled}
    ORDER BY ${aliases.join()} LIMIT ?) ORDER BY ${aliases.join()}`;
  const rows = await file.select(aliases, from, Number.isSafeInteger(limit) ? BigInt(limit) : -1n);
  return rows.map((row) => row.map((value, at) => readStored(value, columnOf(table, columns[at]))));
}

export async function greatestValue(file: SqliteFile, table: Table, name: string): Promise<Json> {
  const column = columnOf(table, name);
  // Any column can hold text, which sorts above all numbers.
  const kinds = /^(date|time)/.test(column?.type.name ?? "") ? "'text'" : "'integer', 'real'";
  const from = `FROM (SELECT max(${doubleQuoted(name)}) n FROM ${doubleQuoted(table.name)} WHERE typeof(${doubleQuoted(name)}) IN (${kinds}))`;
  const [[greatest]] = await file.select(["n"], from);
  return readStored(greatest, column);
}
