import { didYouMean, nearest } from "../../../../operators/suggest.js";
import { listNames, quoteName } from "../../../../operators/value/describe.js";
import type { Json } from "../../../../operators/value/json.js";
import { type FieldEntry, fieldError } from "../../../config/fields.js";
import { withBindings } from "../../expressions.js";
import { membersReadBy, withNullForOmit } from "../../rewrite.js";
import type { TablePlan } from "../plan.js";
import { ownColumn } from "../references.js";
import { noteOrigin } from "./origins.js";
import { isOmitted, type SetColumn } from "./steering.js";
import { resolveTargets, type TargetContext } from "./targets.js";

function columnsRead(plan: TablePlan, column: string, entry: FieldEntry): string[] {
  const { table, columns, steered } = plan;
  const names = table.columns.map(({ name }) => name);
  const given = new Set([...columns.map(({ name }) => name), ...steered.keys()]);
  const reads =
    membersReadBy(entry.expression, "row") ?? [...given].filter((name) => name !== column && !isOmitted(plan, name));
  const unknown = reads.find((name) => !names.includes(name));
  if (unknown === undefined) return reads;
  const ending = didYouMean(nearest(unknown, names), `It has ${listNames(names)}.`);
  throw fieldError(
    entry,
    `\`row\` is a row of ${quoteName(table.name)}, which has no column ${quoteName(unknown)}${ending}`,
  );
}

function refuseCycles({ setColumns }: TablePlan): void {
  const sound = new Set<string>();
  function visit(name: string, chain: readonly string[]): void {
    const column = setColumns.get(name);
    if (!column || sound.has(name)) return;
    if (chain.includes(name)) {
      const cycle = [...chain.slice(chain.indexOf(name)), name].map(quoteName).join(" → ");
      throw fieldError(column.entry, `These columns form a cycle: ${cycle}. Let one of them do without the next.`);
    }
    for (const read of column.reads) visit(read, [...chain, name]);
    sound.add(name);
  }
  for (const name of setColumns.keys()) visit(name, []);
}

async function translateField(
  plan: TablePlan,
  column: string,
  entry: FieldEntry,
  context: TargetContext,
): Promise<SetColumn> {
  const reads = columnsRead(plan, column, entry);
  for (const name of reads) plan.readByUser.set(name, entry);
  const own = noteOrigin(await resolveTargets(withNullForOmit(entry.expression), plan, entry, context), entry);
  const members = Object.fromEntries(reads.map((name) => [name, ownColumn(plan, name)]));
  // A bound object with one key may be taken for a mistyped call.
  const row: Json = reads.length === 1 ? { "gen.object": members } : members;
  return { entry, reads, expression: withBindings(reads.length > 0 ? { row } : {}, own) };
}

/** Gives each plan its `setColumns`. The plans come back with those that the user refers to first. */
export async function translateFields(context: Omit<TargetContext, "referred">): Promise<TablePlan[]> {
  const ordered = new Set<TablePlan>();
  const seen = new Set<TablePlan>();
  const targets = new Map<TablePlan, Set<TablePlan>>();
  for (const plan of context.plans.values()) {
    const referred = new Set<TablePlan>();
    targets.set(plan, referred);
    for (const [column, entry] of plan.steered) {
      if (!isOmitted(plan, column))
        plan.setColumns.set(column, await translateField(plan, column, entry, { ...context, referred }));
    }
    refuseCycles(plan);
  }
  // A table that is tried again gets other values, so it is written before those that hold them.
  function visit(plan: TablePlan): void {
    if (seen.has(plan)) return;
    seen.add(plan);
    targets.get(plan)?.forEach(visit);
    ordered.add(plan);
  }
  for (const referred of targets.values()) referred.forEach(visit);
  return [...new Set([...ordered, ...context.plans.values()])];
}
