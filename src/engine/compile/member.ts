import { isInherited, member } from "../../../operators/logic/member.js";
import { type Code, type FunctionBuilder, js } from "./code.js";

/** Sets a local to its `member`, written out so that each place in the config gets a property cache of its own. */
export function descend(builder: FunctionBuilder, value: Code, key: string): void {
  const call = js`${builder.constant(member)}(${value}, ${key})`;
  if (isInherited(key)) return builder.add(js`${value} = ${call};`);
  const keyOrIndex = /^(0|[1-9]\d{0,8})$/.test(key) ? Number(key) : key;
  // V8 leaves out a call that has never run, and then knows the member's type. After `?.` it does not.
  builder.add(js`${value} = ${value} === null || ${value} === undefined ? ${call} : ${value}[${keyOrIndex}];`);
  builder.add(js`if (typeof ${value} === "function") ${value} = undefined;`);
}
