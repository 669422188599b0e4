import { setMember } from "../value/json.js";

/** An array or object that has just been built, without the elements or members that `gen.omit` leaves out. */
export function dropOmitted(built: unknown): unknown {
  if (Array.isArray(built)) return built.filter((item) => item !== undefined);
  const kept: Record<string, unknown> = {};
  for (const key of Object.keys(built as object)) {
    const member = (built as Record<string, unknown>)[key];
    if (member !== undefined) setMember(kept, key, member);
  }
  return kept;
}
