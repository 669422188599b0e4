import { UNIT_LENGTHS } from "../../../../operators/date/instant.js";
import type { Json } from "../../../../operators/value/json.js";
import type { ColumnType } from "../catalog.js";
import {
  digitsOf,
  formatOf,
  isTemporal,
  kindOf,
  type ReadColumn,
  scaleOf,
  type CheckContext,
  columnType,
  valueAt,
} from "./kinds.js";
import type { Linear } from "./linear.js";
import type { ColumnPlan } from "./plan.js";

/** How far a number may go past a lower bound that its own draw does not reach. */
const REACH = 10;

function offsetOf(seconds: number): string {
  const unit = ["d", "h", "m"].find((name) => (seconds * 1000) % UNIT_LENGTHS[name] === 0) ?? "s";
  return `${seconds < 0 ? "" : "+"}${Math.round((seconds * 1000) / UNIT_LENGTHS[unit])}${unit}`;
}

function isInteger({ factors, constant }: Linear, context: CheckContext): boolean {
  const isWhole = ([name, factor]: [string, number]): boolean =>
    Number.isInteger(factor) && scaleOf(columnType(context, name)) === 0;
  return Number.isInteger(constant) && [...factors].every(isWhole);
}

/** A sum as an expression, for a column of that type. */
export function sumExpression(sum: Linear, type: ColumnType, read: ReadColumn, context: CheckContext): Json {
  const { factors, constant } = sum;
  if (isTemporal(kindOf(type.name))) {
    const date = read([...factors.keys()][0]);
    return constant === 0 ? date : { "date.add": [date, offsetOf(constant)] };
  }
  const side = (sign: number): Json[] => [
    ...[...factors].flatMap(([name, by]) =>
      sign * by < 0 ? [] : [sign * by === 1 ? read(name) : { "*": [read(name), sign * by] }],
    ),
    ...(sign * constant > 0 ? [sign * constant] : []),
  ];
  const total = (terms: Json[]): Json => (terms.length > 1 ? { "+": terms } : (terms[0] ?? 0));
  const value = side(-1).length > 0 ? { "-": [total(side(1)), total(side(-1))] } : total(side(1));
  const isColumn = constant === 0 && [...factors.values()].join() === "1";
  return isColumn || isInteger(sum, context) ? value : { "math.decimal": [value, 9] };
}

export function meetsBound(value: Json, op: string, bound: Json, type: ColumnType): Json {
  return { [op]: isTemporal(kindOf(type.name)) ? [{ "date.diff": [value, bound, "s"] }, 0] : [value, bound] };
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
  const extreme = (op: string, values: Json[], end: number): Json => {
    const all = Math.abs(end) <= Number.MAX_SAFE_INTEGER ? [...values, end] : values;
    return all.length === 1 ? all[0] : { [op]: all };
  };
  const [lows, highs] = [bounds(lower, "math.ceil"), bounds(upper, "math.floor")];
  // The column's own draw gives the open end, so that its values keep their usual size.
  if (highs.length === 0) highs.push({ max: [{ "+": [extreme("max", lows, domain.min), REACH] }, draw()] });
  const high = extreme("min", highs, domain.max);
  if (lows.length === 0 && domain.min < 0) lows.push({ min: [{ "math.floor": [high] }, draw()] });
  const low = extreme("max", lows, domain.min);
  return { fake: digits > 0 ? ["decimal", low, high, digits] : ["i64", low, high] };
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
    if (Number.isFinite(end)) dates.push(valueAt(end, kind, context));
    if (dates.length <= 1) return dates[0];
    // Only dates that are written alike sort as text.
    const alike = context.dialect === "sqlite" ? { map: [dates, { "date.format": [{ var: "" }, "%+"] }] } : dates;
    return { [pick]: [{ "list.sort": [alike] }] };
  };
  const to = extreme("list.first", upper, domain.max);
  const from = extreme("list.last", lower, domain.min) ?? { "date.add": [to as Json, "-30d"] };
  const fake = kind === "datetime" && context.dialect === "postgres" ? ["datetime"] : ["date", formatOf(kind, context)];
  return { fake: [...fake, from, ...(to === undefined ? [] : [to])] };
}

/** A value within the bounds that earlier columns give. */
export function drawBetween(
  step: ColumnPlan,
  type: ColumnType,
  draw: () => Json,
  read: ReadColumn,
  context: CheckContext,
): Json {
  const kind = kindOf(type.name);
  if (step.equal) {
    const value = sumExpression(step.equal, type, read, context);
    const needsFormat = kind === "datetime" && context.dialect === "sqlite" && step.equal.constant !== 0;
    return needsFormat ? { "date.format": [value, formatOf(kind, context)] } : value;
  }
  if (step.lower.length + step.upper.length === 0) return draw();
  return isTemporal(kind) ? dateBetween(step, type, read, context) : numberBetween(step, type, draw, read, context);
}
