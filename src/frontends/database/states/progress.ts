// How far a row has come, by its status. Places are those of `stageOf`, and may lie between two stages.
import { stageOf } from "../../values/agreements/stages.js";
import { eventNamed, isRemoval } from "./events.js";

const place = (word: string): number => stageOf([word], false, true);

export const UNBEGUN = -1;
const WAITING = /^(awaiting|waiting|pending|needs|ready|not|out|in|under)_(?:for_|to_)?(.+)$|^un(.+)$/;
const AWAITED = new Map(
  Object.entries({ review: "reviewed", approval: "approved", confirmation: "confirmed", shipment: "shipped" }),
);

/** The statuses that name no stage, by the last stage that they have passed. */
const PASSED: readonly (readonly [RegExp, number])[] = [
  [/^(draft|cart|idea|scheduled|planned|invited)$/, UNBEGUN],
  [/^(pending|new|open|opened|created|todo|to_do|backlog|waiting|initial|on_hold|expired)$/, place("requested")],
  [/^(rejected|declined|denied)$/, place("reviewed")],
  [/^(overdue|past_due|due|partially_paid|partial)$/, place("issued") + 0.5],
  [/^(active|live|running|processing|preparing|in_progress|doing|ongoing|paused|retrying)$/, place("started")],
  [/^(failed|error|errored|timeout|timed_out)$/, place("started")],
  [/^(shipping|in_transit)$/, place("shipped")],
  [/^(done|success|successful|succeeded|fulfilled|solved|fixed)$/, place("completed")],
  [/^archived$/, place("closed")],
];

/** An event's place among the stages, or -1. */
export function placeOfEvent(event: string, isBill: boolean): number {
  if (event === "published") return place("started");
  if (event === "ended") return place("finished");
  // `start_date` and `invoice_date` are planned, and `opened` may be first or late.
  return /^(start|order|invoice|opened|received)$/.test(event) ? -1 : stageOf([event], false, true, isBill);
}

/** The last stage that a row of this status has passed. Nothing for a status that is not known. */
export function placeOfStatus(status: string, isBill: boolean): number | undefined {
  const own = placeOfEvent(status, isBill);
  if (own >= 0) return own;
  const passed = PASSED.find(([names]) => names.test(status));
  if (passed) return passed[1];
  if (isRemoval(status)) return place("requested");
  const [, , after, negated] = WAITING.exec(status) ?? [];
  const word = after ?? negated ?? "";
  const awaited = placeOfEvent(AWAITED.get(word) ?? eventNamed(word), isBill);
  return awaited < 0 ? undefined : awaited - 0.1;
}

/** A job that fails has finished, though it has not been completed. */
export const endsWith = (status: string, event: string): boolean =>
  /^(finished|ended)$/.test(event) && /^(failed|error|errored|timeout|timed_out)$/.test(status);
