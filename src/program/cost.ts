import type { Cost } from "../../operators/limits.js";
import type { LoopNode, Node, CostEstimate, RepeatNode } from "./program.js";
import { branchesOf, childrenOf } from "./tree.js";

// Limits are charged for a whole record, row or loop body at once, from estimates worked out here.
// Only work that depends on values is charged as it happens, by the operator that does it.

/** These take the time or the memory of several values. */
const OBJECT_VALUES = 2;
const REFERENCE_VALUES = 3;

const FREE: Cost = { values: 0, characters: 0 };

function fixed(values: number, characters = 0): CostEstimate {
  const cost = { values, characters };
  return { cost, floor: cost, heaviest: 0 };
}

function combine(a: Cost, b: Cost, join: (a: number, b: number) => number): Cost {
  return { values: join(a.values, b.values), characters: join(a.characters, b.characters) };
}

const add = (a: number, b: number): number => a + b;

function both(a: CostEstimate, b: CostEstimate): CostEstimate {
  const heaviest = b.heaviest !== 0 && (a.heaviest === 0 || b.floor.values > a.floor.values) ? b.heaviest : a.heaviest;
  return { cost: combine(a.cost, b.cost, add), floor: combine(a.floor, b.floor, add), heaviest };
}

function either(a: CostEstimate, b: CostEstimate): CostEstimate {
  return {
    cost: combine(a.cost, b.cost, Math.max),
    floor: combine(a.floor, b.floor, Math.min),
    heaviest: a.heaviest || b.heaviest,
  };
}

/** The estimate of a node that may not be evaluated. */
function perhaps(node: Node): CostEstimate {
  return { cost: estimateCost(node).cost, floor: FREE, heaviest: 0 };
}

function all(own: CostEstimate, nodes: readonly Node[]): CostEstimate {
  return nodes.reduce((total, node) => both(total, estimateCost(node)), own);
}

function estimateRepeat(node: RepeatNode): CostEstimate {
  const [fewest] = node.countRange;
  const { floor, heaviest } = estimateCost(node.body);
  const rows = fewest === 0 ? FREE : { values: floor.values * fewest, characters: floor.characters * fewest };
  return both(estimateCost(node.count), {
    cost: FREE,
    floor: rows,
    heaviest: (floor.values > fewest && heaviest) || node.site,
  });
}

function compute(node: Node): CostEstimate {
  const branches = branchesOf(node);
  if (branches) {
    const isBranch = new Set(branches);
    const conditions = childrenOf(node).filter((child) => !isBranch.has(child));
    return [...conditions.map(perhaps), branches.map(estimateCost).reduce(either)].reduce(both);
  }
  switch (node.kind) {
    case "literal":
      return fixed(1, typeof node.value === "string" || typeof node.value === "bigint" ? String(node.value).length : 0);
    case "object":
      return all(
        fixed(
          OBJECT_VALUES,
          [...node.members.keys()].reduce((sum, key) => sum + key.length, 0),
        ),
        childrenOf(node),
      );
    case "fake": {
      const cost = { values: node.sampler.cost ?? 1, characters: 0 };
      return { cost, floor: { ...cost, characters: node.sampler.text?.shortest ?? 0 }, heaviest: 0 };
    }
    case "read":
      return all(fixed(node.segments.length >>> 2), [node.fallback]);
    case "result":
      return estimateCost(node.value);
    case "call":
      return all(fixed(node.isGuard ? 0 : 1), node.args);
    case "logic":
      if (node.operator === "and" || node.operator === "or") return node.args.map(perhaps).reduce(both, fixed(1));
      return all(fixed(1), node.args);
    case "loop":
      return all(fixed(1), [node.list, node.initial]);
    case "repeat":
      return estimateRepeat(node);
    case "pick":
      return all(fixed(1), [node.count]);
    case "ref":
      return all(fixed(REFERENCE_VALUES), childrenOf(node));
    case "lazy":
    case "pickItem":
      return fixed(1);
    default:
      return all(fixed(1), childrenOf(node));
  }
}

const estimates = new WeakMap<Node, CostEstimate>();

/** To be asked only once analysis has ended, since `uniqueBy` rewrites nodes. */
export function estimateCost(node: Node): CostEstimate {
  if (node.kind !== "repeat") return compute(node);
  const estimate = estimates.get(node) ?? compute(node);
  estimates.set(node, estimate);
  return estimate;
}

/** What one iteration of a loop costs: visiting the element, and the body. */
export function iterationCostOf({ body }: LoopNode): Cost {
  return both(fixed(1), estimateCost(body)).cost;
}
