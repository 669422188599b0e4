import type { SchemaTraits } from "../../frontends/database/traits.js";
import type { DatabaseTraits } from "../traits.js";

const SCHEMA: SchemaTraits = {
  datetimeFormat: "%Y-%m-%d %H:%M:%S",
};

export const SQLITE: DatabaseTraits = {
  schema: SCHEMA,
};
