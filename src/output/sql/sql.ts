import { FakelogicError } from "../../../operators/errors.js";
import { APOSTROPHE, BACKSLASH, CONTROL } from "../../../operators/text/marks.js";
import type { Notation } from "../../../operators/text/notation.js";
import { pack } from "../../../operators/text/pack.js";
import type { Sink } from "../../../operators/text/sink.js";
import { quoteName } from "../../../operators/value/describe.js";
import type { Json } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import type { Selection } from "../../engine/selection.js";
import type { RowTarget } from "../../engine/compile/target.js";
import { rowWriter, writeRow } from "../../engine/writers.js";
import { type Document, type OutputRequest, type RowRange, rowsOf } from "../document.js";
import { type Dialect, identifier, POSTGRES, SQLITE } from "./dialects.js";
import { moveSequences } from "./sequences.js";
import { type SqlForeignKey, type SqlTable, tablesOf } from "./tables.js";

const ROWS_PER_INSERT = 500;
const CLOSE = 0x29;

const identifiers = (names: readonly string[]): string => names.map(identifier).join(", ");

const qualified = ({ schema, name }: SqlTable): string => (schema ? `${identifier(schema)}.` : "") + identifier(name);

export function checkDistinct(named: readonly { name: string }[], { foldName }: Dialect): void {
  const seen = new Map<string, string>();
  for (const { name } of named) {
    const other = seen.get(foldName(name));
    if (other !== undefined)
      throw new FakelogicError(
        "InvalidConfig",
        `This database takes ${quoteName(other)} and ${quoteName(name)} for one name. Rename one.`,
      );
    seen.set(foldName(name), name);
  }
}

function foreignKeyClause({ column, parent, parentColumn }: SqlForeignKey): string {
  return `FOREIGN KEY (${identifier(column)}) REFERENCES ${qualified(parent)} (${identifier(parentColumn)}) DEFERRABLE INITIALLY DEFERRED`;
}

export function createTable(table: SqlTable, dialect: Dialect, isShard: boolean): string {
  const { columns, uniqueTogether, foreignKeys } = table;
  const lines = [
    ...columns.map((column) =>
      [identifier(column.name), dialect.types[column.type], column.key].filter(Boolean).join(" "),
    ),
    ...uniqueTogether.map((names) => `UNIQUE (${identifiers(names)})`),
    ...(dialect.addsKeysLater ? [] : foreignKeys.map(foreignKeyClause)),
  ];
  return `CREATE TABLE ${isShard ? "IF NOT EXISTS " : ""}${qualified(table)} (\n  ${lines.join(",\n  ")}\n);\n`;
}

export function addForeignKeys(table: SqlTable): string {
  return table.foreignKeys.map((key) => `ALTER TABLE ${qualified(table)} ADD ${foreignKeyClause(key)};\n`).join("");
}

function literal(value: Json, asText: boolean, dialect: Dialect): string {
  if (value === null) return "NULL";
  if (typeof value === "string") return dialect.text(value);
  if (asText || typeof value === "object") return dialect.text(stringify(value));
  return typeof value === "bigint"
    ? dialect.integer(value)
    : typeof value === "boolean"
      ? value
        ? "TRUE"
        : "FALSE"
      : String(value);
}

function notationOf(dialect: Dialect, asText: boolean): Notation {
  const spell = (value: Json): string => literal(value, asText, dialect);
  return { spell, quote: "'", marks: APOSTROPHE | BACKSLASH | CONTROL, hasBareNumbers: !asText, holdsJson: true };
}

function inserts({ name, columns, slice }: SqlTable, dialect: Dialect, request: OutputRequest): RowRange {
  const { createTables = false, sequences } = request;
  const { cursor, from } = slice;
  const values = sequences ? "OVERRIDING SYSTEM VALUE VALUES" : "VALUES";
  const start = cursor.aboutRow(
    () => `INSERT INTO ${identifier(name)} (${identifiers(columns.map((column) => column.name))}) ${values}\n`,
  );
  const cells = columns.map(({ path, type }, at) => ({
    before: at > 0 ? ", " : "(",
    path,
    notation: notationOf(dialect, createTables && type === "any"),
  }));
  const target: RowTarget = { kind: "cells", cells };
  const [first, next] = [pack(start), pack(",\n")];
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
  const dialect = request.dialect === "sqlite" ? SQLITE : POSTGRES;
  const tables = tablesOf(selection, request);
  for (const named of [tables, ...tables.map(({ columns }) => columns)]) checkDistinct(named, dialect);
  const rows = tables.map((table) => inserts(table, dialect, request));
  const addsKeys = createTables && dialect.addsKeysLater && shard?.index === shard?.count;
  const pieces = [
    (createTables && !shard ? dialect.enforceKeys : "") + dialect.begin,
    ...(createTables ? tables.map((table) => createTable(table, dialect, shard !== undefined)) : []),
    ...rows,
    ...(addsKeys ? tables.map(addForeignKeys) : []),
    ...(request.sequences ? [moveSequences(tables.map(({ name }) => name))] : []),
    "COMMIT;\n",
  ];
  return [{ pieces }];
}
