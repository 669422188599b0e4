import { DAY, SECOND } from "../date/calendar.js";
import { formatInstant } from "../date/format.js";
import { checkYear, parseIso } from "../date/instant.js";
import { member } from "../logic/member.js";
import type { Run } from "../run.js";
import { isDate } from "../value/builtins.js";
import { notANumber } from "./errors.js";

// A date-time and a duration are text, or an object that holds the text under `datetime` or `timestamp`.
// A `Date` in the input data serves too.

const DATE_TIME = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d+)?|[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d))$/i;
const DURATION = /^-?\d+[dhms](?::?-?\d+[dhms]){0,3}$/;
const LONGEST = 80;
/** Reading a date takes as long as this many values. */
const READING_COST = 4;
const SECONDS_IN: Readonly<Record<string, number>> = { d: DAY / SECOND, h: 3600, m: 60, s: 1 };

/** The text of a value that may be a date-time or a duration. */
export function timeText(value: unknown, key: "datetime" | "timestamp"): string {
  const text = typeof value === "object" ? (member(value, key) ?? (isDate(value) && value.toJSON())) : value;
  return typeof text === "string" && text.length <= LONGEST ? text : "";
}

/** In milliseconds since 1970. */
export function dateTimeOf(value: unknown): number | undefined {
  const text = timeText(value, "datetime");
  return DATE_TIME.test(text) ? parseIso(text) : undefined;
}

/** The same, and for a `Date` of any year. An invalid `Date` gives NaN, which equals nothing. */
export function instantOf(run: Run, value: unknown): number | undefined {
  if (isDate(value)) return value.getTime();
  run.spendValues(READING_COST);
  return dateTimeOf(value);
}

/** In seconds. */
export function durationOf(value: unknown): number | undefined {
  const text = timeText(value, "timestamp");
  if (!DURATION.test(text)) return undefined;
  const parts = Array.from(text.matchAll(/(-?\d+)(\D)/g), ([, count, unit]) => Number(count) * SECONDS_IN[unit]);
  return parts.reduce((total, seconds) => total + seconds);
}

export function dateTimeText(instant: number): string {
  return formatInstant(checkYear(instant, "This date arithmetic", "EvaluationError"), "%Y-%m-%dT%H:%M:%S%.fZ");
}

/** Such as `1d:12h:0m:0s`. Each part of a negative duration has the sign. */
export function durationText(seconds: number): string {
  let rest = Math.trunc(seconds);
  if (!Number.isSafeInteger(rest)) throw notANumber("this duration is too long. Check for a division by zero");
  const parts = Object.entries(SECONDS_IN).map(([unit, size]) => {
    const count = Math.trunc(rest / size);
    rest %= size;
    return `${count}${unit}`;
  });
  return parts.join(":");
}
