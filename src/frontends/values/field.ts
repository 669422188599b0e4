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
