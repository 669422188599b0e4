import { DATE_FORMAT, DATE_TIME_FORMAT, formatInstant } from "../../../../operators/date/format.js";
import type { Json } from "../../../../operators/value/json.js";
import { fitBirth } from "./ages.js";
import { cat, fake, integerBetween } from "../expressions.js";
import type { Field, Values } from "../field.js";
import { fitNumber, takesAll } from "../numbers/fit.js";
import { dateBetween, fitPeriod, ifWithin, type Period } from "../dates.js";
import { createRow, isAlone, type SharedRow, tie } from "../row.js";
import type { MomentKind } from "../rules/rule.js";
import type { KnownName, Match } from "../rules/rules.js";
import { isBillName, isSending, stageOf } from "./stages.js";
import { type Timeline, timelineWithin } from "./timeline.js";

const PAST: Period = ["-1y", "now"];
/** In minutes, as are the next two. */
const ONE_DAY = 24 * 60;
const LONGEST_BRIEF = 120;
const LONGEST_STAGE = 3 * ONE_DAY;
const PERIODS: Partial<Record<MomentKind, Period>> = { birth: ["-80y", "-18y"], future: ["+1d", "+1y"] };

/** The names that mean a time even where a field holds text or a number. */
const TIME_NAME =
  /(^|_)(date|datetime|time|timestamp|ts|dob|birthday|created|updated|modified|expires|expiry|expiration)$|_(at|on|until)$|^date_|(ed|ts|time|at|until|expiry)_ms$/;

/** Names of times that have no word for a time. */
const LAST_TIME_NAME =
  /(^|_)last_(login|logon|log_in|logout|sign_in|seen|visit|activity|access|accessed|used|sync|synced|run|update|edited|changed|checked)$/;

export const isTimeName = ({ words }: KnownName): boolean =>
  [TIME_NAME, LAST_TIME_NAME].some((pattern) => pattern.test(words.join("_")));

const momentOf = ({ matches }: KnownName): MomentKind | undefined =>
  matches.find(({ rule }) => rule.moment)?.rule.moment;

/** Names do not tell kinds, so `created_by` and `end_user` are told from times by their last word. */
function fieldsAt(row: SharedRow, ...moments: MomentKind[]): string[] {
  const isTime = (known: KnownName): boolean =>
    isTimeName(known) ||
    /(^|_)(start|end|from|to|update|utc|paid|sent|.*ed|check_?(in|out))$/.test(known.words.join("_"));
  return [...row.fields]
    .filter(([, known]) => isTime(known) && moments.some((moment) => moment === momentOf(known)))
    .map(([name]) => name);
}

/** The start that has most words in common with an end. */
function startOf(row: SharedRow, end: string): string | undefined {
  const { words } = row.read(end);
  const shared = (name: string): number => row.read(name).words.filter((word) => words.includes(word)).length;
  return fieldsAt(row, "start").sort((a, b) => shared(b) - shared(a))[0];
}

/** The fields that follow one another, as `ordered_at`, `paid_at` and `shipped_at` do. None for a mere start and end. */
function stagesOf(row: SharedRow): string[] {
  const names = fieldsAt(row, "start", "end", "event");
  const isSent = names.some((name) => row.read(name).words.some(isSending));
  const staged = names
    .map((name) => {
      const known = row.read(name);
      const moment = momentOf(known);
      return { name, moment, stage: stageOf(known.words, moment === "start", isSent, isBillName(row.owner)) };
    })
    .filter(({ stage }) => stage >= 0)
    .sort((a, b) => a.stage - b.stage);
  const count = (wanted: MomentKind): number => staged.filter(({ moment }) => moment === wanted).length;
  return staged.length > 1 && (count("event") > 0 || count("end") > 1) ? staged.map(({ name }) => name) : [];
}

const timelineOf = (row: SharedRow): Timeline =>
  (row.timeline ??= timelineWithin(
    fieldsAt(row, "creation", "start", "end", "event").map(row.boundsOf),
    row.now,
    row.usualTimeline,
  ));

const startsEarly = (row: SharedRow): boolean =>
  (fieldsAt(row, "start").length > 0 && fieldsAt(row, "end").length > 0) || stagesOf(row).length > 0;

/** The field that tells when a row came to be: its creation, its first stage, or a date such as `payment_date`. */
function firstField(row: SharedRow): string | undefined {
  const isOwnDate = (name: string): boolean => {
    const { words } = row.read(name);
    return stageOf(words, false, false) >= 0 || words[0] === "rental";
  };
  return fieldsAt(row, "creation")[0] ?? stagesOf(row)[0] ?? fieldsAt(row, "start", "event").find(isOwnDate);
}

export interface FirstMoment {
  readonly name: string;
  /** Whether it leaves time for an end or later stages. */
  readonly isEarly: boolean;
}

export function firstMomentOf(owner: string, names: readonly string[]): FirstMoment | undefined {
  const row = createRow(owner, names, 0, () => ({}));
  const name = firstField(row);
  return name === undefined ? undefined : { name, isEarly: startsEarly(row) };
}

function creation(row: SharedRow): Json | undefined {
  const { from, lastStart, to, first } = timelineOf(row);
  if (!first && fieldsAt(row, "creation").length === 0) return undefined;
  return { var: row.bind("creation", "created", first ?? fake("datetime", from, startsEarly(row) ? lastStart : to)) };
}

const isGivenFirst = (row: SharedRow, name: string): boolean =>
  timelineOf(row).first !== undefined && name === firstField(row);

/** The moment of a start or a stage, which is bound after those of the stages before it. */
function start(row: SharedRow, name: string): Json {
  const bind = (field: string, value: Json): Json => ({
    var: row.bind(`start ${field}`, `${row.read(field).words[0]}_moment`, value),
  });
  const stages = stagesOf(row);
  const [first = name, ...later] = stages.slice(0, stages.indexOf(name) + 1);
  const { from, lastStart, minutes } = timelineOf(row);
  const longest = Math.min(LONGEST_STAGE, Math.ceil(minutes / stages.length) || 1);
  return later.reduce(
    (before, field) => bind(field, { "date.add": [before, cat(fake("u16", 1, longest), "m")] }),
    isGivenFirst(row, first)
      ? (creation(row) as Json)
      : bind(first, fake("datetime", creation(row) ?? from, lastStart)),
  );
}

/** What the row's other events follow: its first stage, its creation, or its start. */
function firstMoment(row: SharedRow): Json | undefined {
  const [stage] = stagesOf(row);
  if (stage !== undefined) return start(row, stage);
  const created = creation(row);
  const [end] = fieldsAt(row, "end");
  if (created || end === undefined) return created;
  const begun = startOf(row, end);
  return begun === undefined ? undefined : start(row, begun);
}

/** A date that agrees with the row's others, or nothing if it depends on none. */
function agreeing(row: SharedRow, name: string, match: Match, format: string): Json | undefined {
  const written = (date: Json, own = DATE_TIME_FORMAT): Json =>
    format === own ? date : { "date.format": [date, format] };
  const { moment } = match.rule;
  if (moment === "future") return undefined;
  if (moment === "birth")
    return isAlone(row, name, match) ? undefined : written(tie(row, match, { var: "person.birthDate" }), DATE_FORMAT);
  if (moment === "creation" || isGivenFirst(row, name)) {
    const isShared = timelineOf(row).first !== undefined || fieldsAt(row, "start", "end", "event").length > 0;
    const created = isShared ? creation(row) : undefined;
    return created && written(created);
  }
  const stages = stagesOf(row);
  if (stages.includes(name) || (moment === "start" && fieldsAt(row, "end").some((end) => startOf(row, end) === name)))
    return written(start(row, name));
  const begun = moment === "end" ? startOf(row, name) : undefined;
  if (begun !== undefined && fieldsAt(row, "end").includes(name)) {
    const isBrief = format !== DATE_FORMAT && /^(ended|finished|stopped|end_time)/.test(row.read(name).words.join("_"));
    const minutes = Math.min(timelineOf(row).minutes || 1, isBrief ? LONGEST_BRIEF : Infinity);
    const [most, unit] = minutes < ONE_DAY ? [minutes, "m"] : [Math.floor(minutes / ONE_DAY), "d"];
    return written({ "date.add": [start(row, begun), cat(integerBetween(1, most), unit)] });
  }
  const earliest = firstMoment(row);
  return earliest && dateBetween(earliest, timelineOf(row).to, format);
}

function dates(row: SharedRow, field: Field, match: Match, format: string): Values {
  const { moment = "event" } = match.rule;
  const tied = agreeing(row, field.name, match, format);
  const isFirst = moment === "creation" || moment === "start" || stagesOf(row)[0] === field.name;
  const half = isFirst ? "first" : "second";
  const free = fitPeriod(
    PERIODS[moment] ?? PAST,
    field,
    format,
    row.now,
    tied && moment !== "birth" ? half : undefined,
  );
  if (!tied) return free;
  if (moment === "birth") fitBirth(row, field, match);
  return { ...free, value: ifWithin(tied, field, free.value, row.now), variety: Math.ceil(free.variety / 2) };
}

function epochNumbers(row: SharedRow, field: Field, match: Match, name: string): Values | undefined {
  const scale = /(ts|ms)$/.test(name) && takesAll(field, [1e12, 1e13]) ? 1000 : 1;
  if (match.rule.moment === "birth" || !takesAll(field, [1e8 * scale, (2 ** 31 - 1) * scale])) return undefined;
  const { value, variety } = dates(row, { name: field.name, kind: "datetime" }, match, DATE_TIME_FORMAT);
  const seconds = { "date.diff": [value, "1970-01-01", "s"] };
  const { numbered } = fitNumber(field, [0, 1]);
  return { value: scale === 1 ? seconds : { "*": [seconds, scale] }, variety, numbered };
}

export function fitMoment(row: SharedRow, field: Field, match: Match): Values | undefined {
  const { kind, minLength = 0, maxLength = Infinity, datetimeFormat = DATE_TIME_FORMAT } = field;
  if (kind === "date" || kind === "datetime")
    return dates(row, field, match, kind === "date" ? DATE_FORMAT : datetimeFormat);
  const name = row.read(field.name).words.join("_");
  if (kind === "boolean" || !isTimeName(row.read(field.name))) return undefined;
  if (kind !== "text") return epochNumbers(row, field, match, name);
  const isDay = match.rule.moment === "birth" || /(^|_)(date|on)$/.test(name);
  const format = (isDay ? [DATE_FORMAT, datetimeFormat] : [datetimeFormat, DATE_FORMAT]).find((format) => {
    const { length } = formatInstant(0, format);
    return length >= minLength && length <= maxLength;
  });
  return format === undefined ? undefined : dates(row, field, match, format);
}
