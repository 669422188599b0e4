import type { Seed } from "../../../operators/random/key.js";
import type { RelationOutcome } from "../../frontends/database/relations/relation.js";
import { isUnlinked, type Tally } from "./tally.js";

/** Keeps what a translation inferred for a table. Its last try has no relations, so it gives up those of the one before. */
export function noteInferred(tally: Tally, inferred: readonly RelationOutcome[], seed: Seed): void {
  tally.seed = seed;
  if (isUnlinked(tally))
    tally.inferred = tally.inferred?.map((each) => ({ problem: "the database refused the rows that had it", ...each }));
  else tally.inferred = inferred.filter(({ table }) => table === tally.table.name);
}

/** In a cycle, a table is written before its parent, which may then fail or get other keys. */
function withOutcome(
  relation: RelationOutcome,
  child: Tally,
  written: readonly Tally[],
  all: readonly Tally[],
): RelationOutcome {
  const parent = all.find(({ table }) => table.name === relation.parent);
  const wasWrittenLater = parent && !written.slice(0, written.indexOf(child) + 1).includes(parent);
  if (relation.problem !== undefined || !wasWrittenLater || parent.atStart > 0) return relation;
  if (parent.taken === undefined && parent.gained === 0)
    return { ...relation, problem: `${relation.parent} is left out` };
  const key = parent.table.columns.find(({ name }) => name === relation.parentColumn);
  const isSame = parent.seed === child.seed || key?.type.name.startsWith("int");
  return isSame ? relation : { ...relation, problem: `${relation.parent} got other keys in a later try` };
}

/** The inferred relations of the tables that were written, in this order. */
export function relationsOf(written: readonly Tally[], all: readonly Tally[]): RelationOutcome[] {
  return written.flatMap((tally) => (tally.inferred ?? []).map((each) => withOutcome(each, tally, written, all)));
}
