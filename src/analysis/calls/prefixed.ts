import { bindCustomOperator, type CustomOperator } from "../../../operators/custom.js";
import type { PrefixedOperator } from "../../../operators/prefixed/definition.js";
import { bindPrefixed, PREFIXED_OPERATORS } from "../../../operators/prefixed/operators.js";
import type { Node } from "../../program/program.js";
import { type Call, type CallAnalyser, constantOf } from "./call.js";

function analysePrefixed(call: Call, operator: PrefixedOperator): Node {
  const { parameters, checkSecond, warnOfSecond, typeOfUnary, takesNull } = operator;
  const type = (call.args.length === 1 && typeOfUnary) || operator.type;
  const required = parameters.filter((parameter) => !parameter.endsWith("?")).length;
  if (call.args.length < required || call.args.length > parameters.length)
    return call.misused(`[${parameters.join(", ")}]`);
  const args = call.operands();
  const second = args.length > 1 ? constantOf(args[1]) : undefined;
  if (checkSecond && second !== undefined)
    call.analysis.attempt(call.writtenAt(1), () => checkSecond(second), "InvalidConfig");
  const warning = warnOfSecond?.(second);
  if (warning) call.analysis.warn(call.writtenAt(1), warning);
  return { ...call.operation(bindPrefixed(operator), args, type), isNullable: !takesNull };
}

export const PREFIXED_CALLS = [...PREFIXED_OPERATORS].map(([name, operator]): [string, CallAnalyser] => [
  name,
  (call) => analysePrefixed(call, operator),
]);

export function analyseCustom(call: Call, operator: CustomOperator): Node {
  return call.operation(bindCustomOperator(call.name, operator), [call.allOperands()], "any");
}
