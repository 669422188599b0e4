import type { Json } from "../../../operators/value/json.js";
import type { Guesser } from "../guess/guess.js";
import type { Judge } from "./judge.js";
import { numberFor } from "./scalars/numbers.js";
import { stringFor } from "./scalars/strings.js";
import { fakedFor } from "./scalars/sources.js";
import { trialsOf } from "./scalars/trials.js";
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
export function scalarFor(
  type: "string" | "integer" | "number" | "boolean",
  schemas: readonly Schema[],
  name: string,
  guesser: Guesser,
  judge: Judge,
): Scalar | undefined {
  const member = { schemas, name, guesser, trials: trialsOf(judge) };
  if (type === "string") return stringFor(member, judge);
  if (type !== "boolean") return numberFor(member, type);
  const { value, variety } = guesser.guess({ name, kind: "boolean" });
  return fakedFor(member, "boolean", () => true, true) ?? { value, variety, isSure: true };
}
