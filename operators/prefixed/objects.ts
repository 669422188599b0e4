import { member, memberAt } from "../logic/member.js";
import type { Run } from "../run.js";
import { isObject, setMember } from "../value/json.js";
import { type PrefixedOperator, wrongArgument } from "./definition.js";
import { readSegments } from "./list.js";

function find(run: Run, value: unknown, path: unknown): unknown {
  if (!Array.isArray(path)) {
    const found = memberAt(value, readSegments(path, run));
    return found === undefined ? member(value, String(path)) : found;
  }
  run.spendValues(path.length);
  const keys = path.map((key) => (readSegments(key, run), String(key)));
  return memberAt(value, keys);
}

export const OBJECT_OPERATORS: Record<string, PrefixedOperator> = {
  "gen.get": {
    parameters: ["value", "path", "default?"],
    description:
      "The member of any value at a dotted path, at one key with dots, or at an array of keys; else the default, or `null`.",
    type: "any",
    takesNull: true,
    apply(run, [value, path, fallback]) {
      // With a default, an empty path is a key that a lookup did not find, and not the whole value.
      const found = path === null ? undefined : find(run, value, path === "" && fallback !== undefined ? [path] : path);
      return found === undefined ? (fallback ?? null) : found;
    },
  },
  "gen.entries": {
    parameters: ["entries"],
    description: "An object from a list of `[key, value]` pairs, later ones winning. The keys are text.",
    type: "any",
    takesNull: true,
    apply(run, [entries]) {
      if (!Array.isArray(entries)) throw wrongArgument("a list of [key, value] pairs", entries);
      run.spendValues(2 + 2 * entries.length);
      const object: Record<string, unknown> = {};
      for (const entry of entries as unknown[]) {
        if (!Array.isArray(entry) || entry.length !== 2 || typeof entry[0] !== "string")
          throw wrongArgument("a [key, value] pair whose key is text", entry);
        run.scan(entry[0].length);
        setMember(object, entry[0], entry[1] ?? null);
      }
      return object;
    },
  },
  "gen.merge": {
    parameters: ["...objects"],
    description: "One object with the members of all, later ones winning. `null` is skipped.",
    type: "any",
    gives: "members",
    takesNull: true,
    apply(run, objects) {
      const merged: Record<string, unknown> = {};
      for (const object of objects) {
        if (object === null || object === undefined) continue;
        if (!isObject(object)) throw wrongArgument("an object to merge (`merge` joins arrays)", object);
        const keys = Object.keys(object);
        run.spendValues(2 + 2 * keys.length);
        for (const key of keys) if (object[key] !== undefined) setMember(merged, key, object[key]);
      }
      return merged;
    },
  },
};
