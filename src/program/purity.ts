import { ADDED_USAGES, BARE_NAMES } from "../config/names.js";
import type { Settings } from "../config/settings.js";
import type { Node, Program } from "./program.js";
import { childrenOf } from "./tree.js";

function isPureOperator(name: string): boolean {
  if (["fake", "log", "now"].includes(name)) return false;
  return BARE_NAMES.includes(name) || ADDED_USAGES.has(name) || /^(str|math|list)\.|^gen\.rollout$/.test(name);
}

/** Whether it is known to have no effect, and to owe nothing to chance, the clock or the record's number. */
export function isPure({ isRandom, operators }: Program, settings: Settings): boolean {
  return !isRandom && [...operators].every((name) => isPureOperator(name) && !settings.operators.has(name));
}

/** Of a pure program's node. A read inside a loop sees only the element. */
export function mayReadData(node: Node): boolean {
  if (node.kind === "read" ? !node.visible.element : node.kind === "call" && node.uses) return true;
  return childrenOf(node).some(mayReadData);
}
