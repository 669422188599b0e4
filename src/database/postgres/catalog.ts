import type { Check, Column, ForeignKey, Table, UniqueKey } from "../../frontends/database/catalog.js";
import { doubleQuoted } from "../quotes.js";
import { type MoneyFormat, readMoneyFormat, withReadableAmounts } from "./money.js";
import { Partitions } from "./partitions.js";
import * as queries from "./queries.js";
import type { ColumnRow, ConstraintRow, IndexRow, RelationRow, TypeRow } from "./queries.js";
import type { PostgresSession } from "./session.js";
import { Types } from "./types.js";

/** A table of the catalog, with what only writing needs to know of it. */
export interface Relation {
  readonly table: Table;
  readonly row: RelationRow;
  /** Its name in SQL, and the same without the tables that inherit from it. */
  readonly sql: string;
  readonly only: string;
  /** Itself and its partitions. */
  readonly family: readonly RelationRow[];
  /** Its checks, foreign keys and unique indexes, and those of its partitions. */
  readonly constraints: readonly (ConstraintRow | IndexRow)[];
  /** The id of each numbered column's sequence. */
  readonly sequences: ReadonlyMap<string, string>;
}

/** What the server's own tables say, by the ids of relations and domains. */
interface SystemCatalog {
  readonly columnsOf: (id: string) => ColumnRow[];
  readonly constraintsOf: (id: string) => ConstraintRow[];
  readonly indexesOf: (id: string) => IndexRow[];
  /** The relations that foreign keys point at. */
  readonly referred: ReadonlySet<string | null>;
  readonly types: Types;
  readonly money: MoneyFormat;
  readonly partitions: Partitions;
  readonly names: ReadonlyMap<RelationRow | undefined, string>;
}

export const showsAllRows = ({ row }: Relation): boolean => row.mayUseSchema && row.mayRead && !row.hidesRows;

function lookupBy<T>(rows: readonly T[], keyOf: (row: T) => string): (key: string) => T[] {
  const groups = new Map<string, T[]>();
  for (const row of rows) {
    const group = groups.get(keyOf(row));
    if (group) group.push(row);
    else groups.set(keyOf(row), [row]);
  }
  return (key) => groups.get(key) ?? [];
}

/** Partitions repeat their keys under other names. */
function withoutRepeats<T extends { name: string }>(items: readonly T[]): T[] {
  const texts = items.map((item) => JSON.stringify({ ...item, name: "", isPrimary: false }));
  return items.filter((_, at) => texts.indexOf(texts[at]) === at);
}

/** A dot in a name could make two names equal, and then the later one is quoted. */
function namesOf(roots: readonly RelationRow[]): Map<RelationRow | undefined, string> {
  const names = new Map<RelationRow | undefined, string>();
  const taken = new Set<string>();
  for (const row of roots) {
    const plain = row.isVisible ? row.name : `${row.schema}.${row.name}`;
    const name = taken.has(plain) ? `${doubleQuoted(row.schema)}.${doubleQuoted(row.name)}` : plain;
    names.set(row, name);
    taken.add(name);
  }
  return names;
}

function obstacleOf(row: RelationRow, bounds: readonly string[] | undefined): string | undefined {
  if (!row.mayUseSchema) return "the role may not use its schema";
  if (!row.mayInsert) return "the role may not insert into it";
  if (!row.mayRead) return "the role may not read it";
  return bounds?.length === 0 ? "it has no partitions" : undefined;
}

function describeColumn(row: ColumnRow, types: Types): Column {
  const { name, isGenerated, expression, sequence } = row;
  const type = types.describe(row.type, row.modifier, row.declared);
  return {
    name,
    type,
    isNullable: ![row, ...types.domainsOf(row.type)].some(({ isRequired }) => isRequired),
    isGenerated,
    ...(expression !== null && !isGenerated && { default: expression }),
    ...(sequence && /^(int\d|numeric|float\d)$/.test(type.name) && { sequence: sequence.name }),
  };
}

/** A generated column is an expression like any other, and stands for the columns that it reads. */
function describeKey(index: IndexRow, rows: readonly ColumnRow[], columns: readonly Column[]): UniqueKey {
  const { name, isPrimary, where } = index;
  const read = index.columns.flatMap((each) => rows.find((row) => row.name === each && row.isGenerated)?.reads ?? each);
  const isLoose = columns.some(
    (column) => index.columns.includes(column.name) && (column.isGenerated || column.type.name === "citext"),
  );
  const generated = rows.filter((row) => row.isGenerated && index.columns.includes(row.name));
  const expressions = index.expressions?.concat(generated.flatMap(({ expression }) => expression ?? [])) ?? [];
  return {
    name,
    columns: [...new Set(read)],
    isPrimary,
    isLoose: isLoose || index.isLoose,
    ...(expressions.length > 0 && { expressions }),
    ...(where && { where }),
  };
}

/** Where other tables point at one partition, new rows go there, so that any of them can be a parent. */
function boundsOf(root: RelationRow, family: readonly RelationRow[], system: SystemCatalog): string[] | undefined {
  const { constraintsOf, referred, partitions } = system;
  const ownChecksOf = (id: string): string[] =>
    constraintsOf(id).flatMap(({ sql, isInherited }) => (sql && !isInherited ? sql : []));
  const [target, ...others] = family.filter(({ id, parent }) => parent !== null && referred.has(id));
  if (!target?.condition || others.length > 0) return partitions.boundsOf(root, ownChecksOf);
  return partitions.boundsOf(target, ownChecksOf) ?? [target.condition];
}

function describeForeignKey(constraint: ConstraintRow, { names, partitions }: SystemCatalog): ForeignKey[] {
  const { name, columns, parentColumns, isDeferrable } = constraint;
  // The parent may be in a system schema, which the catalog does not list.
  const parent = constraint.parent && names.get(partitions.rootOf(constraint.parent));
  return parent ? [{ name, columns, parent, parentColumns, isDeferrable }] : [];
}

function describeRelation(row: RelationRow, system: SystemCatalog): Relation {
  const { columnsOf, constraintsOf, indexesOf, types, money, partitions, names } = system;
  const checksOf = (id: string): Check[] => constraintsOf(id).flatMap(({ name, sql }) => (sql ? { name, sql } : []));
  const family = partitions.familyOf(row);
  const columnRows = columnsOf(row.id);
  const columns = columnRows.map((column) => describeColumn(column, types));
  const constraints = family.flatMap(({ id }) => constraintsOf(id));
  const keys = family.flatMap(({ id }) => indexesOf(id));
  const bounds = boundsOf(row, family, system);
  const obstacle = obstacleOf(row, bounds);
  const domainChecks = columnRows.flatMap(({ name: column, type }) =>
    types.domainsOf(type).flatMap(({ id }) => checksOf(id).map((check) => ({ ...check, column }))),
  );
  const partitionSchemas = family.map(({ schema }) => schema).filter((schema) => schema !== row.schema);
  const table: Table = {
    name: names.get(row) as string,
    schema: row.schema,
    localName: row.name,
    columns,
    keys: withoutRepeats(
      keys.map((key, at) => describeKey({ ...key, isPrimary: key.isPrimary && at === 0 }, columnRows, columns)),
    ),
    foreignKeys: withoutRepeats(constraints.flatMap((constraint) => describeForeignKey(constraint, system))),
    checks: [
      ...checksOf(row.id),
      ...domainChecks,
      ...(bounds?.length ? [{ name: "partition bounds", sql: bounds.map((each) => `(${each})`).join(" OR ") }] : []),
    ].map((check) => ({ ...check, sql: withReadableAmounts(check.sql, money) })),
    ...(obstacle && { obstacle }),
    ...(partitionSchemas.length > 0 && { partitionSchemas }),
    ...(row.hidesRows && { hidesRows: true }),
    ...(row.triggerCode !== null && { triggerCode: row.triggerCode }),
    ...(row.extension !== null && { extension: row.extension }),
  };
  const sql = `${doubleQuoted(row.schema)}.${doubleQuoted(row.name)}`;
  const numbered = columnRows.filter((_, at) => columns[at].sequence !== undefined);
  return {
    table,
    row,
    sql,
    only: row.isPartitioned ? sql : `ONLY ${sql}`,
    family,
    constraints: [...constraints, ...keys],
    sequences: new Map(numbered.map(({ name, sequence }) => [name, sequence?.id as string])),
  };
}

/** In order of name. */
export async function readRelations(session: PostgresSession): Promise<Relation[]> {
  const rows = await session.select<RelationRow>(queries.RELATIONS);
  const columnsOf = lookupBy(await session.select<ColumnRow>(queries.COLUMNS), ({ relation }) => relation);
  const money = await readMoneyFormat(session);
  const types = new Types(await session.select<TypeRow>(queries.TYPES), columnsOf, money);
  const constraints = await session.select<ConstraintRow>(queries.CONSTRAINTS);
  const indexes = await session.select<IndexRow>(queries.INDEXES, [rows.map(({ id }) => id)]);
  const roots = rows.filter(({ parent }) => parent === null);
  const system: SystemCatalog = {
    columnsOf,
    constraintsOf: lookupBy(constraints, ({ owner }) => owner),
    indexesOf: lookupBy(indexes, ({ owner }) => owner),
    referred: new Set(constraints.map(({ parent }) => parent)),
    types,
    money,
    partitions: new Partitions(rows),
    names: namesOf(roots),
  };
  return roots.map((row) => describeRelation(row, system)).sort((a, b) => (a.table.name < b.table.name ? -1 : 1));
}
