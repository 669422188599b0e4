import { DAY } from "../../../operators/date/calendar.js";
import type { Constraints } from "./field.js";
import { fake } from "./expressions.js";
import type { Values } from "./guess.js";
import { timeOf } from "../json-schema/reading/dates.js";
import type { Schema } from "../json-schema/schema.js";
import { DATE_TIME_FORMATS, type Format } from "./formats.js";
import { keywords } from "./hints.js";

/** The bounds of a date or a date-time, and the step between two values, in milliseconds. */
export interface Period {
  readonly earliest: number;
  readonly latest: number;
  readonly step: number;
}

const FIRST = Date.parse("0000-01-01T00:00:00Z");
const LAST = Date.parse("9999-12-31T23:59:59Z");
/** How far values reach from a bound that has no other. */
const REACH = 5 * 365 * DAY;

export function periodOf(schemas: readonly Schema[], formats: readonly Format[]): Period | undefined {
  const format = formats.find(({ judgedAs }) => judgedAs === "date" || judgedAs === "date-time");
  const [starts, ends] = [keywords(schemas, "earliest"), keywords(schemas, "latest")];
  if (!format || starts.length + ends.length === 0) return undefined;
  return { earliest: Math.max(...starts), latest: Math.min(...ends), step: format.judgedAs === "date" ? DAY : 1000 };
}

export function boundsOfPeriod({ earliest, latest }: Period): Constraints {
  const [min, max] = [earliest, latest].map((time) =>
    Number.isFinite(time) ? new Date(time).toISOString() : undefined,
  );
  return { min, max };
}

export function isWithin({ earliest, latest }: Period, text: string): boolean {
  const time = timeOf(text);
  return time >= earliest && time <= latest;
}

/** Values within the period, for each way to write them. */
export function textsWithin({ earliest, latest, step }: Period): (Values & { layout: string })[] {
  const from = Math.ceil(Math.max(FIRST, earliest > -Infinity ? earliest : latest - REACH) / step);
  const to = Math.floor(Math.min(LAST, latest < Infinity ? latest : earliest + REACH) / step);
  if (from > to) return [];
  const bounds = [from, to].map((steps) => new Date(steps * step).toISOString());
  const layouts = step === DAY ? ["%Y-%m-%d"] : DATE_TIME_FORMATS.map(([layout]) => layout);
  // The last day is drawn as often as the others only if all of it is within the bounds.
  if (step === DAY) bounds[1] = bounds[1].replace("00:00:00", "23:59:59");
  return layouts.map((layout) => ({ value: fake("date", layout, ...bounds), variety: to - from + 1, layout }));
}
