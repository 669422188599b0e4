import { isObject, type Json } from "../../../../operators/value/json.js";
import { cat, fake, INDEX } from "../../values/expressions.js";
import { createTrials } from "../../values/trials.js";
import type { Column } from "../catalog.js";
import type { SchemaClues } from "../defaults/clues.js";
import { accepts, expressionOf, type OpenRow, required } from "../defaults/open-row.js";
import { permits } from "../defaults/permits.js";
import { isInKeys, isSubset, parentCount } from "../plan.js";
import { pickParent, type StoreVariable } from "../references.js";
import { eventOfTime } from "../states/events.js";
import { flagIn } from "../states/flags.js";
import { statusesOf } from "../states/status.js";
import {
  accountColumns,
  ACTIVE_STATUS,
  hashColumn,
  holdsLogins,
  IDLE_STATUS,
  neededOfFlag,
  neededToLogIn,
} from "./columns.js";
import { HASH_PATTERNS, schemeOf } from "./schemes.js";

const IS_FIRST: Json = { "===": [INDEX, 1] };

/** The password's hash, or else one that no password has. Nothing if neither fits. */
function hashFor(row: OpenRow, column: Column, { catalog, passwordHash }: SchemaClues): Json | undefined {
  const pattern = HASH_PATTERNS[schemeOf(catalog)];
  const example = passwordHash ?? String(createTrials().sample(["regex", pattern], 1)[0]);
  if (example.length > (column.type.length ?? Infinity) || !permits(row.checks, column.name, example)) return undefined;
  if (passwordHash !== undefined && accepts(row, column, passwordHash)) return passwordHash;
  // Drawn hashes differ, so they serve in a unique key too.
  const isOwn = row.members.has(column.name) && !isInKeys(row.plan.links, column.name);
  return isOwn ? fake("regex", pattern) : undefined;
}

/** Better Auth looks for a password in the user's one account with the provider `credential`. Row n is that of user n. */
function giveCredentials(row: OpenRow, hash: Column, store: StoreVariable): void {
  const { plan, members } = row;
  const columns = accountColumns(plan.table);
  const link = plan.links.find((each) => columns && isSubset(each.columns, [columns.user.name]));
  if (!columns || !link) return;
  // Accounts that exist may be those of the users that exist.
  const isTaken = plan.existing !== undefined && Array.isArray(link.parent);
  const users = isTaken ? 0 : parentCount(link);
  function give({ name }: Column, value: Json, otherwise = members.get(name) ?? null): void {
    if (!members.has(name)) return;
    if (users === 0) members.set(name, otherwise);
    else members.set(name, plan.count <= users ? value : { if: [{ "<=": [INDEX, users] }, value, otherwise] });
  }
  const oneEach = { name: "", columns: link.columns, isPrimary: false, isLoose: false };
  const user = pickParent(plan, { ...link, oneToOne: oneEach }, store, 0);
  give(columns.user, user);
  give(columns.provider, "credential", fake("enum", "github", "google"));
  give(columns.account, cat(user));
  if (hash.isNullable) give(hash, members.get(hash.name) as Json, null);
  for (const column of row.free.filter((each) => /token|scope/i.test(each.name) && accepts(row, each, null)))
    if (members.get(column.name) !== null) give(column, null);
}

/** The status of an active user. A default such as `pending` has no list beside it, so its like is assumed. */
function activeAmong(values: readonly string[]): string | undefined {
  const known = values.find((value) => ACTIVE_STATUS.test(value));
  if (known !== undefined || values.length > 1 || !IDLE_STATUS.test(values[0])) return known;
  return values[0] === values[0].toUpperCase() ? "ACTIVE" : "active";
}

function activateFirstUser(row: OpenRow): void {
  const { members } = row;
  function giveFirst(column: Column, value: Json): void {
    const member = members.get(column.name) as Json;
    if (member !== value && accepts(row, column, value)) members.set(column.name, { if: [IS_FIRST, value, member] });
  }
  const status = statusesOf(row).at(0);
  const active = status && activeAmong([...status.meanings.keys()].map(String));
  const isListed = status?.column.type.labels !== undefined && !status.meanings.has(active ?? null);
  if (status && active && !isListed && active.length <= (status.column.type.length ?? Infinity))
    giveFirst(status.column, active);
  for (const column of row.free.filter(({ name }) => members.has(name))) {
    const flag = flagIn(row, column);
    const needed = flag ? neededOfFlag(column) : neededToLogIn(eventOfTime(column) ?? "");
    const expression = expressionOf(row, column);
    if (flag && needed !== undefined) giveFirst(column, needed ? flag.yes : flag.no);
    else if (needed && isObject(expression) && expression === members.get(column.name)) {
      const [chance] = [expression["gen.optional"] ?? []].flat();
      if (chance) members.set(column.name, { "gen.optional": [{ if: [IS_FIRST, 1, chance] }, required(expression)] });
    }
  }
}

/** Gives a row its password's hash. With a password, the first user of a table is active and confirmed. */
export function giveLogin(row: OpenRow, clues: SchemaClues, store: StoreVariable): void {
  const { table } = row.plan;
  const column = hashColumn(table);
  const hash = column && hashFor(row, column, clues);
  if (column && hash !== undefined) {
    row.members.set(column.name, hash);
    giveCredentials(row, column, store);
  }
  if (clues.passwordHash !== undefined && holdsLogins(table, clues.catalog)) activateFirstUser(row);
}
