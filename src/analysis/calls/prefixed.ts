import { bindCustomOperator, type CustomOperator } from "../../../operators/custom.js";
import type { PrefixedOperator } from "../../../operators/prefixed/definition.js";
import { bindPrefixed, PREFIXED_OPERATORS } from "../../../operators/prefixed/operators.js";
import type { Node } from "../../program/program.js";
import { type Call, type CallAnalyser, constantOf } from "./call.js";

function analysePrefixed(call: Call, operator: PrefixedOperator): Node {
  const { analysis } = call;
  const { parameters, checks, warnOfSecond, typeOfUnary, takesNull, gives } = operator;
  const type = (call.args.length === 1 && typeOfUnary) || operator.type;
  const required = parameters.filter((parameter) => /^\w+$/.test(parameter)).length;
  const isVariadic = parameters.some((parameter) => parameter.startsWith("..."));
  if (call.args.length < required || (call.args.length > parameters.length && !isVariadic))
    return call.misused(`[${parameters.join(", ")}]`);
  const args = call.args.map((_, at) => call.operand(at, at === 0 && operator.mayLackFirst ? "optional" : undefined));
  parameters.slice(0, args.length).forEach((parameter, index) => {
    const check = checks?.[parameter.replace("?", "")];
    const value = check && constantOf(args[index]);
    if (value !== undefined)
      analysis.attempt(call.writtenAt(index), () => check?.(value, analysis.run), "InvalidConfig");
  });
  const warning = args.length > 1 && warnOfSecond?.(constantOf(args[1]));
  if (warning) analysis.warn(call.writtenAt(1), warning);
  const node = isVariadic
    ? call.operation((run, all) => operator.apply(run, all as unknown[]), [{ kind: "array", items: args }], type)
    : call.operation(bindPrefixed(operator), args, type);
  return { ...node, isNullable: !takesNull, gives };
}

export const PREFIXED_CALLS = [...PREFIXED_OPERATORS].map(([name, operator]): [string, CallAnalyser] => [
  name,
  (call) => analysePrefixed(call, operator),
]);

export function analyseCustom(call: Call, operator: CustomOperator): Node {
  return call.operation(bindCustomOperator(call.name, operator), [call.allOperands()], "any");
}
