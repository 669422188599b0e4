// What each of a table's routes does.
import { describe, quoteName } from "../../../operators/value/describe.js";
import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import { locationOf, HttpRefusal, jsonAnswer, linkHeader, MOST_ANSWERED, type MockAnswer } from "../answer.js";
import { bodyOf, type MockRequest } from "../request.js";
import { asPathText } from "../text.js";
import { type JoinedRows, joinRows, type MockTables } from "./joins.js";
import { rangeOf, restOf } from "./pages.js";
import { columnTest, type RowTest, selectRows, cellAt } from "./query.js";
import type { MockTable } from "./table.js";

export type TableHandler = (table: MockTable, request: MockRequest, tables: MockTables) => MockAnswer;

function sentObject(request: MockRequest): JsonObject {
  const body = bodyOf(request) ?? {};
  if (isObject(body)) return body;
  throw new HttpRefusal(400, `The body must be an object, not ${describe(body)}.`);
}

function placeNamedBy({ params }: MockRequest, table: MockTable): number {
  const { name, key, isSingle } = table.description;
  const id = params.get("id") as string;
  const place = isSingle ? 0 : table.placeOf(id);
  if (place !== undefined) return place;
  throw new HttpRefusal(404, `${quoteName(name)} has no row whose ${quoteName(key)} is ${describe(id)}.`);
}

/** The address of the rest of an embedded list. */
function restOfEmbedded(table: MockTable, { rows, cut }: JoinedRows, url: URL): string | undefined {
  if (!cut) return undefined;
  const path = [table.description.name, asPathText(table.keyOf(rows[0])), cut.table].map(encodeURIComponent).join("/");
  return restOf(new URL(`/${path}`, url), cut.shown, cut.total);
}

export function listRows(
  table: MockTable,
  { url }: MockRequest,
  tables: MockTables,
  tests: RowTest[] = [],
): MockAnswer {
  const listing = selectRows(table.store, url.searchParams, tests);
  const { from, to, links, isPart } = rangeOf(url, listing.size);
  const rows = listing.slice(from, Math.min(to, from + MOST_ANSWERED)).map((place) => table.store.at(place));
  const joined = joinRows(table.description.name, rows, url.searchParams, tables);
  const end = from + joined.rows.length;
  const rest = end < to && { next: restOf(url, end, to) };
  return jsonAnswer(200, joined.rows, {
    ...((isPart || rest) && { "x-total-count": String(listing.size) }),
    ...linkHeader({ ...links, ...rest, related: restOfEmbedded(table, joined, url) }),
  });
}

export const showRow: TableHandler = (table, request, tables) => {
  const row = table.store.at(placeNamedBy(request, table));
  if (request.url.search === "") return jsonAnswer(200, row);
  const joined = joinRows(table.description.name, [row], request.url.searchParams, tables);
  return jsonAnswer(200, joined.rows[0], {
    ...(joined.cut && { "x-total-count": String(joined.cut.total) }),
    ...linkHeader({ next: restOfEmbedded(table, joined, request.url) }),
  });
};

export function addRow(table: MockTable, request: MockRequest, _: MockTables, given: JsonObject = {}): MockAnswer {
  const { name, key, isSingle } = table.description;
  const sent = { ...sentObject(request), ...given };
  if (isSingle) {
    table.store.set(0, sent);
    return jsonAnswer(201, sent, { location: request.url.href });
  }
  const id = table.keyOf(sent) || table.newKey();
  if (typeof id === "object") throw new HttpRefusal(400, `${quoteName(key)} must be text or a number.`);
  if (table.keyOf(sent) && table.placeOf(asPathText(id)) !== undefined)
    throw new HttpRefusal(409, `${quoteName(name)} has a row whose ${quoteName(key)} is ${describe(id)}.`);
  const row = { ...sent, [key]: id };
  table.add(row);
  const location = locationOf(new URL(`/${encodeURIComponent(name)}`, request.url), asPathText(id));
  return jsonAnswer(201, row, { location });
}

export function changeRow(keepsOthers: boolean): TableHandler {
  return (table, request) => {
    const sent = sentObject(request);
    const place = placeNamedBy(request, table);
    const old = table.store.at(place);
    const id = table.description.isSingle ? undefined : table.keyOf(old);
    const row = {
      ...(keepsOthers && isObject(old) && old),
      ...sent,
      ...(id !== undefined && { [table.description.key]: id }),
    };
    table.store.set(place, row);
    return jsonAnswer(200, row);
  };
}

export const deleteRow: TableHandler = (table, request, tables) => {
  const place = placeNamedBy(request, table);
  const row = table.store.at(place);
  // All are found before any is removed, since a scan may be refused.
  const dependants = tables.relations.to(table.description.name).flatMap((relation) => {
    const value = cellAt(row, relation.parentColumn) ?? null;
    if (value === null) return [];
    const child = tables.get(relation.child) as MockTable;
    const refers = columnTest(relation.column, [asPathText(value)]);
    return { child, places: child.store.scan("Finding the rows that refer to this one", refers) };
  });
  for (const { child, places } of [{ child: table, places: [place] }, ...dependants])
    for (const each of places) if (child.store.has(each)) child.remove(each);
  return jsonAnswer(200, {});
};

/** The child's table, its column, and what that holds for the parent that the path names. */
function childrenNamedBy(
  request: MockRequest,
  parent: MockTable,
  name: string,
  tables: MockTables,
): [MockTable, string, Json] {
  const { column, parentColumn } = tables.relations.between(name, parent.description.name);
  const id = request.params.get("id") as string;
  const child = tables.get(name) as MockTable;
  const isKey = parentColumn === parent.description.key;
  if (isKey && parent.placeOf(id) === undefined) {
    const [first] = parent.store.slice(0, 1);
    const isNumber =
      String(Number(id)) === id &&
      typeof parent.keyOf(first === undefined ? null : parent.store.at(first)) !== "string";
    return [child, column, isNumber ? Number(id) : id];
  }
  return [child, column, cellAt(parent.store.at(placeNamedBy(request, parent)), parentColumn) as Json];
}

export function listChildren(name: string): TableHandler {
  return (parent, request, tables) => {
    const [child, column, value] = childrenNamedBy(request, parent, name, tables);
    return listRows(child, request, tables, [columnTest(column, [asPathText(value)])]);
  };
}

export function createChild(name: string): TableHandler {
  return (parent, request, tables) => {
    const [child, column, value] = childrenNamedBy(request, parent, name, tables);
    return addRow(child, request, tables, { [column]: value });
  };
}
