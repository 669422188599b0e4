import { DATE_TIME_FORMAT } from "../../../operators/date/format.js";
import type { SchemaTraits } from "../../frontends/database/traits.js";
import type { DatabaseTraits } from "../traits.js";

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

export const POSTGRES: DatabaseTraits = {
  schema: SCHEMA,
};
