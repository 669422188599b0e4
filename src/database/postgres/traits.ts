import { DATE_TIME_FORMAT } from "../../../operators/date/format.js";
import { replaceCharacter } from "../../../operators/text/escape.js";
import type { SchemaTraits } from "../../frontends/database/traits.js";
import { refuseNul } from "../../output/characters.js";
import { doubleQuoted, singleQuoted } from "../quotes.js";
import type { DatabaseTraits, SqlTraits } from "../traits.js";

const SCHEMA: SchemaTraits = {
  nameQuotes: ['"'],
  operatorPattern: /::|[<>=!~@#&|?^*+/%-]*[<>=~@#&|?^*]/,
  ignoresCaseOfNames: false,
  hasDoubleQuotedStrings: false,
  datetimeFormat: DATE_TIME_FORMAT,
  keepsDatesAsText: false,
  hasDateArithmetic: true,
  keepsDecimalsAsDoubles: false,
  sortsTextByBytes: false,
  likeIgnoresCase: false,
  likeEscape: "\\",
  arrowsTakeJsonPaths: false,
  hasStorageClasses: false,
};

/** The server cuts a longer name. */
export const NAME_BYTES = 63;

/** An E string means the same whatever standard_conforming_strings is set to. */
function textLiteral(text: string): string {
  const literal = singleQuoted(refuseNul(text, "PostgreSQL's text"));
  if (!/[\\\r]/.test(text)) return literal;
  return `E${replaceCharacter(replaceCharacter(literal, "\\", "\\\\"), "\r", "\\r")}`;
}

/**
 * Moves each sequence that a column of these tables owns, or has as its default, past that column's values, and never
 * back. A sequence does not roll back, so the deferred constraints are checked first.
 */
function moveSequences(tables: readonly string[]): string {
  const names = tables.map((name) => textLiteral(doubleQuoted(name))).join(", ");
  const block = `
DECLARE
  numbered record;
BEGIN
  FOR numbered IN
    SELECT attrelid::regclass AS relation, attname, seqrelid::regclass AS counter, seqincrement > 0 AS rises
    FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid JOIN pg_sequence ON seqrelid IN (
      SELECT objid FROM pg_depend
      WHERE classid = 'pg_class'::regclass AND refobjid = attrelid AND refobjsubid = attnum
      UNION SELECT refobjid FROM pg_depend JOIN pg_attrdef ON pg_attrdef.oid = objid
      WHERE classid = 'pg_attrdef'::regclass AND adrelid = attrelid AND adnum = attnum)
    WHERE attrelid = ANY (ARRAY[${names}]::regclass[]) AND typcategory = 'N'
  LOOP
    EXECUTE format('SELECT setval(%L, id) FROM (SELECT %s(%I)::bigint AS id FROM %s) AS ids WHERE id %s (SELECT last_value FROM %s)',
      numbered.counter, CASE WHEN numbered.rises THEN 'max' ELSE 'min' END, numbered.attname, numbered.relation,
      CASE WHEN numbered.rises THEN '>=' ELSE '<=' END, numbered.counter);
  END LOOP;
END
`;
  // No name may end the quotation.
  let tag = "$sequences$";
  while (block.includes(tag)) tag = `$_${tag.slice(1)}`;
  return `SET CONSTRAINTS ALL IMMEDIATE;\nDO ${tag}${block}${tag};\n`;
}

const SQL: SqlTraits = {
  begin: "SET client_encoding = 'UTF8';\nBEGIN;\nSET CONSTRAINTS ALL DEFERRED;\n",
  enforceKeys: "",
  deferKey: "DEFERRABLE INITIALLY DEFERRED",
  addsKeysLater: true,
  ddlCommits: false,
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
  identifier: doubleQuoted,
  nameKey: (name) => new TextEncoder().encode(name).subarray(0, NAME_BYTES).join(),
  text: textLiteral,
  integer: String,
  sequences: { overrideIds: "OVERRIDING SYSTEM VALUE", move: moveSequences },
};

export const POSTGRES: DatabaseTraits = {
  title: "PostgreSQL",
  defaultSchema: "public",
  foldName: (name) => name,
  sql: SQL,
  schema: SCHEMA,
};
