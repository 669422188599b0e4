import type { Run } from "../../../../operators/run.js";
import type { Schema } from "../schema.js";
import type { MutableSchema } from "./keywords.js";

/** The starts, and all that `next` leads to from them, nearest first. */
export function reachableFrom(
  starts: Iterable<Schema>,
  next: (schema: Schema) => readonly Schema[] | undefined,
  run: Run,
): Set<MutableSchema> {
  const reached = new Set(starts);
  for (const schema of reached) {
    const neighbours = next(schema) ?? [];
    run.spendValues(1 + neighbours.length);
    for (const neighbour of neighbours) reached.add(neighbour);
  }
  return reached;
}

/** For each schema, those that have it in their `allOf`. */
export function heirsOf(schemas: Iterable<Schema>): Map<Schema, Schema[]> {
  const heirs = new Map<Schema, Schema[]>();
  for (const schema of schemas) {
    for (const part of schema.allOf ?? []) {
      const known = heirs.get(part) ?? [];
      known.push(schema);
      heirs.set(part, known);
    }
  }
  return heirs;
}
