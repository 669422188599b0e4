import { extendKey, type Key, ORIGIN } from "../../operators/random/key.js";
import type { TableMark } from "../program/program.js";
import { childPointer } from "../source/pointer.js";

/**
 * The path that keys a value's random stream. It skips `gen.let`, `gen.seed` and `gen.object`,
 * so that wrapping a row in one of them changes none of its fields.
 */
interface Lineage {
  readonly parent: Lineage | undefined;
  readonly segment: string;
  key: Key | undefined;
}

/**
 * What is done with a value, where that matters. An object makes no sense as a `scalar`, and as a `compared` value
 * only if it is read from a variable. An `optional` value may be missing. A `bound` one is a variable's or binding's.
 */
export type Use = "scalar" | "compared" | "optional" | "bound";

/** Where an expression stands in the config. */
export interface Place {
  readonly parent: Place | undefined;
  readonly segment: string | number;
  readonly lineage: Lineage;
  /** How many wrappers share this lineage, which keeps their own arguments' streams apart. */
  readonly wrappers: number;
  /** Whether its value goes into the result as it is. */
  readonly isResult: boolean;
  /** How many keys lead to it from `schema`, if only object templates and wrappers do. */
  readonly objectDepth: number | undefined;
  /** The last of those keys. */
  readonly key?: string;
  readonly use?: Use;
  /** Whether its value is a member's or an element's, which `gen.omit` may leave out. */
  readonly isOmissible?: boolean;
  /** For an object's member: takes note that it is a `gen.table`. */
  readonly markTable?: (mark: TableMark) => void;
}

function descend(parent: Lineage | undefined, segment: string): Lineage {
  return { parent, segment, key: undefined };
}

export function topPlace(section: "schema" | "variables" | "definitions"): Place {
  const isResult = section === "schema";
  const lineage = descend(undefined, section);
  return { parent: undefined, segment: section, lineage, wrappers: 0, isResult, objectDepth: isResult ? 0 : undefined };
}

/** The place of a template's member. */
export function memberPlace(
  parent: Place,
  segment: string | number,
  isOmissible?: boolean,
  markTable?: Place["markTable"],
): Place {
  const objectDepth =
    parent.objectDepth !== undefined && typeof segment === "string" ? parent.objectDepth + 1 : undefined;
  return {
    parent,
    segment,
    lineage: descend(parent.lineage, String(segment)),
    wrappers: 0,
    isResult: parent.isResult,
    objectDepth,
    key: String(segment),
    isOmissible,
    markTable,
  };
}

export function omissible(place: Place, isOmissible = true): Place {
  return isOmissible ? { ...place, isOmissible } : place;
}

/** A step in the source that changes nothing else. */
export function within(parent: Place, segment: string | number): Place {
  const { lineage, wrappers, isResult, objectDepth, key } = parent;
  return { parent, segment, lineage, wrappers, isResult, objectDepth, key };
}

/** A place with a stream of its own, named `name` under its parent's. */
export function apart({ parent, segment, lineage }: Place, name: string, isResult = false, use?: Use): Place {
  return { parent, segment, lineage: descend(lineage, name), wrappers: 0, isResult, objectDepth: undefined, use };
}

/** The same place, with streams that do not depend on where it stands. */
export function uprooted(place: Place, name: string): Place {
  return { ...place, lineage: descend(undefined, name) };
}

export function pointerOf(place: Place | undefined): string {
  return place ? childPointer(pointerOf(place.parent), place.segment) : "";
}

function keyOfLineage(lineage: Lineage | undefined): Key {
  return lineage ? (lineage.key ??= extendKey(keyOfLineage(lineage.parent), lineage.segment)) : ORIGIN;
}

export function keyOf(place: Place): Key {
  return keyOfLineage(place.lineage);
}
