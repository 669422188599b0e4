import { monthsBetween } from "../date/calendar.js";
import { DATE_FORMAT, formatInstant, formatWarning, readDateFormat } from "../date/format.js";
import { addOffset, UNIT_LENGTHS, checkYear, isOffset, readInstant } from "../date/instant.js";
import { textual } from "../logic/operands.js";
import { capture } from "../text/capture.js";
import { type PrefixedOperator, wrongArgument } from "./definition.js";

/** Parsing a date takes as long as this many values. */
const PARSE_COST = 4;

function readOffset(value: unknown): string {
  if (isOffset(value)) return value;
  throw wrongArgument('an offset such as "+3d" (units s m h d w M y)', value);
}

function readUnit(value: unknown): string {
  if (typeof value === "string" && /^[smhdwMy]$/.test(value)) return value;
  throw wrongArgument('one of the units "s", "m", "h", "d", "w", "M" (months) and "y"', value);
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

export const DATE_OPERATORS: Record<string, PrefixedOperator> = {
  "date.add": {
    parameters: ["date", "offset"],
    description: "A later or earlier date. A date without a time stays one where the unit is a day or longer.",
    type: "text",
    checks: { offset: readOffset },
    apply(run, [date, by]) {
      run.spendValues(PARSE_COST);
      const offset = readOffset(by);
      const instant = checkYear(
        addOffset(readInstant(date, run.now, "EvaluationError"), offset),
        by,
        "EvaluationError",
      );
      const staysDate = typeof date === "string" && /^\d{4}-\d\d-\d\d$/.test(date) && /[dwMy]$/.test(offset);
      return textual(run, staysDate ? formatInstant(instant, DATE_FORMAT) : formatInstant(instant));
    },
  },
  "date.diff": {
    parameters: ["later", "earlier", "unit"],
    description:
      "Whole units (`s m h d w M y`) between two dates, cut toward zero. Months and years follow the calendar.",
    type: "integer",
    checks: { unit: readUnit },
    apply(run, [later, earlier, given]) {
      run.spendValues(3 * PARSE_COST);
      const [end, start] = [later, earlier].map((date) => readInstant(date, run.now, "EvaluationError"));
      const unit = readUnit(given);
      const count =
        unit in UNIT_LENGTHS ? (end - start) / UNIT_LENGTHS[unit] : monthsBetween(start, end) / (unit === "y" ? 12 : 1);
      return Math.trunc(count) + 0;
    },
  },
  "date.min": extreme("earliest", Math.min),
  "date.max": extreme("latest", Math.max),
  "date.format": {
    parameters: ["date", "format"],
    description: "The date in a strftime format.",
    type: "text",
    warnOfSecond: formatWarning,
    checks: { format: (format) => readDateFormat(format, "EvaluationError") },
    apply(run, [date, format]) {
      const { write, longest } = readDateFormat(format, "EvaluationError");
      run.spendValues(PARSE_COST + (longest >>> 3));
      return textual(run, capture(write, readInstant(date, run.now, "EvaluationError")));
    },
  },
};
