import type { Unit } from "../../operators/run.js";
import type { Node } from "../program/program.js";
import { interpret, type Lowering } from "./lower.js";
import { Operations } from "./operations.js";
import type { Runtime } from "./runtime.js";
import type { Trace } from "./trace.js";

/** The record of a program that was analysed to be explained, on json-logic-js, with its calls going into `trace`. */
export function tracedRecord({ program, engine }: Runtime, trace: Trace): Unit {
  const units = new Map<Node, Unit>();
  function unitOf(node: Node): Unit {
    const unit: Unit = units.get(node) ?? { evaluate: (run) => (unit.evaluate = interpret(node, lowering))(run) };
    units.set(node, unit);
    return unit;
  }
  const lowering: Lowering = {
    operations: new Operations(unitOf, (node) => engine.unitOf(node)),
    around(node) {
      const calls = program.calls?.get(node);
      return calls?.length ? (evaluate) => trace.record(calls, evaluate) : undefined;
    },
  };
  return unitOf(program.root);
}
