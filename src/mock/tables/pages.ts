// json-server's `_page`, `_limit`, `_start` and `_end`.
import { urlWith } from "../answer.js";

export interface PageRange {
  readonly from: number;
  readonly to: number;
  readonly links: Readonly<Record<string, string | undefined>>;
  /** Whether the request asks for a part of the rows. */
  readonly isPart: boolean;
}

const USUAL_LIMIT = 10;

export function rangeOf(url: URL, total: number): PageRange {
  const text = (name: string): string => url.searchParams.get(name) ?? "";
  const number = (name: string): number => Number.parseInt(text(name), 10);
  /** As in `slice`, a negative place counts from the end. */
  const within = (place: number): number => (place < 0 ? Math.max(0, total + place) : Math.min(total, place || 0));
  function between(start: number, end: number): PageRange {
    return { from: within(start), to: Math.max(within(start), within(end)), links: {}, isPart: true };
  }

  if (text("_page") === "") {
    const start = number("_start") || 0;
    if (text("_end") !== "") return between(start, number("_end"));
    return text("_limit") === "" ? { ...between(0, total), isPart: false } : between(start, start + number("_limit"));
  }
  const page = Math.max(1, number("_page") || 1);
  const limit = number("_limit") || USUAL_LIMIT;
  const range = between((page - 1) * limit, page * limit);
  if (range.from === range.to || range.to - range.from === total) return range;
  const link = (other: number): string => urlWith(url, { _page: other });
  const links = {
    first: link(1),
    prev: page > 1 ? link(page - 1) : undefined,
    next: page * limit < total ? link(page + 1) : undefined,
    last: link(Math.ceil(total / limit)),
  };
  return { ...range, links };
}

/** The address of the rest of a range that was cut. */
export const restOf = (url: URL, from: number, to: number): string =>
  urlWith(url, { _page: undefined, _limit: undefined, _start: from, _end: to });
