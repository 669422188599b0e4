import type { Json } from "../../../operators/value/json.js";
import type { Bounds, Guess, Guesser } from "../guess/guess.js";
import type { Catalog, Column } from "./catalog.js";

/** What a table's checks leave of a column's values. */
export interface Narrowing extends Bounds {
  readonly options?: readonly Json[];
  /** As `str.matches` takes it. The guess is used where it matches, and else text is drawn from the pattern. */
  readonly pattern?: string;
  readonly jsonType?: "object" | "array" | "string" | "number" | "boolean";
}

/** Values that are never `null`, or nothing for a type that is not known. Ranges of different numbers do not overlap. */
export declare function valuesFor(
  column: Column,
  narrowing: Narrowing,
  guesser: Guesser,
  dialect: Catalog["dialect"],
): Guess | undefined;
