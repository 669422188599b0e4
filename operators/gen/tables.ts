import { FakelogicError } from "../errors.js";
import type { Run } from "../run.js";
import { describe } from "../value/describe.js";
import { isObject, type JsonObject, setMember } from "../value/json.js";

function listAt(parent: unknown, key: string): unknown[] {
  const list = isObject(parent) && Object.hasOwn(parent, key) ? (parent[key] ?? []) : [];
  if (Array.isArray(list)) return list;
  throw new FakelogicError("EvaluationError", `\`gen.table\` takes a list, not ${describe(list)}.`);
}

/** The rows that these members lead to from a row. A list that is `null` or left out has none. */
export function rowsUnder(run: Run, row: unknown, keys: readonly string[]): unknown[] {
  let rows: unknown[] = row === undefined ? [] : [row];
  for (const key of keys) {
    // `flatMap` is slow, and most often there is one parent.
    rows = rows.length === 1 ? listAt(rows[0], key) : rows.flatMap((parent) => listAt(parent, key));
    run.spendValues(rows.length);
  }
  return rows;
}

export function withoutMembers(row: unknown, keys: ReadonlyMap<string, unknown> | undefined): unknown {
  if (!keys || !isObject(row)) return row;
  const rest: JsonObject = {};
  for (const key of Object.keys(row)) if (!keys.has(key)) setMember(rest, key, row[key]);
  return rest;
}
