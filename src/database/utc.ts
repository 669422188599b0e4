import { parseIso } from "../../operators/date/instant.js";

const ZONED = /^([\d-]{10}[T ][\d:]{5,8})(\.\d+)?(Z|[+-]\d\d(?::?\d\d)?)$/i;

/** A date-time with a zone, in UTC and in the form of CURRENT_TIMESTAMP. Any other text stays. */
export function inUtc(text: string): string {
  const [, time, fraction = "", zone] = ZONED.exec(text) ?? [];
  const instant = time === undefined ? undefined : parseIso(time + zone);
  return instant === undefined ? text : new Date(instant).toISOString().slice(0, -5).replace("T", " ") + fraction;
}
