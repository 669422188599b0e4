import type { Json } from "../../../operators/value/json.js";
import type { BoundsOf, Guesser } from "../values/guess.js";
import type { Judge } from "./judge.js";
import { formatsOf } from "../values/formats.js";
import { numberFor, numberRangeOf } from "../values/multiples.js";
import { boundsOfPeriod, periodOf } from "../values/periods.js";
import { stringFor } from "../values/strings.js";
import { fakedFor } from "../values/hints.js";
import { trialsOf } from "../values/trials.js";
import type { Schema } from "./schema.js";

export interface Scalar {
  readonly value: Json;
  /** At least so many different values turn up readily. */
  readonly variety: number;
  /** Whether all its values meet the keywords. Otherwise most should, and the caller adds `gen.valid`. */
  readonly isSure: boolean;
}

/** What limits a member's dates or numbers. */
export function boundsIn(schemas: readonly Schema[]): ReturnType<BoundsOf> {
  const period = periodOf(schemas, formatsOf(schemas));
  if (period) return boundsOfPeriod(period);
  const [min, max] = numberRangeOf(schemas);
  return { min, max, options: schemas.find((schema) => schema.enum)?.enum };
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
