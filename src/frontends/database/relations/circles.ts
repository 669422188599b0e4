// Tables may refer to each other, but a config's references may not need each other.
import { givesValuesTo, isInKeys, isPlan, type Link, type TablePlan } from "../plan.js";
import type { KeyPlan } from "../uniqueness.js";
import { giveUp } from "./give-up.js";

type KeyPlans = ReadonlyMap<TablePlan, KeyPlan>;

/** The parent's links that must be followed to know its key. A row that may be drawn again needs all that decides it. */
function linksNeededBy({ parent, parentColumns }: Link, designs: KeyPlans): Link[] {
  if (!isPlan(parent)) return [];
  const { retried, drawn } = designs.get(parent) as KeyPlan;
  const isDrawn = parentColumns.some((name) => isInKeys(drawn, name));
  const isNeeded = (name: string): boolean =>
    retried.length > 0 || parentColumns.includes(name) || (isDrawn && isInKeys(drawn, name));
  // An optional reference within a table goes to an earlier row, and so comes to an end.
  const goesBack = (link: Link): boolean =>
    link.parent === parent && parent.columns.some(({ name, isNullable }) => isNullable && link.columns.includes(name));
  return parent.links.filter(
    (link) => link.columns.some((name) => isNeeded(name) && givesValuesTo(link, name)) && !goesBack(link),
  );
}

export function needsItself(link: Link, designs: KeyPlans): boolean {
  const needed = new Set(linksNeededBy(link, designs));
  for (const each of needed) for (const next of linksNeededBy(each, designs)) needed.add(next);
  return needed.has(link);
}

/** Gives up one inferred relation that closes a circle, and tells whether there was one. */
export function giveUpCircular(designs: KeyPlans): boolean {
  for (const plan of designs.keys()) {
    const link = plan.links.find((each) => each.isInferred && needsItself(each, designs));
    const relation = link && plan.inferred.find(({ column }) => link.columns.includes(column));
    if (!relation) continue;
    giveUp(plan, relation, `the keys of ${relation.parent} depend on it`);
    return true;
  }
  return false;
}
