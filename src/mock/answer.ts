import type { Json } from "../../operators/value/json.js";
import { stringify } from "../../operators/value/stringify.js";

/** A response, before it is one of any runtime. The headers' names are in lower case. */
export interface MockAnswer {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body?: string | Uint8Array<ArrayBuffer>;
}

export const CAUSE_HEADER = "x-mock-error";
export const JSON_TYPE = "application/json; charset=utf-8";
/** In one answer, embedded ones included. */
export const MOST_ANSWERED = 10_000;
const LONGEST_HEADER = 4000;

/** A request that is not carried out. */
export class HttpRefusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

/** Printable ASCII, so that a request's text can start no other header or line, and drive no terminal. */
export function printable(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.slice(0, LONGEST_HEADER).replace(/[^ -~]/g, escape);
}

export function jsonAnswer(status: number, body: Json, headers: Record<string, string> = {}): MockAnswer {
  return { status, headers: { "content-type": JSON_TYPE, ...headers }, body: stringify(body) };
}

export function withCause(answer: MockAnswer, { message, headers }: HttpRefusal): MockAnswer {
  return { ...answer, headers: { ...answer.headers, ...headers, [CAUSE_HEADER]: printable(message) } };
}

export function plainRefusal(refusal: HttpRefusal, code?: string): MockAnswer {
  return withCause(jsonAnswer(refusal.status, { ...(code && { code }), message: refusal.message }), refusal);
}

/** The request's address with other values in its query. `undefined` removes one. */
export function urlWith(url: URL, changes: Readonly<Record<string, string | number | undefined>>): string {
  const changed = new URL(url);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) changed.searchParams.delete(name);
    else changed.searchParams.set(name, String(value));
  }
  return changed.href;
}

/** The header `Link`, from addresses by their relation. */
export function linkHeader(links: Readonly<Record<string, string | undefined>>): Record<string, string> {
  const entries = Object.entries(links).flatMap(([relation, url]) => (url ? `<${url}>; rel="${relation}"` : []));
  return entries.length > 0 ? { link: entries.join(", ") } : {};
}

/** The address of a record in the collection that the request names. */
export function locationOf(url: URL, key: string): string {
  const [, path, ending = ""] = /^(.*?)(?:\/|(\.json))?$/.exec(url.pathname) as string[];
  return `${url.origin}${path}/${encodeURIComponent(key.toWellFormed())}${ending}`;
}
