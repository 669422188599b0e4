import { didYouMean, nearest } from "../../../../operators/suggest.js";
import { listNames, quoteName } from "../../../../operators/value/describe.js";
import { isObject, type Json, type JsonObject } from "../../../../operators/value/json.js";
import { type FieldEntry, fieldError } from "../../../config/fields.js";
import { withBindings } from "../../expressions.js";
import { callsIn, membersReadBy, rewriteCalls, type FoundCall } from "../../rewrite.js";
import { integerBetween } from "../../values/expressions.js";
import type { Catalog, Contents, Table } from "../catalog.js";
import type { CatalogRequest, TablePlan } from "../plan.js";
import type { StoreVariable } from "../references.js";

/** What the references in a user's expression can reach. */
export interface TargetContext {
  readonly catalog: Catalog;
  readonly contents: Contents;
  readonly request: CatalogRequest;
  readonly plans: ReadonlyMap<string, TablePlan>;
  readonly store: StoreVariable;
  /** Gathers the plans that they reach. */
  readonly referred: Set<TablePlan>;
}

/** A `gen.ref` to one column, or a `gen.row` of which these are read. */
interface ReferredColumns {
  readonly table: Table;
  readonly columns: readonly string[];
  /** What follows the column in the path, for one that holds JSON. */
  readonly rest: readonly string[];
}

/** Existing rows become variables of the config, so only so many of a table are read. */
const ROWS_READ = { fewest: 1000, most: 100_000 };

function unknownTable(typed: string, entry: FieldEntry, { catalog }: TargetContext): Error {
  const names = catalog.tables.map(({ name }) => name);
  const ending = didYouMean(nearest(typed, names), `It has ${listNames(names)}.`);
  return fieldError(entry, `The database has no table ${quoteName(typed)}${ending}`);
}

function checkColumn({ name, columns }: Table, typed: string, entry: FieldEntry): string {
  const names = columns.map((column) => column.name);
  if (names.includes(typed)) return typed;
  const ending = didYouMean(nearest(typed, names), `Name one of ${listNames(names)}.`);
  throw fieldError(entry, `The table ${quoteName(name)} has no column ${quoteName(typed)}${ending}`);
}

function targetOfRef(path: string, entry: FieldEntry, context: TargetContext): ReferredColumns {
  const parts = path.split(".");
  for (let length = Math.max(1, parts.length - 1); length > 0; length -= 1) {
    const table = context.request.steering?.tableNamed(parts.slice(0, length).join("."));
    if (!table) continue;
    const [first = "", ...rest] = parts.slice(length);
    const whole = parts.slice(length).join(".");
    if (table.columns.some(({ name }) => name === whole)) return { table, columns: [whole], rest: [] };
    return { table, columns: [checkColumn(table, first, entry)], rest };
  }
  throw unknownTable(parts.length > 1 ? parts.slice(0, -1).join(".") : path, entry, context);
}

/** The members that are read from a `gen.row`, if it is bound and only so read. */
function membersReadFrom({ written }: FoundCall, expression: Json): string[] | undefined {
  for (const { name, args } of callsIn(expression)) {
    const bindings = name === "gen.let" && isObject(args[0]) ? Object.entries(args[0]) : [];
    const at = bindings.findIndex(([, value]) => value === written);
    if (at !== -1)
      return membersReadBy([...bindings.slice(at + 1).map(([, value]) => value), args[1]], bindings[at][0]);
  }
  return undefined;
}

function targetOfRow(call: FoundCall, expression: Json, entry: FieldEntry, context: TargetContext): ReferredColumns {
  const typed = call.args[0] as string;
  const table = context.request.steering?.tableNamed(typed);
  if (!table) throw unknownTable(typed, entry, context);
  const read = membersReadFrom(call, expression);
  if (read?.length) return { table, columns: read.map((name) => checkColumn(table, name, entry)), rest: [] };
  if (context.plans.has(table.name)) return { table, columns: [], rest: [] };
  const advice = 'Bind it with `gen.let`, and read each column by its name, as in {"var": "parent.id"}.';
  throw fieldError(entry, `A whole row of ${quoteName(table.name)}, which gets none, is not read. ${advice}`);
}

/** A position from 0 by Zipf's law, which is even within each doubling of the rank. */
function skewedPosition(count: number, skew: number): Json {
  const bands: Json[] = [];
  for (let first = 1; first <= count; first *= 2) {
    const last = Math.min(count, 2 * first - 1);
    let weight = 0;
    for (let rank = first; rank <= last; rank += 1) weight += rank ** -skew;
    bands.push([Number(weight.toPrecision(4)), integerBetween(first - 1, last - 1)]);
  }
  return { "gen.weighted": bands };
}

/** The position of the existing row that a reference's options choose. */
function positionAmong(count: number, options: Json, entry: FieldEntry): Json {
  const { at, skew = 0, ...others }: JsonObject = isObject(options) ? options : { options };
  if (Object.keys(others).length > 0 || typeof skew !== "number" || skew < 0)
    throw fieldError(
      entry,
      'A reference to existing rows takes {"at": number} or {"skew": number}, and no other option.',
    );
  if (at === undefined) return skew > 0 ? skewedPosition(count, skew) : integerBetween(0, count - 1);
  // A negative position would count from the end.
  return withBindings({ at }, { if: [{ ">": [{ var: "at" }, 0] }, { "-": [{ var: "at" }, 1] }, count] });
}

/** The first rows that have these columns, in the order of their primary key. */
async function readRows(
  { table, columns }: ReferredColumns,
  entry: FieldEntry,
  context: TargetContext,
): Promise<Json[][]> {
  const { contents, request } = context;
  const primary = table.keys.find(({ isPrimary }) => isPrimary)?.columns ?? [];
  const read = [...new Set([...primary, ...columns])];
  const limit = Math.min(ROWS_READ.most, Math.max(ROWS_READ.fewest, ...request.counts.values()));
  const rows = await contents.values(table, read, limit);
  if (rows.length > 0) return rows.map((row) => columns.map((name) => row[read.indexOf(name)]));
  const problem = `The table ${quoteName(table.name)} has no row with a value in ${listNames(columns)}, and gets none.`;
  throw fieldError(entry, `${problem} Give it rows with --rows, or refer to another.`);
}

/** Makes the references in an expression use the config's names, and pick from the existing rows of a table that gets none. */
export async function resolveTargets(
  expression: Json,
  own: TablePlan,
  entry: FieldEntry,
  context: TargetContext,
): Promise<Json> {
  const isReference = ({ name, args }: FoundCall): boolean =>
    (name === "gen.ref" || name === "gen.row") && typeof args[0] === "string" && args.length <= 2;
  const found = new Map<Json, { target: ReferredColumns; rows?: Json[][] }>();
  for (const call of callsIn(expression).filter(isReference)) {
    const target =
      call.name === "gen.ref"
        ? targetOfRef(call.args[0] as string, entry, context)
        : targetOfRow(call, expression, entry, context);
    const plan = context.plans.get(target.table.name);
    if (plan) {
      for (const name of target.columns) plan.readByUser.set(name, entry);
      if (plan !== own) context.referred.add(plan);
    }
    found.set(call.written, { target, rows: plan ? undefined : await readRows(target, entry, context) });
  }

  function replace({ written, name, args }: FoundCall): Json | undefined {
    const { target, rows } = found.get(written) ?? {};
    if (!target) return undefined;
    const { table, columns, rest } = target;
    const options = args.slice(1).map((each) => rewriteCalls(each, replace));
    const isRow = name === "gen.row";
    if (!rows) return { [name]: [isRow ? table.name : [table.name, ...columns, ...rest].join("."), ...options] };
    if (rest.length > 0) throw fieldError(entry, "A reference to existing rows ends at a column. Shorten its path.");
    const values = rows.map((row) => (isRow ? Object.fromEntries(columns.map((key, at) => [key, row[at]])) : row[0]));
    const list = context.store(`existing ${table.name} ${columns.join(" ")}`, values);
    return { "list.at": [list, positionAmong(rows.length, options[0] ?? {}, entry)] };
  }
  return rewriteCalls(expression, replace);
}
