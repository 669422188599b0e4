import { contains, FOLDS, log, logToOutput, merge } from "../../../operators/logic/lists.js";
import { comparable, identical, looselyEqual, numeric, textual } from "../../../operators/logic/operands.js";
import type { Operation, Run } from "../../../operators/run.js";
import { isNumberType, isTextType, type Json, type ValueType } from "../../../operators/value/json.js";
import type { LogicNode, LogicOperator, Node } from "../../program/program.js";
import { constantNode, folded, isBranchOfIf, literal, typeOf } from "../../program/tree.js";
import type { Use } from "../place.js";
import { type Call, type CallAnalyser, type CallEntry, each } from "./call.js";

/** json-logic-js spreads arguments onto the stack, so longer lists go to our own loops. */
export const MOST_SPREAD = 256;

export function logic(operator: LogicOperator, args: readonly Node[], type: ValueType): LogicNode {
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
    const args = call.operands(count, "scalar").map((node) => (guard ? guarded(call, node, guard) : node));
    return logic(call.name as LogicOperator, args, type);
  };
}

export function conditional(args: readonly Node[]): Node {
  const types = new Set(args.filter((_, index) => isBranchOfIf(index, args.length)).map(typeOf));
  const [type] = types;
  return logic("if", args, types.size === 1 ? type : "any");
}

/** A branch takes the place of the whole call. */
export function useOfBranch({ place: { use } }: Call): Use | undefined {
  return use === "optional" ? undefined : use;
}

/** An object may be compared with null or with another object, but hardly with a literal. */
export function useOfCompared(others: readonly Json[]): Use {
  return others.some((other) => typeof other !== "object") ? "scalar" : "compared";
}

function analyseEquality(call: Call): Node {
  const { name } = call;
  call.takeAtMost(2);
  const args = call.operands(2, useOfCompared(call.args.slice(0, 2)));
  const isStrict = name.length === 3;
  if (!isStrict && args.every((arg) => typeOf(arg) === "any" || typeOf(arg) === "list")) {
    const isEqual = name === "==";
    return call.operation((run, a, b) => looselyEqual(run, a, b) === isEqual, args, "boolean");
  }
  const guard = isStrict ? identical : comparable;
  return logic(
    name as LogicOperator,
    args.map((node) => guarded(call, node, guard)),
    "boolean",
  );
}

export function analyseIf(call: Call): Node {
  const count = call.args.length | 1;
  return conditional(
    Array.from({ length: count }, (_, index) =>
      isBranchOfIf(index, count)
        ? call.omissibleOutcome(index, call.place.isOmissible, useOfBranch(call))
        : call.operand(index, "scalar"),
    ),
  );
}

export function analyseJunction(call: Call): Node {
  const last = call.args.length - 1;
  const args = call.args.map((_, index) => call.operand(index, index < last ? "scalar" : useOfBranch(call)));
  const isBoolean = args.length > 0 && args.every((arg) => typeOf(arg) === "boolean");
  return logic(call.name as LogicOperator, args, isBoolean ? "boolean" : "any");
}

/** With `takesLists`, a lone array stands for its elements. */
function analyseFold(call: Call, takesLists: boolean): Node {
  const { name } = call;
  if (name === "*" && call.args.length === 0) return call.misused("[a, b, ...]");
  if (!takesLists && /^m/.test(name) && typeof call.written !== "object")
    call.analysis.warn(call.place, `\`${name}\` is an operator. If this object is data, wrap it in \`gen.object\`.`);
  if (name === "*" && call.args.length === 1 && !takesLists) return call.outcome(0);
  const args = call.operands(undefined, "scalar");
  if (args.length === 1 && takesLists) return call.operation(FOLDS[name], args, name === "*" ? "any" : "number");
  if (args.length > MOST_SPREAD) return call.operation(FOLDS[name], [{ kind: "array", items: args }], "number");
  return logic(
    name as LogicOperator,
    args.map((node) => guarded(call, node, numeric)),
    "number",
  );
}

/** `toText` writes one operand. */
export function analyseCat(call: Call, toText: (run: Run, value: unknown) => string): Node {
  if (call.args.length > MOST_SPREAD) {
    const concatenate: Operation = (run, parts) => (parts as unknown[]).map((part) => toText(run, part)).join("");
    return call.operation(concatenate, [call.allOperands("scalar")], "text");
  }
  const parts = call.operands(undefined, "scalar").map((node): Node => {
    if (node.kind === "literal") return call.analysis.absorb(literal(String(node.value ?? "")), [node]);
    return { ...call.operation(toText, [node], "text"), isGuard: true };
  });
  const isConstant = parts.every((part) => part.kind === "literal");
  const constant = isConstant && folded(parts.map((part) => part.value).join(""));
  return constant ? call.analysis.absorb(constant, parts) : logic("cat", parts, "text");
}

function analyseSubstr(call: Call): Node {
  call.takeAtMost(3);
  const args = call.operands(3, "scalar").map((node, index) => guarded(call, node, index === 0 ? comparable : numeric));
  return logic("substr", args, "text");
}

/** `{"in": "query"}` is far more likely data than a call that cannot do anything. */
export function warnIfData({ analysis, name, written, place }: Call): void {
  if (typeof written === "object" && written !== null) return;
  analysis.warn(
    place,
    `\`${name}\` is an operator, and needs two arguments. If this object is data, wrap it in \`gen.object\`.`,
  );
}

/** `needsSearch` tells the literals that may equal more than themselves. */
export function analyseIn(call: Call, search: Operation, needsSearch?: (value: unknown) => boolean): Node {
  warnIfData(call);
  call.takeAtMost(2);
  const [, options] = call.args;
  const use = useOfCompared(Array.isArray(options) ? options : [options ?? null]);
  const needle = call.args.length > 0 ? call.operand(0, use) : literal(undefined);
  const haystack = call.operand(1, "scalar");
  // A literal list is paid for already, whatever is looked for in it.
  const isLiteralList =
    haystack.kind === "array" &&
    !haystack.omits &&
    haystack.items.every((item) => item.kind === "literal" && !needsSearch?.(item.value));
  return isLiteralList
    ? logic("in", [needle, haystack], "boolean")
    : call.operation(search, [needle, haystack], "boolean");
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

export const LOGIC_CALLS: readonly CallEntry[] = [
  ...each("if ?:", analyseIf),
  ...each("and or", analyseJunction),
  ...each("! !!", fixedArity(1, "boolean")),
  ...each("== != === !==", analyseEquality),
  ...each("> >=", fixedArity(2, "boolean", comparable)),
  ...each("< <=", fixedArity(3, "boolean", comparable)),
  ...each("- / %", fixedArity(2, "number", numeric)),
  ...each("+ * min max", (call) => analyseFold(call, true)),
  ["cat", (call) => analyseCat(call, textual)],
  ["substr", analyseSubstr],
  ["in", (call) => analyseIn(call, contains)],
  ["merge", (call) => call.operation(merge, [call.allOperands()], "list")],
  ["log", (call) => call.operation(log, [call.operand(0)], "any")],
  ["preserve", (call) => constantNode(call.written)],
];

/** What a rule has in place of our two refinements, so that its answers are json-logic-js's. */
export const UNREFINED_CALLS: readonly CallEntry[] = [
  ...each("+ * min max", (call) => analyseFold(call, false)),
  ["log", (call) => (call.takeAtMost(1), call.operation(logToOutput, [call.operand(0)], "any"))],
];
