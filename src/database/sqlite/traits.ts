import type { SchemaTraits } from "../../frontends/database/traits.js";
import { checkEncodable } from "../../output/characters.js";
import { doubleQuoted, hexadecimalOf, singleQuoted } from "../quotes.js";
import type { DatabaseTraits, SqlTraits } from "../traits.js";

const SCHEMA: SchemaTraits = {
  nameQuotes: ['"', "`", "["],
  operatorPattern: /[<>=!]=|<>|<<|>>|->>?|\|\|/,
  ignoresCaseOfNames: true,
  hasDoubleQuotedStrings: true,
  // As SQLite's own date functions write it, so that the two compare as text.
  datetimeFormat: "%Y-%m-%d %H:%M:%S",
  keepsDatesAsText: true,
  hasDateArithmetic: false,
  keepsDecimalsAsDoubles: true,
  sortsTextByBytes: true,
  likeIgnoresCase: true,
  likeEscape: "",
  arrowsTakeJsonPaths: true,
  hasStorageClasses: true,
};

/** SQLite knows the case of ASCII letters only. */
const foldName = (name: string): string => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

const SQL: SqlTraits = {
  begin: "BEGIN;\nPRAGMA defer_foreign_keys = ON;\n",
  enforceKeys: "PRAGMA foreign_keys = ON;\n",
  deferKey: "DEFERRABLE INITIALLY DEFERRED",
  addsKeysLater: false,
  ddlCommits: false,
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
  identifier: doubleQuoted,
  nameKey: foldName,
  // The sqlite3 command drops a carriage return at the end of a line, and stops reading at U+0000.
  text(text) {
    if (!/[\r\0]/.test(checkEncodable(text))) return singleQuoted(text);
    return `CAST(X'${hexadecimalOf(text)}' AS TEXT)`;
  },
  // Past 64 bits SQLite would round to a double.
  integer: (value) => (BigInt.asIntN(64, value) === value ? String(value) : `'${value}'`),
  sequences: undefined,
};

export const SQLITE: DatabaseTraits = {
  title: "SQLite",
  defaultSchema: "main",
  foldName,
  sql: SQL,
  schema: SCHEMA,
};
