import { pack } from "../text/pack.js";
import { Sink } from "../text/sink.js";
import { createMoment, SECOND, setMoment } from "./calendar.js";
import { DATE_FIELDS, type Field, TIME_FIELDS } from "./fields.js";

export type DateWriter = (instant: number, sink: Sink) => void;

const DIGIT_PAIRS = Uint16Array.from(
  { length: 100 },
  (_, pair) => (48 + ((pair / 10) | 0)) | ((48 + (pair % 10)) << 8),
);

/** The common fields, as places in `pairValues`: century, year, month, day, hour, minute and second. */
const PAIRS_BY_READER = new Map([
  [DATE_FIELDS.Y.read, [0, 1]],
  [DATE_FIELDS.y.read, [1]],
  [DATE_FIELDS.m.read, [2]],
  [DATE_FIELDS.d.read, [3]],
  [TIME_FIELDS.H.read, [4]],
  [TIME_FIELDS.M.read, [5]],
  [TIME_FIELDS.S.read, [6]],
]);

const pairValues = new Uint8Array(7);
const moment = createMoment();

/** For a format of nothing but the common numbers: a blank of its text is copied, and filled in two digits at a time. */
function blankWriter(texts: readonly string[], fields: readonly Field[]): DateWriter | undefined {
  const pairs = fields.map(({ read, padding }) => (padding === "0" ? PAIRS_BY_READER.get(read) : undefined));
  if (!pairs.every((numbers) => numbers !== undefined)) return undefined;
  const blank = new Sink(64);
  const places: number[] = [];
  texts.forEach((text, at) => {
    blank.text(text);
    for (const pair of pairs[at] ?? []) {
      places.push(blank.length, pair);
      blank.text("00");
    }
  });
  const packed = pack(blank.toString());
  return (instant, sink) => {
    const start = sink.length;
    sink.packed(packed);
    setMoment(moment, instant);
    const { year, time } = moment;
    const seconds = (time / SECOND) | 0;
    pairValues[0] = (year / 100) | 0;
    pairValues[1] = year % 100;
    pairValues[2] = moment.month;
    pairValues[3] = moment.day;
    pairValues[4] = (seconds / 3600) | 0;
    pairValues[5] = ((seconds / 60) | 0) % 60;
    pairValues[6] = seconds % 60;
    const { view } = sink;
    for (let at = 0; at < places.length; at += 2)
      view.setUint16(start + places[at], DIGIT_PAIRS[pairValues[places[at + 1]]], true);
  };
}

function fieldWriter(texts: readonly string[], fields: readonly Field[]): DateWriter {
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
export function dateWriter(texts: readonly string[], fields: readonly Field[]): DateWriter {
  return blankWriter(texts, fields) ?? fieldWriter(texts, fields);
}
