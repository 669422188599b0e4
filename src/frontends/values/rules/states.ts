import type { NameRule } from "./rule.js";

const RARE = "deleted, archived, banned, suspended, locked, disabled, blocked, hidden, revoked, muted, superuser";
const USUAL = "active, enabled, verified, confirmed, visible, published, approved, available, valid, current";

const FUTURE = "expires, expire, expiry, expiration, valid_until, valid_to, next, deadline, renews";
const CREATED = "created, create, creation, inserted, added, registered, joined, signup";
const REMOVED = `deleted, removed, archived, cancelled, canceled, revoked, banned, suspended, locked, disabled,
  discontinued, failed`;
const STARTED = "start, started, starts, begin, begins, opened, check_in, departure, issued, min, earliest";
const ENDED = `end, ended, ends, finish, finished, completed, closed, stop, stopped, check_out, arrival, return,
  returned, ship, shipped, due, max, latest`;

/** Whether something happened to a row, and when. */
export const STATE_RULES: readonly NameRule[] = [
  // A flag stays one however its name ends: `has_price` is no price.
  { names: `${RARE}, is_admin`, suffixes: "flag", wholeNames: "admin", percent: 10, priority: 2 },
  { names: USUAL, suffixes: "flag, bool", percent: 90, priority: 2 },
  { names: "flag, bool, required, featured, public, private", percent: 50, priority: 2 },
  { startsWith: "is, has, can, should, allow, allows", percent: 50, priority: 2 },

  // A name may have the words of two moments: `next_start_date` lies in the future, and `last_order_date` is an event.
  { contains: "notified, reminded", moment: "event", priority: -1 },
  { contains: FUTURE, moment: "future", priority: -2 },
  { contains: CREATED, moment: "creation", priority: -3 },
  { contains: REMOVED, moment: "event", presence: 0.1, priority: -4 },
  { contains: "updated, update, modified, changed, edited, last", moment: "event", priority: -5 },
  { contains: STARTED, moment: "start", priority: -6 },
  { names: "from, order_date, rental_date, hire_date, invoice_date, issue_date", moment: "start", priority: -6 },
  { contains: ENDED, moment: "end", priority: -7 },
  { names: "to, until", moment: "end", priority: -7 },
  { moment: "event", priority: -8 },
];
