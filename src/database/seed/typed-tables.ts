import { FakelogicError } from "../../../operators/errors.js";
import { didYouMean, nearest } from "../../../operators/suggest.js";
import { listNames, quoteName } from "../../../operators/value/describe.js";
import { wildcard } from "../../config/wildcard.js";
import type { Table } from "../../frontends/database/catalog.js";
import { findTable, foldName, fullNameOf } from "../names.js";
import { isInScope, type SchemaScope } from "./scope.js";

/** Under `--schema test`, `users` is `test.users`, whatever the search path finds. */
export function lookUp(scope: SchemaScope, typed: string): Table | undefined {
  const found = findTable(scope.catalog, typed);
  if (found && isInScope(scope, found)) return found;
  const inside = scope.catalog.tables.filter((table) => table.localName === typed && isInScope(scope, table));
  if (scope.schemas.length === 0 || inside.length === 0) return found;
  if (inside.length === 1) return inside[0];
  const message = `Several schemas have a table ${quoteName(typed)}. Name one of ${listNames(inside.map(fullNameOf))}.`;
  throw new FakelogicError("InvalidConfig", message);
}

export function namedTable(scope: SchemaScope, typed: string): Table {
  const found = lookUp(scope, typed);
  if (found) return found;
  const { tables } = scope.catalog;
  const names = tables.map(({ name }) => name);
  const meant = tables.find(({ localName }) => localName === typed)?.name ?? nearest(typed, names);
  const ending = didYouMean(meant, names.length > 0 ? `It has ${listNames(names)}.` : "");
  throw new FakelogicError("InvalidConfig", `The database has no table ${quoteName(typed)}${ending}`);
}

/** A table that has `*` in its name is meant by that name. */
export const isPattern = (scope: SchemaScope, typed: string): boolean => typed.includes("*") && !lookUp(scope, typed);

/** The tables that the pattern fits by a name that could be typed for them, or with `inAnySchema` by their own name. */
export function matchingTables(scope: SchemaScope, pattern: string, inAnySchema = false): Table[] {
  const { catalog } = scope;
  const expression = wildcard(foldName(catalog, pattern));
  const fits = (name: string): boolean => expression.test(foldName(catalog, name));
  const tables = catalog.tables.filter((table) => {
    // Without a dot it says nothing of schemas, so that `p*` is not all of `public`.
    if (pattern.includes(".") && fits(fullNameOf(table))) return true;
    if (inAnySchema && fits(table.localName)) return true;
    return fits(scope.schemas.length > 0 && isInScope(scope, table) ? table.localName : table.name);
  });
  if (tables.length > 0) return tables;
  const names = catalog.tables.map(({ name }) => name);
  const choice = names.length > 0 ? ` The database has ${listNames(names)}.` : "";
  throw new FakelogicError("InvalidConfig", `No table matches ${quoteName(pattern)}.${choice}`);
}
