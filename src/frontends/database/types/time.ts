import { SECOND } from "../../../../operators/date/calendar.js";
import { formatInstant, TIME_FORMAT } from "../../../../operators/date/format.js";
import { parseIso } from "../../../../operators/date/instant.js";
import { cat, fake } from "../../values/expressions.js";
import type { Constraints, Values } from "../../values/field.js";
import { HOUR, usualSeconds } from "../../values/hours.js";
import { fitNumber, numberBounds } from "../../values/numbers/fit.js";
import type { IntervalField } from "../catalog.js";
import { type Slot, type TypeTable, wrapped } from "./type.js";

const DAY = 24 * HOUR;
const LAST_SECOND = DAY - 1;

/** What intervals are counted in: each unit's seconds, as PostgreSQL compares them, and the usual counts. */
const UNITS: Record<IntervalField | "second", { seconds: number; usual: [number, number] }> = {
  second: { seconds: 1, usual: [5, 240] },
  minute: { seconds: 60, usual: [5, 240] },
  hour: { seconds: HOUR, usual: [1, 48] },
  day: { seconds: DAY, usual: [1, 30] },
  month: { seconds: 30 * DAY, usual: [1, 24] },
  year: { seconds: 360 * DAY, usual: [1, 10] },
};

function secondOfDay(bound: Constraints["min"]): number | undefined {
  const instant = typeof bound === "string" ? parseIso(`1970-01-01T${bound}`) : undefined;
  return instant === undefined ? undefined : instant / SECOND;
}

function time({ name, constraints }: Slot, format: string): Values {
  const min = Math.ceil(Math.max(0, secondOfDay(constraints.min) ?? 0));
  const max = Math.floor(Math.max(min, Math.min(LAST_SECOND, secondOfDay(constraints.max) ?? LAST_SECOND)));
  const [early, late] = usualSeconds(name);
  const [from, to] = min < late && max > early ? [Math.max(min, early), Math.min(max, late)] : [min, max];
  const seconds = fitNumber({ name, kind: "integer", min, max }, [from, to]);
  return {
    ...wrapped(seconds, (second) => ({ "date.format": [second, format] })),
    value: fake("date", format, formatInstant(from * SECOND), formatInstant(to * SECOND)),
  };
}

/** Bounds are in seconds. */
function interval({ name, type, constraints }: Slot): Values {
  const [min, max] = numberBounds(constraints);
  const unit = type.lastField ?? (max - min >= HOUR ? "minute" : "second");
  const { seconds, usual } = UNITS[unit];
  const counts = fitNumber({ name, kind: "integer", min: min / seconds, max: max / seconds }, usual);
  return wrapped(counts, (count) => cat(count, ` ${unit}s`));
}

export const TIME_COLUMNS: TypeTable = {
  time: (slot) => time(slot, TIME_FORMAT),
  timetz: (slot) => time(slot, `${TIME_FORMAT}+00`),
  interval,
};
