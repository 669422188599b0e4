// The members and headers that tell of a page.
import { member } from "../../../operators/logic/member.js";
import { isObject, type Json, type JsonObject } from "../../../operators/value/json.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import { conformObject, type Filler } from "./conform.js";
import { envelopeOf } from "./envelopes.js";
import { snakeCased } from "./names.js";
import type { ApiPage, PageAddress } from "./paging.js";

const DETAILS = /^(meta|metadata|pagination|paging|pages?|page_info|links|cursors|response_metadata|info|pageable)$/;
const NEIGHBOUR =
  /^(next|prev|previous|first|last|self)(_page)?(?:_(cursor|marker|token|ur[il]|link|href|offset|number))?$/;
const ADDRESS_NAMES = /^(href|ur[il]|link|path)$/;

/** In order of preference. `null` and empty text say that there is no such page. */
function valuesOfAddress(address: PageAddress | undefined, kind: string | undefined): Json[] {
  if (!address) return [null];
  if (/cursor|marker|token/.test(kind ?? "")) return [address.cursor, Number(address.cursor)];
  if (kind === "offset") return [address.offset, address.cursor];
  return [...(address.url === undefined ? [] : [address.url]), address.number];
}

const neighbourCalled = (word: string, page: ApiPage): PageAddress | undefined =>
  page[word === "prev" ? "previous" : (word as "next")];

/** What a member or a header of this name holds, in order of preference. Nothing if it does not tell of the page. */
export function pageValues(name: string, page: ApiPage, siblings: readonly string[] = []): Json[] | undefined {
  const { from, to, size, total, self, last, next, previous } = page;
  const [, word, , kind] = NEIGHBOUR.exec(name) ?? [];
  if (name === "first" || name === "last")
    return [...valuesOfAddress(page[name], kind), !(name === "first" ? previous : next)];
  if (name === "last_page") return [last.number, ...valuesOfAddress(last, kind), !next];
  if (word) return valuesOfAddress(neighbourCalled(word, page), kind);
  if (/^(cursor|marker|after|end_cursor|continue|(continuation|pagination|page)_token)$/.test(name))
    return valuesOfAddress(next, "cursor");
  if (/^(before|start_cursor)$/.test(name)) return valuesOfAddress(previous && self, "cursor");
  if (/^(href|ur[il])$/.test(name)) return [self.url as string];
  if (/^((total|num|number_of)_pages|pages|page_count)$/.test(name)) return [Math.ceil(total / Math.max(1, size))];
  if (/^(current_page|page(_(number|num|no|index))?|number)$/.test(name)) return [self.number];
  if (/^(size|limit|page_(size|limit)|((items|results)_)?per_page|max_results)$/.test(name)) return [size];
  if (/^((page_)?offset|skip|start(_(index|at))?)$/.test(name)) return [self.offset];
  if (/^(has_(more|next)(_page)?|more|(is_)?truncated)$/.test(name)) return [next !== undefined];
  if (/^has_prev(ious)?(_page)?$/.test(name)) return [previous !== undefined];
  if (name === "end") return [to - 1];
  if (name === "empty") return [to === from];
  const isOfThisPage =
    name === "number_of_elements" || (name === "count" && siblings.some((other) => /^total/.test(other)));
  if (isOfThisPage) return [to - from];
  return /^total(_|$)|(^|_)count$|^num_(items|results)$/.test(name) ? [total] : undefined;
}

/** A link that is an object, as in HAL. */
function linkObject(shape: ApiShape, address: PageAddress, filler: Filler): Json {
  const entries = [...shape.members].flatMap(([name, inner]) => {
    const kind = ADDRESS_NAMES.test(name) ? undefined : /offset|cursor|token|after|page/.exec(name)?.[0];
    if (!kind && !ADDRESS_NAMES.test(name)) return [];
    const value = valuesOfAddress(address, kind === "after" ? "cursor" : kind).find((each) => inner.accepts(each));
    return value === undefined ? [] : [[name, value] as const];
  });
  return conformObject(shape, Object.fromEntries(entries), {}, filler);
}

/** The envelope, with what tells of its page made true. `keys` lead to its list. */
export function withPageMembers(
  shape: ApiShape,
  envelope: JsonObject,
  keys: readonly string[],
  page: ApiPage,
  filler: Filler,
  depth = 0,
): JsonObject {
  const members = new Map(Object.entries(envelope));
  const siblings = [...shape.members.keys()].map(snakeCased);
  for (const [name, inner] of shape.members) {
    const snake = snakeCased(name);
    const known = member(envelope, name);
    const isObjectShape = inner.members.size > 0;
    if (name === keys[0] || (isObjectShape && DETAILS.test(snake))) {
      const rest = name === keys[0] ? keys.slice(1) : [];
      if (Array.isArray(known) || depth > 2) continue;
      const details = withPageMembers(
        inner,
        isObject(known) ? known : envelopeOf(inner, known, filler),
        rest,
        page,
        filler,
        depth + 1,
      );
      if (name === keys[0] || inner.accepts(details)) members.set(name, details);
      continue;
    }
    const address = isObjectShape && neighbourCalled(NEIGHBOUR.exec(snake)?.[1] ?? "", page);
    const values = address ? [linkObject(inner, address, filler)] : pageValues(snake, page, siblings);
    if (!values) continue;
    const asText = values.filter((value) => typeof value === "number").map(String);
    const lacking = values[0] === null && shape.required.has(name) ? [""] : [];
    const value = [...values, ...asText, ...lacking].find((each) => inner.accepts(each));
    if (value !== undefined) members.set(name, value);
    else if (!shape.required.has(name)) members.delete(name);
  }
  return Object.fromEntries(members);
}
