import type { Json } from "../../../operators/value/json.js";
import type { Guesser } from "../values/guess.js";
import type { Conjunction } from "./conjunction.js";
import type { Judge } from "./judge.js";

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

/** Where a value stands. */
export interface RecordPlace {
  readonly name: string;
  readonly depth: number;
  /** The levels of nesting that may still have what is optional. */
  readonly room: number;
  /** Of the object that it is a member of. */
  readonly guesser?: Guesser;
}

export interface Builder {
  readonly judge: Judge;
  readonly now: number;
  build(all: Conjunction, place: RecordPlace): Built | Failure;
  guard(all: Conjunction, value: Json): Json;
}

export const placeBelow = ({ depth, room }: RecordPlace, name: string): RecordPlace => ({
  name,
  depth: depth + 1,
  room: room - 1,
});

export const lastPointer = (all: Conjunction): string => all.findLast(({ pointer }) => pointer !== "")?.pointer ?? "";

export function repeatCall(min: number, max: number, body: Json, ...options: Json[]): Json {
  return { "gen.repeat": [min === max ? min : [min, max], body, ...options] };
}

/** The facts of a list or an object with these parts, and these that were left out. */
export function containerFacts(parts: readonly Built[], failures: readonly Failure[]): Omit<Built, "value" | "size"> {
  return {
    height: parts.reduce((most, { height }) => Math.max(most, height), 0) + 1,
    variety: parts.reduce((most, { variety }) => Math.max(most, variety), 1),
    isCut: [...parts, ...failures].some(({ isCut }) => isCut),
  };
}
