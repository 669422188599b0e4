import type { JsonObject } from "../../../operators/value/json.js";
import type { Analysis } from "../analysis.js";
import { memberPlace, type Place } from "../place.js";
import type { Node, ObjectNode, TableMark } from "../../program/program.js";
import { mayBeOmitted } from "../../program/tree.js";
import type { Scope } from "../scope.js";

/** An object whose members are evaluated, whatever its keys. */
export function analyseObject(analysis: Analysis, object: JsonObject, place: Place, scope: Scope): ObjectNode {
  const members = new Map<string, Node>();
  const tables = new Map<string, TableMark>();
  for (const key of Object.keys(object)) {
    const at = memberPlace(place, key, true, (mark) => tables.set(key, mark));
    members.set(key, analysis.expression(object[key], at, { ...scope, field: { outer: scope.field, object, key } }));
  }
  const omits = [...members.values()].some(mayBeOmitted);
  return { kind: "object", members, omits, tables: tables.size > 0 ? tables : undefined };
}
