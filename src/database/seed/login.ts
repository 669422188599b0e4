import { createHash, pbkdf2Sync, scryptSync } from "node:crypto";
import { FakelogicError } from "../../../operators/errors.js";
import type { Seed } from "../../../operators/random/key.js";
import type { Json } from "../../../operators/value/json.js";
import type { Catalog, Column, Table } from "../../frontends/database/catalog.js";
import { constantDefault } from "../../frontends/database/defaults/constant.js";
import { snakeName } from "../../frontends/database/defaults/open-row.js";
import {
  hashColumn,
  IDLE_STATUS,
  loginColumns,
  neededOfFlag,
  neededToLogIn,
} from "../../frontends/database/login/columns.js";
import { BCRYPT_COST, DJANGO_ITERATIONS, schemeOf } from "../../frontends/database/login/schemes.js";
import { eventNamed, eventOfTime, isRemoval } from "../../frontends/database/states/events.js";
import type { Feed } from "../connection.js";
import type { TableNote } from "../seed-options.js";
import { noteOn } from "./notes.js";

type MadeRow = ReadonlyMap<string, Json>;

/** bcrypt reads no further. */
const LONGEST_PASSWORD = 72;
const SCRYPT = { N: 16_384, r: 16, p: 1, maxmem: 2 ** 26 };
/** The first user is made to be active. Others are looked at only where the user's own values undo that. */
const MOST_SEARCHED = 200;

function refuse(wanted: string): never {
  throw new FakelogicError("InvalidConfig", `The password (--user-password, \`userPassword\`) must be ${wanted}.`);
}

/** The hash of a run's password, in the application's form. No message shows the password. */
export async function hashPassword(password: unknown, catalog: Catalog, seed: Seed): Promise<string | undefined> {
  if (password === undefined) return undefined;
  if (typeof password !== "string" || password === "")
    refuse("text that is not empty. In a file of options, put it in quotes");
  const salt = createHash("sha256").update(`salt of ${seed}`).digest().subarray(0, 16);
  const scheme = schemeOf(catalog);
  if (scheme === "django") {
    const text = salt.toString("hex").slice(0, 22);
    const digest = pbkdf2Sync(password, text, DJANGO_ITERATIONS, 32, "sha256");
    return `pbkdf2_sha256$${DJANGO_ITERATIONS}$${text}$${digest.toString("base64")}`;
  }
  if (scheme === "betterAuth") {
    const text = salt.toString("hex");
    return `${text}:${scryptSync(password.normalize("NFKC"), text, 64, SCRYPT).toString("hex")}`;
  }
  if (Buffer.byteLength(password) > LONGEST_PASSWORD || password.includes("\0"))
    refuse(`at most ${LONGEST_PASSWORD} bytes long and without NUL, since bcrypt reads no further`);
  const { encodeBase64, hashSync } = await import("bcryptjs");
  return hashSync(password, `$${scheme}$${BCRYPT_COST}$${encodeBase64(salt, salt.length)}`);
}

function firstRows(feed: Feed): MadeRow[] {
  const rows: MadeRow[] = [];
  for (const values of feed.rows()) {
    if (rows.push(new Map(feed.columns.map(({ name }, at) => [name, values[at]]))) === MOST_SEARCHED) break;
  }
  return rows;
}

function allowsLogin(column: Column, value: Json): boolean {
  if (/^((user|account)_)?(status|state)$/.test(snakeName(column)) && typeof value === "string")
    return !IDLE_STATUS.test(value) && !isRemoval(eventNamed(value.toLowerCase()));
  const event = eventOfTime(column);
  if (event !== undefined) return !column.isNullable || neededToLogIn(event) !== (value === null);
  return neededOfFlag(column) !== [null, false, 0, "N"].includes(value as string);
}

function isActive(user: MadeRow, { columns }: Table, { traits }: Catalog): boolean {
  return columns.every((column) => {
    if (user.has(column.name)) return allowsLogin(column, user.get(column.name) ?? null);
    const value = column.default === undefined ? null : constantDefault(column, traits);
    return column.isGenerated || value === undefined || allowsLogin(column, value);
  });
}

/** The users that have these rows with a hash: the rows themselves, or their parents. */
function usersOf(hashed: MadeRow[], table: Table, feeds: ReadonlyMap<string, Feed>): [Table, MadeRow[]] {
  if (loginColumns(table).length > 0) return [table, hashed];
  for (const { parent, columns, parentColumns } of table.foreignKeys) {
    const feed = feeds.get(parent);
    if (!feed || loginColumns(feed.table).length === 0) continue;
    const isOwner = (user: MadeRow): boolean =>
      hashed.some((row) => columns.every((name, at) => row.get(name) === user.get(parentColumns[at])));
    return [feed.table, firstRows(feed).filter(isOwner)];
  }
  return [table, []];
}

function misfitNote(table: Table, { name, type }: Column, hash: string): TableNote | undefined {
  if (hash.length <= (type.length ?? Infinity)) return undefined;
  const reason = `its hash has ${hash.length} characters, and ${name} holds ${type.length}`;
  return noteOn(table.name, "login", `does not get the password: ${reason}`);
}

function noteOnLogin(feed: Feed, hash: string, catalog: Catalog, feeds: ReadonlyMap<string, Feed>): TableNote {
  const { table } = feed;
  const column = hashColumn(table) as Column;
  const hashed = firstRows(feed).filter((row) => row.get(column.name) === hash);
  if (hashed.length === 0) {
    const reason = `a constraint or a field of yours decides ${column.name}`;
    return misfitNote(table, column, hash) ?? noteOn(table.name, "login", `does not get the password: ${reason}`);
  }
  const [owner, users] = usersOf(hashed, table, feeds);
  // Django asks for the user's name, and most others for the address.
  const columns = schemeOf(catalog) === "django" ? loginColumns(owner).reverse() : loginColumns(owner);
  for (const user of users.filter((each) => isActive(each, owner, catalog))) {
    const name = columns.map((each) => user.get(each.name)).find((value) => typeof value === "string" && value !== "");
    if (name) return noteOn(owner.name, "login", `lets you log in as ${name as string} with your password`);
  }
  return noteOn(table.name, "login", "gets the password, but no new user is known to be active and confirmed");
}

/** Whom to log in as, or why nobody can. `made` has the feeds of all tries in order, and `filled` the tables that took rows. */
export function loginNotes(
  hash: string | undefined,
  catalog: Catalog,
  made: readonly Feed[],
  filled: readonly { readonly name: string }[],
): TableNote[] {
  if (hash === undefined) return [];
  const taken = made.filter(({ table }) => filled.some(({ name }) => name === table.name));
  const feeds = new Map(taken.map((feed) => [feed.table.name, feed]));
  const hashing = [...feeds.values()].filter(({ table }) => hashColumn(table));
  if (hashing.length > 0) return hashing.map((feed) => noteOnLogin(feed, hash, catalog, feeds));
  const message = "No table that got rows has a column for a password's hash, so the password is not used.";
  return [{ table: "*", kind: "login", message }];
}

/** For a translation, which makes no rows: the tables whose column is too short for the hash. */
export function misfitNotes(
  hash: string | undefined,
  { tables }: Catalog,
  counts: ReadonlyMap<string, number>,
): TableNote[] {
  return tables.flatMap((table) => {
    const column = counts.has(table.name) ? hashColumn(table) : undefined;
    return (hash !== undefined && column && misfitNote(table, column, hash)) || [];
  });
}
