import { FakelogicError } from "../../../operators/errors.js";
import { describe } from "../../../operators/value/describe.js";
import type { ValueType } from "../../../operators/value/json.js";
import { checkEncodable } from "../columns.js";
import { replaceCharacter } from "../../../operators/text/escape.js";

export type SqlType = Exclude<ValueType, "list"> | "json";

export interface Dialect {
  /** Starts a transaction in which constraints are checked at the end, so that tables may refer to each other. */
  readonly begin: string;
  /** Goes before the transaction, where the script holds all that its foreign keys point at. */
  readonly enforceKeys: string;
  readonly types: Readonly<Record<SqlType, string>>;
  /** Whether a foreign key can be added to a table that exists, and so after its rows. */
  readonly addsKeysLater: boolean;
  /** What is left of a name when the database compares it with others. */
  readonly foldName: (name: string) => string;
  readonly text: (text: string) => string;
  readonly integer: (value: bigint) => string;
}

function quoted(text: string): string {
  return `'${replaceCharacter(text, "'", "''")}'`;
}

function refuseNul(text: string, what: string): string {
  if (!text.includes("\0")) return checkEncodable(text);
  throw new FakelogicError(
    "EvaluationError",
    `${what} cannot hold the character U+0000, which ${describe(text)} has. Remove it.`,
  );
}

export function identifier(name: string): string {
  if (name === "")
    throw new FakelogicError("InvalidConfig", "A table or column needs a name in SQL. Rename the empty key.");
  return `"${refuseNul(name, "A name in SQL").replaceAll('"', '""')}"`;
}

export const POSTGRES: Dialect = {
  begin: "SET client_encoding = 'UTF8';\nBEGIN;\nSET CONSTRAINTS ALL DEFERRED;\n",
  enforceKeys: "",
  types: {
    text: "TEXT",
    any: "TEXT",
    uuid: "UUID",
    date: "DATE",
    datetime: "TIMESTAMPTZ",
    integer: "BIGINT",
    bigInteger: "NUMERIC",
    decimal: "NUMERIC",
    number: "DOUBLE PRECISION",
    boolean: "BOOLEAN",
    json: "JSON",
  },
  addsKeysLater: true,
  foldName: (name) => new TextEncoder().encode(name).subarray(0, 63).join(),
  // An E string means the same whatever standard_conforming_strings is set to.
  text(text) {
    const literal = quoted(refuseNul(text, "PostgreSQL's text"));
    return /[\\\r]/.test(text) ? `E${replaceCharacter(replaceCharacter(literal, "\\", "\\\\"), "\r", "\\r")}` : literal;
  },
  integer: String,
};

function hexadecimal(text: string): string {
  const bytes = new TextEncoder().encode(text);
  const digits = new Uint8Array(bytes.length * 2);
  for (let at = 0; at < digits.length; at += 1)
    digits[at] = "0123456789abcdef".charCodeAt(at % 2 ? bytes[at >> 1] & 15 : bytes[at >> 1] >> 4);
  return new TextDecoder().decode(digits);
}

export const SQLITE: Dialect = {
  begin: "BEGIN;\nPRAGMA defer_foreign_keys = ON;\n",
  enforceKeys: "PRAGMA foreign_keys = ON;\n",
  // A column without a type keeps both integers and the digits of larger ones as they are.
  types: {
    text: "TEXT",
    any: "TEXT",
    uuid: "TEXT",
    date: "TEXT",
    datetime: "TEXT",
    integer: "INTEGER",
    bigInteger: "",
    decimal: "NUMERIC",
    number: "REAL",
    boolean: "BOOLEAN",
    json: "TEXT",
  },
  addsKeysLater: false,
  foldName: (name) => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
  // The sqlite3 command drops a carriage return at the end of a line, and stops reading at U+0000.
  text(text) {
    if (!/[\r\0]/.test(checkEncodable(text))) return quoted(text);
    return `CAST(X'${hexadecimal(text)}' AS TEXT)`;
  },
  // Past 64 bits SQLite would round to a double.
  integer: (value) => (BigInt.asIntN(64, value) === value ? String(value) : `'${value}'`),
};
