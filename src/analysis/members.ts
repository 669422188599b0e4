import { didYouMean, nearest } from "../../operators/suggest.js";
import { quoteName } from "../../operators/value/describe.js";
import type { Analysis } from "./analysis.js";
import type { Node } from "../program/program.js";
import { Shapes } from "../program/shape.js";
import { NULL, unwrap } from "../program/tree.js";

/** Each needs a search through its object's keys. */
const MOST_CHECKED = 1000;

/** A missing member is null, so a slip in its name would otherwise give a whole column of nulls without a word. */
export function warnOfMistypedMembers(analysis: Analysis, schema: Node): void {
  const shapes = new Shapes(analysis.run);
  for (const { binding, segments, site } of analysis.memberReads.slice(0, MOST_CHECKED)) {
    const { core } = unwrap(binding?.value ?? NULL);
    // A row's own target holds only the members that are read.
    const found =
      core.kind === "ref" && core.isRow ? shapes.at(shapes.of(schema), core.path || undefined, true) : shapes.of(core);
    const shape = core.kind === "ref" && core.isRow && found?.kind === "list" ? found.item : found;
    if (shape?.kind !== "object" || shape.members.has(segments[1])) continue;
    analysis.run.spendValues(shape.members.size);
    const meant = nearest(segments[1], shape.members.keys());
    if (meant === undefined) continue;
    const message = `${quoteName(segments[0])} has no member ${quoteName(segments[1])}, so this is always null${didYouMean(meant)}`;
    analysis.warn(analysis.places[site], message, "VariableNotFound");
  }
}
