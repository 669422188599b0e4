const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d:\d\d(?:\.\d+)?)(Z|[+-]\d\d:?\d\d)?)?$/i;

/** The milliseconds of a date or a date-time, which is in UTC unless it says otherwise. NaN for any other text. */
export function timeOf(text: string): number {
  const [, day, clock = "00:00:00", zone = "Z"] = MOMENT.exec(text) ?? [];
  // `Date` takes 30 February for a day in March.
  const isDay = day !== undefined && new Date(day).getUTCDate() === Number(day.slice(8));
  return isDay ? Date.parse(`${day}T${clock}${zone.toUpperCase()}`) : NaN;
}
