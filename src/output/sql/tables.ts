import type { SqlType } from "../../database/traits.js";
import type { Shape } from "../../program/shape.js";
import type { RowSource } from "../../program/sources.js";
import { typeOf } from "../../program/tree.js";
import { type Selection, type Slice, slicesOf } from "../../engine/selection.js";
import { type OutputColumn, outputColumnsOf } from "../columns.js";
import type { OutputRequest } from "../document.js";
import {
  isSameValue,
  isUnique,
  parentsFirst,
  referencedColumn,
  type RowTemplate,
  type ReferencedColumn,
  templateOf,
} from "../../program/keys.js";

export interface SqlColumn extends OutputColumn {
  readonly type: SqlType;
  readonly key: "PRIMARY KEY" | "UNIQUE" | undefined;
}

export interface SqlForeignKey {
  readonly column: string;
  readonly parent: SqlTable;
  readonly parentColumn: string;
}

export interface SqlTable {
  readonly name: string;
  readonly schema?: string;
  readonly slice: Slice;
  readonly columns: readonly SqlColumn[];
  readonly template: RowTemplate;
  /** Sets of several columns whose combination is unique. */
  readonly uniqueTogether: (readonly string[])[];
  readonly foreignKeys: SqlForeignKey[];
}

function columnType(shape: Shape): SqlType {
  if (shape.kind === "nothing") return "any";
  return shape.kind === "value" ? shape.type : "json";
}

/** Different values of unknown type can have the same text, and JSON cannot be compared. */
const canBeKey = (type: SqlType): boolean => type !== "any" && type !== "json";

function keyColumnsOnly(keys: readonly (readonly string[])[], columns: readonly SqlColumn[]): (readonly string[])[] {
  const isKeyColumn = (field: string): boolean => columns.some(({ name, type }) => name === field && canBeKey(type));
  return keys.map((key) => [...new Set(key)]).filter((key) => key.length > 1 && key.every(isKeyColumn));
}

function describeTable(selection: Selection, slice: Slice, name: string): SqlTable {
  const { runtime } = selection.session;
  const { source } = slice.cursor;
  const template = templateOf(source, runtime.program.root);
  const keys = source.parent ? [] : template.keys;
  const columns = outputColumnsOf(runtime, slice.cursor, false).map((column): SqlColumn => {
    const type = columnType(column.shape);
    const field = template.fields.get(column.name);
    const isListed = keys.some((key) => key.every((each) => each === column.name));
    const isKey = canBeKey(type) && (isListed || (field && isUnique(field, template, source)));
    if (!isKey) return { ...column, type, key: undefined };
    const isPrimary = column.name === "id" && field && typeOf(field) !== "any";
    return { ...column, type, key: isPrimary ? "PRIMARY KEY" : "UNIQUE" };
  });
  return { name, slice, columns, template, uniqueTogether: keyColumnsOnly(keys, columns), foreignKeys: [] };
}

/** Adds the keys of a `gen.table`'s columns that carry a key of its parent, or of a table further up. */
function linkToAncestors(table: SqlTable, tables: readonly SqlTable[]): void {
  const { source } = table.slice.cursor;
  for (let above = source.parent; above; above = above.parent) {
    const parent = tables.find(({ slice }) => slice.cursor.source === above);
    for (const { name: parentColumn, key } of parent?.columns ?? []) {
      const parentField = parent?.template.fields.get(parentColumn);
      if (!parent || !key || !parentField) continue;
      for (const [column, field] of table.template.fields) {
        if (!isSameValue(field, parentField) || !table.columns.some(({ name }) => name === column)) continue;
        table.foreignKeys.push({ column, parent, parentColumn });
        if (above !== source.parent) continue;
        const keys = table.template.keys.map((each) => [column, ...each]);
        table.uniqueTogether.push(...keyColumnsOnly(keys, table.columns));
      }
    }
  }
}

/** The path from a top table's row to a column. */
function pathOf({ parent, key }: RowSource, column: string): string {
  return parent ? pathOf(parent, `${key}.${column}`) : column;
}

const topOf = (source: RowSource): string => (source.parent ? topOf(source.parent) : source.name);

function findKey(target: ReferencedColumn, tables: readonly SqlTable[]): Omit<SqlForeignKey, "column"> | undefined {
  for (const parent of tables) {
    const { source } = parent.slice.cursor;
    const found =
      topOf(source) === target.table &&
      parent.columns.find(({ name, key }) => key && pathOf(source, name) === target.column);
    if (found) return { parent, parentColumn: found.name };
  }
  return undefined;
}

/** The tables to write, parents first, with the keys that hold among the rows written. */
export function tablesOf(selection: Selection, request: OutputRequest): SqlTable[] {
  const { layout, program } = selection.session.runtime;
  const isNamed = selection.kind !== "records" && layout.kind === "tables";
  const tables = slicesOf(selection, request).map((slice) =>
    describeTable(selection, slice, isNamed || slice.cursor.source.parent ? slice.name : (request.name ?? "data")),
  );
  const isWhole = ({ slice }: SqlTable): boolean =>
    !request.offset && (request.limit ?? Infinity) >= slice.cursor.count;
  for (const table of tables) {
    linkToAncestors(table, tables);
    for (const [column, field] of selection.kind === "records" ? [] : table.template.fields) {
      const target = referencedColumn(field, layout);
      const key = target && findKey(target, tables);
      if (key && isWhole(key.parent)) table.foreignKeys.push({ column, ...key });
    }
  }
  if (selection.kind !== "tables") return tables;
  const places = new Map(parentsFirst(layout, program).map((name, place) => [name, place]));
  const placeOf = ({ slice }: SqlTable): number => places.get(topOf(slice.cursor.source)) as number;
  return tables.sort((a, b) => placeOf(a) - placeOf(b));
}
