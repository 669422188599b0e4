import { substring, toFloat } from "../../../operators/logic/lists.js";
import { truthy } from "../../../operators/logic/operands.js";
import type { LogicNode, Node } from "../../program/program.js";
import { typeOf } from "../../program/tree.js";
import { type Code, type FunctionBuilder, joinCode, js } from "./code.js";

const UNDEFINED = js`undefined`;

export const INFIX: Partial<Record<string, Code>> = {
  "==": js`==`,
  "===": js`===`,
  "!=": js`!=`,
  "!==": js`!==`,
  ">": js`>`,
  ">=": js`>=`,
  "<": js`<`,
  "<=": js`<=`,
  "+": js`+`,
  "-": js`-`,
  "*": js`*`,
  "/": js`/`,
  "%": js`%`,
};

export function truthyCode(builder: FunctionBuilder, node: Node | undefined, value: Code): Code {
  return node && typeOf(node) === "boolean" ? value : js`${builder.constant(truthy)}(${value})`;
}

/** What json-logic-js computes for one of its eager operators, as an expression over the evaluated arguments. */
export function logicCode(builder: FunctionBuilder, { operator, args }: LogicNode, values: readonly Code[]): Code {
  const [a = UNDEFINED, b = UNDEFINED, c] = values;
  const float = (value: Code): Code => js`${builder.constant(toFloat)}(${value})`;
  switch (operator) {
    case "!":
      return js`!${truthyCode(builder, args[0], a)}`;
    case "!!":
      return truthyCode(builder, args[0], a);
    case "-":
      return js`${b} === undefined ? -${a} : ${a} - ${b}`;
    case "+":
      return joinCode([js`0`, ...values.map(float)], js` + `);
    case "*":
      // Adding 0 turns a running product of -0 into 0, as parsing it again does.
      return values
        .slice(2)
        .reduce((product, value) => js`(${product} + 0) * ${float(value)}`, js`${float(a)} * ${float(b)}`);
    case "min":
      return js`Math.min(${joinCode(values)})`;
    case "max":
      return js`Math.max(${joinCode(values)})`;
    case "cat":
      return joinCode([js`""`, ...values], js` + `);
    case "in":
      return joinCode([js`false`, ...values.slice(1).map((option) => js`${a} === ${option}`)], js` || `);
    case "substr":
      return js`${builder.constant(substring)}(${joinCode(values)})`;
    default: {
      const infix = INFIX[operator];
      return c ? js`${a} ${infix} ${b} && (${c} === undefined || ${b} ${infix} ${c})` : js`${a} ${infix} ${b}`;
    }
  }
}
