import type { DatabaseName } from "./all-traits.js";
import type { DatabaseDriver } from "./driver.js";
import { MYSQL_DRIVER } from "./mysql/driver.js";
import { POSTGRES_DRIVER } from "./postgres/driver.js";
import { SQLITE_DRIVER } from "./sqlite/driver.js";

/** A list apart from the traits, since no browser can load these. */
export const DRIVERS: Readonly<Record<DatabaseName, DatabaseDriver>> = {
  postgres: POSTGRES_DRIVER,
  mysql: MYSQL_DRIVER,
  sqlite: SQLITE_DRIVER,
};
