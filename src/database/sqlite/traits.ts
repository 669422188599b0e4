import type { SchemaTraits } from "../../frontends/database/traits.js";
import type { DatabaseTraits } from "../traits.js";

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

export const SQLITE: DatabaseTraits = {
  schema: SCHEMA,
};
