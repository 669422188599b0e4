import type { Run } from "../../../../operators/run.js";
import type { Namer } from "../names.js";
import type { Schema } from "../schema.js";
import type { Documents } from "./documents.js";
import { heirsOf, reachableFrom } from "./inheritance.js";
import type { MutableSchema } from "./keywords.js";
import { type DocumentPlace, findDefinition, isDefinition } from "./places.js";

/** The member that a schema's `discriminator` names. In Swagger 2 it is just that name. */
export function tagMemberOf(place: DocumentPlace): string | undefined {
  const discriminator = place.child("discriminator");
  const member = (discriminator?.child("propertyName") ?? discriminator)?.value;
  return typeof member === "string" ? member : undefined;
}

/** The value that `mapping` gives to each place. It may name a component, or be a reference. */
export function mappingOf(discriminator: DocumentPlace, documents: Documents): Map<DocumentPlace, string> {
  const values = new Map<DocumentPlace, string>();
  for (const entry of discriminator.child("mapping")?.members() ?? []) {
    if (typeof entry.value !== "string") continue;
    const target = findDefinition(entry.top, entry.value) ?? documents.find(entry.value, entry);
    if (target && !values.has(target)) values.set(target, entry.key);
  }
  return values;
}

/** A union's branches often extend the union, which no validator can finish. They mean its other keywords. */
function breakInheritanceCircle(union: Schema, branches: readonly Schema[], claim: Namer, run: Run): void {
  let common: Schema | undefined;
  for (const part of reachableFrom(branches, ({ allOf }) => allOf?.filter((inner) => inner !== union), run)) {
    if (!part.allOf?.includes(union)) continue;
    common ??= { ...union, name: claim(`${union.name}_base`), oneOf: undefined, anyOf: undefined };
    const base = common;
    part.allOf = part.allOf.map((inner) => (inner === union ? base : inner));
  }
}

/** A component that is used apart from its union is still read as one of that union, so it gets that tag. */
function tagLoneBranches(places: ReadonlyMap<Schema, DocumentPlace>, documents: Documents, run: Run): void {
  const components = [...places].filter(([, place]) => isDefinition(place));
  const schemas = new Map<DocumentPlace, MutableSchema>(components.map(([schema, place]) => [place, schema]));
  for (const list of new Set(components.map(([, { parent }]) => parent))) {
    for (const union of list?.members() ?? []) {
      run.spendValues(1);
      const discriminator = union.child("discriminator");
      const member = discriminator?.child("propertyName")?.value;
      if (!discriminator || typeof member !== "string") continue;
      const mapping = mappingOf(discriminator, documents);
      for (const branch of ["oneOf", "anyOf"].flatMap((keyword) => union.child(keyword)?.members() ?? [])) {
        const target = documents.targetOf(branch);
        const schema = target && schemas.get(target);
        if (schema) schema.tag ??= [member, mapping.get(target) ?? target.key];
      }
    }
  }
}

/** Tags the branches of each schema that has a `discriminator`, and the components that extend it. */
export function addTags(
  places: ReadonlyMap<Schema, DocumentPlace>,
  documents: Documents,
  claim: Namer,
  run: Run,
): void {
  let heirs: Map<Schema, Schema[]> | undefined;
  for (const [base, place] of places) {
    const discriminator = place.child("discriminator");
    const member = tagMemberOf(place);
    if (!discriminator || member === undefined) continue;
    const mapping = mappingOf(discriminator, documents);
    const valueOf = (schema: Schema): string | undefined => {
      const at = places.get(schema);
      return at && (mapping.get(at) ?? (isDefinition(at) ? at.key : undefined));
    };
    const tag = (schema: MutableSchema, value: string | undefined): void => {
      if (value !== undefined) schema.tag ??= [member, value];
    };

    const branches = [...(base.oneOf ?? []), ...(base.anyOf ?? [])];
    // The branch has the tag, and not its target, which may have another value in another union.
    for (const branch of branches) {
      const parts = [...reachableFrom([branch], ({ allOf }) => allOf?.slice(0, 1), run)];
      const value = parts.map(valueOf).find((each) => each !== undefined);
      tag(branch, value);
    }

    heirs ??= heirsOf(places.keys());
    const family = [...reachableFrom([base], (schema) => heirs?.get(schema), run)].slice(1);
    const children = family.filter((heir) => valueOf(heir) !== undefined && !places.get(heir)?.child("$ref"));
    const targets = new Set(branches.map(({ allOf }) => allOf?.[0]));
    for (const child of children) if (branches.length === 0 || targets.has(child)) tag(child, valueOf(child));
    const isAlone = branches.length === 0 && children.length === 0;
    if ((isAlone || base.subtypes) && (mapping.size === 0 || mapping.has(place))) tag(base, valueOf(base));
    breakInheritanceCircle(base, branches, claim, run);
  }
  tagLoneBranches(places, documents, run);
}
