import type { Uniqueness } from "../../operators/gen/ledger.js";
import { follow, pickFromValue, pickRow, type Reference, search } from "../../operators/gen/references.js";
import { cachingFollower } from "../../operators/gen/row-cache.js";
import { repeat, type Rows } from "../../operators/gen/rows.js";
import { useDefinition } from "../../operators/gen/use.js";
import type { Cost } from "../../operators/limits.js";
import type { Operation, Thunk, Unit } from "../../operators/run.js";
import { estimateCost } from "../program/cost.js";
import type {
  CallNode,
  LazyNode,
  UseNode,
  Node,
  PickItemNode,
  PickValueNode,
  RefNode,
  RepeatNode,
  KeyGroup,
} from "../program/program.js";
import { cardinalityOf } from "../program/cardinality.js";
import { childrenOf, unwrap } from "../program/tree.js";

/** The nodes that both engines evaluate by calling one and the same function. */
export type OperationNode = CallNode | LazyNode | UseNode | RepeatNode | PickItemNode | PickValueNode | RefNode;

export interface BoundOperation {
  readonly apply: Operation;
  readonly args: readonly Node[];
  /** Absent where the operation keeps track of its site itself. */
  readonly site?: number;
}

export function referenceOf({ site, key, path, skew, before, target }: RefNode): Reference {
  return { site, key, path, skew, beforeSlot: before?.index, cost: estimateCost(target).cost };
}

const picks = (node: Node): boolean => node.kind.startsWith("pick") || childrenOf(node).some(picks);

/** The number of rows that a reference picks from, if that is fixed and the row alone settles the value. */
function cachedRowCount({ before, target }: RefNode): number | undefined {
  const { core } = unwrap(target);
  if (before || core.kind !== "pick" || picks(core.body)) return undefined;
  return core.countRange[0] === core.countRange[1] ? core.countRange[0] : undefined;
}

/** Binds operations to their bodies, which are evaluated through `unitOf`. */
export class Operations {
  private readonly rules = new Map<KeyGroup, Uniqueness>();
  /** Kept, since many uses share one definition. */
  private readonly costs = new Map<Node, Cost>();

  /** `unitAside` is for what other rows hold: a reference's target, and the keys that `uniqueBy` tries. */
  constructor(
    private readonly unitOf: (node: Node) => Unit,
    private readonly unitAside = unitOf,
  ) {}

  rowsOf({ site, indexSlot, countSlot, body, uniques }: RepeatNode): Rows {
    const { cost, floor } = estimateCost(body);
    return {
      site,
      indexSlot: indexSlot.index,
      countSlot: countSlot.index,
      cost,
      floor,
      rules: uniques.map((unique) => this.ruleOf(unique)),
    };
  }

  bind(node: OperationNode): BoundOperation {
    switch (node.kind) {
      case "call":
        return node;
      case "lazy": {
        const args = node.args.map((arg) => this.thunkOf(arg, node.site));
        return { apply: (run) => node.apply(run, args), args: [], site: node.site };
      }
      case "use": {
        const body = this.thunkOf(node.definition.body, node.site);
        const apply: Operation = (run, args) => useDefinition(run, args as unknown[], body);
        return { apply, args: [{ kind: "array", items: node.args }], site: node.site };
      }
      case "repeat":
      case "pick": {
        const [rows, body, evaluate] = [
          this.rowsOf(node),
          this.unitOf(node.body),
          node.kind === "repeat" ? repeat : pickRow,
        ];
        return { apply: (run, count) => evaluate(run, rows, count as number, body), args: [node.count] };
      }
      case "pickItem": {
        const items = node.items.map((item) => ({ unit: this.unitOf(item), cost: estimateCost(item).cost }));
        const apply: Operation = (run) =>
          search(run, items.length, (index) => {
            run.site = node.site;
            run.spend(items[index].cost);
            return items[index].unit.evaluate(run);
          });
        return { apply, args: [] };
      }
      case "pickValue":
        return {
          apply: (run, value) => pickFromValue(run, value, node.path, node.isRow),
          args: [node.value],
          site: node.site,
        };
      case "ref": {
        const reference = referenceOf(node);
        const target = this.unitAside(node.target);
        const count = cachedRowCount(node);
        const followAt: Operation = count
          ? cachingFollower(reference, target, count, node.isResult)
          : (run, at) => follow(run, reference, target, at);
        return node.at
          ? { apply: (run, at) => followAt(run, at ?? null), args: [node.at] }
          : { apply: followAt, args: [] };
      }
    }
  }

  private thunkOf(node: Node, site: number): Thunk {
    const unit = this.unitOf(node);
    const cost = this.costs.get(node) ?? estimateCost(node).cost;
    this.costs.set(node, cost);
    return (run) => {
      run.site = site;
      run.spend(cost);
      const value = unit.evaluate(run);
      run.site = site;
      return value;
    };
  }

  /** One rule for a table and the references into it, so that they share a ledger. */
  private ruleOf(unique: KeyGroup): Uniqueness {
    const { site, keys, attempt, key, neverClashes, isStreamable } = unique;
    const rule = this.rules.get(unique) ?? {
      site,
      keys: keys.map(({ fields, places, items }) => ({
        fields,
        places,
        cardinality: cardinalityOf({ kind: "array", items }),
      })),
      attemptSlot: attempt.index,
      key: this.unitAside(key),
      keyCost: estimateCost(key).cost,
      neverClashes,
      isStreamable,
    };
    this.rules.set(unique, rule);
    return rule;
  }
}
