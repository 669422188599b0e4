import { ARITHMETIC, BINARY_ARITHMETIC, extreme, foldArithmetic } from "../../../operators/community/arithmetic.js";
import { CHAINS, COMPARISONS } from "../../../operators/community/comparison.js";
import type { AddedOperator } from "../../../operators/community/definition.js";
import { invalidArguments, raise } from "../../../operators/community/errors.js";
import {
  includes,
  mayEqualDate,
  requireList,
  requireListOrNull,
  requireStart,
  sort,
} from "../../../operators/community/lists.js";
import { ADDED_OPERATORS } from "../../../operators/community/operators.js";
import { catText, substringByCodePoints } from "../../../operators/community/text.js";
import { merge } from "../../../operators/logic/lists.js";
import { member } from "../../../operators/logic/member.js";
import type { Operation, Run } from "../../../operators/run.js";
import { isNumberType, isObject, type ValueType } from "../../../operators/value/json.js";
import { ADDED_USAGES } from "../../config/names.js";
import type { Binding, LogicOperator, Node } from "../../program/program.js";
import { literal, NULL, typeOf } from "../../program/tree.js";
import { type Call, type CallAnalyser, type CallEntry, each } from "./call.js";
import { analyseCoalesce } from "./gen.js";
import { analyseCat, analyseIf, analyseIn, analyseJunction, conditional, logic, useOfCompared } from "./logic.js";
import { analyseLoop, loop } from "./loops.js";
import { analyseObject } from "./object.js";
import { analyseMissing, analyseMissingSome } from "./variables.js";

// The operators of the logics "community" and "datafake", where they differ from the classic ones.

/** A wrong call is an error of evaluation there, which `try` can catch. */
function invalid(call: Call, usage = ADDED_USAGES.get(call.name)): Node {
  const data = ADDED_USAGES.has(call.name) ? ". If this object is data, wrap it in `gen.object`" : "";
  return call.analysis.failWhenReached(call.place, invalidArguments(`write {"${call.name}": ${usage}}${data}`));
}

/** An operator that decides which of its arguments to evaluate needs them written as an array. */
function withArray(fewest: number, usage: string, analyse: CallAnalyser): CallAnalyser {
  return (call) => (Array.isArray(call.written) && call.args.length >= fewest ? analyse(call) : invalid(call, usage));
}

/** An operation on all operands as one array. One computed array stands for its elements. */
function spreading(
  call: Call,
  apply: (run: Run, operands: unknown[]) => unknown,
  items: Node[],
  type: ValueType,
): Node {
  const spreads = call.args.length === 1 && !Array.isArray(call.args[0]);
  const operation: Operation = (run, values) => {
    const operands = values as unknown[];
    return apply(run, spreads && Array.isArray(operands[0]) ? operands[0] : operands);
  };
  return call.operation(operation, [{ kind: "array", items }], type);
}

function analyseArithmetic(call: Call): Node {
  const { name } = call;
  const args = call.operands(undefined, "scalar");
  // Other operands may be dates or durations.
  const type = name === "%" || args.every((arg) => isNumberType(typeOf(arg))) ? "number" : "any";
  return args.length === 2
    ? call.operation(BINARY_ARITHMETIC[name], args, type)
    : spreading(call, foldArithmetic(name), args, type);
}

function analyseExtreme(call: Call): Node {
  const args = call.operands(undefined, "scalar");
  const type = args.every((arg) => isNumberType(typeOf(arg))) ? "number" : "any";
  return spreading(call, extreme(call.name as "min" | "max"), args, type);
}

function analyseMerge(call: Call): Node {
  if (Array.isArray(call.written)) return call.operation(merge, [call.allOperands()], "list");
  return spreading(call, merge, call.operands(), "list");
}

function analyseComparison(call: Call): Node {
  const { name } = call;
  const args = call.operands(undefined, /^[=!]/.test(name) ? useOfCompared(call.args) : "scalar");
  if (args.length > 2) return call.lazily(CHAINS[name], args, "boolean");
  const areNumbers = args.every((arg) => isNumberType(typeOf(arg)));
  return areNumbers
    ? logic(name as LogicOperator, args, "boolean")
    : call.operation(COMPARISONS[name], args, "boolean");
}

function checked(call: Call, list: Node, check: Operation): Node {
  return typeOf(list) === "list" ? list : { ...call.operation(check, [list], "any"), isGuard: true };
}

/** Without a start, `reduce` takes the first element for it. */
function reduceFromFirst(call: Call): Node {
  const list = checked(call, call.operand(0, "scalar"), requireStart);
  return loop(call, { operator: "reduce", list, initial: NULL }, (scope, level) => {
    level.isIndexRead = true;
    const element: Node = { kind: "slot", slot: level.element, type: "any" };
    const first = call.operation((_, both) => member(both, "current") ?? null, [element], "any");
    return conditional([
      { kind: "slot", slot: level.index, type: "integer" },
      call.operand(1, undefined, scope),
      first,
    ]);
  });
}

function analyseCheckedLoop(call: Call): Node {
  const { name, args } = call;
  const isTest = name === "all" || name === "some" || name === "none";
  if (!isTest && (args[0] === null || args[1] === null)) return invalid(call, "[list, expression]");
  if (name === "reduce" && args.length === 2) return reduceFromFirst(call);
  return analyseLoop(call, (list) => checked(call, list, isTest ? requireList : requireListOrNull));
}

function analyseSort(call: Call): Node {
  const { analysis, args } = call;
  if ((args[0] ?? null) === null) return invalid(call);
  call.takeAtMost(3);
  if (typeof args[1] === "string")
    analysis.warn(call.writtenAt(1), "`sort` takes true for ascending or false for descending, so this is ignored.");
  if (typeof args[2] === "string")
    analysis.warn(call.writtenAt(2), `This key is the same for all elements. For a member, write {"var": "name"}.`);
  const value = checked(call, call.operand(0, "scalar"), requireListOrNull);
  const binding: Binding = { ...analysis.slot(), name: "", value, membersRead: undefined };
  const list: Node = { kind: "slot", slot: binding, type: "any" };
  const items = [list, call.operand(1, "scalar")];
  if (args.length > 2)
    items.push(loop(call, { operator: "map", list, initial: NULL }, (scope) => call.operand(2, "scalar", scope)));
  return call.operation(sort, [{ kind: "let", bindings: [binding], body: { kind: "array", items } }], "any");
}

function analyseAdded(call: Call, { parameters, type, apply, warnOf }: AddedOperator): Node {
  if (call.args.length < parameters.filter((name) => /^\w+$/.test(name)).length) return invalid(call);
  // `{"now": null}` and its like have no argument.
  const most = parameters.at(-1)?.startsWith("...") ? Infinity : parameters.length;
  if (most > 0 || Array.isArray(call.written)) call.takeAtMost(most);
  const warning = warnOf?.(call.args);
  if (warning) call.analysis.warn(call.place, warning);
  const use = call.name === "type" ? undefined : "compared";
  const args: Node = { kind: "array", items: call.operands(most, use) };
  return call.operation((run, values) => apply(run, values as unknown[]), [args], type);
}

function analyseSubstr(call: Call): Node {
  call.takeAtMost(3);
  return call.args.length === 0
    ? literal("")
    : call.operation(substringByCodePoints, call.operands(3, "scalar"), "text");
}

/** `{"throw": {"type": "Denied"}}` is an error object, though `type` is an operator. */
function analyseThrow(call: Call): Node {
  const [error] = call.args;
  call.takeAtMost(1);
  const isObjectOfType = isObject(error) && typeof error.type === "string";
  const value = isObjectOfType ? analyseObject(call.analysis, error, call.placeOf(0), call.scope) : call.operand(0);
  return call.operation(raise, [value], "any");
}

const isAbsent = (value: unknown): boolean => value === undefined;

export const COMMUNITY_CALLS: readonly CallEntry[] = [
  ...each("if ?:", withArray(0, "[condition, then, else]", analyseIf)),
  ...each(
    "and or",
    withArray(0, "[a, b, ...]", (call) => (call.args.length > 0 ? analyseJunction(call) : literal(false))),
  ),
  ...each(Object.keys(COMPARISONS).join(" "), withArray(2, "[a, b, ...]", analyseComparison)),
  ...each(Object.keys(ARITHMETIC).join(" "), analyseArithmetic),
  ...each("min max", analyseExtreme),
  ...each("map filter reduce all some none", withArray(2, "[list, expression]", analyseCheckedLoop)),
  ["cat", (call) => analyseCat(call, catText)],
  ["substr", analyseSubstr],
  ["in", (call) => analyseIn(call, includes, mayEqualDate)],
  ["merge", analyseMerge],
  ["missing", (call) => analyseMissing(call, isAbsent)],
  ["missing_some", (call) => analyseMissingSome(call, isAbsent)],
  ["throw", analyseThrow],
  ["sort", analyseSort],
  ["??", analyseCoalesce],
  ...[...ADDED_OPERATORS].map(([name, operator]): CallEntry => [name, (call) => analyseAdded(call, operator)]),
];
