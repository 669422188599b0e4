import type { Json, ValueType } from "../../operators/value/json.js";
import type { LetNode, LiteralNode, LogicNode, Node, Scalar, ShiftedNode } from "./program.js";

export function literal(value: Scalar | undefined): LiteralNode {
  return { kind: "literal", value };
}

/** Each use of a folded text is a copy in generated code, so only short ones are folded. */
const LONGEST_FOLDED = 256;

/** A literal in place of an expression that always gives this value. */
export function folded(value: Scalar | undefined): LiteralNode | undefined {
  return String(value).length > LONGEST_FOLDED ? undefined : { kind: "literal", value, isFolded: true };
}

export const NULL = literal(null);

/** A node that gives this value, taking nothing in it for a call. */
export function constantNode(value: Json): Node {
  if (typeof value !== "object" || value === null) return literal(value);
  if (Array.isArray(value)) return { kind: "array", items: value.map(constantNode) };
  return {
    kind: "object",
    members: new Map(Object.entries(value).map(([key, member]) => [key, constantNode(member)])),
  };
}

/** The nodes that evaluating this one may evaluate, a reference's target and a definition aside. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "array":
    case "pickItem":
      return node.items;
    case "object":
      return [...node.members.values()];
    case "read":
      return [node.fallback];
    case "logic":
    case "call":
    case "lazy":
    case "use":
      return node.args;
    case "loop":
      return [node.list, node.initial, node.body];
    case "result":
    case "pickValue":
      return [node.value];
    case "ref":
      return node.at ? [node.at] : [];
    case "choose":
      return [node.selector, ...node.branches];
    case "let":
      return [...node.bindings.map((binding) => binding.value), node.body];
    case "shifted":
      return [node.shift, node.body];
    case "repeat":
    case "pick":
      return [node.count, ...node.uniques.map(({ key }) => key), node.body];
    default:
      return [];
  }
}

export function sizeOf(node: Node): number {
  const own = node.kind === "read" ? node.segments.length : 1;
  return childrenOf(node).reduce((size, child) => size + sizeOf(child), own);
}

function literalType(value: Scalar | undefined): ValueType {
  if (typeof value === "number") return Number.isSafeInteger(value) ? "integer" : "number";
  if (typeof value === "bigint") return "bigInteger";
  if (typeof value === "boolean") return "boolean";
  return typeof value === "string" ? "text" : "any";
}

const bindingTypes = new WeakMap<Node, ValueType>();

/** The type that a node's value is sure to have; never one that may be null. */
export function typeOf(node: Node): ValueType {
  switch (node.kind) {
    case "literal":
      return literalType(node.value);
    case "array":
    case "repeat":
      return "list";
    case "read": {
      if (!node.binding || node.segments.length > 1 || node.visible.element) return "any";
      // Remembered, since a long chain of variables would otherwise be followed again for each link.
      const type = bindingTypes.get(node) ?? typeOf(node.binding.value);
      bindingTypes.set(node, type);
      return type;
    }
    case "loop":
      if (node.operator === "map" || node.operator === "filter") return "list";
      return node.operator === "reduce" ? "any" : "boolean";
    case "record":
      return "integer";
    case "slot":
    case "logic":
    case "lazy":
      return node.type;
    case "call":
      return node.isNullable ? "any" : node.type;
    case "fake":
      return node.sampler.type;
    case "result":
      return typeOf(node.value);
    case "let":
    case "shifted":
      return typeOf(node.body);
    default:
      return "any";
  }
}

export function isIf(node: Node): node is LogicNode & { operator: "if" } {
  return node.kind === "logic" && node.operator === "if";
}

export function isCat(node: Node): node is LogicNode & { operator: "cat" } {
  return node.kind === "logic" && node.operator === "cat";
}

/** An operand without the check that it passes through. */
export function unguarded(node: Node): Node {
  return node.kind === "call" && node.isGuard ? node.args[0] : node;
}

/** An `if` has an odd number of arguments: pairs of condition and branch, then the last branch. */
export function isBranchOfIf(index: number, argumentCount: number): boolean {
  return index % 2 === 1 || index === argumentCount - 1;
}

/** The nodes of which exactly one gives this node's value, if it is an `if` or a choice. */
export function branchesOf(node: Node): readonly Node[] | undefined {
  if (node.kind === "choose") return node.branches;
  return isIf(node) ? node.args.filter((_, index) => isBranchOfIf(index, node.args.length)) : undefined;
}

/** A node that prepares something, and then gives its body's value. */
export type Wrapper = LetNode | ShiftedNode;

export function unwrap(node: Node): { wrappers: Wrapper[]; core: Node } {
  const wrappers: Wrapper[] = [];
  while (node.kind === "let" || node.kind === "shifted") {
    wrappers.push(node);
    node = node.body;
  }
  return { wrappers, core: node };
}

/** `gen.omit`. Its value is `undefined`, which the array or object around it drops. */
export function omission(): LiteralNode {
  return { kind: "literal", value: undefined, isFolded: true };
}

export function mayBeOmitted(node: Node): boolean {
  const { core } = unwrap(node);
  return core.kind === "literal" ? core.value === undefined : (branchesOf(core)?.some(mayBeOmitted) ?? false);
}

/** Whether a node's value is to be passed through `dropOmitted`. */
export function omits(node: Node): boolean {
  return "omits" in node && node.omits === true && node.kind !== "pick";
}
