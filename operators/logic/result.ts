import { FakelogicError } from "../errors.js";
import { limitExceeded } from "../limits.js";
import type { Run } from "../run.js";
import { isOpaque } from "../value/builtins.js";
import { describe } from "../value/describe.js";
import { type Json, type JsonObject, setMember } from "../value/json.js";

function notJson(value: unknown): FakelogicError {
  const advice =
    typeof value === "number"
      ? "Check for a division by zero, or an operand that is missing or not a number."
      : "Use null, booleans, numbers, strings, arrays and plain objects.";
  return new FakelogicError("EvaluationError", `The result holds ${describe(value)}, which is not JSON. ${advice}`);
}

function copyContainer(run: Run, value: object, depth: number): Json {
  if (depth >= run.limits.depth) throw limitExceeded("depth", run.limits);
  // A container takes the memory of several values.
  if (Array.isArray(value)) {
    run.spendValues(1 + value.length);
    const items = new Array<Json>(value.length);
    for (let at = 0; at < items.length; at += 1) items[at] = copy(run, value[at], depth + 1);
    return items;
  }
  const members = value as Record<string, unknown>;
  if (typeof members.toJSON === "function" && "toJSON" in value) return copy(run, members.toJSON(), depth + 1);
  if (isOpaque(value)) {
    const message = `The result holds a ${value.constructor.name}, which is not JSON. Use an array or a plain object.`;
    throw new FakelogicError("EvaluationError", message);
  }
  const keys = Object.keys(value);
  run.spendValues(1 + keys.length);
  const object: JsonObject = {};
  for (const key of keys) {
    run.spendCharacters(key.length);
    const member = members[key];
    if (member !== undefined) setMember(object, key, copy(run, member, depth + 1));
  }
  return object;
}

function copy(run: Run, value: unknown, depth: number): Json {
  if (typeof value === "string") run.spendCharacters(value.length);
  else if (typeof value === "bigint") run.spendCharacters(String(value).length);
  else if (value === null || value === undefined) return null;
  else if (typeof value === "object") return copyContainer(run, value, depth);
  else if (typeof value !== "boolean" && !Number.isFinite(value)) throw notJson(value);
  return value as Json;
}

/** A value as a result holds it: checked to be JSON, charged in full, and sharing nothing with its origin. */
export function toResult(run: Run, value: unknown): Json {
  return typeof value === "number" && Number.isFinite(value) ? value : copy(run, value, 0);
}
