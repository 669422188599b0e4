import type { JsonObject } from "../../../operators/value/json.js";
import type { Analysis } from "../analysis.js";
import { memberPlace, omissible, type Place } from "../place.js";
import type { Node, ObjectNode } from "../../program/program.js";
import { mayBeOmitted } from "../../program/tree.js";
import type { Scope } from "../scope.js";

/** An object whose members are evaluated, whatever its keys. */
export function analyseObject(analysis: Analysis, object: JsonObject, place: Place, scope: Scope): ObjectNode {
  const members = new Map<string, Node>();
  for (const key of Object.keys(object))
    members.set(key, analysis.expression(object[key], omissible(memberPlace(place, key)), scope));
  return { kind: "object", members, omits: [...members.values()].some(mayBeOmitted) };
}
