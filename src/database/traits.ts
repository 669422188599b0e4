import type { SchemaTraits } from "../frontends/database/traits.js";

/** All that shared code knows of a database. */
export interface DatabaseTraits {
  readonly schema: SchemaTraits;
}
