import { fourDigits } from "../text/digits.js";
import { pack } from "../text/pack.js";
import type { Sink } from "../text/sink.js";
import { createMoment, SECOND, setMoment } from "./calendar.js";
import { DATE_FIELDS, type DateField, TIME_FIELDS } from "./fields.js";

export type DateWriter = (instant: number, sink: Sink) => void;

const COMMON_READERS = [
  DATE_FIELDS.Y,
  DATE_FIELDS.y,
  DATE_FIELDS.m,
  DATE_FIELDS.d,
  TIME_FIELDS.H,
  TIME_FIELDS.M,
  TIME_FIELDS.S,
].map(({ read }) => read);

const moment = createMoment();

/** For a format of nothing but the common numbers, each at most once: a blank of its text is copied, and filled in. */
function blankWriter(texts: readonly string[], fields: readonly DateField[]): DateWriter | undefined {
  const places = COMMON_READERS.map(() => -1);
  let blank = texts[0];
  for (const [at, { read, padding, width }] of fields.entries()) {
    const kind = COMMON_READERS.indexOf(read);
    if (padding !== "0" || kind === -1 || places[kind] !== -1) return undefined;
    places[kind] = pack(blank).size;
    blank += "0".repeat(width) + texts[at + 1];
  }
  const packed = pack(blank);
  const [yearAt, shortYearAt, monthAt, dayAt, hourAt, minuteAt, secondAt] = places;
  return (instant, sink) => {
    const start = sink.length;
    sink.packed(packed);
    setMoment(moment, instant);
    const { view } = sink;
    const seconds = (moment.time / SECOND) | 0;
    const minutes = (seconds / 60) | 0;
    const hours = (minutes / 60) | 0;
    const year = fourDigits(moment.year);
    const date = fourDigits(moment.month * 100 + moment.day);
    const clock = fourDigits(hours * 100 + minutes - hours * 60);
    if (yearAt >= 0) view.setInt32(start + yearAt, year, true);
    if (shortYearAt >= 0) view.setInt16(start + shortYearAt, year >> 16, true);
    if (monthAt >= 0) view.setInt16(start + monthAt, date, true);
    if (dayAt >= 0) view.setInt16(start + dayAt, date >> 16, true);
    if (hourAt >= 0) view.setInt16(start + hourAt, clock, true);
    if (minuteAt >= 0) view.setInt16(start + minuteAt, clock >> 16, true);
    if (secondAt >= 0) view.setInt16(start + secondAt, fourDigits(seconds - minutes * 60) >> 16, true);
  };
}

function fieldWriter(texts: readonly string[], fields: readonly DateField[]): DateWriter {
  const packed = texts.map(pack);
  return (instant, sink) => {
    setMoment(moment, instant);
    sink.packed(packed[0]);
    for (let at = 0; at < fields.length; at += 1) {
      const { read, width, padding } = fields[at];
      const value = read(moment);
      if (typeof value === "number" && padding === "0") sink.digits(value, width);
      else sink.text(String(value).padStart(width, padding));
      sink.packed(packed[at + 1]);
    }
  };
}

/** Writes the fields, with the texts before, between and after them. */
export function dateWriter(texts: readonly string[], fields: readonly DateField[]): DateWriter {
  return blankWriter(texts, fields) ?? fieldWriter(texts, fields);
}
