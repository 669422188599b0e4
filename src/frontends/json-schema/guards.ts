import type { Json } from "../../../operators/value/json.js";
import { traced } from "../origins.js";
import { type Builder, lastPointer } from "./builder.js";
import { choicesIn } from "./choices.js";
import { type Conjunction, hasKeywords, includedIn } from "./conjunction.js";

const WITHOUT_CHOICES = Object.fromEntries(
  ["name", "allOf", "anyOf", "oneOf", "not", "if", "then", "else", "dependentSchemas"].map((key) => [key, undefined]),
);

/** `gen.valid` around an expression, which draws again until its value meets the schemas. */
export function guard(all: Conjunction, value: Json, { judge, notes }: Builder): Json {
  const included = includedIn(all);
  const outermost = all.filter((schema, at) => at === 0 || !included.has(schema));
  const guarded = judge.guard(outermost, value);
  notes.guards.add(guarded as object);
  return traced(notes.origins, lastPointer(all), guarded);
}

/** Leaves the choices to the guard around all variants: one branch may always fail its `oneOf`, and that can take another. */
export function guardVariant(all: Conjunction, value: Json, builder: Builder): Json {
  const needsChoices = all.some((schema) => schema.unevaluatedProperties ?? schema.unevaluatedItems);
  if (needsChoices || all.every((schema) => choicesIn(schema).length === 0)) return guard(all, value, builder);
  const plain = all.map((schema) => ({ ...schema, ...WITHOUT_CHOICES }));
  return guard(plain.filter(hasKeywords), value, builder);
}
