// Time zones, by Temporal's rules. A `local` time is what the zone's clocks show, counted as if they were UTC's.
import { FakelogicError } from "../errors.js";
import { describe } from "../value/describe.js";
import { DAY, monthsBetween, SECOND } from "./calendar.js";

export interface Zone {
  readonly name: string;
  /** In milliseconds east of Greenwich. */
  readonly offsetAt: (instant: number) => number;
}

export const UTC: Zone = { name: "UTC", offsetAt: () => 0 };

const OFFSET = /^([+\-\u2212])([01]\d|2[0-3])(?::?([0-5]\d))?(?::([0-5]\d))?$/;
/** `Intl` takes more names of three letters, and means Bangladesh by BST. */
const IANA_NAME = /^(?:UTC|UCT|GMT|[CEMW]ET|[EHM]ST|PRC|RO[CK]|[a-z]{2}|[a-z][\w/+-]{3,40})$/i;

function offsetOf(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
  return (sign === "+" ? SECOND : -SECOND) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) + 0;
}

/** There are only some 600. */
const named = new Map<string, Zone["offsetAt"]>();

function offsetsOf(timeZone: string): Zone["offsetAt"] | undefined {
  try {
    const { format } = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset", hour: "numeric" });
    const offsetAt = (instant: number): number => offsetOf(format(instant).split("GMT")[1]);
    named.set(timeZone, offsetAt);
    return offsetAt;
  } catch {
    return undefined;
  }
}

export function findZone(name: unknown): Zone | undefined {
  if (typeof name !== "string") return undefined;
  if (name === "Z") return UTC;
  if (OFFSET.test(name)) {
    const offset = offsetOf(name);
    return { name, offsetAt: () => offset };
  }
  const offsetAt = IANA_NAME.test(name) && (named.get(name.toLowerCase()) ?? offsetsOf(name.toLowerCase()));
  return offsetAt ? { name, offsetAt } : undefined;
}

export function readZone(name: unknown): Zone {
  const zone = findZone(name);
  if (zone) return zone;
  const advice = 'Write an IANA name such as "Europe/Berlin", or an offset such as "+01:00".';
  throw new FakelogicError("EvaluationError", `${describe(name)} is not a time zone. ${advice}`);
}

export const localOf = (instant: number, zone: Zone): number => instant + zone.offsetAt(instant);

/** A time that comes twice is the first. One that the clocks skip moves on with them. */
export function instantAt(local: number, zone: Zone): number {
  const [byOld, byNew] = [local - zone.offsetAt(local - DAY), local - zone.offsetAt(local + DAY)];
  return byOld === byNew || localOf(byOld, zone) === local || localOf(byNew, zone) !== local ? byOld : byNew;
}

/** Whole days and whole months on the zone's calendar. A day is over once the time of `start` comes round. */
export function calendarSpan(start: number, end: number, zone: Zone): { days: number; months: number } {
  const sign = Math.sign(end - start);
  const [from, to] = [localOf(start, zone), localOf(end, zone)];
  let days = Math.trunc((to - from) / DAY);
  while (days * sign > 0 && (end - instantAt(from + days * DAY, zone)) * sign < 0) days -= sign;
  return { days, months: monthsBetween(from, from + days * DAY) };
}
