import { addressOf } from "./address.js";
import type { Connection } from "./connection.js";
import type { OpenOptions } from "./driver.js";

/** Begins a transaction in the database that a URL or a path names. */
export async function open(database: string, options: OpenOptions = {}): Promise<Connection> {
  return addressOf(database).open(options);
}
