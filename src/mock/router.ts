import { closest } from "fastest-levenshtein";
import { describe } from "../../operators/value/describe.js";
import { HttpRefusal, type MockAnswer } from "./answer.js";
import type { MockRequest } from "./request.js";

export interface MockRoute {
  readonly method: string;
  /** With a `{name}` for each parameter. */
  readonly path: string;
  answer(request: MockRequest): MockAnswer;
}

/** What a source gives to be served. */
export interface MockSite {
  readonly routes: readonly MockRoute[];
  /** What may stand before each route's path. */
  readonly basePaths: readonly string[];
  /** The answer where no route has given one. */
  refuse(refusal: HttpRefusal): MockAnswer;
}

type RouteMatch = [route: MockRoute, params: Map<string, string>];

/** A segment's text and its parameters' names, by turns. It starts and ends with text, which may be empty. */
type SegmentParts = readonly string[];

const LONGEST_COMPARED = 200;

export const segmentsOf = (path: string): string[] => path.replace(/^\/|\/$/g, "").split("/");

export const splitSegment = (segment: string): SegmentParts => segment.split(/\{([^{}]*)\}/);

export const routeName = ({ method, path }: MockRoute): string => `${method} ${path}`;

function decodeSegment(segment: string): string {
  try {
    return segment.includes("%") ? decodeURIComponent(segment) : segment;
  } catch {
    throw new HttpRefusal(400, `The path has a wrong escape in ${describe(segment)}. Write % as %25.`);
  }
}

/** Without backtracking: a parameter ends where the text after it first stands, and the last one at the end. */
function matchSegment(parts: SegmentParts, text: string, params: Map<string, string>): boolean {
  if (!text.startsWith(parts[0]) || !text.endsWith(parts[parts.length - 1])) return false;
  let start = parts[0].length;
  for (let at = 1; at < parts.length; at += 2) {
    const after = parts[at + 1];
    const end = at + 2 === parts.length ? text.length - after.length : text.indexOf(after, start + 1);
    if (end <= start) return false;
    params.set(parts[at], text.slice(start, end));
    start = end + after.length;
  }
  return true;
}

/** Plain text comes before text with parameters, and that before a lone parameter. */
function rankOf(parts: SegmentParts): number {
  if (parts.length === 1) return 0;
  return parts.length === 3 && parts[0] + parts[2] === "" ? 2 : 1;
}

/** Of two routes that fit equally, the earlier wins. It throws the refusal if there is none. */
export function createRouter(
  routes: readonly MockRoute[],
  basePaths: readonly string[],
): (method: string, path: string) => RouteMatch {
  const byLength: { route: MockRoute; segments: SegmentParts[]; rank: string }[][] = [];
  for (const route of routes) {
    const segments = segmentsOf(route.path).map(splitSegment);
    (byLength[segments.length] ??= []).push({ route, segments, rank: segments.map(rankOf).join("") });
  }
  byLength.forEach((some) => some.sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank)));

  function* matches(path: string): Generator<RouteMatch> {
    const texts = segmentsOf(path).map(decodeSegment);
    for (const { route, segments } of byLength[texts.length] ?? []) {
      if (!segments.every((parts, at) => parts.length > 1 || parts[0] === texts[at])) continue;
      const params = new Map<string, string>();
      if (segments.every((parts, at) => matchSegment(parts, texts[at], params))) yield [route, params];
    }
  }

  return (method, path) => {
    const bases = basePaths.filter((base) => path === base || path.startsWith(`${base}/`));
    const paths = [...bases.map((base) => path.slice(base.length)), path];
    const others: RouteMatch[] = [];
    for (const each of paths) {
      for (const match of matches(each)) {
        if (match[0].method === method) return match;
        others.push(match);
      }
    }
    const asGet = method === "HEAD" && others.find(([route]) => route.method === "GET");
    if (asGet) return asGet;
    const allow = [...new Set(others.map(([route]) => route.method))].join(", ");
    if (allow) throw new HttpRefusal(405, `${describe(path)} takes ${allow}, not ${method}.`, { allow });
    const nearest = closest(`${method} ${paths[0].slice(0, LONGEST_COMPARED)}`, routes.map(routeName));
    throw new HttpRefusal(404, `There is no route for ${path.slice(0, LONGEST_COMPARED)}. The nearest is ${nearest}.`);
  };
}
