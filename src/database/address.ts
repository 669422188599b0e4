import { existsSync } from "node:fs";
import { FakelogicError } from "../../operators/errors.js";
import { holdsPassword } from "../../operators/value/passwords.js";
import { DRIVERS } from "./all-drivers.js";
import type { DatabaseAddress } from "./driver.js";
import { fileAddress } from "./sqlite/driver.js";

const drivers = Object.values(DRIVERS);

export const SUGGEST_VARIABLE = `If your application keeps its URL in DATABASE_URL, export that and give "$DATABASE_URL".`;
const FORMS = `Give ${drivers.map(({ form }) => form).join(", or ")}.`;
const LIKE_A_URL = /:\/\/|^jdbc:/i;
/** What may hold a password, and so is never taken for a path, which messages show. */
const LIKE_A_CONNECTION_STRING = /:[^/\\]+@|(^|[\s;?&])(password|pwd|host|dbname)\s*=/i;

/** Whether text that should name a file is a URL or a connection string instead. */
export function isAddress(text: string): boolean {
  const isUrl = LIKE_A_URL.test(text) || drivers.some(({ scheme }) => scheme.test(text));
  return isUrl || (holdsPassword(text) && !existsSync(text));
}

/** What the user means by a database's name. It opens no file, since closing one would drop the process's locks on it. */
export function addressOf(database: string): DatabaseAddress {
  if (!database) throw new FakelogicError("InvalidConfig", `No database is named. ${FORMS} ${SUGGEST_VARIABLE}`);
  if (typeof database !== "string")
    throw new FakelogicError("InvalidConfig", `The database must be a string. ${FORMS}`);
  for (const driver of drivers) {
    const address = driver.readUrl(database);
    if (address) return address;
  }
  if (/^prisma(\+postgres)?:\/\//i.test(database))
    throw new FakelogicError("DatabaseError", "This URL is for Prisma's proxy. Give the direct postgres:// URL.");
  if (isAddress(database) || LIKE_A_CONNECTION_STRING.test(database))
    throw new FakelogicError("DatabaseError", `This kind of connection string is not supported. ${FORMS}`);
  return fileAddress({ path: database });
}
