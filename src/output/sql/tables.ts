import type { Shape } from "../../program/shape.js";
import { typeOf } from "../../program/tree.js";
import { type Selection, type Slice, slicesOf } from "../../engine/selection.js";
import { type Column, columnsOf } from "../columns.js";
import type { OutputRequest } from "../document.js";
import type { ColumnType } from "./dialects.js";
import { fieldsOf, isUnique, parentsFirst, referenceOf } from "../../program/keys.js";

export interface SqlColumn extends Column {
  readonly type: ColumnType;
  readonly key: "PRIMARY KEY" | "UNIQUE" | undefined;
}

export interface ForeignKey {
  readonly column: string;
  readonly parent: Table;
  readonly parentColumn: string;
}

export interface Table {
  readonly name: string;
  readonly slice: Slice;
  readonly columns: readonly SqlColumn[];
  /** Several columns whose combination is unique. */
  readonly uniqueTogether: readonly string[] | undefined;
  readonly foreignKeys: ForeignKey[];
}

function columnType(shape: Shape): ColumnType {
  if (shape.kind === "nothing") return "any";
  return shape.kind === "value" ? shape.type : "json";
}

/** Different values of unknown type can have the same text, and JSON cannot be compared. */
const canBeKey = (type: ColumnType): boolean => type !== "any" && type !== "json";

function describeTable(selection: Selection, slice: Slice, name: string): Table {
  const { row } = slice.cursor;
  const part = selection.parts.get(slice.name);
  const fields = fieldsOf(row);
  const uniqueBy = [...new Set(part?.node.kind === "repeat" ? part.node.unique?.fields : [])];
  const columns = columnsOf(selection.session.runtime, slice.cursor, false).map((column): SqlColumn => {
    const type = columnType(column.shape);
    const field = fields.get(column.name);
    const isKey =
      field && canBeKey(type) && ((uniqueBy.length === 1 && uniqueBy[0] === column.name) || isUnique(field, row, part));
    const isPrimary = isKey && column.name === "id" && typeOf(field) !== "any";
    return { ...column, type, key: isPrimary ? "PRIMARY KEY" : isKey ? "UNIQUE" : undefined };
  });
  const isKeyColumn = (field: string): boolean =>
    columns.some((column) => column.name === field && canBeKey(column.type));
  const uniqueTogether = uniqueBy.length > 1 && uniqueBy.every(isKeyColumn) ? uniqueBy : undefined;
  return { name, slice, columns, uniqueTogether, foreignKeys: [] };
}

/** The tables to write, parents first, with the keys that hold among the rows written. */
export function tablesOf(selection: Selection, request: OutputRequest): Table[] {
  const { layout } = selection.session.runtime;
  const isNamed = selection.kind !== "records" && layout.kind === "tables";
  const tables = new Map(
    slicesOf(selection, request).map((slice) => [
      slice.name,
      describeTable(selection, slice, isNamed ? slice.name : (request.name ?? "data")),
    ]),
  );
  const isWhole = ({ slice }: Table): boolean => !request.offset && (request.limit ?? Infinity) >= slice.cursor.count;
  for (const table of selection.kind === "records" ? [] : tables.values()) {
    for (const [column, field] of fieldsOf(table.slice.cursor.row)) {
      const target = referenceOf(field, layout);
      const parent = target && tables.get(target.table);
      const parentColumn = parent?.columns.find(({ name, key }) => name === target?.column && key !== undefined);
      if (parent && parentColumn && isWhole(parent))
        table.foreignKeys.push({ column, parent, parentColumn: parentColumn.name });
    }
  }
  return selection.kind === "tables"
    ? parentsFirst(layout).map((name) => tables.get(name) as Table)
    : [...tables.values()];
}
