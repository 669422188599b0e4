import { didYouMean, nearest } from "../../operators/suggest.js";
import { listNames, quoteName } from "../../operators/value/describe.js";
import { isTextType } from "../../operators/value/json.js";
import type { Analysis } from "./analysis.js";
import type { Node, ReadNode } from "../program/program.js";
import { type Shape, Shapes } from "../program/shape.js";
import { NULL, unwrap } from "../program/tree.js";

// A missing member is null, so a slip in its name would otherwise give a column of nulls, or switch a condition off.

/** Each needs a search through its object's keys. */
const MOST_CHECKED = 1000;

/** A step of a path that no value of a shape has. */
interface Gap {
  readonly holder: Shape;
  readonly at: number;
}

function findGap(holder: Shape, segments: readonly string[], at: number): Gap | undefined {
  if (at === segments.length || (holder.kind === "value" && holder.type === "any")) return undefined;
  const name = segments[at];
  const isIndexed = holder.kind === "list" || (holder.kind === "value" && isTextType(holder.type));
  if (isIndexed && name === "length") return undefined;
  if (isIndexed && /^\d+$/.test(name))
    return holder.kind === "list" ? findGap(holder.item, segments, at + 1) : undefined;
  const member = holder.kind === "object" ? holder.members.get(name) : undefined;
  return member ? findGap(member, segments, at + 1) : { holder, at };
}

function namesIn(analysis: Analysis, shape: Shape): string[] {
  const names = shape.kind === "object" ? [...shape.members.keys()] : [];
  analysis.run.spendValues(names.length);
  return names;
}

function refuseInCondition(analysis: Analysis, { segments, site, visible }: ReadNode, { holder, at }: Gap): void {
  const names = namesIn(analysis, holder);
  const meant = nearest(segments[at], at === 0 ? [...names, ...visible.all().keys()] : names);
  const ending = didYouMean(meant, names.length > 0 ? `The members are ${listNames(names)}.` : "");
  const problem = `The candidate of \`gen.until\` has no member ${quoteName(segments.slice(0, at + 1).join("."))}`;
  analysis.fail(
    analysis.places[site],
    `${problem}${at === 0 ? ", and no variable or binding has that name" : ""}${ending} Here {"var": ""} is the candidate, and \`gen.input\` reads input data.`,
  );
}

function warnOfGap(analysis: Analysis, { segments, site, visible }: ReadNode, gap: Gap | undefined): void {
  if (gap?.holder.kind !== "object") return;
  const { holder, at } = gap;
  // Warning of more in other objects would stop stored configs under `strict`.
  if (!holder.isFake && (at !== 1 || visible.element)) return;
  const names = namesIn(analysis, holder);
  const meant = nearest(segments[at], names);
  if (meant === undefined && !holder.isFake) return;
  const owner = at === 0 ? "The element" : quoteName(segments.slice(0, at).join("."));
  const problem = `${owner} has no member ${quoteName(segments[at])}, so this is always null${didYouMean(meant)}`;
  const listing = holder.isFake ? ` It has ${listNames(names)}.` : "";
  analysis.warn(analysis.places[site], problem + listing, "VariableNotFound");
}

/** Refuses the paths that lead nowhere in a condition of `gen.until`, and warns of those elsewhere. */
export function checkMembers(analysis: Analysis, schema: Node): void {
  const shapes = new Shapes(analysis.run);

  function gapInBinding({ binding, segments }: ReadNode): Gap | undefined {
    const { core } = unwrap(binding?.value ?? NULL);
    if (core.kind !== "ref" || !core.isRow) return findGap(shapes.of(core), segments, 1);
    // A row's own target holds only the members that are read.
    const found = shapes.at(shapes.of(schema), core.path || undefined, true);
    return found && findGap(found.kind === "list" ? found.item : found, segments, 1);
  }

  for (const read of analysis.memberReads.slice(0, MOST_CHECKED)) warnOfGap(analysis, read, gapInBinding(read));
  for (const [index, read] of analysis.elementReads.entries()) {
    const holder = read.visible.element && analysis.holders.get(read.visible.element);
    if (!holder || (!holder.isCandidate && index >= MOST_CHECKED)) continue;
    const whole = shapes.of(holder.node);
    const element = holder.isCandidate ? whole : whole.kind === "list" ? whole.item : undefined;
    const gap = element && findGap(element, read.segments, 0);
    if (!gap) continue;
    const isBound = gap.at === 0 && read.binding !== undefined;
    if (holder.isCandidate && !isBound) refuseInCondition(analysis, read, gap);
    else if (read.fallback === NULL) warnOfGap(analysis, read, isBound ? gapInBinding(read) : gap);
  }
}
