import type { SqlTraits, SqlType } from "../../database/traits.js";
import { sqlName, sqlNames } from "./names.js";
import type { SqlForeignKey, SqlTable } from "./tables.js";

function qualified({ schema, name }: SqlTable, sql: SqlTraits): string {
  return schema ? `${sqlName(schema, sql)}.${sqlName(name, sql)}` : sqlName(name, sql);
}

function foreignKeyClause({ column, parent, parentColumn }: SqlForeignKey, sql: SqlTraits): string {
  const key = `FOREIGN KEY (${sqlName(column, sql)})`;
  return `${key} REFERENCES ${qualified(parent, sql)} (${sqlName(parentColumn, sql)}) ${sql.deferKey}`.trimEnd();
}

export function createTable(table: SqlTable, sql: SqlTraits, isShard: boolean): string {
  const { columns, uniqueTogether, foreignKeys } = table;
  const inKeys = new Set([...uniqueTogether.flat(), ...foreignKeys.map(({ column }) => column)]);
  const typeOf = (name: string, type: SqlType, key: string | undefined): string =>
    ((key ?? inKeys.has(name)) && sql.keyTypes?.[type]) || sql.types[type];
  const lines = [
    ...columns.map(({ name, type, key }) =>
      [sqlName(name, sql), typeOf(name, type, key), key].filter(Boolean).join(" "),
    ),
    ...uniqueTogether.map((names) => `UNIQUE (${sqlNames(names, sql)})`),
    ...(sql.addsKeysLater ? [] : foreignKeys.map((key) => foreignKeyClause(key, sql))),
  ];
  return `CREATE TABLE ${isShard ? "IF NOT EXISTS " : ""}${qualified(table, sql)} (\n  ${lines.join(",\n  ")}\n)${sql.tableOptions ?? ""};\n`;
}

/** The foreign keys that `createTable` has left until after the rows. */
export function addForeignKeys(table: SqlTable, sql: SqlTraits): string[] {
  const keys = sql.addsKeysLater ? table.foreignKeys : [];
  return keys.map((key) => `ALTER TABLE ${qualified(table, sql)} ADD ${foreignKeyClause(key, sql)};\n`);
}
