export const SECOND = 1000;
export const DAY = 86_400_000;

/** The instants that a four-digit year can write. */
export const EARLIEST = -62_167_219_200_000;
export const LATEST = 253_402_300_799_999;

/** An instant, taken apart in UTC. */
export interface Moment {
  instant: number;
  /** Days since 1970-01-01. */
  days: number;
  year: number;
  month: number;
  day: number;
  /** Milliseconds since midnight. */
  time: number;
}

export function createMoment(): Moment {
  return { instant: 0.5, days: 0, year: 0, month: 0, day: 0, time: 0 };
}

/** Fills `moment` by integer arithmetic on years that start in March: several times faster than `Date`. */
export function setMoment(moment: Moment, instant: number): void {
  const days = Math.floor(instant / DAY) | 0;
  // In quarters of a day, a century has 146,097 and a year 1,461.
  const quarters = ((days + 719_468 + 146_097) << 2) | 3;
  const century = (quarters / 146_097) | 0;
  const ofCentury = (quarters - century * 146_097) | 3;
  const yearOfCentury = (ofCentury / 1461) | 0;
  const dayOfYear = (ofCentury - yearOfCentury * 1461) >> 2;
  const monthFromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  moment.instant = instant;
  moment.days = days;
  moment.day = dayOfYear - (((153 * monthFromMarch + 2) / 5) | 0) + 1;
  moment.month = monthFromMarch < 10 ? monthFromMarch + 3 : monthFromMarch - 9;
  moment.year = century * 100 + yearOfCentury - 400 + (monthFromMarch < 10 ? 0 : 1);
  moment.time = (instant - days * DAY) | 0;
}

/** Midnight of a date, whose month and day may overflow. Unlike `Date.UTC`, it takes the years 0 to 99 as they are. */
export function midnight(year: number, month: number, day: number): number {
  const years = year + Math.floor((month - 3) / 12);
  const monthFromMarch = month - 3 - 12 * (years - year);
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return (365 * years + leapDays + Math.floor((153 * monthFromMarch + 2) / 5) + day - 719_469) * DAY;
}

export function daysInMonth(year: number, month: number): number {
  return (midnight(year, month + 1, 1) - midnight(year, month, 1)) / DAY;
}

/** The same day of a later month, or that month's last day. */
export function addMonths(instant: number, months: number): number {
  const moment = createMoment();
  setMoment(moment, instant);
  const { year, month, day, time } = moment;
  return midnight(year, month + months, Math.min(day, daysInMonth(year, month + months))) + time;
}

/** Whole months. One is over once the day and time of `start` come round, so 29 February's year ends on 1 March. */
export function monthsBetween(start: number, end: number): number {
  if (end < start) return -monthsBetween(end, start);
  const [from, to] = [start, end].map((instant) => {
    const moment = createMoment();
    setMoment(moment, instant);
    return { months: moment.year * 12 + moment.month, rest: moment.day * DAY + moment.time };
  });
  return to.months - from.months - Number(to.rest < from.rest);
}

/** The present of a run that has a seed and no `now`. */
export const SEEDED_NOW = Date.UTC(2026, 0, 1);

/** `now` is kept to whole seconds, so that the date-time which is read back replays the run. */
export function toWholeSecond(instant: number): number {
  return Math.floor(instant / SECOND) * SECOND;
}
