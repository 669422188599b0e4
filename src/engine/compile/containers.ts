// V8 watches what each literal makes. Where most of it outlives a collection, as a batch of records does, the literal
// moves to the old heap, and all that uses it is optimised anew. A shared function serves batch after batch, which then
// all need a full collection. What a constructor or a rest parameter makes is not watched.
import { type Code, FunctionBuilder, joinCode, js } from "./code.js";

const listOf = (...items: unknown[]): unknown[] => items;

export function arrayCode(builder: FunctionBuilder, items: readonly Code[]): Code {
  return builder.isShared ? js`${builder.constant(listOf)}(${joinCode(items)})` : js`[${joinCode(items)}]`;
}

/** Assigning an inherited name may fail or run a setter. */
const isAssignable = (key: string): boolean => !(key in Object.prototype) && key.length <= LONGEST_KEY;

const constructors = new Map<string, object>();
const MOST_CONSTRUCTORS = 4000;
/** Constructors outlive their configs, and so must be small. */
const LONGEST_KEY = 100;

/** Makes plain objects with these members. */
function constructorOf(keys: readonly string[]): object {
  const signature = JSON.stringify(keys);
  const known = constructors.get(signature);
  if (known) return known;
  const builder = new FunctionBuilder(false);
  const members = keys.map(() => builder.name());
  keys.forEach((key, at) => builder.add(js`this[${key}] = ${members[at]};`));
  const made = Object.assign(builder.build<object>(joinCode(members)), { prototype: Object.prototype });
  if (constructors.size >= MOST_CONSTRUCTORS) constructors.clear();
  constructors.set(signature, made);
  return made;
}

export function objectCode(builder: FunctionBuilder, keys: readonly string[], values: readonly Code[]): Code {
  if (builder.isShared && keys.every(isAssignable))
    return js`new ${builder.constant(constructorOf(keys))}(${joinCode(values)})`;
  const members = keys.map((key, at) => js`${key === "__proto__" ? js`[${key}]` : key}: ${values[at]}`);
  return js`{ ${joinCode(members)} }`;
}
