import { SECOND } from "../../../../operators/date/calendar.js";
import { DATE_TIME_FORMAT } from "../../../../operators/date/format.js";
import { UNIT_LENGTHS } from "../../../../operators/date/instant.js";
import type { Json } from "../../../../operators/value/json.js";
import { fake, joinedBy } from "../../values/expressions.js";
import type { ColumnType } from "../catalog.js";
import { type CheckContext, columnType, type ReadColumn } from "./context.js";
import { digitsOf, formatOf, isBound, isTemporal, kindOf, scaleOf, valueAt } from "./kinds.js";
import type { Linear } from "./linear.js";
import type { ColumnPlan } from "./plan.js";

/** How far a number may go past a lower bound that its own draw does not reach. */
const REACH = 10;
const SUM_DIGITS = 9;

function offsetOf(seconds: number): string {
  const length = seconds * SECOND;
  const unit = ["d", "h", "m"].find((name) => length % UNIT_LENGTHS[name] === 0) ?? "s";
  return `${seconds < 0 ? "" : "+"}${Math.round(length / UNIT_LENGTHS[unit])}${unit}`;
}

function isInteger({ factors, constant }: Linear, context: CheckContext): boolean {
  const isWhole = ([name, factor]: [string, number]): boolean =>
    Number.isInteger(factor) && scaleOf(columnType(context, name)) === 0;
  return Number.isInteger(constant) && [...factors].every(isWhole);
}

/** The terms that a sum adds for the sign 1, and those that it subtracts for -1. */
function termsWithSign({ factors, constant }: Linear, sign: 1 | -1, read: ReadColumn): Json[] {
  const terms: Json[] = [];
  for (const [name, factor] of factors) {
    const times = sign * factor;
    if (times >= 0) terms.push(times === 1 ? read(name) : { "*": [read(name), times] });
  }
  return sign * constant > 0 ? [...terms, sign * constant] : terms;
}

/** A sum as an expression, for a column of that type. */
export function sumExpression(sum: Linear, type: ColumnType, read: ReadColumn, context: CheckContext): Json {
  const { factors, constant } = sum;
  if (isTemporal(kindOf(type.name))) {
    const date = read([...factors.keys()][0]);
    return constant === 0 ? date : { "date.add": [date, offsetOf(constant)] };
  }
  const added = termsWithSign(sum, 1, read);
  const subtracted = termsWithSign(sum, -1, read);
  const total = added.length > 0 ? joinedBy("+", added) : 0;
  const value = subtracted.length > 0 ? { "-": [total, joinedBy("+", subtracted)] } : total;
  const isColumn = constant === 0 && factors.size === 1 && [...factors.values()][0] === 1;
  return isColumn || isInteger(sum, context) ? value : { "math.decimal": [value, SUM_DIGITS] };
}

function numberBetween(
  { lower, upper, domain }: ColumnPlan,
  type: ColumnType,
  draw: () => Json,
  read: ReadColumn,
  context: CheckContext,
): Json {
  const digits = digitsOf(type);
  const bounds = (sums: readonly Linear[], round: string): Json[] =>
    sums.map((sum) => {
      const bound = sumExpression(sum, type, read, context);
      return digits > 0 || isInteger(sum, context) ? bound : { [round]: [bound] };
    });
  const extreme = (op: string, values: Json[], end: number): Json =>
    joinedBy(op, isBound(end) ? [...values, end] : values);
  const lows = bounds(lower, "math.ceil");
  const highs = bounds(upper, "math.floor");
  // The column's own draw gives the open end, so that its values keep their usual size.
  if (highs.length === 0) highs.push({ max: [{ "+": [extreme("max", lows, domain.min), REACH] }, draw()] });
  const high = extreme("min", highs, domain.max);
  if (lows.length === 0 && domain.min < 0) lows.push({ min: [{ "math.floor": [high] }, draw()] });
  const low = extreme("max", lows, domain.min);
  return digits > 0 ? fake("decimal", low, high, digits) : fake("i64", low, high);
}

function dateBetween(
  { lower, upper, domain }: ColumnPlan,
  type: ColumnType,
  read: ReadColumn,
  context: CheckContext,
): Json {
  const kind = kindOf(type.name);
  const extreme = (pick: string, sums: readonly Linear[], end: number): Json | undefined => {
    const dates = sums.map((sum) => sumExpression(sum, type, read, context));
    if (Number.isFinite(end)) dates.push(valueAt(end, kind, context.traits));
    if (dates.length <= 1) return dates[0];
    // Only dates that are written alike sort as text.
    const alike = context.traits.keepsDatesAsText ? { map: [dates, { "date.format": [{ var: "" }, "%+"] }] } : dates;
    return { [pick]: [{ "list.sort": [alike] }] };
  };
  const to = extreme("list.first", upper, domain.max);
  const from = extreme("list.last", lower, domain.min) ?? { "date.add": [to as Json, "-30d"] };
  const ends = to === undefined ? [from] : [from, to];
  const format = formatOf(kind, context.traits);
  return format === DATE_TIME_FORMAT ? fake("datetime", ...ends) : fake("date", format, ...ends);
}

/** A value within the bounds that earlier columns give. */
export function drawBetween(
  plan: ColumnPlan,
  type: ColumnType,
  draw: () => Json,
  read: ReadColumn,
  context: CheckContext,
): Json {
  const kind = kindOf(type.name);
  if (plan.equal) {
    const value = sumExpression(plan.equal, type, read, context);
    const needsFormat = kind === "datetime" && context.traits.keepsDatesAsText && plan.equal.constant !== 0;
    return needsFormat ? { "date.format": [value, formatOf(kind, context.traits)] } : value;
  }
  if (plan.lower.length + plan.upper.length === 0) return draw();
  return isTemporal(kind) ? dateBetween(plan, type, read, context) : numberBetween(plan, type, draw, read, context);
}
