// Which part of a list a request asks for, by the parameters that its operation declares.
import { describe, quoteName } from "../../../operators/value/describe.js";
import { isCount } from "../../../operators/value/json.js";
import type { ApiParameter } from "../../frontends/json-schema/openapi/details.js";
import { HttpRefusal, MOST_ANSWERED, urlWith } from "../answer.js";
import { snakeCased } from "./names.js";

export interface ApiPaging {
  readonly page?: ApiParameter;
  readonly size?: ApiParameter;
  readonly offset?: ApiParameter;
  readonly cursor?: ApiParameter;
  /** A cursor that marks the end of the page. */
  readonly before?: ApiParameter;
}

/** A page of the list, and how to ask for it. */
export interface PageAddress {
  readonly number: number;
  readonly offset: number;
  readonly cursor: string;
  readonly url: string | undefined;
}

export interface ApiPage {
  readonly from: number;
  readonly to: number;
  readonly size: number;
  readonly total: number;
  readonly self: PageAddress;
  readonly first: PageAddress;
  readonly last: PageAddress;
  readonly previous: PageAddress | undefined;
  readonly next: PageAddress | undefined;
}

const ROLES: Record<keyof ApiPaging, RegExp> = {
  page: /^page(_(number|num|no|index))?$/,
  size: /^(limit|per_page|page_(size|limit)|pagesize|pagelen|size|count|max_(results|items)|(items|results)_per_page|top|take|first)$/,
  offset: /^((page_)?offset|skip|start(_(index|at))?)$/,
  cursor:
    /(^|_)(cursor|marker)$|^((next_)?page|next|continuation|pagination)_token$|^(starting_|page_)?after$|^continue$/,
  before: /^(ending_|page_)?before$/,
};
/** Where neither the request nor the operation says. */
const USUAL_SIZE = { chosen: 25, fixed: 10 };

/** Of two parameters with one role, that which the query has counts. */
export function pagingOf(parameters: readonly ApiParameter[], query: URLSearchParams): ApiPaging {
  function find(role: keyof ApiPaging, isNumber: boolean): ApiParameter | undefined {
    const named = parameters.filter((each) => each.in === "query" && ROLES[role].test(snakeCased(each.name)));
    const isTime = ({ shape }: ApiParameter): boolean => shape()?.keyword("format")?.includes("date") === true;
    return [...named.filter(({ name }) => query.has(name)), ...named].find(
      (each) => !isTime(each) && (!isNumber || (each.shape()?.allows("integer") ?? true)),
    );
  }
  const offset = find("offset", true);
  const size = find("size", true) ?? find("size", false);
  const cursor = find("cursor", false) ?? (offset ? undefined : find("offset", false));
  return { page: find("page", false), size, offset, cursor, before: cursor && find("before", false) };
}

function cursorFor(offset: number, { cursor }: ApiPaging): string {
  const opaque = btoa(`offset:${offset}`).replace(/=+$/, "");
  return (cursor?.shape()?.accepts(opaque) ?? true) ? opaque : String(offset);
}

function offsetIn(cursor: string): number | undefined {
  const isOpaque = /^b2Zmc2V0O[A-Za-z\d]+$/.test(cursor) && cursor.length % 4 !== 1;
  return isOpaque ? [Number(atob(cursor).slice("offset:".length))].find(isCount) : undefined;
}

/** `rankOf` finds a record by its key, which some APIs take as a cursor. */
export function pageOf(
  paging: ApiPaging,
  url: URL,
  total: number,
  longest: number,
  rankOf: (key: string) => number | undefined,
): ApiPage {
  const textOf = (parameter?: ApiParameter): string | undefined =>
    (parameter && url.searchParams.get(parameter.name)) || undefined;
  const numberOf = (parameter?: ApiParameter): number | undefined => [Number(textOf(parameter))].find(isCount);

  function readCursor(parameter: ApiParameter | undefined, shift: number): number | undefined {
    const text = textOf(parameter);
    const shape = parameter?.shape();
    if (text === undefined || String(shape?.keyword("default") as string) === text) return undefined;
    const rank =
      cursorFor(0, paging) === "0" && !/after|before/i.test(parameter?.name ?? "") ? undefined : rankOf(text);
    const offset = offsetIn(text) ?? (rank === undefined ? numberOf(parameter) : rank + shift);
    if (offset !== undefined || shape?.keyword("examples")?.includes(text)) return offset;
    throw new HttpRefusal(
      422,
      `${describe(text)} is no cursor of this list. Give ${quoteName(parameter?.name ?? "")} one from an earlier page.`,
    );
  }

  const { page, cursor, offset } = paging;
  const declared = [paging.size?.shape()?.keyword("default")].map(Number).find((size) => isCount(size) && size > 0);
  const usual = (page ?? cursor) ? USUAL_SIZE[paging.size ? "chosen" : "fixed"] : MOST_ANSWERED;
  const most = Math.min(MOST_ANSWERED, longest, paging.size?.shape()?.keyword("maximum") ?? Infinity);
  const size = Math.min(numberOf(paging.size) ?? declared ?? usual, most);
  const firstNumber = (page?.shape()?.keyword("default") ?? page?.shape()?.keyword("minimum")) === 0 ? 0 : 1;
  const firstOffset = offset?.shape()?.keyword("minimum") === 1 ? 1 : 0;
  const end = readCursor(paging.before, 0);
  const start =
    readCursor(cursor, 1) ??
    (end === undefined ? undefined : end - size) ??
    (textOf(offset) ? (numberOf(offset) ?? 0) - firstOffset : ((numberOf(page) ?? 0) - firstNumber) * size);
  const from = Math.max(0, start);
  // Links go on in the way that the request has taken.
  const way = [cursor, offset, page].find(textOf) ?? cursor ?? page ?? offset;

  function addressAt(place: number): PageAddress {
    const address = {
      number: firstNumber + Math.floor(place / Math.max(1, size)),
      offset: place + firstOffset,
      cursor: cursorFor(place, paging),
    };
    const value = new Map<unknown, string | number>([
      [page, address.number],
      [offset, address.offset],
      [cursor, address.cursor],
    ]).get(way);
    return {
      ...address,
      url: way && urlWith(url, { ...(paging.before && { [paging.before.name]: undefined }), [way.name]: value }),
    };
  }

  const to = Math.min(total, from + size, end ?? Infinity);
  return {
    from,
    to: Math.max(from, to),
    size: size === MOST_ANSWERED && !textOf(paging.size) ? Math.min(size, Math.max(1, total)) : size,
    total,
    self: { ...addressAt(from), url: url.href },
    first: addressAt(0),
    last: addressAt(size === 0 ? 0 : Math.max(0, Math.ceil(total / size) - 1) * size),
    previous: from > 0 ? addressAt(Math.max(0, from - size)) : undefined,
    next: to < total && size > 0 ? addressAt(to) : undefined,
  };
}
