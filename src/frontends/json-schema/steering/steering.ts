import { FakelogicError } from "../../../../operators/errors.js";
import { didYouMean, nearest } from "../../../../operators/suggest.js";
import { listNames, quoteName } from "../../../../operators/value/describe.js";
import type { Json } from "../../../../operators/value/json.js";
import { type FieldEntry, fieldPointer } from "../../../config/fields.js";
import type { Options } from "../../../config/options.js";

/** The options `fields` and `optional`, and what a translation finds out about them. */
export interface SchemaSteering {
  readonly optional: Options["optional"];
  readonly matched: Set<FieldEntry>;
  /** The names that an entry could have had. */
  readonly names: Set<string>;
  /** Values that a schema forbids. One is forgiven where another branch of a union takes it. */
  readonly refusals: FakelogicError[];
  /** The values that the branches which refused an entry would take. */
  readonly allowed: Map<FieldEntry, readonly Json[]>;
  /** Of the response that is chosen, if it is one error's. */
  readonly errorStatus: number | undefined;
}

export function createSteering(optional: Options["optional"], status?: Options["status"]): SchemaSteering {
  const errorStatus = Number(status) >= 400 ? Number(status) : undefined;
  return { optional, matched: new Set(), names: new Set(), refusals: [], allowed: new Map(), errorStatus };
}

export function checkAllMatched(entries: readonly FieldEntry[], { matched, names }: SchemaSteering): void {
  const entry = entries.find((each) => !matched.has(each));
  if (!entry) return;
  const known = [...names];
  const near = nearest(entry.name, known) ?? known.find((name) => name.endsWith(`.${entry.name}`));
  const ending = didYouMean(near, known.length > 0 ? `There are ${listNames(known)}.` : "The schema declares none.");
  const message = `The field ${quoteName(entry.name)} matches no member${ending}`;
  throw new FakelogicError("InvalidConfig", message, { path: fieldPointer(entry) });
}
