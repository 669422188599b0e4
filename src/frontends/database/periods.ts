import { SECOND } from "../../../operators/date/calendar.js";
import type { Json } from "../../../operators/value/json.js";
import { cat, INDEX, integerBetween, plus } from "../values/expressions.js";
import type { Values } from "../values/field.js";
import type { Table } from "./catalog.js";
import type { CheckContext, ColumnSource } from "./checks/context.js";
import { DAY_SECONDS, formatOf, isTemporal, kindOf, positionOf, type SqlKind, valueAt } from "./checks/kinds.js";
import { parseCheck, type ParsedCheck } from "./checks/parse.js";
import { solveChecks } from "./checks/solve.js";
import { columnsNamedIn } from "./checks/sql.js";
import type { PeriodColumns, TablePlan } from "./plan.js";
import type { SchemaTraits } from "./traits.js";

interface Pace {
  /** What a period is measured in: so many seconds, or 1 for numbers. */
  readonly unit: number;
  /** The units from one start to the next. */
  readonly stride: number;
  /** The most units that a period lasts. */
  readonly longest: number;
}

const PACES = new Map<SqlKind, Pace>([
  ["datetime", { unit: 900, stride: 96, longest: 16 }],
  ["date", { unit: DAY_SECONDS, stride: 7, longest: 6 }],
  ["number", { unit: 1, stride: 10, longest: 9 }],
]);
const MORNING = 9 * 3600;
/** Periods come closer together rather than reach further back than so many seconds. */
const FURTHEST = 50 * 365 * DAY_SECONDS;

export function periodsOf({ keys, columns }: Table, traits: SchemaTraits): PeriodColumns[] {
  return keys
    .flatMap(({ name, expressions = [] }) => expressions.map((sql) => parseCheck({ name, sql }, columns, traits)))
    .flatMap(({ condition: { op, args } }) => {
      const read = args.slice(0, 2).flatMap(columnsNamedIn);
      const [start, end] = read.map((name) => columns.find((column) => column.name === name));
      if (!op.endsWith("range()") || read.length !== 2 || !start || !end || start === end) return [];
      const kind = kindOf(start.type.name);
      return PACES.has(kind) && kind === kindOf(end.type.name) ? [{ start, end }] : [];
    });
}

/** Where the first of so many periods starts, and how far apart they are, so that all lie from `min` to `max`. In units. */
function layOut(
  count: number,
  kind: SqlKind,
  min: number,
  max: number,
  now: number,
): { first: number; stride: number } {
  const { unit, stride: usualStride } = PACES.get(kind) as Pace;
  const lowest = isTemporal(kind) || min > -Infinity ? min : 0;
  const furthest = isTemporal(kind) ? FURTHEST / unit : Infinity;
  const room = Math.min(max - lowest, furthest);
  const stride = Math.max(1, Math.min(usualStride, Math.floor(room / count)));
  const today = Math.floor(now / SECOND / DAY_SECONDS) * DAY_SECONDS;
  const usual = isTemporal(kind) ? Math.floor((today + MORNING) / unit) - Math.min(count * stride, furthest) : 1;
  return { first: Math.max(min, Math.min(usual, max - count * stride)), stride };
}

/** Values for the columns of periods, which give each row one of its own, after those of the rows that the table has. */
export function periodValues(
  { columns, periods, count, existing }: TablePlan,
  checks: readonly ParsedCheck[],
  { traits, now }: Omit<CheckContext, "sources">,
): Map<string, Values> {
  const values = new Map<string, Values>();
  if (periods.length === 0) return values;
  const sources = columns.map((column): ColumnSource => ({ column, draw: () => null, presence: 1, freedom: "free" }));
  const { constraints } = solveChecks(sources, checks, { traits, now });
  for (const { start, end } of periods) {
    const kind = kindOf(start.type.name);
    const { unit, longest } = PACES.get(kind) as Pace;
    const afterExisting = (existing?.greatest.get(end.name) ?? -Infinity) + unit;
    const min = Math.max(positionOf(constraints.get(start.name)?.min ?? -Infinity), afterExisting);
    const typeMax = end.type.name === "int2" ? 2 ** 15 - 1 : Infinity;
    const max = Math.min(...[start, end].map(({ name }) => positionOf(constraints.get(name)?.max ?? typeMax)));
    const { first, stride } = layOut(count, kind, Math.ceil(min / unit), Math.floor(max / unit), now);

    const at = (units: Json): Json => {
      if (!isTemporal(kind)) return plus(units, first);
      const offset = kind === "date" ? cat(units, "d") : cat({ "*": [units, unit / 60] }, "m");
      return { "date.format": [{ "date.add": [valueAt(first * unit, kind, traits), offset] }, formatOf(kind, traits)] };
    };
    const passed: Json = { "*": [plus(INDEX, -1), stride] };
    const length = integerBetween(1, Math.max(1, Math.min(longest, stride - 1)));
    const distinct = { variety: Infinity, isKnown: true };
    values.set(start.name, { ...distinct, value: at(passed) });
    values.set(end.name, { ...distinct, value: at({ "+": [passed, length] }) });
  }
  return values;
}
