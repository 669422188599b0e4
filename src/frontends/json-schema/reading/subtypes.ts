import type { Run } from "../../../../operators/run.js";
import type { Documents } from "./documents.js";
import { definitionsOf, type DocumentPlace, isDefinition } from "./places.js";
import { mappingOf, tagMemberOf } from "./tags.js";

/** The places that a schema names as its bases, in `allOf` or in an `allOf` within that. */
function basesOf(place: DocumentPlace, documents: Documents): DocumentPlace[] {
  const parts = place.child("allOf")?.members() ?? [];
  return parts.flatMap((part) => documents.targetOf(part) ?? basesOf(part, documents));
}

/** Whether the reference at this place makes a component extend its target, and so does not stand for a value of it. */
export function isExtension(place: DocumentPlace): boolean {
  const owner = place.parent?.key === "allOf" ? place.parent.parent : undefined;
  return owner !== undefined && (isDefinition(owner) || isExtension(owner));
}

/** The value of the tag for each subtype of a base: a schema that has a `discriminator`, and lists no branches. */
export type SubtypeFinder = (base: DocumentPlace) => Map<DocumentPlace, string>;

export function subtypeFinder(documents: Documents, run: Run): SubtypeFinder {
  const heirs = new Map<DocumentPlace, DocumentPlace[]>();
  const indexed = new Set<DocumentPlace>();

  function index(top: DocumentPlace): void {
    if (indexed.has(top)) return;
    indexed.add(top);
    for (const heir of definitionsOf(top)) {
      run.spendValues(1);
      for (const base of basesOf(heir, documents)) {
        if (!heirs.has(base)) heirs.set(base, []);
        heirs.get(base)?.push(heir);
      }
    }
  }

  return (base) => {
    const discriminator = base.child("discriminator");
    if (!discriminator || tagMemberOf(base) === undefined || base.child("oneOf") || base.child("anyOf"))
      return new Map();
    index(documents.source);
    index(base.top);
    const family = new Set([base]);
    for (const place of family) for (const heir of heirs.get(place) ?? []) family.add(heir);
    run.spendValues(family.size);
    const mapping = mappingOf(discriminator, documents);
    // A subtype may repeat its base's mapping, whose other entries are then none of its own.
    const subtypes = new Map([...mapping].filter(([place]) => family.has(place) || !base.child("allOf")));
    for (const heir of family) if (heir !== base && !subtypes.has(heir)) subtypes.set(heir, heir.key);
    return subtypes.size === 1 && subtypes.has(base) ? new Map() : subtypes;
  };
}
