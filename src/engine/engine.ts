import { FakelogicError } from "../../operators/errors.js";
import type { Unit } from "../../operators/run.js";
import type { Node } from "../config/program.js";
import type { Settings } from "../config/settings.js";
import { childrenOf } from "../config/tree.js";
import { compileWriter, type Writer } from "./compile/text.js";
import { compileValue } from "./compile/values.js";
import { interpret } from "./lower.js";
import { Operations } from "./operations.js";

/** Compiling costs about as much as this many evaluations by json-logic-js. */
const HOT_EVALUATIONS = 24;
/** A larger function would gain little, since V8 does not optimise it, and its locals could fill the stack. */
const LARGEST_COMPILED = 4000;

let mayGenerateCode: boolean | undefined;

/** Asked only once something is hot, since a page's policy reports each attempt. */
function canGenerateCode(): boolean {
  try {
    mayGenerateCode ??= new Function("return true")() as boolean;
  } catch {
    mayGenerateCode = false;
  }
  return mayGenerateCode;
}

function sizeOf(node: Node): number {
  const own = node.kind === "read" ? node.segments.length : 1;
  return childrenOf(node).reduce((size, child) => size + sizeOf(child), own);
}

/** Makes nodes ready to evaluate: each record, row body and reference target by itself, and only when it is needed. */
export class Engine {
  readonly operations = new Operations((node) => this.unitOf(node));
  private readonly units = new Map<Node, Unit>();

  constructor(private readonly mode: Settings["engine"]) {
    if (mode === "compiled" && !canGenerateCode()) {
      throw new FakelogicError(
        "InvalidConfig",
        'This runtime forbids code generation. Use the engine "auto" or "json-logic".',
      );
    }
  }

  unitOf(node: Node): Unit {
    const unit: Unit = this.units.get(node) ?? { evaluate: (run) => (unit.evaluate = this.prepare(node, unit))(run) };
    this.units.set(node, unit);
    return unit;
  }

  /** A function that writes the node's JSON text directly, if so many rows are worth one. */
  writerOf(node: Node, rows: number): Writer | undefined {
    const isHot = this.mode === "compiled" || (this.mode === "auto" && rows >= HOT_EVALUATIONS);
    return isHot && this.canCompile(node) ? compileWriter(node, this.operations) : undefined;
  }

  private canCompile(node: Node): boolean {
    return canGenerateCode() && sizeOf(node) <= LARGEST_COMPILED;
  }

  private prepare(node: Node, unit: Unit): Unit["evaluate"] {
    if (this.mode === "compiled" && this.canCompile(node)) return compileValue(node, this.operations);
    const interpreted = interpret(node, this.operations);
    if (this.mode !== "auto") return interpreted;
    let evaluations = 0;
    return (run) => {
      evaluations += 1;
      if (evaluations < HOT_EVALUATIONS) return interpreted(run);
      unit.evaluate = this.canCompile(node) ? compileValue(node, this.operations) : interpreted;
      return unit.evaluate(run);
    };
  }
}
