import { addMonths, DAY, EARLIEST, LATEST, SECOND } from "../../date/calendar.js";
import {
  DATE_FORMAT,
  DATE_TIME_FORMAT,
  formatInstant,
  formatWarning,
  readDateFormat,
  TIME_FORMAT,
} from "../../date/format.js";
import { looksLikeBound, readInstant } from "../../date/instant.js";
import { integer, text, type Text } from "../../text/text.js";
import { describe } from "../../value/describe.js";
import type { Json, ValueType } from "../../value/json.js";
import { badArgument, type BindContext, type FakeType, textType } from "../definition.js";
import { listed } from "../locale/patterns.js";
import { type Sampler, textSampler } from "../sampler.js";

const TYPES_BY_FORMAT = new Map<Json, ValueType>([
  [DATE_FORMAT, "date"],
  [DATE_TIME_FORMAT, "datetime"],
]);

const yearBefore = (instant: number): number => Math.max(EARLIEST, addMonths(instant, -12));
const yearAfter = (instant: number): number => Math.min(LATEST, addMonths(instant, 12));

function readBound(bound: Json, { now, warn }: BindContext): number {
  const instant = readInstant(bound, now, "FakeOperatorError");
  if (typeof bound === "number" && /^(19|20)\d\d([01]\d[0-3]\d)?$/.test(String(bound))) {
    warn(`${bound} counts seconds since 1970, and so means ${formatInstant(instant)}. Write a date as "2025-06-01".`);
  }
  return instant;
}

function checkFormat(format: Json, context: BindContext): Json {
  const warning = formatWarning(format);
  if (warning && looksLikeBound(format as string))
    throw badArgument(context, `takes its format first, such as ${DATE_FORMAT}, and then any bounds`);
  if (warning) context.warn(warning);
  return format;
}

/** Without bounds, the year before `now`. A lone start runs until `now`, or for a year if it lies ahead. */
function readSpan([start, end]: readonly Json[], context: BindContext): [from: number, to: number] {
  const { now } = context;
  const from = start === undefined ? yearBefore(now) : readBound(start, context);
  if (end === undefined) return [from, from <= now ? now : yearAfter(from)];
  const to = readBound(end, context);
  if (from <= to) return [from, to];
  throw badArgument(context, `starts (${formatInstant(from)}) after it ends (${formatInstant(to)}). Swap the bounds`);
}

/** Draws whole units of what the format shows, so that the first and the last day are as likely as any other. */
function dateSampler(format: Json, from: number, to: number): Sampler {
  const { write, marks, longest, impliesFraction, resolution: shown } = readDateFormat(format, "FakeOperatorError");
  // `%+` draws whole seconds, as `datetime` does, unless none lies within the bounds.
  const resolution = impliesFraction && Math.ceil(from / SECOND) * SECOND <= to ? SECOND : shown;
  const last = Math.floor(to / resolution);
  const first = Math.min(last, (resolution === DAY ? Math.floor : Math.ceil)(from / resolution));
  const cardinality = last - first + 1;
  const dates: Text = {
    write: (stream, sink) => write((first + stream.below(cardinality)) * resolution, sink),
    marks,
    shortest: 0,
    longest,
    cardinality,
  };
  return textSampler(dates, TYPES_BY_FORMAT.get(format), 2 + (longest >>> 7));
}

function readTimeOfDay(bound: Json, { name, warn }: BindContext): number | undefined {
  const match =
    typeof bound === "string" && /^([01]?\d|2[0-3]|24(?=:00(?::00)?$)):([0-5]\d)(?::([0-5]\d))?$/.exec(bound);
  if (match)
    return Math.min(DAY - 1, (Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3] ?? 0)) * SECOND);
  warn(`\`${name}\` takes times such as "09:00" as bounds, so ${describe(bound)} is ignored. Correct or remove it.`);
  return undefined;
}

function oneSidedType(side: "Before" | "After", span: (instant: number) => [number, number]): FakeType {
  return {
    names: [`chrono.dateTime${side}`, `time.dateTime${side}`],
    description: `A date-time in the year ${side.toLowerCase()} the date.`,
    parameters: [{ name: "date", default: "now" }],
    bind: ([date = "now"], context) => dateSampler(DATE_TIME_FORMAT, ...span(readBound(date, context))),
  };
}

export const TIME_TYPES: readonly FakeType[] = [
  {
    names: [
      "datetime",
      "iso8601_datetime",
      "chrono.dateTime",
      "time.dateTime",
      "chrono.dateTimeBetween",
      "time.dateTimeBetween",
    ],
    description: "A date-time in UTC.",
    parameters: [
      { name: "from", default: "-1y" },
      { name: "to", default: "now" },
    ],
    bind: (bounds, context) => dateSampler(DATE_TIME_FORMAT, ...readSpan(bounds, context)),
  },
  oneSidedType("Before", (instant) => [yearBefore(instant), Math.max(EARLIEST, instant - SECOND)]),
  oneSidedType("After", (instant) => [Math.min(LATEST, instant + SECOND), yearAfter(instant)]),
  {
    names: ["date", "chrono.date", "time.date"],
    description: "A date, in a strftime format.",
    parameters: [
      { name: "format", default: DATE_FORMAT, isText: true },
      { name: "from", default: "-1y" },
      { name: "to", default: "now" },
    ],
    bind([format = DATE_FORMAT, ...bounds], context) {
      return dateSampler(checkFormat(format, context), ...readSpan(bounds, context));
    },
  },
  {
    names: ["time", "chrono.time", "time.time"],
    description: "A time of day, in a strftime format. If `to` is before `from`, the span crosses midnight.",
    parameters: [
      { name: "format", default: TIME_FORMAT, isText: true },
      { name: "from", default: "00:00" },
      { name: "to", default: "24:00" },
    ],
    bind([format = TIME_FORMAT, ...bounds], context) {
      const today = Math.floor(context.now / DAY) * DAY;
      const [from = 0, to = DAY - 1] = bounds.map((bound) => readTimeOfDay(bound, context));
      return dateSampler(checkFormat(format, context), today + from, today + to + (to < from ? DAY : 0));
    },
  },
  textType(
    "chrono.duration time.duration",
    "An ISO 8601 duration of less than 30 days.",
    () => text`P${integer(0, 29)}DT${integer(0, 23)}H${integer(0, 59)}M${integer(0, 59)}S`,
  ),
  textType("month_name", "A month's name.", listed("date.month.wide")),
];
