import { DATE_FORMAT } from "../../../../operators/date/format.js";
import type { Json } from "../../../../operators/value/json.js";
import { cat, fake, plus } from "../../values/expressions.js";
import type { Values } from "../../values/field.js";
import { type Slot, type TypeTable, wrapped } from "./type.js";

/** The n-th of a series of ranges that do not overlap, and how many there are. */
interface Series {
  readonly bounds: (n: Json) => [lower: Json, upper: Json];
  readonly most: number;
}

const ago = (count: Json, unit: string): Json => ({ "date.add": ["now", cat("-", count, unit)] });
const dayAgo = (count: Json): Json => ({ "date.format": [ago(count, "d"), DATE_FORMAT] });

const tens = (most: number): Series => ({ bounds: (n) => [cat(n, "0"), cat(n, "9")], most });
const DAYS: Series = { bounds: (n) => [dayAgo(n), dayAgo(plus(n, -1))], most: 500_000 };
const HOURS: Series = { bounds: (n) => [ago(n, "h"), ago(plus(n, -1), "h")], most: 10_000_000 };

const uuid = (n: Json, last: string): Json => cat("00000000-0000-4000-8000-", { "str.pad": [n, 11, "0"] }, last);
const UUIDS: Series = { bounds: (n) => [uuid(n, "0"), uuid(n, "9")], most: 1e10 };

const BY_ELEMENT = new Map(
  Object.entries({
    int2: tens(3000),
    int4: tens(2e8),
    int8: tens(1e14),
    numeric: tens(1e14),
    float8: tens(1e14),
    uuid: UUIDS,
    date: DAYS,
    timestamp: HOURS,
    timestamptz: HOURS,
  }),
);

function ranges(element: string | undefined, isMultiple: boolean): Values | undefined {
  const series = BY_ELEMENT.get(element ?? "");
  if (!series) return undefined;
  const range = (n: Json): Json => {
    const [lower, upper] = series.bounds(n);
    return cat("[", lower, ",", upper, ")");
  };
  const values: Values = {
    value: { "gen.let": [{ nth: fake("u16", 1, 1000) }, range({ var: "nth" })] },
    variety: 1000,
    numbered: (number, most) => (most <= series.most ? range(number) : undefined),
  };
  return isMultiple ? wrapped(values, (value) => cat("{", value, "}")) : values;
}

/** A range type that a schema defines, which is known by its element. */
export function ownRange({ type }: Slot): Values | undefined {
  return ranges(type.element?.name, type.name.includes("multirange"));
}

const ELEMENTS = { int4: "int4", int8: "int8", num: "numeric", date: "date", ts: "timestamp", tstz: "timestamptz" };

export const RANGE_COLUMNS: TypeTable = Object.fromEntries(
  Object.entries(ELEMENTS).flatMap(([prefix, element]) => [
    [`${prefix}range`, () => ranges(element, false)],
    [`${prefix}multirange`, () => ranges(element, true)],
  ]),
);
