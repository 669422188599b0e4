import { DAY, LATEST, SECOND } from "../../../../operators/date/calendar.js";
import { formatInstant } from "../../../../operators/date/format.js";
import { UNIT_LENGTHS } from "../../../../operators/date/instant.js";
import type { Json } from "../../../../operators/value/json.js";
import type { Constraints } from "../field.js";
import { FIRST_DAY, instantOfBound, isRelative, nearestPart, YEAR } from "../dates.js";

/** When the things of one row happen. */
export interface Timeline {
  readonly from: string;
  /** What has an end or later stages starts by then. */
  readonly lastStart: string;
  readonly to: string;
  /** From `lastStart` to `to`. */
  readonly minutes: number;
  /** The row's first moment, where other rows decide it. */
  readonly first?: Json;
}

const MINUTE = UNIT_LENGTHS.m;
export const TIME_FOR_STAGES = 14 * DAY;
export const PAST_YEAR: Timeline = { from: "-1y", lastStart: "-2w", to: "now", minutes: TIME_FOR_STAGES / MINUTE };

/** The usual timeline, or the nearest time that is within the bounds of all the row's dates, if there is one. */
export function timelineWithin(all: readonly Constraints[], now: number, usual = PAST_YEAR): Timeline {
  const instants = (end: "min" | "max"): number[] =>
    all.flatMap((bounds) => (typeof bounds[end] === "string" ? (instantOfBound(bounds[end], now) ?? []) : []));
  const min = Math.max(FIRST_DAY, ...instants("min"));
  const max = Math.min(LATEST, ...instants("max"));
  if (min > max || (min < now - YEAR - DAY && max >= now)) return usual;
  const [early, late] = nearestPart([now - YEAR, now], [min, max]);
  // A margin keeps a date that is written without its time inside the bounds.
  const margin = Math.min(DAY, (late - early) / 8);
  const from = early + margin;
  const to = late - margin;
  const minutes = Math.min(PAST_YEAR.minutes, Math.floor((to - from) / 2 / MINUTE));
  const isFixed = all.some(({ min, max }) =>
    [min, max].some((bound) => typeof bound === "string" && !isRelative(bound)),
  );
  const asOffset = (instant: number): string => `${instant < now ? "" : "+"}${Math.floor((instant - now) / SECOND)}s`;
  const write = isFixed ? formatInstant : asOffset;
  return { from: write(from), lastStart: write(to - minutes * MINUTE), to: write(to), minutes };
}
