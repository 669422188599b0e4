// json-server's `_embed` and `_expand`.
import { isObject, type Json, setMember } from "../../../operators/value/json.js";
import { MOST_ANSWERED } from "../answer.js";
import { asPathText } from "../text.js";
import { cellAt } from "./query.js";
import type { Relations, TableRelation } from "./relations.js";
import type { MockTable } from "./table.js";

export interface MockTables {
  readonly relations: Relations;
  get(name: string): MockTable | undefined;
}

export interface JoinedRows {
  /** As many as fit into one answer. */
  readonly rows: Json[];
  /** An embedded list that did not fit, though it is the first row's. */
  readonly cut?: { readonly table: string; readonly shown: number; readonly total: number };
}

/** The places of a table's rows, by each of these values that they have in a column. */
function placesByValue(table: MockTable, column: string, values: unknown[], purpose: string): Map<unknown, number[]> {
  const groups = new Map(values.map((value) => [value, [] as number[]]));
  groups.delete(undefined);
  groups.delete(null);
  table.store.scan(purpose, (row, place) => {
    groups.get(cellAt(row, column))?.push(place);
    return false;
  });
  return groups;
}

function parentFinder(
  relation: TableRelation,
  rows: readonly Json[],
  tables: MockTables,
): (row: Json) => Json | undefined {
  const parent = tables.get(relation.parent) as MockTable;
  const valueOf = (row: Json): unknown => cellAt(row, relation.column) ?? null;
  const isKey = relation.parentColumn === parent.description.key;
  const groups = isKey ? undefined : placesByValue(parent, relation.parentColumn, rows.map(valueOf), "`_expand`");
  return (row) => {
    if (valueOf(row) === null) return undefined;
    const place = groups ? groups.get(valueOf(row))?.[0] : parent.placeOf(asPathText(valueOf(row)));
    return place === undefined ? undefined : parent.store.at(place);
  };
}

function childFinder(relation: TableRelation, rows: readonly Json[], tables: MockTables): (row: Json) => number[] {
  const child = tables.get(relation.child);
  const valueOf = (row: Json): unknown => cellAt(row, relation.parentColumn);
  const groups = child && placesByValue(child, relation.column, rows.map(valueOf), "`_embed`");
  return (row) => groups?.get(valueOf(row)) ?? [];
}

export function joinRows(table: string, rows: Json[], query: URLSearchParams, tables: MockTables): JoinedRows {
  const namesIn = (parameter: string): string[] => [...new Set(query.getAll(parameter))].filter(Boolean);
  const embeds = namesIn("_embed").map((name) => ({
    name,
    find: childFinder(tables.relations.between(name, table), rows, tables),
  }));
  const expansions = namesIn("_expand").flatMap((name) => {
    const relation = tables.relations.named(table, name);
    return relation ? { name, find: parentFinder(relation, rows, tables) } : [];
  });
  if (embeds.length + expansions.length === 0) return { rows };

  const joined: Json[] = [];
  let room = MOST_ANSWERED;
  let cut: JoinedRows["cut"];
  for (const row of rows) {
    room -= 1 + expansions.length;
    if (joined.length > 0 && room < embeds.reduce((sum, { find }) => sum + find(row).length, 0)) break;
    const copy = isObject(row) ? { ...row } : undefined;
    joined.push(copy ?? row);
    if (!copy) continue;
    for (const { name, find } of embeds) {
      const shown = find(row).slice(0, room);
      room -= shown.length;
      if (shown.length < find(row).length) cut ??= { table: name, shown: shown.length, total: find(row).length };
      setMember<Json>(
        copy,
        name,
        shown.map((place) => (tables.get(name) as MockTable).store.at(place)),
      );
    }
    for (const { name, find } of expansions) {
      const parent = find(row);
      if (parent !== undefined) setMember(copy, name, parent);
    }
  }
  return { rows: joined, cut };
}
