import { DAY, LATEST, midnight, SECOND } from "../../../operators/date/calendar.js";
import { DATE_FORMAT, DATE_TIME_FORMAT, formatInstant } from "../../../operators/date/format.js";
import { isOffset, readInstant } from "../../../operators/date/instant.js";
import { FakelogicError } from "../../../operators/errors.js";
import type { Json } from "../../../operators/value/json.js";
import type { Constraints, Values } from "./field.js";
import { joinedBy, cat, fake, plus, preferring } from "./expressions.js";

/** Offsets from `now`. */
export type Period = readonly [from: string, to: string];

/** The part of a period to draw from, so that two dates with the same bounds are in order. */
export type Half = "first" | "second";

export const YEAR = 365 * DAY;
/** Databases have no year 0. */
export const FIRST_DAY = midnight(1, 1, 1);

export const isRelative = (bound: Constraints["min"]): boolean => bound === "now" || isOffset(bound);

/** Nothing for a bound that is no date, such as `infinity`. */
export function instantOfBound(bound: Constraints["min"], now: number): number | undefined {
  try {
    return bound === undefined ? undefined : readInstant(bound, now, "InvalidConfig");
  } catch (error) {
    if (error instanceof FakelogicError) return undefined;
    throw error;
  }
}

export function dateBetween(from: Json, to: Json, format: string): Json {
  return format === DATE_TIME_FORMAT ? fake("datetime", from, to) : fake("date", format, from, to);
}

/** A date where it lies between the bounds, and else `otherwise`. */
export function ifWithin(date: Json, { min, max }: Constraints, otherwise: Json, now: number): Json {
  const moment = { var: "moment" };
  function test(bound: Constraints["min"], earlier: Json, later: Json): Json[] {
    const instant = instantOfBound(bound, now);
    if (instant === undefined) return [];
    // The difference is cut to whole seconds, which hides a bound's fraction.
    const op = instant % SECOND === 0 && !isRelative(bound) ? ">=" : ">";
    return [{ [op]: [{ "date.diff": [later, earlier, "s"] }, 0] }];
  }
  const tests = [...test(min, min ?? null, moment), ...test(max, moment, max ?? null)];
  if (tests.length === 0) return date;
  return preferring("moment", date, joinedBy("and", tests), otherwise);
}

type Instants = [from: number, to: number];

/** The part of a period that lies within the bounds, or else the year at their nearer end. */
export function nearestPart([early, late]: Instants, [min, max]: Instants): Instants {
  if (min >= late) return [min, Math.max(min, Math.min(max, min + YEAR))];
  if (max <= early) return [Math.min(max, Math.max(min, max - YEAR)), max];
  const from = Math.max(min, early);
  return [from, Math.max(from, Math.min(max, late))];
}

/** Dates of a period, as far as the bounds allow. */
export function fitPeriod(period: Period, bounds: Constraints, format: string, now: number, half?: Half): Values {
  const unit = format === DATE_FORMAT ? DAY : SECOND;
  const read = (bound: Constraints["min"], round: (units: number) => number): number | undefined => {
    const instant = instantOfBound(bound, now);
    return instant === undefined || isRelative(bound) ? instant : round(instant / unit) * unit;
  };
  const least = read(bounds.min, Math.ceil);
  const greatest = read(bounds.max, Math.floor);
  const min = least ?? FIRST_DAY;
  const max = greatest ?? LATEST;
  const [early, late] = period.map((offset) => readInstant(offset, now, "InvalidConfig"));
  // Beside a fixed bound the period is fixed too, so that a run at another time stays within it.
  const isFixed =
    (least !== undefined && !isRelative(bounds.min)) || (greatest !== undefined && !isRelative(bounds.max));

  let [from, to] = nearestPart([early, late], [min, max]);
  if (isFixed && isRelative(bounds.min)) from = Math.min(min, to);
  if (isFixed && isRelative(bounds.max)) to = Math.max(max, from);

  function write(instant: number): string {
    if (instant === min && isRelative(bounds.min)) return String(bounds.min);
    if (instant === max && isRelative(bounds.max)) return String(bounds.max);
    if (isFixed) return formatInstant(instant, unit === DAY || instant % DAY === 0 ? DATE_FORMAT : DATE_TIME_FORMAT);
    if (instant === early || instant === late) return period[instant === early ? 0 : 1];
    const ahead = instant - now;
    return `${ahead > 0 ? "+" : ""}${ahead % DAY === 0 ? `${ahead / DAY}d` : `${Math.trunc(ahead / SECOND)}s`}`;
  }

  function numbered(number: Json, most: number): Json | undefined {
    const step = unit === DAY || (most - 1) * DAY <= to - from ? DAY : SECOND;
    const span = (most - 1) * step;
    if (span > max - min) return undefined;
    const start = from + span <= to ? from : Math.max(min, to - span);
    const date = { "date.add": [write(start), cat(plus(number, -1), step === DAY ? "d" : "s")] };
    return { "date.format": [date, format] };
  }

  const middle = from + Math.floor((to - from) / unit / 2) * unit;
  const value = dateBetween(write(half === "second" ? middle : from), write(half === "first" ? middle : to), format);
  return { value, variety: Math.floor((to - from) / unit) + 1, numbered };
}
