import { DAY, SECOND } from "../date/calendar.js";
import { formatInZone } from "../date/format.js";
import { parseFormatted } from "../date/parse.js";
import { findZone, UTC } from "../date/zone.js";
import { FakelogicError } from "../errors.js";
import { textual } from "../logic/operands.js";
import { ZONE_COST } from "../prefixed/date.js";
import type { Run } from "../run.js";
import { describe, listNames } from "../value/describe.js";
import { isObject } from "../value/json.js";
import type { AddedOperator } from "./definition.js";
import { expected, invalidArguments } from "./errors.js";
import { dateTimeOf, dateTimeText, durationOf, durationText, timeText } from "./time.js";

/** Reading or writing a date takes as long as this many values. */
const DATE_COST = 8;
const DIRECTIVES: Readonly<Record<string, string>> = { yyyy: "%Y", MM: "%m", dd: "%d", HH: "%H", mm: "%M", ss: "%S" };
const UNITS = new Map(
  Object.entries({ days: DAY, hours: 3_600_000, minutes: 60_000, seconds: SECOND, milliseconds: 1 }),
);

function readDateTime(run: Run, value: unknown): number {
  run.spendValues(DATE_COST);
  const instant = dateTimeOf(value);
  if (instant !== undefined) return instant;
  throw expected('a date-time such as "2025-06-01T12:30:00Z" (`parse_date` reads other forms)', value);
}

/** Uses a format that is strftime's, but for `yyyy`, `MM` and their like. */
function withFormat<T>(run: Run, format: unknown, use: (strftime: string) => T): T {
  if (typeof format !== "string") throw expected('a format such as "yyyy-MM-dd"', format);
  run.spendValues(DATE_COST + 4 * format.length);
  try {
    return use(format.replace(/yyyy|MM|dd|HH|mm|ss/g, (token) => DIRECTIVES[token]));
  } catch (error) {
    throw error instanceof FakelogicError ? invalidArguments(error.message.replace(/\.$/, "")) : error;
  }
}

function warnOfFormat([, format]: readonly unknown[]): string | undefined {
  const token = typeof format === "string" && /YY+|DD|MMM+|hh|(?<!y)yy(?!y)/.exec(format)?.[0];
  return token
    ? `\`${token}\` is plain text in a format. Use yyyy, MM, dd, HH, mm and ss, or strftime's %b and %I.`
    : undefined;
}

function warnOfZone(written: unknown): string | undefined {
  if (written === undefined || isObject(written) || findZone(written)) return undefined;
  return `${describe(written)} is not a time zone, so it is ignored. Write an IANA name such as "Europe/Berlin", or remove it.`;
}

export const ADDED_DATE_OPERATORS: Record<string, AddedOperator> = {
  now: { parameters: [], description: "The run's `now`.", type: "datetime", apply: (run) => dateTimeText(run.now) },
  datetime: {
    parameters: ["text"],
    description: "The text, checked to be a date-time.",
    type: "any",
    apply: (run, [value]) => (readDateTime(run, value), value),
  },
  timestamp: {
    parameters: ["text"],
    description: 'A duration such as `"36h"` or `"1d:12h"`, written as `"1d:12h:0m:0s"`.',
    type: "text",
    apply(run, [value]) {
      run.spendValues(DATE_COST);
      const seconds = durationOf(value);
      if (seconds === undefined) throw expected('a duration such as "1d:12h" (units d h m s)', value);
      return durationText(seconds);
    },
  },
  parse_date: {
    parameters: ["text", "format"],
    description: "The date-time that the text has in the format: `yyyy MM dd HH mm ss`, or strftime's directives.",
    type: "datetime",
    warnOf: warnOfFormat,
    apply(run, [text, format]) {
      if (typeof text !== "string") throw expected("a date as text", text);
      run.scan(text.length);
      const instant = withFormat(run, format, (strftime) => parseFormatted(text, strftime));
      if (instant !== undefined) return dateTimeText(instant);
      throw invalidArguments(`${describe(text)} is not a date in the format ${describe(format)}`);
    },
  },
  format_date: {
    parameters: ["datetime", "format", "zone?"],
    description:
      'The date-time in the zone, or else in UTC, in such a format. The format `"z"` gives its own offset, as in `+0500`.',
    type: "text",
    warnOf: (args) => warnOfFormat(args) ?? warnOfZone(args[2]),
    apply(run, [value, format, name]) {
      const instant = readDateTime(run, value);
      // A name that is no zone's is looked for anew each time.
      if (name !== undefined) run.spendValues(10 * ZONE_COST);
      const zone = findZone(name);
      if (format === "z" && zone) return formatInZone(instant, zone, "%z");
      if (format === "z") return /[+-]\d\d:\d\d$/.exec(timeText(value, "datetime"))?.[0].replace(":", "") ?? "+0000";
      return textual(
        run,
        withFormat(run, format, (strftime) => formatInZone(instant, zone ?? UTC, strftime)),
      );
    },
  },
  date_diff: {
    parameters: ["later", "earlier", "unit"],
    description: "Whole `days`, `hours`, `minutes`, `seconds` or `milliseconds` between two date-times.",
    type: "integer",
    apply(run, [later, earlier, unit]) {
      const length = UNITS.get(unit as string);
      if (length === undefined) throw expected(`one of the units ${listNames([...UNITS.keys()])}`, unit);
      return Math.trunc((readDateTime(run, later) - readDateTime(run, earlier)) / length) + 0;
    },
  },
};
