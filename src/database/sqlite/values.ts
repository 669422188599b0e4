import { describe } from "../../../operators/value/describe.js";
import { isNumeric, type Json } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import type { Column, ColumnType, Table } from "../../frontends/database/catalog.js";
import { checkEncodable } from "../../output/characters.js";
import { Refusal } from "../../output/refusal.js";
import { inUtc } from "../utc.js";
import type { Stored } from "./process/protocol.js";
import { affinityOf } from "./types.js";

const HEXADECIMAL = /^\\x[\da-f]*$/i;
/** The text that SQLite takes for a number. */
const NUMBER = /^[ \t-\r]*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?[ \t-\r]*$/i;
const INTEGER = /^\s*[+-]?\d+\s*$/;
const fitsInteger = (value: bigint): boolean => BigInt.asIntN(64, value) === value;
const textOf = (value: Json): string => (typeof value === "string" ? checkEncodable(value) : stringify(value));

function bytesOf(text: string): Uint8Array {
  return HEXADECIMAL.test(text) && text.length % 2 === 0 ? Buffer.from(text.slice(2), "hex") : Buffer.from(text);
}

/** Whether a column of numbers would lose digits of this text. */
function isRounded(text: string): boolean {
  if (text.length <= 15) return false;
  if (INTEGER.test(text) && fitsInteger(BigInt(text))) return false;
  const digitsOf = (number: string): string => number.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
  return digitsOf(text) !== digitsOf(String(Number(text)));
}

/** Whether this text reads back as it is, once SQLite has made a number of it. */
function isPlainNumber(text: string): boolean {
  if (INTEGER.test(text)) return String(BigInt(text)) === text && fitsInteger(BigInt(text));
  return String(Number(text)) === text && !text.includes("e");
}

/** What a column of numeric affinity would do to text, if it would change it. */
function changeTo(text: string, type: ColumnType): string | undefined {
  if (!NUMBER.test(text)) return undefined;
  if (type.readsNumbers && !isPlainNumber(text))
    return `turn ${describe(text)} into a number in a column of type ${type.declared}. Declare the column TEXT`;
  return isRounded(text) ? `round ${describe(text)} in a column of type ${type.declared}` : undefined;
}

/** What to bind for a config's values. A driver may bind any `number` as a REAL, and knows no booleans. */
export function binderFor(table: Table, { name, type }: Column): (value: Json) => Stored {
  const affinity = affinityOf(type.declared);
  function unchanged(text: string): string {
    const change = affinity === "numeric" && changeTo(text, type);
    if (change) throw new Refusal(`SQLite would ${change}`, { table: table.name, columns: [name] });
    return text;
  }
  return (value) => {
    if (value === null) return null;
    if (type.name === "json") return unchanged(stringify(value));
    if (type.name === "bytea") return bytesOf(textOf(value));
    if (affinity !== "text") {
      if (typeof value === "boolean") return BigInt(value);
      if (typeof value === "number" && !Number.isInteger(value)) return value;
      if (isNumeric(value) && fitsInteger(BigInt(value))) return BigInt(value);
      if (typeof value === "number") return value;
    }
    const text = unchanged(textOf(value));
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
