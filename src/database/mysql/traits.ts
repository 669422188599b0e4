import { FakelogicError } from "../../../operators/errors.js";
import { quoteName } from "../../../operators/value/describe.js";
import type { SchemaTraits } from "../../frontends/database/traits.js";
import { checkEncodable } from "../../output/characters.js";
import { backQuoted, hexadecimalOf, singleQuoted } from "../quotes.js";
import type { DatabaseTraits, SqlTraits } from "../traits.js";
import { inUtc } from "../utc.js";

const SCHEMA: SchemaTraits = {
  nameQuotes: ["`"],
  operatorPattern: /[<>!]=|<>|<<|>>|->>?|~\*/,
  ignoresCaseOfNames: true,
  hasDoubleQuotedStrings: false,
  datetimeFormat: "%Y-%m-%d %H:%M:%S",
  keepsDatesAsText: false,
  hasDateArithmetic: false,
  keepsDecimalsAsDoubles: false,
  sortsTextByBytes: false,
  likeIgnoresCase: true,
  likeEscape: "\\",
  arrowsTakeJsonPaths: true,
  hasStorageClasses: false,
};

/** Whatever the server's settings are, moments are UTC's, nothing is cut, an id of 0 stays, and no date is zero. */
export const SESSION_SETTINGS =
  "time_zone = '+00:00', autocommit = 0, sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,NO_ZERO_DATE,NO_ZERO_IN_DATE,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION'";

/** The clients disagree on where a name with a backslash ends. */
function identifier(name: string): string {
  if (!/[\\\p{Cc}]/u.test(name)) return backQuoted(name);
  const message = `The name ${quoteName(name)} has a backslash or a control character, which MySQL's clients misread. Rename it.`;
  throw new FakelogicError("InvalidConfig", message);
}

/** What a backslash means depends on NO_BACKSLASH_ESCAPES, and the client drops some control characters. */
function textLiteral(text: string): string {
  return /\\|[^\P{Cc}\n\t]/u.test(checkEncodable(text)) ? `_utf8mb4 X'${hexadecimalOf(text)}'` : singleQuoted(text);
}

const SQL: SqlTraits = {
  begin: `SET NAMES utf8mb4;\nSET ${SESSION_SETTINGS};\n`,
  enforceKeys: "",
  deferKey: "",
  addsKeysLater: true,
  ddlCommits: true,
  // No DECIMAL keeps every scale, and a config's decimals are doubles to begin with.
  types: {
    text: "LONGTEXT",
    any: "LONGTEXT",
    uuid: "CHAR(36)",
    date: "DATE",
    datetime: "DATETIME(3)",
    integer: "BIGINT",
    bigInteger: "DECIMAL(65, 0)",
    decimal: "DOUBLE",
    number: "DOUBLE",
    boolean: "BOOLEAN",
    json: "JSON",
  },
  keyTypes: { text: "VARCHAR(255)" },
  // A config's keys tell `a` from `A`.
  tableOptions: " ENGINE = InnoDB DEFAULT CHARSET = utf8mb4 COLLATE = utf8mb4_bin",
  datetime: inUtc,
  identifier,
  nameKey: (name) => name.toLowerCase(),
  text: textLiteral,
  integer: String,
  sequences: undefined,
};

export const MYSQL: DatabaseTraits = {
  title: "MySQL",
  defaultSchema: "",
  // On Linux, two tables may differ only in case.
  foldName: (name) => name,
  sql: SQL,
  schema: SCHEMA,
};
