import { APOSTROPHE, BACKSLASH, CONTROL } from "../../../operators/text/marks.js";
import type { Notation } from "../../../operators/text/notation.js";
import { pack } from "../../../operators/text/pack.js";
import type { Sink } from "../../../operators/text/sink.js";
import type { Json } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import type { SqlTraits } from "../../database/traits.js";
import type { Selection } from "../../engine/selection.js";
import type { RowTarget } from "../../engine/compile/target.js";
import { rowWriter, writeRow } from "../../engine/writers.js";
import { type Document, type OutputRequest, type RowRange, rowsOf, sqlTraitsOf } from "../document.js";
import { addForeignKeys, createTable } from "./definitions.js";
import { checkDistinctNames, sqlName, sqlNames } from "./names.js";
import { type SqlTable, tablesOf } from "./tables.js";

const ROWS_PER_INSERT = 500;
const CLOSE = 0x29;

function literal(value: Json, asText: boolean, sql: SqlTraits): string {
  if (value === null) return "NULL";
  if (typeof value === "string") return sql.text(value);
  if (asText || typeof value === "object") return sql.text(stringify(value));
  if (typeof value === "bigint") return sql.integer(value);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  return String(value);
}

function notationOf(sql: SqlTraits, asText: boolean): Notation {
  const spell = (value: Json): string => literal(value, asText, sql);
  return { spell, quote: "'", marks: APOSTROPHE | BACKSLASH | CONTROL, hasBareNumbers: !asText, holdsJson: true };
}

function datetimeNotation(sql: SqlTraits): Notation {
  const usual = notationOf(sql, false);
  const { datetime } = sql;
  if (!datetime) return usual;
  return {
    ...usual,
    accepts: () => false,
    spell: (value) => usual.spell(typeof value === "string" ? datetime(value) : value),
  };
}

function insertHead({ name, columns }: SqlTable, sql: SqlTraits, request: OutputRequest): string {
  const names = columns.map((column) => column.name);
  const values = request.sequences && sql.sequences ? `${sql.sequences.overrideIds} VALUES` : "VALUES";
  return `INSERT INTO ${sqlName(name, sql)} (${sqlNames(names, sql)}) ${values}\n`;
}

function inserts(table: SqlTable, sql: SqlTraits, request: OutputRequest): RowRange {
  const { createTables = false } = request;
  const { columns, slice } = table;
  const { cursor, from } = slice;
  const first = pack(cursor.aboutRow(() => insertHead(table, sql, request)));
  const next = pack(",\n");
  const cells = columns.map(({ path, type }, at) => ({
    before: at > 0 ? ", " : "(",
    path,
    notation: type === "datetime" ? datetimeNotation(sql) : notationOf(sql, createTables && type === "any"),
  }));
  const target: RowTarget = { kind: "cells", cells };
  const writeAt = <Row>(place: number, write: (row: Row, sink: Sink) => void, row: Row, sink: Sink): void => {
    sink.packed(place === 0 ? first : next);
    write(row, sink);
    sink.byte(CLOSE);
    if (place === ROWS_PER_INSERT - 1) sink.text(";\n");
  };
  const writeValues = (row: Json, sink: Sink): void => writeRow(cursor, target, row, sink);
  const ending = (count: number): string => (count % ROWS_PER_INSERT === 0 ? "" : ";\n");
  // A group does not know how many rows came before it, so it has statements of its own.
  const writeGroup: RowRange["write"] = (index, sink) => {
    const rows = cursor.rows(index);
    rows.forEach((row, at) => writeAt(at % ROWS_PER_INSERT, writeValues, row, sink));
    sink.text(ending(rows.length));
  };
  if (cursor.source.isGroup) return rowsOf(slice, writeGroup);
  const write = rowWriter(slice, target);
  return rowsOf(slice, (index, sink) => writeAt((index - from) % ROWS_PER_INSERT, write, index, sink), ending);
}

/** One transaction. A shard's rows may refer to those of any other, so only the last shard adds foreign keys. */
export function sqlDocuments(selection: Selection, request: OutputRequest): Document[] {
  const { createTables = false, shard } = request;
  const sql = sqlTraitsOf(request.dialect);
  const tables = tablesOf(selection, request);
  checkDistinctNames(tables, sql);
  const rows = tables.map((table) => inserts(table, sql, request));
  const addsKeys = createTables && shard?.index === shard?.count;
  const pieces = [
    (createTables && !shard ? sql.enforceKeys : "") + sql.begin,
    ...(createTables ? tables.map((table) => createTable(table, sql, shard !== undefined)) : []),
    ...rows,
    ...(addsKeys ? tables.flatMap((table) => addForeignKeys(table, sql)) : []),
    ...(request.sequences && sql.sequences ? [sql.sequences.move(tables.map(({ name }) => name))] : []),
    "COMMIT;\n",
  ];
  return [{ pieces }];
}
