import type { Json, JsonObject } from "../../../operators/value/json.js";

/** What a value must meet. The bounds are inclusive; those of a date or a time are written as the fake types take them. */
export interface Bounds {
  readonly min?: number | string;
  readonly max?: number | string;
  /** In code points, bytes or elements. */
  readonly minLength?: number;
  readonly maxLength?: number;
}

export type Kind = "text" | "integer" | "number" | "boolean" | "date" | "datetime";

/** A column, or a member of an object. */
export interface Field extends Bounds {
  readonly name: string;
  readonly kind: Kind;
  /** The most decimals of a number. */
  readonly digits?: number;
}

export interface Guess {
  /** An expression, in the classic logic, whose values all meet the field's bounds. */
  readonly value: Json;
  /** At least so many different values turn up readily. */
  readonly variety: number;
  /** The same kind of value with a number worked in, so that different numbers from 1 to `most` give different values, whatever the case of their letters. */
  readonly numbered?: (number: Json, most: number) => Json | undefined;
  /** How often it has a value where it may have none: rarely for `deleted_at`. */
  readonly presence: number;
  /** Whether a rule knew the name. Otherwise the value is only of the right kind. */
  readonly isKnown: boolean;
}

/** Guesses for the fields of one row or object, which agree with each other. */
export interface Guesser {
  guess(field: Field): Guess;
  /** For a `gen.let` around the row: what the guesses so far read, such as `person`. */
  bindings(): JsonObject;
}

/** `owner` names the table or the schema, and `names` all its fields. No binding gets one of those names. */
export declare function createGuesser(owner: string, names: readonly string[]): Guesser;
