import { type Json, type JsonObject, setMember } from "../../operators/value/json.js";
import { calledName } from "../config/names.js";

/** An object of these expressions. One whose only key is an operator needs `gen.object`, or it would be a call. */
export function template(
  members: Iterable<readonly [string, Json]>,
  custom?: ReadonlyMap<string, unknown>,
): JsonObject {
  const object: JsonObject = {};
  for (const [name, value] of members) setMember(object, name, value);
  return calledName(object, custom) === undefined ? object : { "gen.object": object };
}

/** An expression for a value as it is, even where that looks like a call. */
export function asLiteral(value: Json): Json {
  return typeof value === "object" && value !== null ? { preserve: value } : value;
}

export function oneOfLiterals(literals: readonly Json[]): Json {
  return literals.length === 1 ? literals[0] : { fake: ["enum", ...literals] };
}

export function withBindings(bindings: JsonObject, body: Json): Json {
  return Object.keys(bindings).length === 0 ? body : { "gen.let": [bindings, body] };
}

/** A name like `wanted` that `var` can read and that is not yet taken, and from now on is. */
export function claimName(wanted: string, taken: Set<string>): string {
  const stem = wanted.replace(/[^\p{L}\p{N}]+/gu, "_");
  let name = stem;
  for (let number = 2; taken.has(name); number += 1) name = `${stem}_${number}`;
  taken.add(name);
  return name;
}
