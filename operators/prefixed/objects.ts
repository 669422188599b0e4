import { memberAt } from "../logic/member.js";
import { isObject, setMember } from "../value/json.js";
import { type PrefixedOperator, wrongArgument } from "./definition.js";
import { readSegments } from "./list.js";

export const OBJECT_OPERATORS: Record<string, PrefixedOperator> = {
  "gen.get": {
    parameters: ["value", "path", "default?"],
    description: "The member of any value at a path, as `var` takes it; else the default, or `null`.",
    type: "any",
    takesNull: true,
    apply(run, [value, path, fallback]) {
      const found = path === null ? undefined : memberAt(value, readSegments(path, run));
      return found === undefined ? (fallback ?? null) : found;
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
