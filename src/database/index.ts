export type { InferredRelation } from "../frontends/database/relations/relation.js";
export { load } from "./load.js";
export type { LoadOptions, LoadResult, TableRows } from "./options.js";
export { seed, translateDatabase } from "./seed.js";
export type { SeedOptions, SeedResult, TableNote, TranslateDatabaseOptions } from "./seed-options.js";
