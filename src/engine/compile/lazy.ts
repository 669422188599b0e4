import { CHAINS, COMPARISONS } from "../../../operators/community/comparison.js";
import { firstNotNull } from "../../../operators/gen/coalesce.js";
import { estimateCost } from "../../program/cost.js";
import type { LazyNode, Node } from "../../program/program.js";
import { type Code, type FunctionBuilder, js } from "./code.js";
import { callCode } from "./shortcuts.js";

function comparisonOf({ apply }: LazyNode): object | undefined {
  return COMPARISONS[Object.keys(CHAINS).find((name) => CHAINS[name] === apply) ?? ""];
}

/** Whether it only goes through its arguments until one settles the answer, as `??` and `{"<": [a, b, c]}` do. */
export function isSequence(node: LazyNode): boolean {
  return node.apply === firstNotNull || comparisonOf(node) !== undefined;
}

/** Writes out such a node. Each argument is charged as its thunk would be. */
export function writeSequence(builder: FunctionBuilder, node: LazyNode, valueOf: (arg: Node) => Code): Code {
  const holds = comparisonOf(node);
  const [result, label] = [builder.define(holds ? js`false` : js`null`), builder.name()];
  let previous: Code | undefined;
  builder.add(js`run.site = ${node.site}; ${label}: {`);
  for (const arg of node.args) {
    const { cost } = estimateCost(arg);
    builder.add(js`run.spendValues(${cost.values}); run.spendCharacters(${cost.characters});`);
    const value = valueOf(arg);
    builder.add(js`run.site = ${node.site};`);
    if (!holds) builder.add(js`if ((${result} = ${value} ?? null) !== null) break ${label};`);
    else if (previous)
      builder.add(js`if (!(${result} = ${callCode(builder, holds, [previous, value])})) break ${label};`);
    previous = value;
  }
  builder.add(js`}`);
  return result;
}
