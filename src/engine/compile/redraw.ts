import { slotsReadBy } from "../../program/dependencies.js";
import type { Binding, LetNode, Node } from "../../program/program.js";
import { childrenOf, isBranchOfIf, isCat, isIf, typeOf, unguarded } from "../../program/tree.js";

/** For more uses than this, making a string and copying it is as fast. */
const MOST_USES = 4;

const LONGEST_NUMBER = 25;

/** The node with `change` applied to each child that is written as text, at the node's own position. */
function mapWritten(node: Node, change: (child: Node) => Node): Node {
  if (node.kind === "object")
    return { ...node, members: new Map([...node.members].map(([key, member]) => [key, change(member)])) };
  if (node.kind === "array") return { ...node, items: node.items.map(change) };
  if (node.kind === "choose") return { ...node, branches: node.branches.map(change) };
  if (node.kind === "let") return { ...node, body: change(node.body) };
  if (isIf(node))
    return { ...node, args: node.args.map((arg, at) => (isBranchOfIf(at, node.args.length) ? change(arg) : arg)) };
  if (!isCat(node)) return node;
  const changePart = (part: Node): readonly Node[] => {
    const inner = change(unguarded(part));
    // A `cat` in the place of a variable is paid for already, and so needs no guard.
    if (isCat(inner) && !isCat(unguarded(part))) return inner.args;
    return [part.kind === "call" && part.isGuard ? { ...part, args: [inner] } : inner];
  };
  return { ...node, args: node.args.flatMap(changePart) };
}

/** The length of text that only draws and cannot fail, at most; `Infinity` for any other node. */
function longestOf(node: Node, isPart = false): number {
  if (isCat(node) && !isPart) return node.args.reduce((sum, part) => sum + longestOf(unguarded(part), true), 0);
  if (node.kind === "literal" && isPart) return String(node.value).length;
  if (node.kind !== "fake") return Infinity;
  return (
    node.sampler.text?.longest ??
    (isPart && node.sampler.cardinality && typeOf(node) === "integer" ? LONGEST_NUMBER : Infinity)
  );
}

function boundText(use: Node): Binding | undefined {
  const node = use.kind === "result" ? use.value : use;
  if (node.kind !== "read" || node.segments.length > 1 || node.visible.element || node.fallback.kind !== "literal")
    return;
  return node.binding && longestOf(node.binding.value) < Infinity ? node.binding : undefined;
}

/** The bindings of random text that are only ever written. */
function onlyWritten(root: LetNode): Set<Binding> {
  const written = new Map<object, number>();
  const read = new Map<object, number>();
  let mayReadAnyVariable = false;
  const count = (uses: Map<object, number>, slot: object): void => void uses.set(slot, (uses.get(slot) ?? 0) + 1);
  const countWritten = (node: Node): Node => {
    const binding = boundText(node);
    if (binding) count(written, binding);
    return mapWritten(node, countWritten);
  };
  const countRead = (node: Node): void => {
    mayReadAnyVariable ||= node.kind === "ref" || node.kind === "use";
    for (const slot of slotsReadBy(node)) count(read, slot);
    childrenOf(node).forEach(countRead);
  };
  countWritten(root.body);
  if (written.size > 0) countRead(root);
  const isOnlyWritten = (binding: Binding): boolean =>
    (written.get(binding) ?? Infinity) <= MOST_USES && written.get(binding) === read.get(binding);
  return new Set(
    root.bindings.filter((binding) => isOnlyWritten(binding) && !(binding.isVariable && mayReadAnyVariable)),
  );
}

/**
 * A draw gives the same wherever its position is the same. So text that a row binds only to write it is drawn straight
 * into the sink at each use, and never becomes a string. `unpaid` is the most that those strings would have been charged.
 */
export function redrawAtUses(row: Node): { node: Node; unpaid: number } {
  if (row.kind !== "let") return { node: row, unpaid: 0 };
  const inner = redrawAtUses(row.body);
  const redrawn = onlyWritten({ ...row, body: inner.node });
  const substitute = (node: Node): Node => {
    const binding = boundText(node);
    return binding && redrawn.has(binding) ? binding.value : mapWritten(node, substitute);
  };
  const bindings = row.bindings.filter((binding) => !redrawn.has(binding));
  return {
    node: { kind: "let", bindings, body: redrawn.size > 0 ? substitute(inner.node) : inner.node },
    unpaid: [...redrawn].reduce((sum, { value }) => sum + 2 * longestOf(value), inner.unpaid),
  };
}
