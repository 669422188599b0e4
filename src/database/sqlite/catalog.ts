import { quoteName } from "../../../operators/value/describe.js";
import type { Column, ForeignKey, Table, UniqueKey } from "../../frontends/database/catalog.js";
import type { DatabaseCatalog } from "../connection.js";
import type { SqliteFile } from "./file.js";
import { moduleOf, readIndexStatement, readTableStatement, type TableStatement } from "./statements.js";
import { isSameName } from "./tokens.js";
import { SQLITE } from "./traits.js";
import { readDeclaredType } from "./types.js";

/** An ordinary table, as the schema lists it. */
interface ListedTable extends Pick<Table, "name" | "extension"> {
  readonly sql: string;
}

async function listTables(file: SqliteFile): Promise<ListedTable[]> {
  const all = await file.select<[string, string, string]>(
    ["s.name", "s.sql", "l.type"],
    `FROM sqlite_schema s JOIN pragma_table_list l ON l.name = s.name AND l.schema = 'main'
     WHERE s.type = 'table' AND s.name NOT LIKE 'sqlite!_%' ESCAPE '!' ORDER BY s.name`,
  );
  const modules = (await file.select<[string]>(["name"], "FROM pragma_module_list")).flat();
  const unloaded = all
    .filter(([, , type]) => type === "virtual")
    .map(([name, sql]) => ({ prefix: `${name}_`, module: moduleOf(sql) }))
    .filter(({ module }) => !modules.some((loaded) => isSameName(loaded, module)));
  const tables: ListedTable[] = [];
  for (const [name, sql] of all.filter(([, , type]) => type === "table")) {
    // Only a module knows its shadow tables. Those of one that is not loaded are told by their names.
    const extension = unloaded.find(({ prefix }) => name.startsWith(prefix))?.module;
    const isShadow = extension !== undefined && !(await isTiedToOthers(file, name));
    tables.push(isShadow ? { name, sql, extension } : { name, sql });
  }
  return tables;
}

/** Whether a table has a trigger, or a foreign key from or to it, as a shadow table never does. */
async function isTiedToOthers(file: SqliteFile, table: string): Promise<boolean> {
  const from = `FROM sqlite_schema s LEFT JOIN pragma_foreign_key_list(s.name) k
    WHERE (s.type = 'trigger' OR k.id NOT NULL) AND ? COLLATE NOCASE IN (s.tbl_name, k."table")`;
  return (await file.select(["1"], from, table)).length > 0;
}

async function readIndexes(
  file: SqliteFile,
  table: string,
  columns: readonly string[],
  { generated }: TableStatement,
): Promise<UniqueKey[]> {
  const indexes = await file.select<[string, string, string | null]>(
    ["l.name", "l.origin", "s.sql"],
    `FROM pragma_index_list(?) l LEFT JOIN sqlite_schema s ON s.name = l.name AND s.type = 'index'
     WHERE l."unique" ORDER BY l.origin <> 'pk', l.name`,
    table,
  );
  const sourcesOf = (column: string, seen: readonly string[] = []): readonly string[] =>
    seen.includes(column) ? [] : (generated.get(column)?.flatMap((by) => sourcesOf(by, [...seen, column])) ?? [column]);
  const keys = indexes.map(async ([name, origin, sql]): Promise<UniqueKey> => {
    const parts = await file.select<[string | null, string]>(
      ["name", "coll"],
      "FROM pragma_index_xinfo(?) WHERE key ORDER BY seqno",
      name,
    );
    const { terms, ...condition } = readIndexStatement(sql ?? "", columns);
    const read = parts.flatMap(([column], at) => column ?? terms[at]);
    const constraintName = origin === "pk" ? `${table}_pkey` : `${table}_${read.join("_")}_key`;
    return {
      name: origin === "c" ? name : constraintName,
      columns: [...new Set(read.flatMap((column) => sourcesOf(column)))],
      isPrimary: origin === "pk",
      isLoose: parts.some(
        ([column, order]) => column === null || generated.has(column) || !isSameName(order, "binary"),
      ),
      ...condition,
    };
  });
  return Promise.all(keys);
}

async function readTable(file: SqliteFile, { sql, ...listed }: ListedTable): Promise<Table> {
  const { name } = listed;
  const rows = await file.select<[string, string, bigint, string | null, bigint, bigint]>(
    ["name", "type", '"notnull"', "dflt_value", "pk", "hidden"],
    "FROM pragma_table_xinfo(?) ORDER BY cid",
    name,
  );
  const names = rows.map(([column]) => column);
  const statement = readTableStatement(sql, names);
  const keys = await readIndexes(file, name, names, statement);
  // A primary key that needs no index is the rowid, with or without AUTOINCREMENT.
  const rowid = keys.some(({ isPrimary }) => isPrimary) ? undefined : rows.find(([, , , , place]) => place > 0)?.[0];
  if (rowid !== undefined) keys.unshift({ name: `${name}_pkey`, columns: [rowid], isPrimary: true, isLoose: false });
  const columns = rows.map(([column, declared, isRequired, fallback, place, hidden]): Column => ({
    name: column,
    type: readDeclaredType(declared),
    isNullable: !isRequired && !place,
    isGenerated: hidden > 0,
    ...(fallback !== null && !isSameName(fallback, "null") && { default: fallback }),
    ...(column === rowid && { sequence: name }),
  }));
  const triggers = await file.select<[string]>(
    ["sql"],
    "FROM sqlite_schema WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE",
    name,
  );
  return {
    ...listed,
    ...(triggers.length > 0 && { triggerCode: triggers.join(" ") }),
    schema: SQLITE.defaultSchema,
    localName: name,
    columns,
    keys,
    foreignKeys: [],
    checks: statement.checks,
  };
}

/** SQLite keeps a foreign key's parent as it was typed, and does not look for it until a row is written. */
async function withForeignKeys(file: SqliteFile, table: Table, tables: readonly Table[]): Promise<Table> {
  const rows = await file.select<[bigint, string, string, string | null]>(
    ["id", '"table"', '"from"', '"to"'],
    "FROM pragma_foreign_key_list(?) ORDER BY id DESC, seq",
    table.name,
  );
  const foreignKeys: ForeignKey[] = [];
  let obstacle: string | undefined;
  for (const id of new Set(rows.map(([each]) => each))) {
    const parts = rows.filter(([each]) => each === id);
    const [[, parentName, , firstTarget]] = parts;
    const columns = parts.map(([, , column]) => column);
    const parent = tables.find(({ name }) => isSameName(name, parentName));
    const parentColumns =
      firstTarget === null
        ? parent?.keys.find(({ isPrimary }) => isPrimary)?.columns
        : parts.flatMap(([, , , to]) => parent?.columns.find(({ name }) => isSameName(name, to ?? ""))?.name ?? []);
    // `defer_foreign_keys` defers any key, however it is declared.
    const key = { name: foreignKeyName(table.name, columns), columns, isDeferrable: true };
    if (!parent) {
      foreignKeys.push({ ...key, parent: parentName, parentColumns: parts.map(([, , from, to]) => to ?? from) });
    } else if (parentColumns?.length === columns.length) {
      foreignKeys.push({ ...key, parent: parent.name, parentColumns });
    } else {
      obstacle = `its foreign key on ${quoteName(columns.join(", "))} refers to ${quoteName(parentName)}, which has no such key`;
    }
  }
  return { ...table, foreignKeys, ...(obstacle && { obstacle }) };
}

export function foreignKeyName(table: string, columns: readonly string[]): string {
  return `${table}_${columns.join("_")}_fkey`;
}

export async function readCatalog(file: SqliteFile): Promise<DatabaseCatalog> {
  const listed = await listTables(file);
  const tables = await Promise.all(listed.map((table) => readTable(file, table)));
  return {
    traits: SQLITE.schema,
    database: "sqlite",
    tables: await Promise.all(tables.map((table) => withForeignKeys(file, table, tables))),
  };
}
