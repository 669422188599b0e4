import type { LoopNode, Node } from "../../program/program.js";
import { mayBeOmitted, NULL } from "../../program/tree.js";
import type { Level, Scope } from "../scope.js";
import { type Call, type CallEntry, each } from "./call.js";
import { warnIfData } from "./logic.js";

/** A loop over `list`, whose body `analyseBody` gives for the scope of one element. */
export function loop(
  call: Call,
  parts: Pick<LoopNode, "operator" | "list" | "initial">,
  analyseBody: (scope: Scope, level: Required<Level>) => Node,
): LoopNode {
  const { analysis, scope } = call;
  const level = { outer: scope.level, element: analysis.slot(), index: analysis.slot(), isIndexRead: false };
  if (parts.operator !== "reduce") analysis.holders.set(level.element, { node: parts.list, isCandidate: false });
  const drawsBefore = analysis.draws;
  const body = analyseBody({ ...scope, level }, level);
  const isRandom = analysis.draws > drawsBefore;
  const counter = level.isIndexRead || isRandom ? level.index : undefined;
  return {
    kind: "loop",
    ...parts,
    site: analysis.site(call.place),
    body,
    element: level.element,
    counter,
    isRandom,
    omits: mayBeOmitted(body),
  };
}

export function analyseLoop(call: Call, checkList = (list: Node): Node => list): LoopNode {
  const operator = call.name as LoopNode["operator"];
  warnIfData(call);
  call.takeAtMost(operator === "reduce" ? 3 : 2);
  const list = checkList(call.operand(0, "scalar"));
  const initial = operator === "reduce" ? call.operand(2) : NULL;
  return loop(call, { operator, list, initial }, (scope) =>
    operator === "map"
      ? call.omissibleOutcome(1, true, undefined, scope)
      : call.operand(1, operator === "reduce" ? undefined : "scalar", scope),
  );
}

export const LOOP_CALLS: readonly CallEntry[] = each("map filter reduce all some none", analyseLoop);
