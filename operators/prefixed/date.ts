import { DAY, midnight, monthsBetween } from "../date/calendar.js";
import { DATE_FORMAT, formatInstant, formatInZone, formatWarning, readDateFormat } from "../date/format.js";
import { addOffset, checkYear, isOffset, readInstant, UNIT_LENGTHS } from "../date/instant.js";
import { parseFormatted } from "../date/parse.js";
import { calendarSpan, instantAt, localOf, readZone, UTC, type Zone } from "../date/zone.js";
import { FakelogicError } from "../errors.js";
import { textual } from "../logic/operands.js";
import type { Run } from "../run.js";
import { describe, listNames } from "../value/describe.js";
import { type PrefixedOperator, wrongArgument } from "./definition.js";

/** Parsing a date takes as long as this many values, and asking for a zone's offsets as the second. */
const PARSE_COST = 4;
export const ZONE_COST = 100;

const PARTS = new Map(
  Object.entries({
    year: "%Y",
    month: "%m",
    day: "%d",
    hour: "%H",
    minute: "%M",
    second: "%S",
    weekday: "%u",
    week: "%V",
  }),
);

function readOffset(value: unknown): string {
  if (isOffset(value)) return value;
  throw wrongArgument('an offset such as "+3d" (units s m h d w M y)', value);
}

function readUnit(value: unknown): string {
  if (typeof value === "string" && /^[smhdwMy]$/.test(value)) return value;
  throw wrongArgument('one of the units "s", "m", "h", "d", "w", "M" (months) and "y"', value);
}

function readPartFormat(value: unknown): string {
  const format = PARTS.get(value as string);
  if (format !== undefined) return format;
  throw wrongArgument(`one of ${listNames([...PARTS.keys()])}`, value);
}

function readParseFormat(value: unknown): string {
  readDateFormat(value, "EvaluationError");
  if (formatWarning(value) === undefined) return value as string;
  throw wrongArgument('a strftime format such as "%d.%m.%Y"', value);
}

const zoneOf = (run: Run, name: unknown): Zone =>
  name === undefined ? UTC : (run.spendValues(ZONE_COST), readZone(name));
const isPlainDate = (date: unknown): boolean => typeof date === "string" && /^\d{4}-\d\d-\d\d$/.test(date);
const isInDays = (unitOrOffset: string): boolean => /[dwMy]$/.test(unitOrOffset);

function readDate(run: Run, date: unknown, zone = UTC): number {
  run.spendValues(PARSE_COST);
  return readInstant(date, run.now, "EvaluationError", zone);
}

function extreme(word: string, choose: (a: number, b: number) => number): PrefixedOperator {
  return {
    parameters: ["...dates"],
    description: `The ${word} of the dates, as a date-time. \`null\` is skipped, and is the value if there is no date.`,
    type: "any",
    takesNull: true,
    apply(run, dates) {
      run.spendValues(PARSE_COST * dates.length);
      const instants = dates.flatMap((date) => (date === null ? [] : readInstant(date, run.now, "EvaluationError")));
      return instants.length === 0 ? null : textual(run, formatInstant(instants.reduce((a, b) => choose(a, b))));
    },
  };
}

function add(run: Run, [date, by, name]: readonly unknown[]): string {
  const [offset, given] = [readOffset(by), zoneOf(run, name)];
  const staysDate = isPlainDate(date) && isInDays(offset);
  const zone = staysDate ? UTC : given;
  const instant = checkYear(addOffset(readDate(run, date, zone), offset, zone), by, "EvaluationError");
  return textual(run, formatInZone(instant, zone, staysDate ? DATE_FORMAT : undefined));
}

function difference(run: Run, [later, earlier, given, name]: readonly unknown[]): number {
  run.spendValues(PARSE_COST);
  const [unit, named] = [readUnit(given), zoneOf(run, name)];
  const zone = isPlainDate(later) && isPlainDate(earlier) && isInDays(unit) ? UTC : named;
  const [end, start] = [readDate(run, later, zone), readDate(run, earlier, zone)];
  const span = name !== undefined && isInDays(unit) ? calendarSpan(start, end, zone) : undefined;
  if (unit in UNIT_LENGTHS) return Math.trunc((span ? span.days * DAY : end - start) / UNIT_LENGTHS[unit]) + 0;
  return Math.trunc((span?.months ?? monthsBetween(start, end)) / (unit === "y" ? 12 : 1)) + 0;
}

function startOf(local: number, unit: string): number {
  const date = new Date(local);
  if (!(unit in UNIT_LENGTHS)) return midnight(date.getUTCFullYear(), unit === "M" ? date.getUTCMonth() + 1 : 1, 1);
  // 1970 began on a Thursday.
  const [length, origin] = [UNIT_LENGTHS[unit], -3 * DAY];
  return origin + Math.floor((local - origin) / length) * length;
}

function start(run: Run, [date, given, name]: readonly unknown[]): string {
  const [unit, named] = [readUnit(given), zoneOf(run, name)];
  const staysDate = isPlainDate(date) && isInDays(unit);
  const zone = staysDate ? UTC : named;
  const instant = readDate(run, date, zone);
  const local = startOf(localOf(instant, zone), unit);
  // Of an hour that comes twice, it is the one that the date lies in.
  const nearby = local - zone.offsetAt(instant);
  const first = !isInDays(unit) && localOf(nearby, zone) === local ? nearby : instantAt(local, zone);
  return textual(
    run,
    formatInZone(checkYear(first, date, "EvaluationError"), zone, staysDate ? DATE_FORMAT : undefined),
  );
}

function parse(run: Run, [text, given, name]: readonly unknown[]): string {
  const [format, zone] = [readParseFormat(given), zoneOf(run, name)];
  if (typeof text !== "string") throw wrongArgument("a date as text", text);
  run.spendValues(2 * PARSE_COST + 4 * format.length);
  run.scan(text.length);
  const read = parseFormatted(text.trim(), format);
  // %Y would take the 24 of `31.01.24` for the year 0024.
  const year = read === undefined ? "" : formatInstant(checkYear(read, text, "EvaluationError"), "%Y");
  if (read === undefined || (year < "1000" && !text.includes(year) && !format.includes("%s")))
    throw new FakelogicError("EvaluationError", `${describe(text)} is not a date in the format ${describe(format)}.`);
  const hasOffset = /%:?[zZs+]/.test(format.replaceAll("%%", ""));
  if (!hasOffset && readDateFormat(format, "EvaluationError").resolution === DAY)
    return textual(run, formatInstant(read, DATE_FORMAT));
  return textual(run, formatInZone(hasOffset ? read : instantAt(read, zone), zone));
}

export const DATE_OPERATORS: Record<string, PrefixedOperator> = {
  "date.add": {
    parameters: ["date", "offset", "zone?"],
    description: "A later or earlier date. A date without a time stays one where the unit is a day or longer.",
    type: "text",
    checks: { offset: readOffset, zone: readZone },
    apply: add,
  },
  "date.diff": {
    parameters: ["later", "earlier", "unit", "zone?"],
    description:
      "Whole units (`s m h d w M y`) between two dates, cut toward zero. Months and years follow the calendar.",
    type: "integer",
    checks: { unit: readUnit, zone: readZone },
    apply: difference,
  },
  "date.compare": {
    parameters: ["a", "b", "zone?"],
    description: "-1, 0 or 1, as `a` is before, at or after `b`. `<` would compare their text.",
    type: "integer",
    checks: { zone: readZone },
    apply: (run, [a, b, name]) => Math.sign(readDate(run, a, zoneOf(run, name)) - readDate(run, b, zoneOf(run, name))),
  },
  "date.min": extreme("earliest", Math.min),
  "date.max": extreme("latest", Math.max),
  "date.part": {
    parameters: ["date", "part", "zone?"],
    description:
      "A number: the `year`, `month`, `day`, `hour`, `minute`, `second`, `weekday` (Monday is 1) or ISO `week`.",
    type: "integer",
    checks: { part: readPartFormat, zone: readZone },
    apply(run, [date, part, name]) {
      const zone = zoneOf(run, name);
      return Number(formatInZone(readDate(run, date, zone), zone, readPartFormat(part)));
    },
  },
  "date.start": {
    parameters: ["date", "unit", "zone?"],
    description: "The start of its hour, day, week (Monday), month or year, by the units of `date.diff`.",
    type: "text",
    checks: { unit: readUnit, zone: readZone },
    apply: start,
  },
  "date.format": {
    parameters: ["date", "format", "zone?"],
    description: "The date in a strftime format.",
    type: "text",
    warnOfSecond: formatWarning,
    checks: { format: (format) => readDateFormat(format, "EvaluationError"), zone: readZone },
    apply(run, [date, format, name]) {
      run.spendValues(readDateFormat(format, "EvaluationError").longest >>> (name === undefined ? 3 : 0));
      const zone = zoneOf(run, name);
      return textual(run, formatInZone(readDate(run, date, zone), zone, format as string));
    },
  },
  "date.parse": {
    parameters: ["text", "format", "zone?"],
    description: 'The date or date-time that text such as `"31.01.2024"` has in a strftime format.',
    type: "text",
    checks: { format: readParseFormat, zone: readZone },
    apply: parse,
  },
};
