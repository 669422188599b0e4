import type { Json } from "../../../operators/value/json.js";
import type { Guesser } from "../guess/guess.js";
import type { Judge } from "./judge.js";
import type { Schema } from "./schema.js";

export interface Scalar {
  readonly value: Json;
  /** At least so many different values turn up readily. */
  readonly variety: number;
  /** Whether all its values meet the keywords. Otherwise most should, and the caller adds `gen.valid`. */
  readonly isSure: boolean;
}

/**
 * Values for a member of this name that meet the keywords which all `schemas` have for the type, or nothing if none can be
 * made. Their `enum`, `allOf` and the like are the caller's job.
 */
export declare function scalarFor(
  type: "string" | "integer" | "number" | "boolean",
  schemas: readonly Schema[],
  name: string,
  guesser: Guesser,
  judge: Judge,
): Scalar | undefined;
