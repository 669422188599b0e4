import type { Node } from "../../program/program.js";
import { childrenOf } from "../../program/tree.js";
import { isSequence } from "./lazy.js";

/** The kinds of node whose children are written into the same whole function. */
const WRITTEN_OUT = new Set("literal array object read slot logic loop call fake result choose let".split(" "));

/** Whether the node's whole function may call something that looks for the input data or a loop's element in the run. */
export function mayReadRun(node: Node): boolean {
  const isWrittenOut = node.kind === "lazy" ? isSequence(node) : WRITTEN_OUT.has(node.kind);
  if (!isWrittenOut || (node.kind === "call" && node.uses)) return true;
  // A read that may fail leaves that to `readPath`.
  if (node.kind === "read" && node.onMissing !== "null" && (node.onMissing === "strict" || !node.visible.element))
    return true;
  return childrenOf(node).some(mayReadRun);
}
