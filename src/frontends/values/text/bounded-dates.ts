// Text in the format `date` or `date-time` that has bounds.
import { DAY, EARLIEST, LATEST, SECOND } from "../../../../operators/date/calendar.js";
import { DATE_FORMAT } from "../../../../operators/date/format.js";
import { parseIso } from "../../../../operators/date/instant.js";
import { YEAR } from "../dates.js";
import { fake } from "../expressions.js";
import type { Constraints, Values } from "../field.js";
import { DATE_TIME_FORMATS } from "./formats.js";

/** How far values reach from a bound that has no other. */
const REACH = 5 * YEAR;

function instantsOf({ min, max }: Constraints): { earliest: number; latest: number } {
  return { earliest: parseIso(String(min)) ?? -Infinity, latest: parseIso(String(max)) ?? Infinity };
}

export function isDateWithin(bounds: Constraints, text: string): boolean {
  const { earliest, latest } = instantsOf(bounds);
  const time = parseIso(text);
  return time !== undefined && time >= earliest && time <= latest;
}

/** Values within the bounds, for each way to write them. */
export function datesWithin(bounds: Constraints, isDay: boolean): (Values & { layout: string })[] {
  const { earliest, latest } = instantsOf(bounds);
  const step = isDay ? DAY : SECOND;
  const from = Math.ceil(Math.max(EARLIEST, earliest > -Infinity ? earliest : latest - REACH) / step);
  const to = Math.floor(Math.min(LATEST, latest < Infinity ? latest : earliest + REACH) / step);
  if (from > to) return [];
  // The last day is drawn as often as the others only if all of it is within the bounds.
  const ends = [from * step, (to + 1) * step - SECOND].map((time) => new Date(time).toISOString());
  const layouts = isDay ? [DATE_FORMAT] : DATE_TIME_FORMATS.map(([layout]) => layout);
  return layouts.map((layout) => ({ value: fake("date", layout, ...ends), variety: to - from + 1, layout }));
}
