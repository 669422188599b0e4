import { isDate, isError } from "./builtins.js";
import { hidePasswords } from "./passwords.js";

const LONGEST_QUOTE = 60;
/** Far more than a URL, and little enough that an error in a loop stays cheap. */
const LONGEST_SEARCHED = 10_000;

/** Passwords go first, since a URL that is cut short may no longer show where its password is. */
function shorten(whole: string): string {
  const text = hidePasswords(whole.slice(0, LONGEST_SEARCHED));
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** A name as a message quotes it. */
export function quoteName(name: string): string {
  return `\`${shorten(name).replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1))}\``;
}

/** A value as a message mentions it: short, whatever its size. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shorten(value));
  if (value === undefined) return "nothing";
  if (Array.isArray(value)) return "an array";
  if (isDate(value)) return Number.isNaN(value.getTime()) ? "an invalid Date" : "a Date";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value === "function" || typeof value === "symbol") return `a ${typeof value}`;
  return shorten(String(value));
}

export function formatCount(count: number): string {
  return count >= 1e21 ? String(count) : String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** The names, for a message that lists the choices. */
export function listNames(names: readonly string[]): string {
  return names.slice(0, 12).map(quoteName).join(", ") + (names.length > 12 ? ", …" : "");
}

export function messageOf(thrown: unknown): string {
  return isError(thrown) ? thrown.message.split("\n")[0].slice(0, 300) : describe(thrown);
}
