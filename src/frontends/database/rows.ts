import type { Json, JsonObject } from "../../../operators/value/json.js";
import type { Constraints } from "../values/field.js";
import { claimName, template, withBindings } from "../expressions.js";
import { createGuesser, type Guess, type Guesser } from "../values/guess.js";
import { type Catalog, type Check, type Column, isChecked } from "./catalog.js";
import { constrain, type ConstrainedRow, type ColumnSource } from "./checks/constrain.js";
import { isTaken } from "./existing.js";
import { givesValuesTo, hasOneRowALane, type Link, type TablePlan } from "./plan.js";
import { INDEX, laneOf, parentColumn, pickParent, type StoreVariable } from "./references.js";
import { periodValues } from "./periods.js";
import { meetKeys, spareNumber, type KeyPlan } from "./uniqueness.js";
import { boundsOf, valuesFor } from "./values.js";

/** How often a foreign key that may be NULL has a parent. */
const PARENT_PRESENCE = 0.9;

export interface RowContext {
  readonly dialect: Catalog["dialect"];
  readonly now: number;
  readonly store: StoreVariable;
  /** The last number that the tables so far take from each sequence, which several may share. */
  readonly sequences: ReadonlyMap<string, number>;
}

/** A table's row, before it is put together. */
interface RowDraft extends ConstrainedRow {
  /** Of the columns that make their own values. */
  readonly guesses: ReadonlyMap<Column, Guess>;
}

/** The number after which a column's numbers start. */
export function lastNumber(
  { existing }: TablePlan,
  { name, sequence }: Column,
  sequences: RowContext["sequences"],
): number {
  return Math.max(existing?.greatest.get(name) ?? existing?.count ?? 0, sequences.get(sequence as string) ?? 0);
}

/** The link that gives a column its values. One into its own table does so last, since a first row has no parent there. */
function linkOf(plan: TablePlan, name: string): Link | undefined {
  const links = plan.links.filter((link) => givesValuesTo(link, name));
  return links.find(({ parent }) => parent !== plan) ?? links[0];
}

function draftRow(
  plan: TablePlan,
  checks: readonly Check[],
  { numbered, guarded }: Pick<KeyPlan, "numbered" | "guarded">,
  context: RowContext,
): RowDraft {
  const { table, columns, keys, lanes, count } = plan;
  const names = new Set(table.columns.map(({ name }) => name));
  const parents = new Map<Link, string>();
  for (const link of plan.links) {
    if (link.columns.filter((name) => linkOf(plan, name) === link).length > 1)
      parents.set(link, claimName(`${link.parentName} row`, names));
  }
  const bounds = new Map<string, Constraints>();
  const rowGuesser = (): Guesser =>
    createGuesser(table.localName, [...names], context.now, (name) => bounds.get(name) ?? {});
  const isKey = (name: string): boolean => plan.referred.has(name) || keys.some((key) => key.columns.includes(name));
  // `trial` is apart, so that a value that is only looked at leaves no binding behind.
  const [guesser, trial] = [rowGuesser(), rowGuesser()];
  const periods = periodValues(plan, checks, context);
  const guess = (column: Column, constraints: object, from: Guesser): Guess =>
    periods.get(column.name) ?? (valuesFor(column, constraints, from, context.dialect) as Guess);

  function fromParent(column: Column, link: Link): ColumnSource {
    const [at, binding] = [link.columns.indexOf(column.name), parents.get(link)];
    const mayLack = column.isNullable && link.columns.length === 1 && link.parent !== plan && !isKey(column.name);
    return {
      column,
      draw: () => (binding === undefined ? pickParent(plan, link, context.store, at) : parentColumn(link, binding, at)),
      presence: mayLack && !lanes?.columns.has(column.name) ? PARENT_PRESENCE : 1,
      freedom: binding !== undefined || link.oneToOne ? "fixed" : "key",
      mayLack: column.isNullable && link.parent === plan,
    };
  }

  const isInLane = ({ name }: Column): boolean => !!lanes?.columns.has(name) && !hasOneRowALane(plan);

  function ownValues(column: Column): ColumnSource {
    const { name, isNullable } = column;
    const last = lastNumber(plan, column, context.sequences);
    const draw: ColumnSource["draw"] = (constraints) => {
      const { value, numbered: withNumber } = guess(column, constraints, guesser);
      const number = last === 0 ? INDEX : { "+": [INDEX, last] };
      let drawn = (numbered.has(name) ? withNumber?.(number, last + count) : undefined) ?? value;
      const key = guarded.get(name);
      const spare = key && withNumber?.({ "+": [INDEX, spareNumber(plan)] }, spareNumber(plan) + count);
      if (key && spare) {
        const held = { var: claimName("drawn", new Set(names)) };
        drawn = withBindings(
          { [held.var]: drawn },
          { if: [isTaken(plan, key, [name], () => held, context.store), spare, held] },
        );
      }
      if (!lanes || !isInLane(column)) return drawn;
      const first = { "gen.ref": [`${table.name}.${name}`, { earlier: true, at: laneOf(lanes.count) }] };
      return { "gen.coalesce": [first, drawn] };
    };
    const presence = !isNullable || isKey(name) || numbered.has(name) ? 1 : guess(column, {}, trial).presence;
    if (isKey(name) || numbered.has(name)) return { column, draw, presence, isOwn: true, freedom: "key" };
    const drawAlone: ColumnSource["draw"] = (constraints) => {
      const alone = createGuesser(table.localName, [name], context.now);
      const { value } = guess(column, constraints, alone);
      return withBindings(alone.bindings(), value);
    };
    return { column, draw, ...(!isInLane(column) && { drawAlone }), presence, isOwn: true, freedom: "free" };
  }

  const own = columns.filter(({ name }) => !plan.nulls.has(name) && !linkOf(plan, name));
  const sources = columns.map((column): ColumnSource => {
    if (plan.nulls.has(column.name)) return { column, draw: () => null, presence: 0, freedom: "fixed" };
    const link = linkOf(plan, column.name);
    return link ? fromParent(column, link) : ownValues(column);
  });
  const row = constrain(sources, checks, context.dialect, context.now, (constraintsOfEach) => {
    for (const column of own)
      bounds.set(column.name, boundsOf(column, constraintsOfEach.get(column.name) ?? {}, context.dialect));
  });
  const picks = [...parents].map(([link, name]) => [name, pickParent(plan, link, context.store)]);
  const varied = own.filter((column) => !isInLane(column) && (isKey(column.name) || column.sequence !== undefined));
  return {
    ...row,
    bindings: { ...Object.fromEntries(picks), ...guesser.bindings(), ...row.bindings },
    guesses: new Map(
      varied.map((column) => [column, guess(column, row.constraintsOfEach.get(column.name) ?? {}, trial)]),
    ),
  };
}

export interface RowDesign extends KeyPlan {
  readonly checks: readonly Check[];
}

/** Settles how the keys are met. Where a partial index allows too few rows, the rows are kept out of it. */
export function designRow(plan: TablePlan, context: RowContext): RowDesign {
  let { checks } = plan.table;
  let keys = plan.keys.filter((key) => !key.columns.some((name) => plan.nulls.has(name)));
  const sketch = (some: readonly Check[]): RowDraft =>
    draftRow(plan, some, { numbered: new Set(), guarded: new Map() }, { ...context, store: () => null });
  for (let draft = sketch(checks); ;) {
    const uniqueness = meetKeys(plan, keys, draft.guesses);
    const { capacity, tightest } = uniqueness;
    if (capacity >= plan.count || tightest?.where === undefined) return { ...uniqueness, checks };
    const stricter = [...checks, { name: tightest.name, sql: `NOT (${tightest.where})` }];
    const next = sketch(stricter);
    if (next.unread.length > draft.unread.length) return { ...uniqueness, checks };
    [checks, draft, keys] = [stricter, next, keys.filter((key) => key !== tightest)];
    for (const link of plan.links) if (link.oneToOne === tightest) link.oneToOne = undefined;
  }
}

/** The `gen.repeat` of a table. */
export function translateRows(plan: TablePlan, design: RowDesign, context: RowContext): JsonObject {
  const { checks, drawn, retried } = design;
  const { bindings, members: constrained } = draftRow(plan, checks, design, context);
  const members = new Map(constrained);
  const keys = drawn.filter((key) => key.columns.every((name) => members.has(name)));
  // SQL lets NULL stand in a key many times, as `uniqueBy` does with a member that is left out.
  for (const column of plan.columns) {
    const { name, isNullable } = column;
    if (!isNullable || !keys.some((key) => key.columns.includes(name))) continue;
    if (!isChecked(checks, column)) continue;
    const orOmitted: Json = { if: [{ "===": [{ var: "value" }, null] }, { "gen.omit": [] }, { var: "value" }] };
    members.set(name, withBindings({ value: members.get(name) as Json }, orOmitted));
  }
  let row = withBindings(bindings, template(members));
  const read = (name: string): Json => ({ "gen.get": [{ var: "" }, [name]] });
  const conditions = retried.map((key) => ({ "!": isTaken(plan, key, key.columns, read, context.store) }));
  if (conditions.length > 0)
    row = { "gen.until": [row, conditions.length === 1 ? conditions[0] : { and: conditions }] };
  const uniqueBy = keys.map(({ columns }) => [...columns]);
  const options = keys.length === 0 ? [] : [{ uniqueBy: keys.length === 1 ? uniqueBy[0] : uniqueBy }];
  return { "gen.repeat": [plan.count, row, ...options] };
}
