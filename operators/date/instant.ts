import { type ErrorCode, FakelogicError } from "../errors.js";
import { isDate } from "../value/builtins.js";
import { describe } from "../value/describe.js";
import { addMonths, DAY, daysInMonth, EARLIEST, LATEST, midnight, SECOND } from "./calendar.js";
import { instantAt, localOf, UTC, type Zone } from "./zone.js";

const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:[.,](\d{1,9}))?)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?)?$/i;
const OFFSET = /^([+-]?\d{1,12})([smhdwMy])$/;
/** Fewer digits in a string are far more likely a year or a date such as 20250601. */
const UNIX_SECONDS = /^-?\d{9,12}$/;
export const UNIT_LENGTHS: Readonly<Record<string, number>> = {
  s: SECOND,
  m: 60_000,
  h: 3_600_000,
  d: DAY,
  w: 7 * DAY,
};

/** Several times faster than `Number` on a fresh piece of text. */
function twoDigitsAt(text: string, at: number): number {
  return text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 11 * 48;
}

export function parseIso(text: string, localZone = UTC): number | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const [year, month, day] = [
    twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2),
    twoDigitsAt(text, 5),
    twoDigitsAt(text, 8),
  ];
  const [hour, minute, second] = [
    twoDigitsAt(text, 11) || 0,
    twoDigitsAt(text, 14) || 0,
    text[16] === ":" ? twoDigitsAt(text, 17) : 0,
  ];
  const [zoneHour, zoneMinute] = [twoDigitsAt(match[3] ?? "00", 0), twoDigitsAt(match[4] ?? "00", 0)];
  const isOnCalendar = month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= daysInMonth(year, month));
  if (!isOnCalendar || hour > 23 || minute > 59 || second > 59 || zoneHour > 23 || zoneMinute > 59) return undefined;
  const zone = (match[2] === "-" ? -1 : 1) * (zoneHour * 60 + zoneMinute);
  const milliseconds = match[1] === undefined ? 0 : Number(match[1].padEnd(3, "0").slice(0, 3));
  const time = midnight(year, month, day) + ((hour * 60 + minute - zone) * 60 + second) * SECOND + milliseconds;
  return localZone === UTC || match[2] || /[zc]$/i.test(text) ? time : instantAt(time, localZone);
}

export function isOffset(value: unknown): value is string {
  return typeof value === "string" && OFFSET.test(value);
}

/** Days and longer units go by the zone's calendar. */
export function addOffset(instant: number, offset: string, zone = UTC): number {
  const amount = Number(offset.slice(0, -1));
  const unit = offset.slice(-1);
  if (zone !== UTC && amount !== 0 && /[dwMy]/.test(unit)) {
    const local = addOffset(localOf(instant, zone), offset);
    return local >= EARLIEST && local <= LATEST ? instantAt(local, zone) : NaN;
  }
  if (unit in UNIT_LENGTHS) return instant + amount * UNIT_LENGTHS[unit];
  return addMonths(instant, unit === "y" ? amount * 12 : amount);
}

export function checkYear(instant: number, origin: unknown, code: ErrorCode): number {
  if (instant >= EARLIEST && instant <= LATEST) return instant;
  const hint = typeof origin === "number" ? " A number counts seconds since 1970, not milliseconds." : "";
  throw new FakelogicError(code, `${describe(origin)} leads outside the years 0000 to 9999. Use a nearer date.${hint}`);
}

function parse(value: unknown, now: number, zone: Zone): number | undefined {
  if (isDate(value)) return value.getTime();
  if (typeof value === "number") return Math.round(value * SECOND);
  if (typeof value !== "string" || value.length > 64) return undefined;
  const text = value.trim();
  if (text === "now") return now;
  if (text[4] === "-") return parseIso(text, zone);
  if (UNIX_SECONDS.test(text)) return Number(text) * SECOND;
  if (OFFSET.test(text)) return addOffset(now, text, zone);
  return parseIso(text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"), zone);
}

/** Milliseconds since 1970, from an ISO date or date-time (in `zone` unless it has an offset), Unix seconds or an offset. */
export function readInstant(value: unknown, now: number, code: ErrorCode, zone = UTC): number {
  const instant = parse(value, now, zone);
  if (isDate(value) && Number.isNaN(instant))
    throw new FakelogicError(code, "This `Date` is invalid. Check what it was made from.");
  if (instant !== undefined) return checkYear(instant, value, code);
  const forms = 'Write "2025-06-01", "2025-06-01T12:30:00Z", Unix seconds, "now", or an offset such as "-30d"';
  const other = code === "EvaluationError" ? " `date.parse` reads other forms." : "";
  throw new FakelogicError(code, `${describe(value)} is not a date. ${forms} (units s m h d w M y).${other}`);
}

/** Whether text is meant as a date bound, rightly written or not. */
export function looksLikeBound(text: string): boolean {
  return text === "now" || OFFSET.test(text) || /^(\d{4}-\d\d-\d\d|-?\d{5,}$)/.test(text);
}
