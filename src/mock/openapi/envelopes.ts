// Where a body keeps its record, or its list of records.
import { member } from "../../../operators/logic/member.js";
import { isObject, type Json } from "../../../operators/value/json.js";
import type { ApiShape } from "../../frontends/json-schema/openapi/shape.js";
import { type Filler, pickMembers } from "./conform.js";
import { nounOf, snakeCased } from "./names.js";

/** A shape within a body, and the members that lead to it. */
export interface Enclosed {
  readonly keys: readonly string[];
  readonly shape: ApiShape;
}

const LIST_NAME = /^(data|items|results?|entries|content|records|values?|list|rows|resources|objects|elements|hits)$/;
const WRAPPER_NAME = /^(data|result|item|record|resource|response|payload|embedded)$/;
const PAGING_NAME =
  /^(total_.*|(.*_)?(count|cursor|marker)|(next|prev|previous)(_page)?(_(ur[il]|link|token))?|has_(more|next|prev).*|more|(current_|per_|last_)?page(_.*|s)?|pagination|paging|offset|limit)$/;
const ENVELOPE_NAME =
  /^(total|meta|metadata|links|object|type|kind|success|status|message|ur[il]|href|size|start|end|order|sort|first|last|empty|number(_of_elements)?|pageable)$/;
/** An object with more members of other names is a thing that has a list. */
const MOST_OTHERS = { named: 4, unnamed: 1 };

const isRecord = (shape: ApiShape | undefined): shape is ApiShape => shape !== undefined && shape.members.size > 0;

export const isPaged = ({ members }: ApiShape): boolean =>
  [...members.keys()].some((name) => PAGING_NAME.test(snakeCased(name)));

/** `isLikely` tells that the path seems to be a collection's. */
export function listIn(body: ApiShape, noun: string, isLikely: boolean, depth = 0): Enclosed | undefined {
  if (body.element) return isRecord(body.element) ? { keys: [], shape: body.element } : undefined;
  const names = [...body.members.keys()];
  if (names.includes("id")) return undefined;
  const lists = names.filter((name) => isRecord(body.members.get(name)?.element));
  const named = lists.find((name) => nounOf(name) === noun || LIST_NAME.test(snakeCased(name)));
  const key = named ?? (lists.length === 1 ? lists[0] : undefined);
  const others = names.filter(
    (name) => name !== key && ![PAGING_NAME, ENVELOPE_NAME].some((kind) => kind.test(snakeCased(name))),
  );
  const isEnvelope =
    others.length <= MOST_OTHERS[named ? "named" : "unnamed"] && (isLikely || isPaged(body) || names.length === 1);
  if (key !== undefined && isEnvelope) return { keys: [key], shape: body.members.get(key)?.element as ApiShape };
  for (const name of depth === 0 ? names : []) {
    const isWrapper = WRAPPER_NAME.test(snakeCased(name)) || nounOf(name) === noun || names.length === 1;
    const inner = isWrapper && listIn(body.members.get(name) as ApiShape, noun, isLikely, 1);
    if (inner) return { keys: [name, ...inner.keys], shape: inner.shape };
  }
  return undefined;
}

export function recordIn(body: ApiShape, noun: string): Enclosed {
  const isOnly = body.members.size === 1;
  const wrapper = [...body.members].find(
    ([name, shape]) => isRecord(shape) && (isOnly || WRAPPER_NAME.test(snakeCased(name)) || nounOf(name) === noun),
  );
  return wrapper && !body.members.has("id") ? { keys: [wrapper[0]], shape: wrapper[1] } : { keys: [], shape: body };
}

/** Whether two shapes seem to describe one kind of thing. */
export function areAlike(a: ApiShape, b: ApiShape): boolean {
  const shared = [...a.members.keys()].filter((name) => b.members.has(name));
  return shared.length > 0 && shared.length >= 0.7 * Math.min(a.members.size, b.members.size);
}

/** An object of the shape that tells of no error. */
export function envelopeOf(shape: ApiShape, known: unknown, { draw, index }: Filler): Record<string, Json> {
  const drawn = isObject(known) ? known : draw(shape, index);
  return pickMembers(drawn, (name) => !/^errors?$/.test(name) || shape.required.has(name));
}

/** A body with this value at its place. */
export function enclose(body: ApiShape, keys: readonly string[], value: Json, filler: Filler, known?: unknown): Json {
  if (keys.length === 0) return value;
  const [key, ...rest] = keys;
  const envelope = body.members.size === 1 ? {} : envelopeOf(body, known, filler);
  return { ...envelope, [key]: enclose(body.members.get(key) as ApiShape, rest, value, filler, member(envelope, key)) };
}
