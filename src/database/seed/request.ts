import { FakelogicError } from "../../../operators/errors.js";
import { listNames, quoteName } from "../../../operators/value/describe.js";
import type { Table } from "../../frontends/database/catalog.js";
import { isMigrationTable } from "./migrations.js";
import { isInScope, type SchemaScope } from "./scope.js";
import { isPattern, matchingTables, namedTable } from "./typed-tables.js";

export interface TableRequest {
  readonly count: number;
  readonly rows: ReadonlyMap<string, number>;
  readonly schemas: readonly string[];
  /** Names and patterns. All, if there are none. */
  readonly tables: readonly string[];
  readonly exclude: readonly string[];
  readonly replace: boolean;
}

/** The tables that a request speaks of. */
export interface RequestedTables {
  readonly rows: ReadonlyMap<Table, number>;
  /** Those asked for by name, which get rows even if they have some. */
  readonly named: ReadonlySet<Table>;
  /** Those that `tables` asks for, by name or by pattern. */
  readonly listed: ReadonlySet<Table>;
  readonly excluded: ReadonlySet<Table>;
}

/** Why a table may not be asked for, if it may not. */
function objectionTo(table: Table, scope: SchemaScope, excluded: ReadonlySet<Table>): string | undefined {
  const never = "so `seed` never touches it. `--into` can fill it.";
  if (excluded.has(table)) return "is both asked for and excluded. Take it out of one.";
  if (table.extension !== undefined) return `belongs to the extension ${quoteName(table.extension)}, ${never}`;
  if (isMigrationTable(table)) return `belongs to a migration tool, ${never}`;
  if (scope.isStrict && !isInScope(scope, table))
    return `is outside ${listNames(scope.schemas)}. Add its schema, ${quoteName(table.schema)}, with --schema.`;
  return undefined;
}

/** A pattern passes over the tables that may not be asked for, and leaves the scope only for a schema that it spells. */
function tablesWantedBy(pattern: string, scope: SchemaScope, excluded: ReadonlySet<Table>): Table[] {
  const matches = matchingTables(scope, pattern);
  const isReached = (table: Table): boolean => isInScope(scope, table) || pattern.startsWith(`${table.schema}.`);
  const wanted = matches.filter((table) => isReached(table) && !objectionTo(table, scope, excluded));
  if (wanted.length > 0) return wanted;
  const [first] = matches;
  const objection = objectionTo(first, scope, excluded) ?? "is outside the run's schemas. Name its own with --schema.";
  const message = `${quoteName(pattern)} matches no table that may be filled: ${quoteName(first.name)} ${objection}`;
  throw new FakelogicError("InvalidConfig", message);
}

export function requestedTables(scope: SchemaScope, request: TableRequest): RequestedTables {
  const excluded = new Set(
    request.exclude.flatMap((typed) =>
      isPattern(scope, typed) ? matchingTables(scope, typed, true) : namedTable(scope, typed),
    ),
  );
  const rows = new Map([...request.rows].map(([typed, count]) => [namedTable(scope, typed), count]));
  const named = new Set<Table>();
  const matched: Table[] = [];
  for (const typed of request.tables) {
    if (isPattern(scope, typed)) matched.push(...tablesWantedBy(typed, scope, excluded));
    else named.add(namedTable(scope, typed));
  }
  const listed = new Set([...named, ...matched]);
  for (const table of rows.keys()) named.add(table);
  for (const table of named) {
    const objection = objectionTo(table, scope, excluded);
    if (objection) throw new FakelogicError("InvalidConfig", `The table ${quoteName(table.name)} ${objection}`);
  }
  return { rows, named, listed, excluded };
}
