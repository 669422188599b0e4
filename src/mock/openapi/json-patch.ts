// RFC 6902, on records that need not have every optional member: a path that is not there is made, or passed over.
import { member, memberAt } from "../../../operators/logic/member.js";
import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import { pointerSegments } from "../../source/pointer.js";
import { HttpRefusal } from "../answer.js";

const MOST_STEPS = 1000;
const DEEPEST_PATH = 50;

export function isJsonPatch(body: Json | undefined): body is JsonObject[] {
  return (
    Array.isArray(body) &&
    body.every((step) => isObject(step) && typeof step.op === "string" && typeof step.path === "string")
  );
}

/** A copy with the value at that path, or without one there. With `inserts`, a list's later elements move up. */
function changed(
  target: unknown,
  [key, ...rest]: readonly string[],
  value: Json | undefined,
  inserts: boolean,
): Json | undefined {
  if (key === undefined) return value;
  if (value === undefined && member(target, key) === undefined) return target as Json | undefined;
  const inner = changed(member(target, key), rest, value, inserts);
  if (Array.isArray(target)) {
    const at = /^\d+$/.test(key) ? Number(key) : target.length;
    return (target as Json[]).toSpliced(
      at,
      inserts && rest.length === 0 ? 0 : 1,
      ...(inner === undefined ? [] : [inner]),
    );
  }
  const entries = Object.entries({ ...(isObject(target) && target), [key]: inner });
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined)) as JsonObject;
}

/** A step that only tests is not checked. */
export function applyJsonPatch(record: Json, steps: readonly JsonObject[]): Json {
  const keysOf = (path: Json | undefined): string[] => pointerSegments(typeof path === "string" ? path : "");
  if (steps.length > MOST_STEPS || steps.some(({ path }) => keysOf(path).length > DEEPEST_PATH))
    throw new HttpRefusal(400, `A JSON Patch may have ${MOST_STEPS} steps, with paths of ${DEEPEST_PATH} levels.`);
  return steps.reduce<Json>((result, { op, path, from, value }) => {
    if (op === "test") return result;
    const isTaken = op === "move" || op === "copy";
    const taken = isTaken ? memberAt(result, keysOf(from)) : value;
    // Copies of copies would double the record at each step.
    if (op === "copy" && typeof taken === "object" && taken !== null)
      throw new HttpRefusal(400, "The mock copies only text, numbers and booleans. Send the value with `add`.");
    const rest = op === "move" ? changed(result, keysOf(from), undefined, false) : result;
    const isRemoval = op === "remove" || taken === undefined;
    return (
      changed(rest, keysOf(path), isRemoval ? undefined : (taken as Json), op !== "replace" && !isRemoval) ?? result
    );
  }, record);
}
