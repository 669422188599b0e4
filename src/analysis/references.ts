import { limitExceeded } from "../../operators/limits.js";
import { didYouMean, nearest } from "../../operators/suggest.js";
import { listNames, quoteName } from "../../operators/value/describe.js";
import type { Analysis } from "./analysis.js";
import { slotsReadBy } from "../program/dependencies.js";
import { memberPlace, topPlace } from "./place.js";
import type { Binding, Definition, LetNode, Node, RefNode } from "../program/program.js";
import { project } from "../program/projection.js";
import { type Shape, Shapes } from "../program/shape.js";
import { childrenOf, NULL, unwrap } from "../program/tree.js";

function explainMissingPath(analysis: Analysis, schema: Node, { path, isRow }: RefNode): string {
  const shapes = new Shapes(analysis.run);
  const segments = path.split(".", 64);
  const namesIn = (shape: Shape | undefined): string[] => {
    if (shape?.kind === "list") return namesIn(shape.item);
    return shape?.kind === "object" ? [...shape.members.keys()] : [];
  };
  const shapeAt = (length: number): Shape | undefined =>
    shapes.at(shapes.of(schema), length === 0 ? undefined : segments.slice(0, length).join("."), true);
  const wrong = segments.findIndex((_, index) => !shapeAt(index + 1));
  if (wrong === -1 && isRow) return `${quoteName(path)} is not a table. Use \`gen.ref\` for a single field.`;
  const names = namesIn(shapeAt(Math.max(0, wrong)));
  const near = nearest(segments.at(wrong) as string, names);
  const ending = didYouMean(
    near && segments.with(wrong, near).join("."),
    names.length > 0 ? `The names there are ${listNames(names)}.` : "Shorten the path.",
  );
  return `Nothing can stand at ${quoteName(path)}${ending}`;
}

/** The members read from each `gen.row` that a binding holds. Only those are computed. */
function membersReadFromRows({ bindings }: Analysis): Map<Node, ReadonlySet<string> | undefined> {
  const read = new Map<Node, ReadonlySet<string> | undefined>();
  for (const [binding, names] of bindings) {
    const { core } = unwrap(binding.value);
    if (core.kind === "ref" && core.isRow && !names.isReadFreely) read.set(core, binding.membersRead);
  }
  return read;
}

function resolveTargets(analysis: Analysis, schema: Node): void {
  const membersRead = membersReadFromRows(analysis);
  const targets = new Map<string, Node | undefined>();
  for (const reference of analysis.references) {
    const { site, path, isRow } = reference;
    const members = membersRead.get(reference);
    const signature = JSON.stringify([path, isRow, members && [...members]]);
    const place = analysis.places[site];
    if (!targets.has(signature))
      targets.set(
        signature,
        analysis.attempt(place, () => project(schema, { site, path, isRow, members }, analysis.run)),
      );
    reference.target = targets.get(signature) ?? analysis.fail(place, explainMissingPath(analysis, schema, reference));
    const { core } = unwrap(reference.target);
    if (reference.before && core !== NULL && (core.kind !== "pick" || core.indexSlot !== reference.before)) {
      const problem = `\`earlier\` picks a row before this one, so ${quoteName(path)} must lead into the table that this stands in.`;
      reference.target = analysis.fail(place, `${problem} In a recursive definition it cannot be used.`);
    }
  }
}

/** What evaluating a node reaches, through references too. */
interface Reach {
  readonly depth: number;
  readonly lastVariable: Binding | undefined;
}

function later(a: Binding | undefined, b: Binding | undefined): Binding | undefined {
  return !a || (b && b.index > a.index) ? b : a;
}

/** Refuses cycles, chains past the depth limit, and variables that a reference needs before they are computed. */
function checkReach(analysis: Analysis, root: LetNode): void {
  const { limits } = analysis.settings;
  const reaches = new Map<Node, Reach>();
  const chain: RefNode[] = [];
  /** How long the chain was when each definition was entered. */
  const entered = new Map<Definition, number>();

  function reachOfTarget(reference: RefNode): Reach {
    const place = analysis.places[reference.site];
    const start = reference.target === NULL ? -1 : chain.findIndex(({ target }) => target === reference.target);
    // Each step to an earlier row ends at the first row.
    const isDescent = start !== -1 && [...chain.slice(start + 1), reference].every(({ before }) => before);
    if (isDescent) return { depth: 0, lastVariable: undefined };
    if (start !== -1) {
      const paths = [...chain.slice(start), reference].map(({ path }) => quoteName(path)).join(" → ");
      const advice = "Point one of them at a field that needs none of the others, `uniqueBy` included.";
      reference.target = analysis.fail(place, `These references form a cycle: ${paths}. ${advice}`);
    }
    chain.push(reference);
    const reach =
      chain.length > limits.depth ? undefined : (reaches.get(reference.target) ?? reachOf(reference.target));
    chain.pop();
    return analysis.attempt(place, () => {
      if (!reach || reach.depth >= limits.depth) throw limitExceeded("depth", limits);
      reaches.set(reference.target, reach);
      return reach;
    }) as Reach;
  }

  /** A definition that uses itself is no cycle, unless a reference leads back to it. */
  function reachOfDefinition(definition: Definition): Reach {
    if (entered.get(definition) === chain.length) return { depth: 0, lastVariable: undefined };
    const outer = entered.get(definition) ?? -1;
    entered.set(definition, chain.length);
    const reach = reaches.get(definition.body) ?? reachOf(definition.body);
    entered.set(definition, outer);
    reaches.set(definition.body, reach);
    return reach;
  }

  function reachOf(node: Node): Reach {
    const inner = childrenOf(node).map(reachOf);
    if (node.kind === "ref") inner.push(reachOfTarget(node));
    if (node.kind === "use") inner.push(reachOfDefinition(node.definition));
    const variables = [...slotsReadBy(node)].filter((slot) => slot.isVariable) as Binding[];
    analysis.run.spendValues(variables.length);
    const nests = node.kind === "ref" || node.kind === "object" || node.kind === "array" || node.kind === "repeat";
    return {
      depth: inner.reduce((deepest, { depth }) => Math.max(deepest, depth), 0) + Number(nests),
      lastVariable: [...variables, ...inner.map(({ lastVariable }) => lastVariable)].reduce(later, undefined),
    };
  }

  for (const variable of root.bindings) {
    const { lastVariable: needed } = reachOf(variable.value);
    if (!needed || needed.index < variable.index) continue;
    const problem =
      needed === variable
        ? "itself. Point the reference at another field"
        : `${quoteName(needed.name)}, which comes later. Move that above it`;
    const message = `Through a reference, the variable ${quoteName(variable.name)} needs ${problem}.`;
    analysis.fail(memberPlace(topPlace("variables"), variable.name), message);
  }
  reachOf(root.body);
}

/** Gives each reference its target, once the whole schema is known. */
export function resolveReferences(analysis: Analysis, root: LetNode): void {
  if (analysis.references.length === 0) return;
  resolveTargets(analysis, root.body);
  checkReach(analysis, root);
}
