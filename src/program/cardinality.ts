import type { Node } from "./program.js";
import { branchesOf } from "./tree.js";

const known = new WeakMap<Node, number>();

function product(nodes: Iterable<Node>): number {
  return [...nodes].reduce((total, node) => total * cardinalityOf(node), 1);
}

function compute(node: Node): number {
  const branches = branchesOf(node);
  if (branches) return branches.reduce((total, branch) => total + cardinalityOf(branch), 0);
  switch (node.kind) {
    case "literal":
      return 1;
    case "fake":
      return node.sampler.cardinality ?? Infinity;
    case "array":
      return product(node.items);
    case "object":
      return product(node.members.values());
    case "logic":
      return product(node.args);
    case "call":
      return node.isGuard ? product(node.args) : Infinity;
    case "read":
      return node.binding && !node.visible.element ? product([node.binding.value, node.fallback]) : Infinity;
    case "result":
      return cardinalityOf(node.value);
    case "let":
    case "shifted":
      return cardinalityOf(node.body);
    case "ref":
      return Math.min(cardinalityOf(node.target), choicesOf(node.target)) + Number(node.before !== undefined);
    case "pick":
      return cardinalityOf(node.body);
    default:
      return Infinity;
  }
}

/** The rows among which a reference's target picks. */
function choicesOf(node: Node): number {
  if (node.kind === "let" || node.kind === "shifted") return choicesOf(node.body);
  if (node.kind === "pick") return Math.max(1, node.countRange[1]) * choicesOf(node.body);
  return node.kind === "pickItem" || node.kind === "pickValue" || branchesOf(node) ? Infinity : 1;
}

/** An upper bound on the different values of a node, so that a `uniqueBy` that cannot be met fails at once. */
export function cardinalityOf(node: Node): number {
  // A reference to an earlier row may lead back here.
  if (!known.has(node)) known.set(node, Infinity).set(node, compute(node));
  return known.get(node) as number;
}
