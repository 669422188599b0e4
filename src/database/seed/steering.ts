import { FakelogicError } from "../../../operators/errors.js";
import { didYouMean, nearest } from "../../../operators/suggest.js";
import { describe, listNames, quoteName } from "../../../operators/value/describe.js";
import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import { assignFields, type FieldEntry, fieldError, fieldPointer } from "../../config/fields.js";
import { calledName } from "../../config/names.js";
import { wildcard } from "../../config/wildcard.js";
import type { Column, Table } from "../../frontends/database/catalog.js";
import type { FixedRow, Steering, TableSteering } from "../../frontends/database/steering/steering.js";
import { childPointer } from "../../source/pointer.js";
import { Problems } from "../../source/problems.js";
import { foldName, fullNameOf, requireColumn } from "../names.js";
import { mismatchOf, withTimeResolved } from "./literals.js";
import { isInScope, type SchemaScope } from "./scope.js";
import { lookUp, namedTable } from "./typed-tables.js";

/** The options `fields` and `fixed`, as they were given. */
export interface SteeringRequest {
  readonly fields: readonly FieldEntry[];
  readonly fixed: JsonObject;
}

/** A column, with the names that a user may type for it. */
interface NamedColumn {
  readonly table: Table;
  readonly column: Column;
  /** Without the schema, where the table can be named so. */
  readonly name: string;
  readonly fullName: string;
}

function namedColumns(scope: SchemaScope): NamedColumn[] {
  const { tables } = scope.catalog;
  const isLocal = (table: Table): boolean => scope.schemas.length > 0 && isInScope(scope, table);
  const localNames = new Set(tables.filter(isLocal).map(({ localName }) => localName));
  return tables.flatMap((table) => {
    const outerName = localNames.has(table.name) ? fullNameOf(table) : table.name;
    const name = isLocal(table) ? table.localName : outerName;
    return table.columns.map((column) => ({
      table,
      column,
      name: `${name}.${column.name}`,
      fullName: `${fullNameOf(table)}.${column.name}`,
    }));
  });
}

/** The end of a sentence about a name that matches none of the columns. */
function suggestionFor(typed: string, columns: readonly NamedColumn[]): string {
  const dot = typed.lastIndexOf(".");
  if (dot === -1) {
    const near = nearest(
      typed,
      columns.map(({ column }) => column.name),
    );
    return didYouMean(columns.find(({ column }) => column.name === near)?.name, "Write TABLE.COLUMN, or *.COLUMN.");
  }
  const [tablePart, columnPart] = [typed.slice(0, dot), typed.slice(dot + 1)];
  const tableOf = ({ name, column }: NamedColumn): string => name.slice(0, -column.name.length - 1);
  const pattern = wildcard(tablePart);
  const inTables = columns.filter((each) => pattern.test(tableOf(each)) || pattern.test(fullNameOf(each.table)));
  if (inTables.length === 0) {
    const tables = [...new Set(columns.map(tableOf))];
    const near = nearest(tablePart, tables);
    return didYouMean(near && `${near}.${columnPart}`, `The tables are ${listNames(tables)}.`);
  }
  const names = [...new Set(inTables.map(({ column }) => column.name))];
  const near = nearest(columnPart, names);
  return didYouMean(near && `${tablePart}.${near}`, `The columns there are ${listNames(names)}.`);
}

function noColumn(entry: FieldEntry, columns: readonly NamedColumn[]): FakelogicError {
  const message = `The field ${quoteName(entry.name)} matches no column${suggestionFor(entry.name, columns)}`;
  return new FakelogicError("InvalidConfig", message, { path: fieldPointer(entry) });
}

function columnsMatching(entry: FieldEntry, columns: readonly NamedColumn[], { catalog }: SchemaScope): NamedColumn[] {
  const pattern = wildcard(foldName(catalog, entry.name));
  // With one dot it says nothing of schemas, so that `p*.id` is not all of `public`.
  const namesSchema = entry.name.split(".").length > 2;
  const matches = columns.filter(
    ({ name, fullName }) =>
      pattern.test(foldName(catalog, name)) || (namesSchema && pattern.test(foldName(catalog, fullName))),
  );
  if (matches.length === 0) throw noColumn(entry, columns);
  const writable = matches.filter(({ column }) => !column.isGenerated);
  if (writable.length > 0) return writable;
  const message = `The database computes the column ${quoteName(matches[0].name)}. Remove it from \`fields\`.`;
  throw new FakelogicError("InvalidConfig", message, { path: fieldPointer(entry) });
}

function fitEntry(entry: FieldEntry, column: Column, { catalog }: SchemaScope): FieldEntry {
  const expression = withTimeResolved(column, entry.expression);
  const mismatch = mismatchOf(column, expression, catalog);
  if (mismatch) throw fieldError(entry, mismatch);
  return expression === entry.expression ? entry : { ...entry, expression };
}

function readFixedRow({ catalog }: SchemaScope, table: Table, row: Json, pointer: string): FixedRow {
  const refusal = (problem: string, path: string): FakelogicError =>
    new FakelogicError("InvalidConfig", `In \`fixed\` for ${quoteName(table.name)}: ${problem}`, { path });
  if (!isObject(row)) throw refusal(`A row is an object of values by column, not ${describe(row)}.`, pointer);
  const values = Object.entries(row).map(([typed, value]): [string, Json] => {
    const path = childPointer(pointer, typed);
    const generated = table.columns.some(({ name, isGenerated }) => isGenerated && name === typed);
    if (generated) throw refusal(`The database computes the column ${quoteName(typed)}. Remove it.`, path);
    const column = requireColumn(catalog, table, typed, () => ({ path }));
    const { name, type } = column;
    const mismatch = mismatchOf(column, value, catalog);
    if (mismatch) throw refusal(mismatch, path);
    if (calledName(value) !== undefined && !type.name.startsWith("json"))
      throw refusal(`${quoteName(name)} takes a value here, and not an expression. Put that in \`fields\`.`, path);
    return [name, value];
  });
  return { values: new Map(values), pointer };
}

function readFixed(scope: SchemaScope, fixed: JsonObject): Map<Table, FixedRow[]> {
  const rowsByTable = new Map<Table, FixedRow[]>();
  for (const [typed, rows] of Object.entries(fixed)) {
    const path = childPointer("/fixed", typed);
    const table = new Problems(false).attempt(path, () => namedTable(scope, typed)) as Table;
    const message = `The option ${quoteName(`fixed.${typed}`)} must be a list of rows, not ${describe(rows)}.`;
    if (!Array.isArray(rows)) throw new FakelogicError("InvalidConfig", message, { path });
    const read = rows.map((row, at) => readFixedRow(scope, table, row, childPointer(path, at)));
    rowsByTable.set(table, [...(rowsByTable.get(table) ?? []), ...read]);
  }
  return rowsByTable;
}

/** Looks up the names in `fields` and `fixed`, among all tables, so that one file serves every choice of them. */
export function readSteering(scope: SchemaScope, { fields, fixed }: SteeringRequest): Steering {
  const columns = fields.length > 0 ? namedColumns(scope) : [];
  const entries = [...assignFields(fields, (entry) => columnsMatching(entry, columns, scope))];
  const fixedRows = readFixed(scope, fixed);
  const tables = new Map<string, TableSteering>();
  for (const table of new Set([...entries.map(([each]) => each.table), ...fixedRows.keys()])) {
    const own = entries.filter(([each]) => each.table === table);
    const steered = new Map(own.map(([{ column }, entry]) => [column.name, fitEntry(entry, column, scope)]));
    tables.set(table.name, { steered, fixed: fixedRows.get(table) ?? [] });
  }
  return { tables, tableNamed: (typed) => lookUp(scope, typed) };
}

export const fixedCount = ({ tables }: Steering, table: string): number => tables.get(table)?.fixed.length ?? 0;

/** A table that gets rows gets at least its fixed ones. */
export function withRoomForFixed(counts: ReadonlyMap<string, number>, steering: Steering): Map<string, number> {
  return new Map([...counts].map(([table, count]) => [table, Math.max(count, fixedCount(steering, table))]));
}
