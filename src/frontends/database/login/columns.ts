// The columns that decide whether a user can log in.
import { singular } from "../../values/rules/words.js";
import type { Catalog, Column, Table } from "../catalog.js";
import { kindOf } from "../checks/kinds.js";
import { snakeName } from "../defaults/open-row.js";
import { flaggedBy, isRemoval } from "../states/events.js";

const HASH = /^(user_)?((password|passwd|pass|pwd|pw)_?(hash|digest)|(hashed|encrypted|crypted)_?(password|pass))$/;
const PASSWORD = /^(user_)?(password|passwd|pass|pwd)$/;
const USERS =
  /(^|_)(user|account|admin|administrator|member|customer|client|person|staff|employee|credential|password|login|identity|auth)$/;
/** Beside these, a password is one that the application needs as it is, to log in elsewhere. */
const ELSEWHERE = /^(\w+_)?(host|hostname|port|server)$/;
const LOGIN_NAMES = [/^(user_)?e_?mail(_address)?$/, /^(user_?name|login|user_login|login_name|handle)$/];

const ENABLING = /^((email|account|user)_)?(active|activated|enabled|confirmed|verified|approved)$/;
const HINDERING = /^(two_factor|mfa|otp|totp)_(enabled|required)|^(must|force)_(change|reset)_pass|^inactive$/;
export const ACTIVE_STATUS = /^(active|activated|enabled|confirmed|verified|approved)$/i;
export const IDLE_STATUS = /^(pending|invited|inactive|unconfirmed|unverified|new)/i;

export const columnNamed = ({ columns }: Table, name: RegExp): Column | undefined =>
  columns.find((column) => name.test(snakeName(column)));

/** Best first. */
export const loginColumns = (table: Table): Column[] => LOGIN_NAMES.flatMap((name) => columnNamed(table, name) ?? []);

export function hashColumn(table: Table): Column | undefined {
  const holdsUsers = USERS.test(snakeName({ name: singular(table.localName) })) || columnNamed(table, LOGIN_NAMES[0]);
  const isOwn = holdsUsers && !columnNamed(table, ELSEWHERE);
  const column = columnNamed(table, HASH) ?? (isOwn ? columnNamed(table, PASSWORD) : undefined);
  const { name = "" } = column?.type ?? {};
  return kindOf(name) === "text" || name === "bytea" || name === "any" ? column : undefined;
}

export interface AccountColumns {
  readonly provider: Column;
  readonly account: Column;
  readonly user: Column;
}

/** Those of Better Auth's table of accounts, if this is it. */
export function accountColumns(table: Table): AccountColumns | undefined {
  const names = [/^provider_id$/, /^account_id$/, /^user_id$/, /^password$/];
  const [provider, account, user, password] = names.map((name) => columnNamed(table, name));
  const isOurs = provider && account && user && password && kindOf(provider.type.name) === "text";
  return isOurs ? { provider, account, user } : undefined;
}

/** Whether a table's rows log in, with a hash of their own or one in a table that refers to them. */
export function holdsLogins(table: Table, { tables }: Catalog): boolean {
  const refers = ({ foreignKeys }: Table): boolean => foreignKeys.some(({ parent }) => parent === table.name);
  if (loginColumns(table).length === 0) return false;
  return tables.some((other) => (other === table || refers(other)) && hashColumn(other));
}

/** Whether a user who can log in has this event behind them, has not, or may have either. */
export function neededToLogIn(event: string): boolean | undefined {
  if (ENABLING.test(event)) return true;
  return isRemoval(event) || HINDERING.test(event) ? false : undefined;
}

export const neededOfFlag = (column: Column): boolean | undefined => neededToLogIn(flaggedBy(column));
