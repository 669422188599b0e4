import type { Storage } from "../../operators/logic/variables.js";
import type { Run } from "../../operators/run.js";
import type { Node } from "./program.js";
import { childrenOf, type Wrapper } from "./tree.js";

/** The variables, bindings and slots that a node itself may read. */
export function slotsReadBy(node: Node): Iterable<Storage> {
  if (node.kind === "read") return node.binding ? [node.binding] : [];
  if (node.kind === "ref") return node.before ? [node.before] : [];
  if (node.kind === "slot") return [node.slot];
  return node.kind === "call" && node.uses ? node.uses() : [];
}

/** Builds a cut-down copy of a row from the inside out, keeping only the bindings that its content needs. */
export class Excerpt {
  private readonly needed = new Set<Storage>();

  /** The work is charged to `run`, since each reference repeats it. */
  constructor(private readonly run: Run) {}

  needs(slot: Storage): boolean {
    return this.needed.has(slot);
  }

  /** Takes a node in whole. */
  keep(node: Node): Node {
    this.run.spendValues(1);
    for (const slot of slotsReadBy(node)) {
      this.run.spendValues(1);
      this.needed.add(slot);
    }
    for (const child of childrenOf(node)) this.keep(child);
    return node;
  }

  /** Puts `body`, which is kept already, in the place of the wrappers' own. */
  rewrap(wrappers: readonly Wrapper[], body: Node): Node {
    return wrappers.reduceRight((inner: Node, wrapper): Node => {
      if (wrapper.kind === "shifted") return { kind: "shifted", shift: this.keep(wrapper.shift), body: inner };
      this.run.spendValues(wrapper.bindings.length >>> 3);
      const bindings = wrapper.bindings
        .toReversed()
        .filter((binding) => this.needs(binding) && this.keep(binding.value));
      return bindings.length === 0 ? inner : { kind: "let", bindings: bindings.reverse(), body: inner };
    }, body);
  }
}
