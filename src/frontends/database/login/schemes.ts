import type { Catalog, Table } from "../catalog.js";
import { isDjango } from "../defaults/clues.js";
import { snakeName } from "../defaults/open-row.js";
import { accountColumns } from "./columns.js";

/** How an application hashes passwords. `2a` is the bcrypt that most libraries read, and `2y` the one that PHP names so. */
export type HashScheme = "2a" | "2y" | "django" | "betterAuth";

export const BCRYPT_COST = 10;
export const DJANGO_ITERATIONS = 600_000;

/** The last character of a salt and of a digest holds fewer bits than the others. */
const bcrypt = (version: string): string =>
  `\\$${version}\\$${BCRYPT_COST}\\$[./A-Za-z0-9]{21}[.Oeu][./A-Za-z0-9]{30}[.CGKOSWaeimquy26]`;

/** Text of these patterns is a well-formed hash. Since its digest is drawn, no password that anyone can find has it. */
export const HASH_PATTERNS: Readonly<Record<HashScheme, string>> = {
  "2a": bcrypt("2a"),
  "2y": bcrypt("2y"),
  django: `pbkdf2_sha256\\$${DJANGO_ITERATIONS}\\$[A-Za-z0-9]{22}\\$[A-Za-z0-9+/]{42}[AEIMQUYcgkosw048]=`,
  betterAuth: "[0-9a-f]{32}:[0-9a-f]{128}",
};

const isLaravelLedger = ({ localName, columns }: Table): boolean =>
  localName === "migrations" && columns.some((column) => snakeName(column) === "batch");

export function schemeOf(catalog: Catalog): HashScheme {
  if (isDjango(catalog)) return "django";
  if (catalog.tables.some(accountColumns)) return "betterAuth";
  return catalog.tables.some(isLaravelLedger) ? "2y" : "2a";
}
