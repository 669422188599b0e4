import { type ErrorCode, FakelogicError } from "../errors.js";
import { capture } from "../text/capture.js";
import { marksOf } from "../text/pack.js";
import { describe, quoteName } from "../value/describe.js";
import { DAY, SECOND } from "./calendar.js";
import { DATE_FIELDS, type DateField, FRACTION_FIELDS, SHORTHANDS, TIME_FIELDS } from "./fields.js";
import { checkYear } from "./instant.js";
import { type DateWriter, dateWriter } from "./writers.js";
import { UTC, type Zone } from "./zone.js";

export const DATE_FORMAT = "%Y-%m-%d";
export const TIME_FORMAT = "%H:%M:%S";
export const DATE_TIME_FORMAT = "%Y-%m-%dT%H:%M:%S+00:00";

export interface DateFormat {
  readonly write: DateWriter;
  readonly marks: number;
  readonly longest: number;
  /** The smallest span of time that the format tells apart, in milliseconds. */
  readonly resolution: number;
  /** Whether it shows milliseconds only through `%+`, which does not ask for them. */
  readonly impliesFraction: boolean;
}

const DIRECTIVE = /%([-_0]?)(\.?[369]?f|:{1,3}z|[^]|$)/g;
const PADDINGS: Readonly<Record<string, string>> = { "-": "", _: " ", 0: "0" };
const FIELDS_BY_RESOLUTION = [
  [DATE_FIELDS, DAY],
  [TIME_FIELDS, SECOND],
  [FRACTION_FIELDS, 1],
] as const;
const LONGEST_FORMAT = 1000;
const LONGEST_FIELD = 13;

/** Splits a format into its fields and the texts around them. */
function split(format: string, code: ErrorCode): { texts: string[]; fields: DateField[]; resolution: number } {
  const parts = { texts: [""], fields: [] as DateField[], resolution: DAY };
  const expanded = format.replace(DIRECTIVE, (directive, _, letter: string) => SHORTHANDS[letter] ?? directive);
  const pieces = expanded.split(DIRECTIVE);
  parts.texts[0] = pieces[0];
  for (let at = 1; at < pieces.length; at += 3) {
    const [flag, letter, following] = pieces.slice(at, at + 3);
    const [fields, resolution] = FIELDS_BY_RESOLUTION.find(([known]) => letter in known) ?? [];
    if (fields && resolution) {
      parts.fields.push({ ...fields[letter], padding: PADDINGS[flag] ?? fields[letter].padding });
      parts.texts.push(following);
      parts.resolution = Math.min(parts.resolution, resolution);
    } else if (letter === "%") {
      parts.texts[parts.texts.length - 1] += `%${following}`;
    } else {
      const advice = "Use strftime's directives, such as %Y-%m-%d %H:%M:%S, and %% for a percent sign.";
      throw new FakelogicError(
        code,
        `The date format has an unknown directive, ${quoteName(`%${flag}${letter}`)}. ${advice}`,
      );
    }
  }
  return parts;
}

function prepare(format: string, code: ErrorCode): DateFormat {
  const { texts, fields, resolution } = split(format, code);
  return {
    write: dateWriter(texts, fields),
    marks: marksOf(texts.join("")),
    longest: texts.join("").length + fields.length * LONGEST_FIELD,
    resolution,
    impliesFraction: resolution === 1 && !format.match(DIRECTIVE)?.some((directive) => directive.endsWith("f")),
  };
}

const MOST_KEPT = 64;
const prepared = new Map<string, DateFormat>();

export function readDateFormat(format: unknown, code: ErrorCode): DateFormat {
  if (typeof format !== "string" || format.length > LONGEST_FORMAT || !format.isWellFormed()) {
    const wanted = `A date format is well-formed text of up to ${LONGEST_FORMAT} characters, such as "${DATE_FORMAT}"`;
    throw new FakelogicError(code, `${wanted}, not ${describe(format)}.`);
  }
  const known = prepared.get(format) ?? prepare(format, code);
  if (prepared.size >= MOST_KEPT) prepared.clear();
  prepared.set(format, known);
  return known;
}

/** By default a date-time, with its milliseconds if it has any. Whole seconds have a faster writer than `%+`. */
export function formatInstant(instant: number, format = instant % SECOND === 0 ? DATE_TIME_FORMAT : "%+"): string {
  return capture(readDateFormat(format, "EvaluationError").write, instant);
}

/** Without a format, a date-time with the zone's offset, rounded to minutes as ISO 8601 needs. */
export function formatInZone(instant: number, zone: Zone, format?: string): string {
  if (zone === UTC) return formatInstant(instant, format);
  const offset = zone.offsetAt(instant);
  const clock = (size: number): string => (offset < 0 ? "-" : "+") + formatInstant(size, TIME_FORMAT);
  const rounded = clock(Math.round(Math.abs(offset) / 60_000) * 60_000).slice(0, 6);
  const texts: Readonly<Record<string, string | undefined>> = {
    "+": `%Y-%m-%dT%H:%M:%S%.f${rounded}`,
    z: rounded.replace(":", ""),
    ":z": rounded,
    "::z": clock(Math.abs(offset)),
    ":::z": rounded.slice(0, 3),
    Z: zone.name,
    s: String(Math.floor(instant / SECOND)),
  };
  const local = checkYear(instant + offset, zone.name, "EvaluationError");
  return formatInstant(
    local,
    (format ?? "%+").replace(DIRECTIVE, (whole, _, letter: string) => texts[letter] ?? whole),
  );
}

export function formatWarning(format: unknown): string | undefined {
  if (typeof format !== "string" || format.includes("%")) return undefined;
  return `This format has no % directive, so it always gives the same text. Use strftime's, as in "${DATE_FORMAT} ${TIME_FORMAT}".`;
}
