export { load } from "./output/database/load.js";
export type { LoadOptions, LoadResult, TableRows } from "./output/database/options.js";
export { seed, translateDatabase } from "./output/database/seed.js";
export type { SeedOptions, SeedResult, TableNote, TranslateDatabaseOptions } from "./output/database/seed-options.js";
