import { parseIso } from "../../../../operators/date/instant.js";
import { describe } from "../../../../operators/value/describe.js";
import { isNumeric, type Json } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import type { Column, Table } from "../../../frontends/database/catalog.js";
import { checkEncodable } from "../../columns.js";
import { Refusal } from "../connection.js";
import type { Stored } from "./file.js";
import { affinityOf } from "./types.js";

const HEXADECIMAL = /^\\x[\da-f]*$/i;
const ZONED = /^([\d-]{10}[T ][\d:]{5,8})(\.\d+)?(Z|[+-]\d\d(?::?\d\d)?)$/i;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)$/;
const fitsInteger = (value: bigint): boolean => BigInt.asIntN(64, value) === value;
const textOf = (value: Json): string => (typeof value === "string" ? checkEncodable(value) : stringify(value));

function bytesOf(text: string): Uint8Array {
  return HEXADECIMAL.test(text) && text.length % 2 === 0 ? Buffer.from(text.slice(2), "hex") : Buffer.from(text);
}

/** In the form of CURRENT_TIMESTAMP, so that the two compare. */
function inUtc(text: string): string {
  const [, time, fraction = "", zone] = ZONED.exec(text) ?? [];
  const instant = time === undefined ? undefined : parseIso(time + zone);
  return instant === undefined ? text : new Date(instant).toISOString().slice(0, -5).replace("T", " ") + fraction;
}

/** Whether a column of numbers would lose digits of this text. */
function isRounded(text: string): boolean {
  if (text.length <= 15 || !DECIMAL.test(text)) return false;
  if (!text.includes(".") && fitsInteger(BigInt(text))) return false;
  const digitsOf = (number: string): string => number.replace(/e.*|\D/g, "").replace(/^0+|0+$/g, "");
  return digitsOf(text) !== digitsOf(String(Number(text)));
}

/** What to bind for a config's values. The driver binds any `number` as a REAL, and knows no booleans. */
export function binderFor(table: Table, { name, type }: Column): (value: Json) => Stored {
  const affinity = affinityOf(type.declared);
  return (value) => {
    if (value === null) return null;
    if (type.name === "json") return stringify(value);
    if (type.name === "bytea") return bytesOf(textOf(value));
    if (affinity !== "text") {
      if (typeof value === "boolean") return BigInt(value);
      if (typeof value === "number" && !Number.isInteger(value)) return value;
      if (isNumeric(value) && fitsInteger(BigInt(value))) return BigInt(value);
      if (typeof value === "number") return value;
    }
    const text = textOf(value);
    if (affinity === "numeric" && isRounded(text)) {
      const problem = `SQLite would round ${describe(value)} in a column of type ${type.declared}`;
      throw new Refusal(problem, { table: table.name, columns: [name] });
    }
    return type.name === "timestamp" ? inUtc(text) : text;
  };
}

/** A stored value, as a config would give it. */
export function readStored(value: Stored, column: Column | undefined): Json {
  if (typeof value === "object" && value !== null) return `\\x${Buffer.from(value).toString("hex")}`;
  if (typeof value === "number" && !Number.isFinite(value)) return value > 0 ? "9e999" : "-9e999";
  if (typeof value !== "bigint") return value;
  if (column?.type.name === "bool" && (value === 0n || value === 1n)) return value === 1n;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}
