import { type Json, type JsonObject, setMember } from "../../../operators/value/json.js";
import { claimName } from "../expressions.js";
import type { ExpressionNotes } from "./builder.js";

const isContainer = (value: Json): value is Json[] | JsonObject => typeof value === "object" && value !== null;

/** How often each object and array stands in an expression. The parts of one that is shared count once. */
function countUses(value: Json, uses = new Map<object, number>()): Map<object, number> {
  if (!isContainer(value)) return uses;
  const earlier = uses.get(value) ?? 0;
  uses.set(value, earlier + 1);
  if (earlier === 0) for (const part of Object.values(value)) countUses(part, uses);
  return uses;
}

/** Writes out an expression whose parts are shared. Those that are used twice, or have a name, become definitions. */
export function withDefinitions(
  root: Json,
  { names, origins, guards }: ExpressionNotes,
): { schema: Json; definitions: JsonObject; guards: Json[] } {
  const uses = countUses(root);
  const definitions: JsonObject = {};
  const defined = new Map<object, string>();
  const taken = new Set<string>();

  function copy(value: Json[] | JsonObject): Json {
    const written = Array.isArray(value)
      ? value.map(write)
      : Object.fromEntries(Object.entries(value).map(([key, member]) => [key, write(member)]));
    const origin = origins.get(value);
    if (origin !== undefined) origins.set(written, origin);
    return written;
  }

  function write(value: Json): Json {
    if (!isContainer(value)) return value;
    const known = names.get(value);
    if (!known || value === root || Object.keys(value).length === 0) return copy(value);
    if (!known.isGiven && uses.get(value) === 1) return copy(value);
    if (!defined.has(value)) {
      const name = claimName(known.name || "value", taken);
      defined.set(value, name);
      setMember(definitions, name, copy(value));
    }
    return { "gen.use": [defined.get(value) as string] };
  }

  return { schema: write(root), definitions, guards: [...uses.keys()].filter((value) => guards.has(value)) as Json[] };
}
