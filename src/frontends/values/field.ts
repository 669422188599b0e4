import type { Json } from "../../../operators/value/json.js";

/** A member that a JSON object must have, with one of the options if there are any. */
export interface RequiredMember {
  readonly name: string;
  readonly options?: readonly Json[];
}

/** What a value must meet. The bounds are inclusive; those of a date or a time are written as the fake types take them. */
export interface Constraints {
  readonly min?: number | string;
  readonly max?: number | string;
  /** In code points, bytes or elements. */
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly options?: readonly Json[];
  /** Regular expressions, each of which is found in the text. */
  readonly patterns?: readonly string[];
  /** Of a column that holds JSON. */
  readonly jsonType?: "object" | "array" | "string" | "number" | "boolean";
  readonly members?: readonly RequiredMember[];
}

export type FieldKind = "text" | "integer" | "number" | "boolean" | "date" | "datetime";

/** A column, or a member of an object. */
export interface Field extends Constraints {
  readonly name: string;
  readonly kind: FieldKind;
  /** The most decimals of a number. */
  readonly digits?: number;
  readonly multiplesOf?: readonly number[];
  /** In strftime's directives. By default a date-time is written as `datetime` writes it. */
  readonly datetimeFormat?: string;
  /** Whether text of digits becomes a number, and so loses a leading zero or plus. */
  readonly readsNumbers?: boolean;
  /** The names of its formats, as JSON Schema has them. One that restricts nothing, such as `color`, is a hint. */
  readonly formats?: readonly string[];
  /** A hint: its examples and its default, which need not be valid. */
  readonly examples?: readonly Json[];
  /** Hints: which of the examples is the default, and what its author says of it. */
  readonly default?: Json;
  readonly description?: string;
  /** Whether something around it may turn down its examples, so that other values must turn up too. */
  readonly mustVary?: boolean;
  /** A hint: the arguments of the `fake` calls that its author asks for. */
  readonly fakes?: readonly (readonly Json[])[];
}

/** The values of a field. */
export interface Values {
  /** An expression, in the classic logic. */
  readonly value: Json;
  /** At least so many different values turn up readily. */
  readonly variety: number;
  /**
   * The same kind of value with a number worked in, so that different numbers from 1 to `most` give different values,
   * whatever the case of their letters. `number` may be read more than once.
   */
  readonly numbered?: (number: Json, most: number) => Json | undefined;
  /** Whether only most values meet the constraints, so that a validator must draw the others again. */
  readonly needsValidation?: boolean;
  /** How often it has a value where it may have none, if not as usual: rarely for `deleted_at`. */
  readonly presence?: number;
  /** Whether a rule knew the name. Otherwise the value is only of the right kind. */
  readonly isKnown?: boolean;
  /** The format of JSON Schema that all its texts have. */
  readonly format?: "email" | "uri";
  /** Where its numbers lie. */
  readonly range?: readonly [low: number, high: number];
  /** Whether it agrees with another field only within `range`. */
  readonly isPaired?: boolean;
  /** Whether they are the field's examples. */
  readonly isOfExamples?: boolean;
}

/** Lengths with both ends. */
export function lengthsOf({ minLength = 0, maxLength = Infinity }: Constraints): {
  minLength: number;
  maxLength: number;
} {
  return { minLength, maxLength };
}
