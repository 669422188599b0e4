import { DATE_TIME_FORMAT } from "../../../operators/date/format.js";
import type { SchemaTraits } from "../../frontends/database/traits.js";
import type { DatabaseTraits } from "../traits.js";

const SCHEMA: SchemaTraits = {
  datetimeFormat: DATE_TIME_FORMAT,
};

export const POSTGRES: DatabaseTraits = {
  schema: SCHEMA,
};
