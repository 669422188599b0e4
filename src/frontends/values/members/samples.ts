import { isObject, type Json, type JsonObject } from "../../../../operators/value/json.js";
import { callOf, SAMPLES, type Trials } from "../trials.js";

/** What a guess gives, if it is a `fake` call or reads one of the `bindings`. Text that is cut or padded counts as whole. */
export function samplesOfGuess(value: Json, bindings: JsonObject, trials: Trials): readonly unknown[] {
  if (!isObject(value)) return [value];
  const call = callOf(value);
  if (call) return trials.sample(call, SAMPLES);
  if (typeof value.var === "string") {
    const [name, ...path] = value.var.split(".");
    const memberOf = (whole: unknown, key: string): unknown => (whole as JsonObject | undefined)?.[key];
    const wholes = Object.hasOwn(bindings, name) ? samplesOfGuess(bindings[name], bindings, trials) : [];
    return wholes.map((whole) => path.reduce(memberOf, whole));
  }
  const trimmed = value.substr ?? value["str.pad"];
  if (Array.isArray(trimmed)) return samplesOfGuess(trimmed[0], bindings, trials);
  if (!Array.isArray(value.cat)) return [];
  const parts = value.cat.map((part) => samplesOfGuess(part, bindings, trials));
  if (parts.some(({ length }) => length === 0)) return [];
  return Array.from({ length: SAMPLES }, (_, at) => parts.map((part) => part[at % part.length]).join(""));
}
