import { MYSQL } from "./mysql/traits.js";
import { POSTGRES } from "./postgres/traits.js";
import { SQLITE } from "./sqlite/traits.js";

/** Each database, by the name that `--dialect` takes. */
export const DATABASES = { postgres: POSTGRES, sqlite: SQLITE, mysql: MYSQL };

export type DatabaseName = keyof typeof DATABASES;
