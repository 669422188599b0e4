import {
  DECIMAL_OPERATORS,
  decimalExtreme,
  decimalFold,
  type DecimalOperator,
  decimalPower,
  readDecimal,
  roundDecimal,
} from "../../../operators/decimal/arithmetic.js";
import { readList } from "../../../operators/prefixed/list.js";
import { readDigits, readExponent } from "../../../operators/prefixed/math.js";
import type { Operation } from "../../../operators/run.js";
import { GEN_USAGES } from "../../config/names.js";
import type { Node } from "../../program/program.js";
import { type Call, type CallAnalyser, constantOf } from "./call.js";

// Inside `math.decimal` these operators replace the dialect's own.

function analyseArithmetic(call: Call): Node {
  const name = call.name as DecimalOperator;
  const followsCommunity = call.analysis.settings.logic !== "classic";
  const takesMany = followsCommunity || name === "+" || name === "*";
  if (!takesMany) call.takeAtMost(2);
  const fold = decimalFold(name, followsCommunity);
  const apply: Operation = (run, values) => {
    const operands = values as unknown[];
    return fold(run, takesMany && operands.length === 1 && Array.isArray(operands[0]) ? operands[0] : operands);
  };
  return call.operation(apply, [{ kind: "array", items: call.operands(takesMany ? undefined : 2, "scalar") }], "any");
}

function analyseExtreme(call: Call): Node {
  const sign = call.name === "min" ? -1 : 1;
  const apply: Operation = (run, values) => {
    const operands = values as unknown[];
    return decimalExtreme(run, operands.length === 1 && Array.isArray(operands[0]) ? operands[0] : operands, sign);
  };
  return call.operation(apply, [call.allOperands("scalar")], "any");
}

function analysePower(call: Call): Node {
  if (call.args.length !== 2) return call.misused("[number, integer]");
  const apply: Operation = (run, base, exponent) =>
    base === null ? null : decimalPower(run, readDecimal(base), readExponent(exponent));
  return call.operation(apply, call.operands(), "any");
}

function analyseRunning(call: Call): Node {
  if (call.args.length !== 1) return call.misused("[numbers]");
  const sum = decimalFold("+", false);
  const apply: Operation = (run, list) => {
    let total: unknown = 0;
    return list === null ? null : Array.from(readList(list), (number) => (total = sum(run, [total, number])));
  };
  return call.operation(apply, call.operands(), "any");
}

export const DECIMAL_CALLS: ReadonlyMap<string, CallAnalyser> = new Map([
  ...DECIMAL_OPERATORS.map((name) => [name, analyseArithmetic] as const),
  ["min", analyseExtreme],
  ["max", analyseExtreme],
  ["math.pow", analysePower],
  ["list.running", analyseRunning],
]);

export function analyseDecimal(call: Call): Node {
  if (call.args.length !== 2) return call.misused(GEN_USAGES["math.decimal"]);
  call.requirePart("decimal");
  const args = [call.operand(0, "scalar", { ...call.scope, isDecimal: true }), call.operand(1)];
  const digits = constantOf(args[1]);
  if (digits !== undefined) call.analysis.attempt(call.writtenAt(1), () => readDigits(digits), "InvalidConfig");
  const apply: Operation = (run, value, places) =>
    (value ?? null) === null ? null : roundDecimal(run, value, readDigits(places));
  return { ...call.operation(apply, args, "decimal"), isNullable: true };
}
