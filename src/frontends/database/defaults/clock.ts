// A default that reads the clock shows how a column writes its times.
import { DATE_FORMAT } from "../../../../operators/date/format.js";
import type { Json } from "../../../../operators/value/json.js";
import { isTimeName } from "../../values/agreements/moments.js";
import { cat } from "../../values/expressions.js";
import type { Values } from "../../values/field.js";
import type { Guesser } from "../../values/guess.js";
import { wordsOf } from "../../values/rules/words.js";
import type { Catalog, Column, Table } from "../catalog.js";
import { isTemporal, kindOf } from "../checks/kinds.js";
import { wrapped } from "../types/type.js";

const EPOCH = /unixepoch\s*\(|strftime\s*\(\s*'%s'|'epoch'|\bepoch\s+from|2440587\.5/i;
const SECONDS_A_DAY = 86_400;
const JULIAN_DAY_OF_1970 = 2_440_587.5;
const SQL_TIME = "%Y-%m-%d %H:%M:%S";

/** How many units a second has in a default that counts from 1970. */
function scaleOfDefault({ default: sql = "" }: Column): number | undefined {
  if (!EPOCH.test(sql)) return undefined;
  const factors = [...sql.matchAll(/\*[\s(']*(\d[\d.e]*)|(\d[\d.e]*)[\s)]*\*/gi)].map(([, a, b]) => Number(a ?? b));
  const product = factors.filter((each) => each !== JULIAN_DAY_OF_1970).reduce((all, each) => all * each, 1);
  const scale = /julianday/i.test(sql) ? product / SECONDS_A_DAY : product;
  // A double holds no count of nanoseconds.
  return [1, 1e3, 1e6].includes(scale) ? scale : undefined;
}

/** Nothing where the columns differ. */
function sharedScale(tables: readonly Table[]): number | undefined {
  const scales = new Set(tables.flatMap(({ columns }) => columns.flatMap((each) => scaleOfDefault(each) ?? [])));
  return scales.size === 1 ? [...scales][0] : undefined;
}

/** A time without a default counts as the other times of its table do, or else as those of the whole database. */
function scaleFor(column: Column, table: Table, { tables }: Catalog): number | undefined {
  const own = scaleOfDefault(column);
  if (own !== undefined || column.type.name !== "int8") return own;
  const words = wordsOf(column.name);
  const isMoment = isTimeName({ words, matches: [] }) && !/^(time|ms|ts)$/.test(words.at(-1) as string);
  const scale = isMoment ? (sharedScale([table]) ?? sharedScale(tables)) : undefined;
  // A name alone gives seconds.
  return scale === 1 ? undefined : scale;
}

function formatOfDefault({ default: sql = "", type }: Column): string | undefined {
  const written = /^\(*strftime\s*\(\s*'((?:%[YmdHMSf]|[^%'])+)'\s*(,\s*'now'[^)]*)?\)+$/i.exec(sql)?.[1];
  if (written) return written.replace("%f", "%S.000");
  if (isTemporal(kindOf(type.name))) return undefined;
  if (/^\(*(current_date\b|date\s*\()/i.test(sql)) return DATE_FORMAT;
  return /^\(*(current_timestamp\b|now\s*\(\)|datetime\s*\()[^|]*$/i.test(sql) ? SQL_TIME : undefined;
}

/** Times in the form that the defaults show, if they show one. */
export function clockValues(column: Column, table: Table, catalog: Catalog, guesser: Guesser): Values | undefined {
  const { name, type } = column;
  const kind = kindOf(type.name);
  const isText = kind === "text";
  const isLoose = type.name === "any" || (isTemporal(kind) && catalog.traits.keepsDatesAsText);
  const format = isText || isLoose ? formatOfDefault(column) : undefined;
  if (format === DATE_FORMAT) return guesser.guess({ name, kind: "date" });
  if (format !== undefined) return guesser.guess({ name, kind: "datetime", datetimeFormat: format });

  const isWide = type.name === "int8" || type.name === "float8" || (type.name === "numeric" && !type.precision);
  const scale = scaleFor(column, table, catalog);
  const isJulian = scale === undefined && /^\(*julianday\s*\([^()]*\)+$/i.test(column.default ?? "");
  if (scale === undefined && !isJulian) return undefined;
  if (!isWide && !isText && !isLoose && !(type.name === "int4" && scale === 1)) return undefined;
  return wrapped(guesser.guess({ name, kind: "datetime" }), (time) => {
    const seconds: Json = { "date.diff": [time, "1970-01-01", "s"] };
    if (scale === undefined) return { "+": [{ "/": [seconds, SECONDS_A_DAY] }, JULIAN_DAY_OF_1970] };
    const count = scale === 1 ? seconds : { "*": [seconds, scale] };
    return isText ? cat(count) : count;
  });
}
