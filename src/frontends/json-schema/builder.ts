import type { Json } from "../../../operators/value/json.js";
import type { Origins } from "../origins.js";
import type { Guesser } from "../values/guess.js";
import type { Trials } from "../values/trials.js";
import type { Conjunction } from "./conjunction.js";
import type { Judge } from "./judge.js";
import type { MemberPath } from "./steering/paths.js";
import type { SchemaSteering } from "./steering/steering.js";

/** An expression for a part of a record. */
export interface Built {
  readonly value: Json;
  /** The values that it has on average, and how deep they nest at most. */
  readonly size: number;
  readonly height: number;
  /** At least so many different values turn up readily. */
  readonly variety: number;
  /** Whether something was left out for lack of room. */
  readonly isCut: boolean;
  /** The variety of an object's `id`, if a list can draw that again by itself. */
  readonly idVariety?: number;
  /** The lengths that a list may have. */
  readonly lengths?: readonly [least: number, most: number];
}

/** Why no value can be made. */
export interface Failure {
  readonly pointer: string;
  readonly reason: string;
  /** Whether it only comes of where the value stands. */
  readonly isCut?: boolean;
}

export const isBuilt = (outcome: Built | Failure): outcome is Built => "value" in outcome;
export const isFailure = (outcome: object): outcome is Failure => "reason" in outcome;

/** Where a value stands in a record. */
export interface RecordPlace {
  readonly name: string;
  readonly depth: number;
  /** The levels of nesting that may still have what is optional. */
  readonly room: number;
  readonly path: MemberPath;
  /** Of the object that it is a member of. */
  readonly guesser?: Guesser;
  /** Whether something around it may turn down its examples. */
  readonly mustVary?: boolean;
}

/** What the config needs to know of the expressions. */
export interface ExpressionNotes {
  readonly origins: Origins;
  /** Of each list and object: what to call its definition, and whether the source has that name. */
  readonly names: WeakMap<object, { readonly name: string; readonly isGiven: boolean }>;
  /** The calls of `gen.valid`. */
  readonly guards: WeakSet<object>;
}

export interface Builder {
  readonly judge: Judge;
  readonly trials: Trials;
  readonly now: number;
  readonly notes: ExpressionNotes;
  readonly steering: SchemaSteering;
  build(all: Conjunction, place: RecordPlace): Built | Failure;
}

export const placeBelow = ({ depth, room, path }: RecordPlace, name: string): RecordPlace => ({
  name,
  depth: depth + 1,
  room: room - 1,
  path,
});

/** Where to report a problem with these schemas: at the last that stands in the source. */
export const lastPointer = (all: Conjunction): string => all.findLast(({ pointer }) => pointer !== "")?.pointer ?? "";

export function repeatCall(min: number, max: number, body: Json, ...options: Json[]): Json {
  return { "gen.repeat": [min === max ? min : [min, max], body, ...options] };
}

export const totalSize = (parts: readonly Built[], start = 0): number =>
  parts.reduce((sum, { size }) => sum + size, start);

export const largest = (parts: readonly Built[], fact: "height" | "variety"): number =>
  parts.reduce((most, part) => Math.max(most, part[fact]), 0);

/** The facts of a list or an object with these parts, and these that were left out. */
export function containerFacts(parts: readonly Built[], failures: readonly Failure[]): Omit<Built, "value" | "size"> {
  return {
    height: largest(parts, "height") + 1,
    variety: Math.max(1, largest(parts, "variety")),
    isCut: [...parts, ...failures].some(({ isCut }) => isCut),
  };
}
