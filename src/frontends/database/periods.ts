import { SECOND } from "../../../operators/date/calendar.js";
import type { Json } from "../../../operators/value/json.js";
import { cat, integerBetween, plus } from "../values/expressions.js";
import { type Guess, USUAL_PRESENCE } from "../values/guess.js";
import type { Check, Column, Table } from "./catalog.js";
import { constrain, type ColumnSource } from "./checks/constrain.js";
import { DAY_SECONDS, formatOf, isTemporal, kindOf, positionOf, type CheckContext, valueAt } from "./checks/kinds.js";
import { parseCheck } from "./checks/parse.js";
import { columnsNamedIn } from "./checks/sql.js";
import type { TablePlan } from "./plan.js";
import { INDEX } from "./references.js";

/** By kind: what a period is measured in, how many of those lie between two starts, and the most that it lasts. */
const PACES = new Map([
  ["datetime", { unit: 900, stride: 96, longest: 16 }],
  ["date", { unit: DAY_SECONDS, stride: 7, longest: 6 }],
  ["number", { unit: 1, stride: 10, longest: 9 }],
]);
const MORNING = 9 * 3600;
/** Periods come closer together rather than reach further back than so many seconds. */
const FURTHEST = 50 * 365 * DAY_SECONDS;

/** The pairs of columns that the table's exclusion constraints make ranges of. */
export function periodsOf({ keys, columns }: Table): [start: Column, end: Column][] {
  const names = columns.map(({ name }) => name);
  return keys
    .flatMap(({ name, expressions = [] }) => expressions.map((sql) => parseCheck({ name, sql }, names, "postgres")))
    .flatMap(({ op, args }): [Column, Column][] => {
      const read = args.slice(0, 2).flatMap(columnsNamedIn);
      const [start, end] = read.map((name) => columns.find((column) => column.name === name));
      if (!op.endsWith("range()") || read.length !== 2 || !start || !end || start === end) return [];
      const kind = kindOf(start.type.name);
      return PACES.has(kind) && kind === kindOf(end.type.name) ? [[start, end]] : [];
    });
}

/** Values for those columns, which give each row a period of its own, after those of the rows that the table has. */
export function periodValues(
  { table, columns, count, existing }: TablePlan,
  checks: readonly Check[],
  { dialect, now }: Omit<CheckContext, "sources">,
): Map<string, Guess> {
  const values = new Map<string, Guess>();
  const context: CheckContext = { sources: new Map(), dialect, now };
  const sources = columns.map((column): ColumnSource => ({ column, draw: () => null, presence: 1, freedom: "free" }));
  for (const [start, end] of periodsOf(table)) {
    const kind = kindOf(start.type.name);
    const pace = PACES.get(kind);
    if (!pace) continue;
    const { unit } = pace;
    const { constraintsOfEach } = constrain(sources, checks, dialect, now);
    const [lower, upper] = [constraintsOfEach.get(start.name), constraintsOfEach.get(end.name)];
    const afterPast = (existing?.greatest.get(end.name) ?? -Infinity) + unit;
    const min = Math.ceil(Math.max(positionOf(lower?.min ?? -Infinity), afterPast) / unit);
    const typeMax = end.type.name === "int2" ? 2 ** 15 - 1 : Infinity;
    const max = Math.floor(Math.min(...[lower, upper].map((each) => positionOf(each?.max ?? typeMax))) / unit);
    const room = Math.min(
      max - (isTemporal(kind) || min > -Infinity ? min : 0),
      isTemporal(kind) ? FURTHEST / unit : Infinity,
    );
    const stride = Math.max(1, Math.min(pace.stride, Math.floor(room / count)));
    const today = Math.floor(now / SECOND / DAY_SECONDS) * DAY_SECONDS;
    const usual = isTemporal(kind)
      ? Math.floor((today + MORNING) / unit) - Math.min(count * stride, FURTHEST / unit)
      : 1;
    const first = Math.max(min, Math.min(usual, max - count * stride));

    const at = (units: Json): Json => {
      if (!isTemporal(kind)) return plus(units, first);
      const offset = kind === "date" ? cat(units, "d") : cat({ "*": [units, unit / 60] }, "m");
      return {
        "date.format": [{ "date.add": [valueAt(first * unit, kind, context), offset] }, formatOf(kind, context)],
      };
    };
    const passed: Json = { "*": [plus(INDEX, -1), stride] };
    const length = integerBetween(1, Math.max(1, Math.min(pace.longest, stride - 1)));
    const distinct = { variety: Infinity, presence: USUAL_PRESENCE, isKnown: true };
    values.set(start.name, { ...distinct, value: at(passed) });
    values.set(end.name, { ...distinct, value: at({ "+": [passed, length] }) });
  }
  return values;
}
