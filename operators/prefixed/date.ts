import { DATE_FORMAT, formatInstant, formatWarning, readDateFormat } from "../date/format.js";
import { addOffset, checkYear, isOffset, readInstant } from "../date/instant.js";
import { textual } from "../logic/operands.js";
import { capture } from "../text/capture.js";
import { type PrefixedOperator, wrongArgument } from "./definition.js";

/** Parsing a date takes as long as this many values. */
const PARSE_COST = 4;

function readOffset(value: unknown): string {
  if (isOffset(value)) return value;
  throw wrongArgument('an offset such as "+3d" (units s m h d w M y)', value);
}

export const DATE_OPERATORS: Record<string, PrefixedOperator> = {
  "date.add": {
    parameters: ["date", "offset"],
    description: "A later or earlier date. A date without a time stays one where the unit is a day or longer.",
    type: "text",
    checkSecond: readOffset,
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
  "date.format": {
    parameters: ["date", "format"],
    description: "The date in a strftime format.",
    type: "text",
    warnOfSecond: formatWarning,
    checkSecond: (format) => readDateFormat(format, "EvaluationError"),
    apply(run, [date, format]) {
      const { write, longest } = readDateFormat(format, "EvaluationError");
      run.spendValues(PARSE_COST + (longest >>> 3));
      return textual(run, capture(write, readInstant(date, run.now, "EvaluationError")));
    },
  },
};
