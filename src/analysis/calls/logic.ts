import { concatenate, contains, FOLDS, log, merge } from "../../../operators/logic/lists.js";
import { comparable, identical, numeric, textual } from "../../../operators/logic/operands.js";
import type { Operation } from "../../../operators/run.js";
import { isNumberType, isTextType, type ValueType } from "../../../operators/value/json.js";
import type { LogicNode, LogicOperator, LoopNode, Node } from "../../program/program.js";
import { constantNode, folded, isBranchOfIf, literal, NULL, typeOf } from "../../program/tree.js";
import type { Call, CallAnalyser } from "./call.js";

/** json-logic-js spreads arguments onto the stack, so longer lists go to our own loops. */
const MOST_SPREAD = 256;

function logic(operator: LogicOperator, args: readonly Node[], type: ValueType): LogicNode {
  return { kind: "logic", operator, args, type };
}

/** An operand behind its guard, unless its type shows that the guard has nothing to do. */
function guarded(call: Call, node: Node, guard: Operation): Node {
  const type = typeOf(node);
  const isHarmless = isNumberType(type) || type === "boolean" || (node.kind === "literal" && type !== "bigInteger");
  return isHarmless ? node : { ...call.operation(guard, [node], "any"), isGuard: true };
}

function fixedArity(count: number, type: ValueType, guard?: Operation): CallAnalyser {
  return (call) => {
    call.takeAtMost(count);
    const args = call.operands(count).map((node) => (guard ? guarded(call, node, guard) : node));
    return logic(call.name as LogicOperator, args, type);
  };
}

export function conditional(args: readonly Node[]): Node {
  const types = new Set(args.filter((_, index) => isBranchOfIf(index, args.length)).map(typeOf));
  const [type] = types;
  return logic("if", args, types.size === 1 ? type : "any");
}

function analyseIf(call: Call): Node {
  const count = call.args.length | 1;
  return conditional(
    Array.from({ length: count }, (_, index) =>
      isBranchOfIf(index, count) ? call.outcome(index) : call.operand(index),
    ),
  );
}

function analyseJunction(call: Call): Node {
  const args = call.operands();
  const isBoolean = args.length > 0 && args.every((arg) => typeOf(arg) === "boolean");
  return logic(call.name as LogicOperator, args, isBoolean ? "boolean" : "any");
}

function analyseFold(call: Call): Node {
  const { name } = call;
  if (name === "*" && call.args.length === 0) return call.misused("[a, b, ...]");
  const args = call.operands();
  if (args.length === 1) return call.operation(FOLDS[name], args, name === "*" ? "any" : "number");
  if (args.length > MOST_SPREAD) return call.operation(FOLDS[name], [{ kind: "array", items: args }], "number");
  return logic(
    name as LogicOperator,
    args.map((node) => guarded(call, node, numeric)),
    "number",
  );
}

function analyseCat(call: Call): Node {
  if (call.args.length > MOST_SPREAD) return call.operation(concatenate, [call.allOperands()], "text");
  const parts = call.operands().map((node): Node => {
    if (node.kind === "literal") return literal(String(node.value ?? ""));
    return { ...call.operation(textual, [node], "text"), isGuard: true };
  });
  const isConstant = parts.every((part) => part.kind === "literal");
  return (isConstant && folded(parts.map((part) => part.value).join(""))) || logic("cat", parts, "text");
}

function analyseSubstr(call: Call): Node {
  call.takeAtMost(3);
  const args = call.operands(3).map((node, index) => guarded(call, node, index === 0 ? comparable : numeric));
  return logic("substr", args, "text");
}

/** `{"in": "query"}` is far more likely data than a call that cannot do anything. */
function warnIfData({ analysis, name, written, place }: Call): void {
  if (typeof written === "object" && written !== null) return;
  analysis.warn(
    place,
    `\`${name}\` is an operator, and needs two arguments. If this object is data, wrap it in \`gen.object\`.`,
  );
}

function analyseIn(call: Call): Node {
  warnIfData(call);
  call.takeAtMost(2);
  const [needle = literal(undefined), haystack = NULL] = call.operands(2);
  // A literal list is paid for already, whatever is looked for in it.
  const isLiteralList = haystack.kind === "array" && haystack.items.every((item) => item.kind === "literal");
  return isLiteralList
    ? logic("in", [needle, haystack], "boolean")
    : call.operation(contains, [needle, haystack], "boolean");
}

function analyseLoop(call: Call): LoopNode {
  const { analysis } = call;
  const operator = call.name as LoopNode["operator"];
  warnIfData(call);
  call.takeAtMost(operator === "reduce" ? 3 : 2);
  const list = call.operand(0);
  const initial = operator === "reduce" ? call.operand(2) : NULL;
  const element = analysis.slot();
  const drawsBefore = analysis.draws;
  const scope = { ...call.scope, element };
  const body = operator === "map" ? call.outcome(1, scope) : call.operand(1, scope);
  const counter = analysis.draws > drawsBefore ? analysis.slot() : undefined;
  return { kind: "loop", operator, site: analysis.site(call.place), list, body, initial, element, counter };
}

/** Whether a node's value must be checked and copied before it goes into a result. */
export function needsResultCheck(node: Node): boolean {
  const type = typeOf(node);
  if (type === "boolean" || type === "integer") return false;
  switch (node.kind) {
    case "read":
    case "slot":
      return true;
    case "logic":
      return node.operator !== "if" && node.operator !== "cat";
    case "loop":
      return node.operator === "filter" || node.operator === "reduce";
    case "call":
      return !isTextType(node.type);
    case "fake":
      return type === "any";
    default:
      return false;
  }
}

function each(names: string, analyser: CallAnalyser): [string, CallAnalyser][] {
  return names.split(" ").map((name) => [name, analyser]);
}

export const LOGIC_CALLS: readonly [string, CallAnalyser][] = [
  ...each("if ?:", analyseIf),
  ...each("and or", analyseJunction),
  ...each("! !!", fixedArity(1, "boolean")),
  ...each("=== !==", fixedArity(2, "boolean", identical)),
  ...each("== != > >=", fixedArity(2, "boolean", comparable)),
  ...each("< <=", fixedArity(3, "boolean", comparable)),
  ...each("- / %", fixedArity(2, "number", numeric)),
  ...each("+ * min max", analyseFold),
  ...each("map filter reduce all some none", analyseLoop),
  ["cat", analyseCat],
  ["substr", analyseSubstr],
  ["in", analyseIn],
  ["merge", (call) => call.operation(merge, [call.allOperands()], "list")],
  ["log", (call) => call.operation(log, [call.operand(0)], "any")],
  ["preserve", (call) => constantNode(call.written)],
];
