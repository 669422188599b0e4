import { FakelogicError } from "../../../operators/errors.js";
import { listNames, quoteName } from "../../../operators/value/describe.js";
import { isRequiredKey, type Table } from "../../frontends/database/catalog.js";
import type { Connection, DatabaseCatalog } from "../connection.js";
import { isMigrationTable } from "./migrations.js";
import { hiddenNote, keptNote, leftOutNote, managedNote, migrationNote } from "./notes.js";
import { requestedTables, type TableRequest } from "./request.js";
import { isInScope, readScope, type SchemaScope } from "./scope.js";
import type { TableNote } from "../seed-options.js";

export interface TableChoice {
  /** The rows to add, by table. */
  readonly counts: ReadonlyMap<string, number>;
  /** The tables to empty first. */
  readonly replaced: readonly Table[];
  /** On what is left alone, and on what cannot be seen. */
  readonly notes: readonly TableNote[];
}

/** The parents without which a table can have no row. */
function neededParents(table: Table): string[] {
  return table.foreignKeys.filter((key) => isRequiredKey(table, key)).map(({ parent }) => parent);
}

function whyNoTables({ schemas, managed }: SchemaScope, isAnyExcluded: boolean): string {
  if (isAnyExcluded) return "All tables are excluded.";
  if (schemas.length > 0) return `The database has no tables in ${listNames(schemas)}. Run its migrations.`;
  if (managed.size === 0) return "The database has no tables. Run its migrations.";
  const names = listNames([...managed.keys()]);
  return `The database has only the tables that others manage in ${names}. Run its migrations, or name one with --schema.`;
}

/** A table is emptied with its partitions, which may lie in a schema that is to be left alone. */
function checkPartitions(
  { name, partitionSchemas = [] }: Table,
  { schemas }: SchemaScope,
  request: TableRequest,
): void {
  const spared = partitionSchemas.find(
    (schema) => (schemas.length > 0 && !schemas.includes(schema)) || request.exclude.includes(`${schema}.*`),
  );
  if (spared === undefined) return;
  const problem = `Cannot empty ${quoteName(name)}: it has a partition in ${quoteName(spared)}, which is outside this run`;
  throw new FakelogicError("DatabaseError", `${problem}. Add that schema to the run, or --exclude the table.`);
}

export async function chooseTables(
  catalog: DatabaseCatalog,
  connection: Connection,
  request: TableRequest,
): Promise<TableChoice> {
  const scope = await readScope(catalog, connection, request.schemas);
  const { rows, named, listed, excluded } = requestedTables(scope, request);
  const takesAll = request.tables.length === 0;
  const isWanted = (table: Table): boolean =>
    named.has(table) || listed.has(table) || (takesAll && isInScope(scope, table));
  const own = catalog.tables.filter((table) => !excluded.has(table) && table.extension === undefined);
  const allowed = own.filter((table) => !isMigrationTable(table));
  const candidates = allowed.filter(isWanted);
  if (candidates.length === 0) throw new FakelogicError("DatabaseError", whyNoTables(scope, excluded.size > 0));

  const isEmpty = async (table: Table): Promise<boolean> => !table.hidesRows && (await connection.count(table)) === 0;
  const chosen = new Set<Table>();
  for (const table of candidates)
    if (named.has(table) || (request.replace && !table.obstacle) || (await isEmpty(table))) chosen.add(table);
  // `rows` alone adds to a table outside the scope, and does not empty it.
  const mayEmpty = (table: Table): boolean => !table.obstacle && (listed.has(table) || isInScope(scope, table));
  const replaced = request.replace ? [...chosen].filter(mayEmpty) : [];
  for (const table of replaced) checkPartitions(table, scope, request);
  const countOf = (table: Table): number => rows.get(table) ?? request.count;
  const involved = new Set(candidates);
  for (const table of chosen) {
    const needed = countOf(table) > 0 ? neededParents(table) : [];
    for (const parent of allowed.filter(({ name }) => needed.includes(name))) {
      involved.add(parent);
      if (!chosen.has(parent) && (await isEmpty(parent))) chosen.add(parent);
    }
  }

  const isPassedOver = (schema: string): boolean =>
    takesAll && allowed.some((table) => table.schema === schema && !named.has(table));
  const notes = [
    ...candidates
      .filter((table) => !chosen.has(table) && !table.hidesRows)
      .map(({ name, obstacle }) => (request.replace && obstacle ? leftOutNote(name, obstacle) : keptNote(name))),
    ...[...involved].filter(({ hidesRows }) => hidesRows).map((table) => hiddenNote(table.name, chosen.has(table))),
    ...own.filter((table) => isWanted(table) && isMigrationTable(table)).map(({ name }) => migrationNote(name)),
    ...[...scope.managed].flatMap(([schema, manager]) => (isPassedOver(schema) ? managedNote(schema, manager) : [])),
  ];
  const filled = allowed.filter((table) => chosen.has(table) && countOf(table) > 0);
  return { counts: new Map(filled.map((table) => [table.name, countOf(table)])), replaced, notes };
}
