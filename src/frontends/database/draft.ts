import type { Json } from "../../../operators/value/json.js";
import { claimName, withBindings } from "../expressions.js";
import { INDEX, plus } from "../values/expressions.js";
import type { Constraints, Values } from "../values/field.js";
import { createGuesser, type Guesser } from "../values/guess.js";
import { derivedValue } from "./agreements/derived.js";
import type { Check, Column } from "./catalog.js";
import type { ConstrainedRow } from "./checks/constrain.js";
import type { ColumnSource } from "./checks/context.js";
import type { ParsedCheck } from "./checks/parse.js";
import { solveChecks } from "./checks/solve.js";
import type { SchemaClues } from "./defaults/clues.js";
import { formedValues } from "./defaults/forms.js";
import { refineRow } from "./defaults/refine.js";
import { isTaken } from "./existing.js";
import { periodValues } from "./periods.js";
import {
  declaredColumns,
  followsLane,
  givesValuesTo,
  hasOneRowALane,
  isInKeys,
  type Link,
  type TablePlan,
} from "./plan.js";
import { laneOf, numberBindings, parentColumn, pickParent, type StoreVariable } from "./references.js";
import { constrainSteered } from "./steering/checks.js";
import type { SchemaTraits } from "./traits.js";
import { type GuessedColumn, type KeyPlan, spareNumber } from "./uniqueness.js";
import { boundsOf, valuesFor } from "./values.js";

/** How often a column that may be NULL has a value. */
const USUAL_PRESENCE = 0.9;

export interface RowContext {
  readonly traits: SchemaTraits;
  readonly now: number;
  readonly store: StoreVariable;
  readonly clues: SchemaClues;
  /** The last number that the tables so far take from each sequence, which several may share. */
  readonly sequences: ReadonlyMap<string, number>;
}

/** A table's row, before it is put together. */
export interface RowDraft extends ConstrainedRow {
  readonly unread: readonly Check[];
  /** The columns of keys and sequences that make their own values. */
  readonly guessed: readonly GuessedColumn[];
}

type KeyColumns = Pick<KeyPlan, "numbered" | "guarded">;

/** What the columns of one row share. */
interface DraftContext extends RowContext, KeyColumns {
  readonly plan: TablePlan;
  /** Of the columns and of the parents' bindings. */
  readonly names: ReadonlySet<string>;
  /** The binding of each parent that gives several columns their values. */
  readonly parents: ReadonlyMap<Link, string>;
  readonly periods: ReadonlyMap<string, Values>;
  /** In which the columns are drawn. It is filled once the checks are solved. */
  readonly order: string[];
  readonly guesser: Guesser;
  /** For values that are only looked at, and must leave no binding behind. */
  readonly trialGuesser: Guesser;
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

const isKeyColumn = ({ referred, keys }: TablePlan, name: string): boolean =>
  referred.has(name) || isInKeys(keys, name);

/** Whether a column repeats the value of the first row in its lane. */
const repeatsInLane = (plan: TablePlan, name: string): boolean => followsLane(plan, name) && !hasOneRowALane(plan);

function guessColumn(
  { plan, periods, traits, clues }: DraftContext,
  column: Column,
  constraints: Constraints,
  guesser: Guesser,
): Values {
  const special = periods.get(column.name) ?? formedValues(column, plan.table, constraints, guesser, clues);
  return special ?? (valuesFor(column, constraints, guesser, traits) as Values);
}

function sourceInParent({ plan, parents, store }: DraftContext, column: Column, link: Link): ColumnSource {
  const { name, isNullable } = column;
  const at = link.columns.indexOf(name);
  const binding = parents.get(link);
  const isOptional = isNullable && declaredColumns(link).join() === name && link.parent !== plan && !link.followedAs;
  return {
    column,
    draw: () => (binding === undefined ? pickParent(plan, link, store, at) : parentColumn(link, binding, at)),
    presence: isOptional && !isKeyColumn(plan, name) && !followsLane(plan, name) ? USUAL_PRESENCE : 1,
    freedom: binding !== undefined || link.oneToOne ? "fixed" : "key",
    mayLack: isNullable && link.parent === plan,
  };
}

/** The value, or one with a spare number worked in where an existing row has it. */
function unlessTaken({ plan, guarded, names, store }: DraftContext, name: string, value: Json, guess: Values): Json {
  const key = guarded.get(name);
  const spare = key && guess.numbered?.({ "+": [INDEX, spareNumber(plan)] }, spareNumber(plan) + plan.count);
  if (!key || !spare) return value;
  const held = { var: claimName("drawn", new Set(names)) };
  return withBindings({ [held.var]: value }, { if: [isTaken(plan, key, [name], () => held, store), spare, held] });
}

function drawOwn(context: DraftContext, column: Column, constraints: Constraints): Json {
  const { plan, numbered, guesser, sequences } = context;
  const { name } = column;
  const guess = guessColumn(context, column, constraints, guesser);
  const last = lastNumber(plan, column, sequences);
  const withNumber = numbered.has(name) ? guess.numbered?.(plus(INDEX, last), last + plan.count) : undefined;
  const value = unlessTaken(context, name, withNumber ?? guess.value, guess);
  if (!plan.lanes || !repeatsInLane(plan, name)) return value;
  const first = { "gen.ref": [`${plan.table.name}.${name}`, { earlier: true, at: laneOf(plan.lanes.count) }] };
  return { "gen.coalesce": [first, value] };
}

function ownSource(context: DraftContext, column: Column): ColumnSource {
  const { plan, numbered, trialGuesser, now } = context;
  const { name, isNullable } = column;
  const draw = (constraints: Constraints): Json => drawOwn(context, column, constraints);
  if (isKeyColumn(plan, name) || numbered.has(name)) return { column, draw, presence: 1, isOwn: true, freedom: "key" };
  function drawAlone(constraints: Constraints): Json {
    const guesser = createGuesser(plan.table.localName, [name], now);
    const { value } = guessColumn(context, column, constraints, guesser);
    return withBindings(guesser.bindings(), value);
  }
  const isOptional = isNullable && !plan.present.has(name);
  const presence = isOptional ? (guessColumn(context, column, {}, trialGuesser).presence ?? USUAL_PRESENCE) : 1;
  const agreeing = (constraints: Constraints): Json =>
    derivedValue(plan, column, constraints, context.order) ?? draw(constraints);
  return {
    column,
    draw: agreeing,
    ...(!repeatsInLane(plan, name) && { drawAlone }),
    presence,
    isOwn: true,
    freedom: "free",
  };
}

function sourceFor(context: DraftContext, column: Column): ColumnSource {
  if (context.plan.nulls.has(column.name)) return { column, draw: () => null, presence: 0, freedom: "fixed" };
  const link = linkOf(context.plan, column.name);
  return link ? sourceInParent(context, column, link) : ownSource(context, column);
}

export function draftRow(
  plan: TablePlan,
  checks: readonly ParsedCheck[],
  { numbered, guarded }: KeyColumns,
  shared: RowContext,
): RowDraft {
  const names = new Set(plan.table.columns.map(({ name }) => name));
  const parents = new Map<Link, string>();
  for (const link of plan.links) {
    if (link.columns.filter((name) => names.has(name) && linkOf(plan, name) === link).length > 1)
      parents.set(link, claimName(`${link.parentName} row`, names));
  }
  // The guessers learn the bounds once the checks are solved, which is before anything is drawn.
  const bounds = new Map<string, Constraints>();
  const rowGuesser = (): Guesser =>
    createGuesser(plan.table.localName, [...names], shared.now, (name) => bounds.get(name) ?? {}, plan.timeline);
  const guesser = rowGuesser();
  const trialGuesser = rowGuesser();
  const periods = periodValues(plan, checks, shared);
  const context: DraftContext = {
    ...shared,
    plan,
    numbered,
    guarded,
    names,
    parents,
    periods,
    order: [],
    guesser,
    trialGuesser,
  };

  const sources = plan.columns
    .map((column) => sourceFor(context, column))
    .map((source) => plan.changes.get(source.column.name)?.(source) ?? source);
  const solved = solveChecks(sources, checks, context);
  context.order.push(...solved.order);
  const constraintsOn = ({ name }: Column): Constraints => solved.constraints.get(name) ?? {};
  const own = sources.filter(({ isOwn }) => isOwn).map(({ column }) => column);
  for (const column of own) bounds.set(column.name, boundsOf(column, constraintsOn(column)));

  const { bindings, members: valid } = constrainSteered(plan, solved, checks);
  const members = new Map(valid);
  const isOpen = ({ name }: Column): boolean => !plan.steered.has(name) && !plan.present.has(name);
  const free = sources.flatMap(({ column, freedom }) => (freedom === "free" && isOpen(column) ? column : []));
  const guess = (column: Column): Values => guessColumn(context, column, constraintsOn(column), trialGuesser);
  refineRow({ plan, checks, members, bindings, free, constraintsOn, guess }, shared.clues, shared.store);
  const picks = [...parents].map(([link, name]) => [name, pickParent(plan, link, shared.store)]);
  const guessed = own
    .filter(({ name, sequence }) => !repeatsInLane(plan, name) && (isKeyColumn(plan, name) || sequence !== undefined))
    .map((column) => ({ ...guess(column), column }));
  return {
    bindings: { ...numberBindings(plan), ...Object.fromEntries(picks), ...guesser.bindings(), ...bindings },
    members,
    unread: solved.unread,
    guessed,
  };
}
