import type { Operation, Run } from "../../../operators/run.js";
import { didYouMean, nearest } from "../../../operators/suggest.js";
import { listNames, quoteName } from "../../../operators/value/describe.js";
import { isObject, type JsonObject, type ValueType } from "../../../operators/value/json.js";
import { GEN_USAGES } from "../../config/names.js";
import type { Node } from "../../program/program.js";
import { NULL } from "../../program/tree.js";
import { type Place, within } from "../place.js";
import { type Call, constantOf } from "./call.js";

export function misused(call: Call): Node {
  return call.misused(GEN_USAGES[call.name]);
}

/** An operation on one argument. A literal argument is read now, and any other each time. */
export function withArgument<T>(
  call: Call,
  argument: Node,
  place: Place,
  read: (value: unknown) => T,
  use: (run: Run, value: T) => unknown,
  type: ValueType,
): { node: Node; known?: T } {
  const constant = constantOf(argument);
  if (constant === undefined) {
    const apply: Operation = (run, value) => {
      if (typeof value === "string") run.spendValues(value.length);
      return use(run, read(value));
    };
    return { node: call.operation(apply, [argument], type, place) };
  }
  const known = call.analysis.attempt(place, () => read(constant), "InvalidConfig");
  return { node: known === undefined ? NULL : call.operation((run) => use(run, known), [], type, place), known };
}

/** The argument that is a literal object of options, with any unknown ones reported. */
export function optionsAt(call: Call, index: number, known: readonly string[]): JsonObject {
  const options = call.args[index] ?? {};
  if (!isObject(options)) return (misused(call), {});
  for (const key of Object.keys(options).filter((name) => !known.includes(name))) {
    const advice =
      known.length === 1 ? `Its only option is ${listNames(known)}.` : `Its options are ${listNames(known)}.`;
    const message = `${quoteName(call.name)} has no option ${quoteName(key)}${didYouMean(nearest(key, known), advice)}`;
    call.analysis.fail(within(call.writtenAt(index), key), message);
  }
  return options;
}
