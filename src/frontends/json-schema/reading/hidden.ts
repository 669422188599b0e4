import type { Run } from "../../../../operators/run.js";
import { isObject } from "../../../../operators/value/json.js";
import type { Namer } from "../names.js";
import type { Schema } from "../schema.js";
import { heirsOf, reachableFrom } from "./inheritance.js";
import type { DocumentPlace } from "./places.js";
import type { MutableSchema } from "./keywords.js";

/** Hides the `writeOnly` members of a response, or the `readOnly` ones of a request, which then are not required either. */
export function hideMembers(
  places: ReadonlyMap<Schema, DocumentPlace>,
  mark: "readOnly" | "writeOnly",
  claim: Namer,
  run: Run,
): void {
  const marked = [...places].filter(([, { value }]) => isObject(value) && value[mark] === true);
  if (marked.length === 0) return;
  const heirs = heirsOf(places.keys());
  const starts = marked.map(([schema]) => schema);
  for (const schema of reachableFrom(starts, (part) => heirs.get(part), run)) schema.isHidden = true;

  const partsOf = (schema: Schema): MutableSchema[] => [...reachableFrom([schema], (part) => part.allOf, run)];
  const hiddenIn = new Map<MutableSchema, Set<string>>();
  for (const schema of places.keys()) {
    if (!schema.properties && !schema.required && (schema.allOf?.length ?? 0) < 2) continue;
    const members = partsOf(schema).flatMap((part) => [...(part.properties ?? [])]);
    run.spendValues(members.length);
    const names = members.filter(([, member]) => member.isHidden).map(([name]) => name);
    if (names.length > 0) hiddenIn.set(schema, new Set(names));
  }

  function unrequire(schema: MutableSchema, names: ReadonlySet<string>): void {
    run.spendValues(schema.required?.length ?? 0);
    schema.required &&= schema.required.filter((name) => !names.has(name));
  }
  for (const [schema, names] of hiddenIn) unrequire(schema, names);
  for (const [schema, names] of hiddenIn) {
    const parts = partsOf(schema).slice(1);
    if (!parts.some((part) => part.required?.some((name) => names.has(name)))) continue;
    // A part requires what another hides. It is copied, since it may also be used where nothing hides that member.
    const copyOf = (part: Schema): MutableSchema => ({ ...part, ...(part.name && { name: claim(part.name) }) });
    const copies = new Map<Schema, MutableSchema>(parts.map((part) => [part, copyOf(part)]));
    for (const copy of [schema, ...copies.values()]) {
      unrequire(copy, names);
      copy.allOf &&= copy.allOf.map((part) => copies.get(part) ?? part);
    }
  }
}
