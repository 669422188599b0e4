import { distance } from "fastest-levenshtein";
import { didYouMean, isTransposition, nearest } from "../../../../operators/suggest.js";
import { quoteName } from "../../../../operators/value/describe.js";
import type { JsonObject } from "../../../../operators/value/json.js";
import { FORMAT_NAMES, HINTED_TEXTS } from "../../values/text/formats.js";
import { parsePattern } from "../../values/patterns/matching.js";
import type { Documents } from "./documents.js";
import type { DocumentPlace } from "./places.js";

/** The keywords that decide values, but for `if`, `then`, `else` and `not`, which are near too many words. */
const KEYWORDS = new Set(
  `$ref type enum const format pattern nullable minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength
  maxLength formatMinimum formatMaximum formatExclusiveMinimum formatExclusiveMaximum items prefixItems additionalItems
  unevaluatedItems contains minContains maxContains minItems maxItems uniqueItems properties patternProperties
  additionalProperties unevaluatedProperties propertyNames required dependencies dependentRequired dependentSchemas
  minProperties maxProperties allOf anyOf oneOf discriminator x-faker`.split(/\s+/),
);

/** A schema may have keywords of its own, so this asks for more than a suggestion does: one slip in six letters. */
function isSlip(typed: string, keyword: string): boolean {
  const [a, b] = [typed, keyword].map((name) => name.toLowerCase().replace(/[-_$ ]/g, ""));
  return isTransposition(a, b) || (a[0] === b[0] && distance(a, b) <= Math.max(1, Math.floor(b.length / 6)));
}

/** Warns of an unknown keyword or format that is nearly a known one, and of a pattern that cannot be read. */
export function warnOfTypos(place: DocumentPlace, source: JsonObject, documents: Documents): void {
  if (!documents.wantsWarnings) return;
  const warn = (key: string, message: string): void => documents.warn(place.child(key) ?? place, message);
  const { format, pattern } = source;
  if (typeof pattern === "string" && !parsePattern(pattern))
    warn(
      "pattern",
      "This pattern cannot be read as a JavaScript regular expression, so no string is made for it. Correct or shorten it.",
    );
  if (typeof format === "string" && !FORMAT_NAMES.includes(format) && !HINTED_TEXTS.has(format)) {
    const meant = FORMAT_NAMES.find((name) => name.length > 4 && isSlip(format, name));
    if (meant) warn("format", `The unknown format ${quoteName(format)} is ignored${didYouMean(meant)}`);
  }
  for (const key of Object.keys(source)) {
    const meant = KEYWORDS.has(key) ? undefined : nearest(key, KEYWORDS);
    if (meant === undefined || Object.hasOwn(source, meant) || !isSlip(key, meant)) continue;
    warn(key, `The unknown keyword ${quoteName(key)} is ignored${didYouMean(meant)}`);
  }
}
