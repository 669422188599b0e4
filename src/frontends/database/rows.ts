import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import { joinedBy } from "../values/expressions.js";
import { template, withBindings } from "../expressions.js";
import { type Column, isChecked } from "./catalog.js";
import { equalsNull } from "./checks/logic.js";
import { parseCheck, type ParsedCheck } from "./checks/parse.js";
import { draftRow, type RowContext, type RowDraft } from "./draft.js";
import { isTaken } from "./existing.js";
import { bindOwnColumns } from "./own-columns.js";
import { isInKeys, type TablePlan } from "./plan.js";
import { steerMembers } from "./steering/row.js";
import { isUserSet } from "./steering/steering.js";
import { type KeyPlan, meetKeys } from "./uniqueness.js";

export interface RowDesign extends KeyPlan {
  /** The table's own, and those that keep its rows out of partial indexes. */
  readonly checks: readonly ParsedCheck[];
}

/** Settles how the keys are met. Where a partial index allows too few rows, the rows are kept out of it. */
export function designRow(plan: TablePlan, context: RowContext): RowDesign {
  const sketch = (checks: readonly ParsedCheck[]): RowDraft =>
    draftRow(plan, checks, { numbered: new Set(), guarded: new Map() }, { ...context, store: () => null });
  const isAlwaysNull = (name: string): boolean =>
    plan.nulls.has(name) || plan.setColumns.get(name)?.expression === null;
  let { checks } = plan;
  let keys = plan.keys.filter((key) => !key.columns.some(isAlwaysNull));
  let draft = sketch(checks);
  for (;;) {
    const design = { ...meetKeys(plan, keys, draft.guessed), checks };
    const { capacity, tightest } = design;
    if (capacity >= plan.count || tightest?.where === undefined) return design;
    const outside = { name: tightest.name, sql: `NOT (${tightest.where})` };
    checks = [...checks, parseCheck(outside, plan.columns, context.traits)];
    const stricter = sketch(checks);
    if (stricter.unread.length > draft.unread.length) return design;
    draft = stricter;
    keys = keys.filter((key) => key !== tightest);
    for (const link of plan.links) if (link.oneToOne === tightest) link.oneToOne = undefined;
  }
}

/** Of the guesses, only those for an emoji go beyond the 16 bits of a character. */
function inCharacterSet({ name, type: { characters } }: Column, value: Json): Json {
  const isSafe = characters === "bmp" ? !/emoji|icon|reaction/i.test(name) : characters === undefined;
  return isSafe || !isObject(value) || "gen.ref" in value ? value : { "str.restrict": [value, characters as string] };
}

/** The `gen.repeat` of a table. */
export function translateRows(plan: TablePlan, design: RowDesign, context: RowContext): JsonObject {
  const { checks, drawn, retried } = design;
  const draft = draftRow(plan, checks, design, context);
  const steered = { bindings: draft.bindings, members: steerMembers(plan, design, draft, context) };
  const keys = drawn.filter((key) => key.columns.every((name) => steered.members.has(name)));
  const mayBeNull = (column: Column): boolean =>
    column.isNullable && (isChecked(checks, column) || isUserSet(plan, column.name));
  const omissible = plan.columns
    .filter((column) => isInKeys(keys, column.name) && mayBeNull(column))
    .map(({ name }) => name);
  const redrawn = retried.length > 0 ? [...steered.members.keys()] : keys.flatMap(({ columns }) => columns);
  const { bindings, members: bound } = bindOwnColumns(plan, steered, redrawn, omissible);
  const members = new Map(bound);
  for (const column of plan.columns.filter(({ name }) => members.has(name) && !isUserSet(plan, name)))
    members.set(column.name, inCharacterSet(column, members.get(column.name) as Json));
  // SQL lets NULL stand in a key many times, as `uniqueBy` does with a member that is left out.
  for (const name of omissible) {
    const orOmitted: Json = { if: [equalsNull({ var: "value" }), { "gen.omit": [] }, { var: "value" }] };
    members.set(name, withBindings({ value: members.get(name) as Json }, orOmitted));
  }
  let row = withBindings(bindings, template(members));
  const read = (name: string): Json => ({ "gen.get": [{ var: "" }, [name]] });
  const conditions = retried.map((key) => ({ "!": isTaken(plan, key, key.columns, read, context.store) }));
  if (conditions.length > 0) row = { "gen.until": [row, joinedBy("and", conditions)] };
  const collation = keys.some(({ isCollated }) => isCollated) && { collate: true };
  const uniqueBy = keys.map(({ columns }) => [...columns]);
  const options = keys.length === 0 ? [] : [{ uniqueBy: keys.length === 1 ? uniqueBy[0] : uniqueBy, ...collation }];
  return { "gen.repeat": [plan.count, row, ...options] };
}
