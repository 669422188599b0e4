// What may have happened to a row, as its columns name it: `shipped_at`, `is_deleted`, `email_verified`.
import { stageOf } from "../../values/agreements/stages.js";
import type { Column } from "../catalog.js";
import { isTemporal, kindOf } from "../checks/kinds.js";
import { snakeName } from "../defaults/open-row.js";

/** These take a row out of use. */
const REMOVAL =
  /(^|_)(deleted|removed|discarded|trashed|destroyed|purged|archived|banned|suspended|locked|blocked|silenced|disabled|deactivated|revoked|cancelled|voided|terminated|discontinued|rejected|declined|failed)$/;
const MARK = /^(done|published|pinned|starred|liked|bookmarked|favorite|seen|subscribed|posted)$/;
const TIME = /^(.+?)_(at|on|date|time|datetime|timestamp|ts|until|till)(_utc|_ms)?$|^date_(.+)$/;
const FLAG = /^(?:(?:is|was|has|has_been)_)?(.+?)(_flag)?$/;
const SPELLINGS = new Map(
  Object.entries({
    canceled: "cancelled",
    cancellation: "cancelled",
    cancel: "cancelled",
    void: "voided",
    delete: "deleted",
    deletion: "deleted",
    trash: "trashed",
    ban: "banned",
    lock: "locked",
    suspension: "suspended",
    rejection: "rejected",
    failure: "failed",
    complete: "completed",
    completion: "completed",
    publish: "published",
    ship: "shipped",
    delivery: "delivered",
    payment: "paid",
    return: "returned",
    refund: "refunded",
  }),
);

/** One spelling for an event, whether a status, a flag or a time names it. */
export const eventNamed = (name: string): string => name.replace(/[a-z]+$/, (word) => SPELLINGS.get(word) ?? word);

export const isRemoval = (event: string): boolean => REMOVAL.test(event) && !/^(last|auto|can|not)_/.test(event);

export function eventOfTime(column: Column): string | undefined {
  const name = snakeName(column);
  const [, before, , , after] = TIME.exec(name) ?? [];
  const event = before ?? after ?? (isTemporal(kindOf(column.type.name)) ? name : undefined);
  return event === undefined || column.type.name === "bool" ? undefined : eventNamed(event);
}

export const isRemovalTime = (column: Column): boolean => isRemoval(eventOfTime(column) ?? "");

/** What a column would tell of, if it were a flag. */
export const flaggedBy = (column: Column): string => eventNamed(snakeName(column).replace(FLAG, "$1"));

/** The event of a flag whose name is known to be one. */
export function eventOfFlag(column: Column): string | undefined {
  const event = flaggedBy(column);
  return isRemoval(event) || MARK.test(event) || stageOf([event], false, true) >= 0 ? event : undefined;
}

/** The removal that a column explains, as `ban_reason` and `deleted_by` do. */
export function eventOfRemark(column: Column): string | undefined {
  const event = eventNamed(/^(.+)_(reason|by|note|comment|message|expires)$/.exec(snakeName(column))?.[1] ?? "");
  return isRemoval(event) ? event : undefined;
}
