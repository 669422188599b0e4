import type { Json } from "../../../../operators/value/json.js";
import type { Column, ColumnType, Table } from "../catalog.js";
import { nounsOf } from "./words.js";

/** Rows that a column may refer to without saying so. */
export interface Parent {
  readonly table: Table;
  readonly key: Column;
  /** Of the table's name, or of the subclass's. */
  readonly nouns: readonly string[];
  /** Where only the existing rows of one class are meant, as in Rails's single-table inheritance. */
  readonly subclass?: { readonly name: string; readonly keys: readonly Json[] };
}

/** A column that may refer to a parent. */
export interface ChildColumn {
  readonly table: Table;
  readonly column: Column;
}

/** The length of a UUID, which is the longest value that a key of text usually gets. */
const UUID_LENGTH = 36;

export const isInteger = ({ name, scale = 0 }: ColumnType): boolean =>
  /^int[248]$/.test(name) || (name === "numeric" && scale === 0);

export const isText = ({ name }: ColumnType): boolean => /^(text|varchar|bpchar|citext)$/.test(name);

export const columnCalled = ({ columns }: Table, name: string): Column | undefined =>
  columns.find((column) => column.name === name);

export const isUniqueAlone = ({ keys }: Table, name: string): boolean =>
  keys.some(({ columns, where }) => where === undefined && columns.length === 1 && columns[0] === name);

export const primaryKeyOf = ({ keys }: Table): readonly string[] =>
  keys.find(({ isPrimary }) => isPrimary)?.columns ?? [];

/** Whether a column of the first type is one that would be made for keys of the second. */
export function fitsKey(own: ColumnType, key: ColumnType): boolean {
  if (own.name === "any") return true;
  if (isInteger(own)) return isInteger(key);
  if (!isText(own)) return own.name === key.name && (own.name === "uuid" || own.name === "bytea");
  if (key.name === "uuid") return own.length === UUID_LENGTH;
  return isText(key) && (own.length ?? Infinity) >= Math.min(key.length ?? Infinity, UUID_LENGTH);
}

/** The column by which other tables know a table's rows. A partitioned table has its `id` in a wider key. */
function mainKeyOf(table: Table): Column | undefined {
  const primary = primaryKeyOf(table);
  if (primary.length === 1) return columnCalled(table, primary[0]);
  const ownId = [...nounsOf(table.localName), "id"].join();
  return table.columns.find(({ name }) =>
    /^id$/i.test(name)
      ? primary.includes(name) || isUniqueAlone(table, name)
      : isUniqueAlone(table, name) && nounsOf(name).join() === ownId,
  );
}

export function parentsAmong(tables: readonly Table[]): Parent[] {
  return tables.flatMap((table) => {
    const key = mainKeyOf(table);
    return key ? { table, key, nouns: nounsOf(table.localName) } : [];
  });
}
