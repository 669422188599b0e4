import { BINARY_ARITHMETIC } from "../../../operators/community/arithmetic.js";
import { COMPARISONS } from "../../../operators/community/comparison.js";
import { requireList, requireListOrNull } from "../../../operators/community/lists.js";
import { catText } from "../../../operators/community/text.js";
import { comparable, numeric, textual } from "../../../operators/logic/operands.js";
import { toResult } from "../../../operators/logic/result.js";
import { type Code, type FunctionBuilder, joinCode, js } from "./code.js";
import { INFIX } from "./logic.js";

// V8 learns what an operator's function is given from all its callers together, and inlines only so many calls.
// So the usual case of the commonest operators is written out where a whole function calls them.

/** Where `applies` holds of the arguments, the operator does no more than `value` does. */
type Shortcut = (a: Code, b: Code) => [applies: Code, value: Code];

const areNumbers = (a: Code, b: Code): Code => js`typeof ${a} === "number" && typeof ${b} === "number"`;

const unchangedNumber: Shortcut = (a) => [js`typeof ${a} === "number"`, a];
const unchangedList: Shortcut = (a) => [js`Array.isArray(${a})`, a];
const chargedText: Shortcut = (a) => [js`typeof ${a} === "string"`, js`(run.spendCharacters(${a}.length), ${a})`];

const scalarResult: Shortcut = (a, b) => {
  const [isText, text] = chargedText(a, b);
  return [
    js`${isText} || Number.isFinite(${a}) || typeof ${a} === "boolean" || ${a} === null`,
    js`(${isText} ? ${text} : ${a})`,
  ];
};

function arithmetic(name: string, sign: Code): [object, Shortcut] {
  return [
    BINARY_ARITHMETIC[name],
    (a, b) => [js`${areNumbers(a, b)} && Number.isFinite(${a} ${sign} ${b})`, js`${a} ${sign} ${b} + 0`],
  ];
}

/** Text that is too short to be charged for, of which one starts too late in ASCII to be a time. */
function areWords(a: Code, b: Code): Code {
  const areShort = js`typeof ${a} === "string" && typeof ${b} === "string" && ${a}.length < 16 && ${b}.length < 16`;
  return js`${areShort} && (${b} === "" || ${b}.charCodeAt(0) > 57 || ${a}.charCodeAt(0) > 57)`;
}

function comparison(name: string, sign: Code): [object, Shortcut] {
  const shortcut: Shortcut = (a, b) => {
    // NaN is left to the operator, which orders it otherwise than JavaScript does.
    const areOrdered = js`${areNumbers(a, b)} && ${a} === ${a} && ${b} === ${b}`;
    return [/^[=!]/.test(name) ? js`${areOrdered} || ${areWords(a, b)}` : areOrdered, js`${a} ${sign} ${b}`];
  };
  return [COMPARISONS[name], shortcut];
}

const SHORTCUTS: ReadonlyMap<object, Shortcut> = new Map<object, Shortcut>([
  [comparable, unchangedNumber],
  [numeric, unchangedNumber],
  [requireList, unchangedList],
  [requireListOrNull, unchangedList],
  [toResult, scalarResult],
  [textual, chargedText],
  [catText, chargedText],
  ...Object.keys(BINARY_ARITHMETIC).map((name) => arithmetic(name, INFIX[name] as Code)),
  ...Object.keys(COMPARISONS).map((name) => comparison(name, INFIX[name] as Code)),
]);

/** A call of an operator, over names or literals. */
export function callCode(builder: FunctionBuilder, apply: object, values: readonly Code[]): Code {
  const call = js`${builder.constant(apply)}(${joinCode([js`run`, ...values])})`;
  const shortcut = !builder.isShared && SHORTCUTS.get(apply)?.(values[0], values[1]);
  return shortcut ? js`${shortcut[0]} ? ${shortcut[1]} : ${call}` : call;
}
