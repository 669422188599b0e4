import { DAY, midnight, type Moment, SECOND } from "./calendar.js";

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** What one strftime letter stands for. */
export interface DateField {
  readonly read: (moment: Moment) => number | string;
  /** The digits that a number is padded to. */
  readonly width: number;
  readonly padding: string;
}

const weekday = ({ days }: Moment): number => ((days % 7) + 11) % 7;
const isoWeekday = (moment: Moment): number => weekday(moment) || 7;
const dayOfYear = ({ days, year }: Moment): number => days - midnight(year, 1, 1) / DAY;
const hour = ({ time }: Moment): number => (time / 3_600_000) | 0;
const hourOfTwelve = (moment: Moment): number => hour(moment) % 12 || 12;

/** An ISO week belongs to the year of its Thursday. */
function isoWeek(moment: Moment): { year: number; week: number } {
  const thursday = (moment.days + 4 - isoWeekday(moment)) * DAY;
  const year = new Date(thursday).getUTCFullYear();
  return { year: Math.max(0, year), week: Math.floor((thursday - midnight(year, 1, 1)) / DAY / 7) + 1 };
}

function field(read: DateField["read"], width = 0, padding = "0"): DateField {
  return { read, width, padding };
}

export const DATE_FIELDS: Readonly<Record<string, DateField>> = {
  Y: field(({ year }) => year, 4),
  C: field(({ year }) => (year / 100) | 0, 2),
  y: field(({ year }) => year % 100, 2),
  q: field(({ month }) => ((month + 2) / 3) | 0, 1),
  m: field(({ month }) => month, 2),
  B: field(({ month }) => MONTHS[month - 1]),
  b: field(({ month }) => MONTHS[month - 1].slice(0, 3)),
  d: field(({ day }) => day, 2),
  e: field(({ day }) => day, 2, " "),
  j: field((moment) => dayOfYear(moment) + 1, 3),
  A: field((moment) => WEEKDAYS[weekday(moment)]),
  a: field((moment) => WEEKDAYS[weekday(moment)].slice(0, 3)),
  w: field(weekday, 1),
  u: field(isoWeekday, 1),
  U: field((moment) => ((dayOfYear(moment) + 7 - weekday(moment)) / 7) | 0, 2),
  W: field((moment) => ((dayOfYear(moment) + 8 - isoWeekday(moment)) / 7) | 0, 2),
  V: field((moment) => isoWeek(moment).week, 2),
  G: field((moment) => isoWeek(moment).year, 4),
  g: field((moment) => isoWeek(moment).year % 100, 2),
};

export const TIME_FIELDS: Readonly<Record<string, DateField>> = {
  H: field(hour, 2),
  k: field(hour, 2, " "),
  I: field(hourOfTwelve, 2),
  l: field(hourOfTwelve, 2, " "),
  M: field(({ time }) => ((time / 60_000) | 0) % 60, 2),
  S: field(({ time }) => ((time / SECOND) | 0) % 60, 2),
  p: field((moment) => (hour(moment) < 12 ? "AM" : "PM")),
  P: field((moment) => (hour(moment) < 12 ? "am" : "pm")),
  s: field(({ instant }) => String(Math.floor(instant / SECOND))),
};

export const FRACTION_FIELDS: Readonly<Record<string, DateField>> = {
  "3f": field(({ time }) => time % SECOND, 3),
  "6f": field(({ time }) => (time % SECOND) * 1e3, 6),
  "9f": field(({ time }) => (time % SECOND) * 1e6, 9),
  f: field(({ time }) => (time % SECOND) * 1e6, 9),
  ".f": field(({ time }) => (time % SECOND === 0 ? "" : `.${String(time % SECOND).padStart(3, "0")}`)),
};

/** Letters that stand for a format of their own. */
export const SHORTHANDS: Readonly<Record<string, string>> = {
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  R: "%H:%M",
  r: "%I:%M:%S %p",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  v: "%e-%b-%Y",
  c: "%a %b %e %H:%M:%S %Y",
  "+": "%Y-%m-%dT%H:%M:%S%.f+00:00",
  h: "%b",
  ".3f": ".%3f",
  ".6f": ".%6f",
  ".9f": ".%9f",
  z: "+0000",
  ":z": "+00:00",
  "::z": "+00:00:00",
  ":::z": "+00",
  Z: "UTC",
  n: "\n",
  t: "\t",
};
