import { type Json, type JsonObject, setMember } from "../../../operators/value/json.js";
import { claimName } from "../expressions.js";
import type { ExpressionNotes } from "./build.js";

const isContainer = (value: Json): value is Json[] | JsonObject => typeof value === "object" && value !== null;

/** Writes out an expression whose parts are shared. Those that are used twice, or have a name, become definitions. */
export function withDefinitions(
  root: Json,
  { names, origins, guards }: ExpressionNotes,
): { schema: Json; definitions: JsonObject; guards: Json[] } {
  const uses = new Map<object, number>();
  function count(value: Json): void {
    if (!isContainer(value)) return;
    uses.set(value, (uses.get(value) ?? 0) + 1);
    if (uses.get(value) === 1) Object.values(value).forEach(count);
  }
  count(root);

  const definitions: JsonObject = {};
  const [defined, taken] = [new Map<object, string>(), new Set<string>()];

  function copy(value: Json[] | JsonObject): Json {
    const written: Json[] | JsonObject = Array.isArray(value) ? value.map(write) : {};
    if (!Array.isArray(written))
      for (const [key, member] of Object.entries(value)) setMember(written, key, write(member));
    const origin = origins.get(value);
    if (origin !== undefined) origins.set(written, origin);
    return written;
  }

  function write(value: Json): Json {
    if (!isContainer(value)) return value;
    const known = names.get(value);
    const isDefined =
      known && value !== root && Object.keys(value).length > 0 && (known.isGiven || (uses.get(value) as number) > 1);
    if (!isDefined) return copy(value);
    if (!defined.has(value)) {
      const name = claimName(known.name || "value", taken);
      defined.set(value, name);
      setMember(definitions, name, copy(value));
    }
    return { "gen.use": [defined.get(value) as string] };
  }

  return { schema: write(root), definitions, guards: [...uses.keys()].filter((value) => guards.has(value)) as Json[] };
}
