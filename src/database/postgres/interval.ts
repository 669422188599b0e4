// Reads an interval as far as it takes to tell whether a column keeps all of it. Bad syntax is left to the server.
import type { ColumnType } from "../../frontends/database/catalog.js";

/** In microseconds. */
const SECOND = 1e6;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const DAYS_IN_MONTH = 30;
/** The share of a number that may be a double's noise. */
const NOISE = 1e-15;

/** PostgreSQL keeps three counts apart. A fraction of a month or a day spills into the next, but that of a year does not. */
interface IntervalUnit {
  readonly part: "years" | "months" | "days" | "time";
  readonly size: number;
}

type IntervalTerm = readonly [amount: number, unit: string];

/** By the starts of their names, in the order in which to try them. */
const UNITS: readonly [RegExp, IntervalUnit][] = [
  [/^(us|microsec)/, { part: "time", size: 1 }],
  [/^(ms|millisec)/, { part: "time", size: 1000 }],
  [/^mil/, { part: "years", size: 1000 }],
  [/^mon/, { part: "months", size: 1 }],
  [/^m/, { part: "time", size: MINUTE }],
  [/^s/, { part: "time", size: SECOND }],
  [/^h/, { part: "time", size: HOUR }],
  [/^dec/, { part: "years", size: 10 }],
  [/^d/, { part: "days", size: 1 }],
  [/^w/, { part: "days", size: 7 }],
  [/^y/, { part: "years", size: 1 }],
  [/^c/, { part: "years", size: 100 }],
];

const DATE_UNITS = ["year", "month", "day"];
const CLOCK_UNITS = ["hour", "minute", "second"];
const QUANTITY = /(?:([+-])\s*)?(\d+-\d+|[\d.][\d:.]*)\s*([a-z]*)/g;
const ISO_QUANTITY = /(-?[\d.]+(?:e[+-]?\d+)?)([a-z]?)[-:]?/g;

/** PostgreSQL's own forms: `1 day 2.5 hours ago`, `1-2`, `3 4:05:06`, and a bare number in the column's last field. */
function termsOf(text: string, lastField: string): IntervalTerm[] {
  const quantities = [...text.replace("ago", "").matchAll(QUANTITY)];
  return quantities.flatMap(([, sign = "", digits, word], at): IntervalTerm[] => {
    const amounts = digits.split(/[-:]/).map((each) => Number(sign + (each || "0")));
    let units = [word || lastField];
    if (digits.includes("-")) units = DATE_UNITS;
    else if (/^\d*:\d*\./.test(digits)) units = CLOCK_UNITS.slice(1);
    else if (digits.includes(":")) units = CLOCK_UNITS;
    else if (word === "" && at < quantities.length - 1) units = ["day"];
    return amounts.map((amount, place) => [amount, units[place]]);
  });
}

/** One side of ISO 8601's `T`: `1y2m3d`, `0001-02-03` or `00010203`, and the same for the time. */
function isoTermsOf(text: string, units: readonly string[], packed: RegExp): IntervalTerm[] {
  const quantities = [...text.replace(packed, "$1:$2:$3").matchAll(ISO_QUANTITY)];
  return quantities.map(([, amount, letter], at) => [Number(amount), letter === "m" ? units[1] : letter || units[at]]);
}

function readTerms(text: string, lastField: string): IntervalTerm[] {
  if (!text.startsWith("p")) return termsOf(text, lastField);
  const [date, clock = ""] = text.slice(1).split("t");
  return [
    ...isoTermsOf(date, DATE_UNITS, /^(\d{4})(\d\d)(\d\d(?:\.\d*)?)$/),
    ...isoTermsOf(clock, CLOCK_UNITS, /^(\d\d)(\d\d)(\d\d(?:\.\d*)?)$/),
  ];
}

/** The three counts, or nothing if a term falls between two months or two microseconds. */
function sumOf(terms: readonly IntervalTerm[]): { months: number; days: number; time: number } | undefined {
  const sum = { months: 0, days: 0, time: 0 };
  for (const [amount, name = ""] of terms) {
    const unit = UNITS.find(([names]) => names.test(name))?.[1];
    if (!unit || !Number.isFinite(amount)) continue;
    const isInMonths = unit.part === "years";
    let rest = amount * unit.size * (isInMonths ? 12 : 1);
    let noise = Math.abs(rest) * NOISE;
    const spill = (part: "months" | "days", size: number): void => {
      sum[part] += Math.trunc(rest);
      rest = (rest % 1) * size;
      noise *= size;
    };
    if (unit.part === "months") spill("months", DAYS_IN_MONTH);
    if (unit.part === "months" || unit.part === "days") spill("days", DAY);
    if (Math.abs(rest - Math.round(rest)) > noise) return undefined;
    sum[isInMonths ? "months" : "time"] += Math.round(rest);
  }
  return sum;
}

export function keepsInterval(text: string, { lastField, precision = 6 }: ColumnType): boolean {
  const sum = sumOf(readTerms(text.toLowerCase(), lastField ?? "second"));
  if (!sum) return false;
  const { months, days, time } = sum;
  if (lastField === undefined) return time % 10 ** (6 - precision) === 0;
  if (lastField === "minute") return time % MINUTE === 0;
  if (lastField === "hour") return time % HOUR === 0;
  if (lastField === "day") return time === 0;
  return time === 0 && days === 0 && (lastField === "month" || months % 12 === 0);
}
