import { FakelogicError } from "../../operators/errors.js";
import type { Unit } from "../../operators/run.js";
import type { Node } from "../program/program.js";
import type { Settings } from "../config/settings.js";
import { sizeOf } from "../program/tree.js";
import type { Form } from "./compile/code.js";
import { compileValue } from "./compile/values.js";
import { interpret } from "./lower.js";
import { Operations } from "./operations.js";

/** After how many evaluations each faster form has paid for making it. */
export const THRESHOLDS = {
  /** Small functions, one a node, that all configs share and V8 has mostly optimised already. */
  shared: 12,
  /** One function of the node's own. It is up to twice as fast, but takes V8 a tenth of a second to optimise. */
  whole: 20_000,
};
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

export function canCompile(node: Node): boolean {
  return canGenerateCode() && sizeOf(node) <= LARGEST_COMPILED;
}

interface CountedUnit extends Unit {
  /** The evaluations so far, and those that are announced. */
  heat: number;
}

/** Makes nodes ready to evaluate: each record, row body and reference target by itself, and only when it is needed. */
export class Engine {
  readonly operations = new Operations((node) => this.unitOf(node));
  private readonly units = new Map<Node, CountedUnit>();

  constructor(private readonly mode: Settings["engine"]) {
    if (mode === "compiled" && !canGenerateCode()) {
      throw new FakelogicError(
        "InvalidConfig",
        'This runtime forbids code generation. Use the engine "auto" or "json-logic".',
      );
    }
  }

  unitOf(node: Node): CountedUnit {
    const unit: CountedUnit = this.units.get(node) ?? {
      heat: 0,
      evaluate: (run) => (unit.evaluate = this.prepare(node, unit))(run),
    };
    this.units.set(node, unit);
    return unit;
  }

  /** The form of code that so many evaluations of a node are worth, if any. */
  formFor(node: Node, evaluations: number): Form | undefined {
    if (!this.isHot(evaluations) || !canCompile(node)) return undefined;
    return evaluations < THRESHOLDS.whole ? "shared" : "whole";
  }

  private isHot(evaluations: number): boolean {
    return this.mode === "compiled" || (this.mode === "auto" && evaluations >= THRESHOLDS.shared);
  }

  private prepare(node: Node, unit: CountedUnit): Unit["evaluate"] {
    const isHot = this.isHot(unit.heat);
    if (this.mode === "json-logic" || (isHot && !canCompile(node))) return interpret(node, this);
    if (isHot && unit.heat >= THRESHOLDS.whole) return compileValue(node, this.operations, "whole");
    const evaluate = isHot ? compileValue(node, this.operations, "shared") : interpret(node, this);
    const next = isHot ? THRESHOLDS.whole : THRESHOLDS.shared;
    return (run) => ((unit.heat += 1) < next ? evaluate : (unit.evaluate = this.prepare(node, unit)))(run);
  }
}
