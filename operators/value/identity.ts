import { toResult } from "../logic/result.js";
import type { Run } from "../run.js";
import { isObject, type Json } from "./json.js";

/** The runtime hashes only so many characters of a string, so longer texts of one length would all collide. */
const LONGEST_HASHED = 16_383;

function write(value: Json, scalarText: (scalar: Json) => string): string {
  if (Array.isArray(value)) return `[${value.map((item) => write(item, scalarText)).join()}]`;
  if (!isObject(value)) return scalarText(value);
  const members = Object.keys(value)
    .sort()
    .map((key) => `${JSON.stringify(key)}:${write(value[key], scalarText)}`);
  return `{${members.join()}}`;
}

const asJson = (scalar: Json): string => (typeof scalar === "string" ? JSON.stringify(scalar) : String(scalar));

/** Text that two values share only if they are the same JSON, with members in any order. */
export function identityOf(run: Run, value: unknown, scalarText = asJson): string {
  const text = write(toResult(run, value), scalarText);
  run.spendValues(2 + (text.length >>> (text.length > LONGEST_HASHED ? 0 : 3)));
  return text;
}

const asText = (scalar: Json): string => JSON.stringify(scalar === null ? null : String(scalar));

/** The same for the key of a mask or a rollout, where `42` and `"42"` are one. */
export const keyTextOf = (run: Run, key: unknown): string => identityOf(run, key, asText);
