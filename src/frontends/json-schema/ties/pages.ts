// An object that holds a list and tells of its pages is the first and only page.
import { isObject, type Json } from "../../../../operators/value/json.js";
import { template } from "../../expressions.js";
import { integerBetween } from "../../values/expressions.js";
import { type Conjunction, declaredIn, memberSchemas } from "../conjunction.js";
import type { Judge } from "../judge.js";
import { asksOnly, hasOnlyTypes, type ObjectDraft, snakeCase } from "./draft.js";

const PAGING =
  /^(page|current_page|page_(number|size|count)|per_page|offset|has_(more|next|next_page)|(total|num)_(pages|count|items|results|entries|elements|records)|next(_page)?_(cursor|marker|token)|next|next_page(_ur[il])?|pagination|paging|page_info)$/;
const ITEMS = /^(data|items|results|entries|content|records|values?|list|rows)$/;
const DETAILS = /^(meta|metadata|pagination|paging|page|page_info)$/;
const TOTAL =
  /^(total|count|(total|num|number_of)_(count|size|items|results|entries|elements|records)|(item|result)s?_count)$/;
const SIZE = /^(size|limit|page_(size|limit)|((items|results)_)?per_page|max_results)$/;
const SIZES = [20, 25, 50, 100, 10, 5, 3];
/** What other members hold, in order of preference. */
const FIXED: readonly (readonly [name: RegExp, values: readonly Json[]])[] = [
  [/^((current|first|last)_page|page|page_(number|num|no|count)|(total_|num_|number_of_)?pages)$/, [1]],
  [/^(offset|page_offset|skip|start|start_index|start_at|page_index)$/, [0, 1]],
  [/^(has_(more|next|prev|previous)(_page)?|more|empty|(is_)?truncated)$/, [false]],
  [/^(is_)?(first|last)(_page)?$/, [true]],
  [/^(next|prev|previous)(_page)?(_(cursor|marker|token|ur[il]|link))?$/, [null]],
];
const OWN_LINK = /^(href|self|ur[il]|(first|last)(_page)?(_(ur[il]|link))?)$/;
const LONGEST_LIST = 100;

interface PageLength {
  readonly possible: readonly number[];
  read(): Json;
}

/** The list keeps its elements, and takes its length from a binding once that is read. */
function lengthOf(draft: ObjectDraft, list: string): PageLength | undefined {
  const value = draft.values.get(list);
  const call = isObject(value) ? value["gen.repeat"] : undefined;
  if (!Array.isArray(call)) return undefined;
  const [min, max = min] = [call[0]].flat();
  if (typeof min !== "number" || typeof max !== "number" || max > LONGEST_LIST) return undefined;
  let length: Json | undefined;
  return {
    possible: Array.from({ length: max - min + 1 }, (_, more) => min + more),
    read() {
      draft.needed.add(list);
      length ??= draft.bind("length", integerBetween(min, max));
      draft.values.set(list, { "gen.repeat": [structuredClone(length), ...call.slice(1)] });
      return structuredClone(length);
    },
  };
}

function pageMembers(
  all: Conjunction,
  names: Iterable<string>,
  list: string,
  length: PageLength,
  judge: Judge,
): [string, Json][] {
  return [...names].flatMap((member): [string, Json][] => {
    const name = snakeCase(member);
    const schemas = memberSchemas(all, member, judge);
    if (schemas.some(({ fake, isHidden }) => fake ?? isHidden)) return [];
    const accepts = (value: Json): boolean => schemas.every((schema) => judge.accepts(schema, value));
    if (TOTAL.test(name)) return length.possible.every(accepts) ? [[member, length.read()]] : [];
    if (name === "end" && length.possible.every((count) => accepts(count - 1)))
      return [[member, { "-": [length.read(), 1] }]];
    const link = `https://api.example.com/v1/${encodeURIComponent(list)}?page=1`;
    if (OWN_LINK.test(name) && hasOnlyTypes(schemas, "string", "null") && accepts(link)) return [[member, link]];
    const sizes = [...schemas.flatMap(({ examples = [] }) => examples), ...SIZES].filter(
      (size) => typeof size === "number" && length.possible.every((count) => count <= size),
    );
    const value = (SIZE.test(name) ? sizes : FIXED.find(([pattern]) => pattern.test(name))?.[1])?.find(accepts);
    return value === undefined ? [] : [[member, value]];
  });
}

export function tiePage(draft: ObjectDraft): void {
  const { all, values, judge } = draft;
  const details = draft.named(DETAILS).filter((name) => hasOnlyTypes(draft.schemasOf(name), "object"));
  const inner = details.flatMap((name) => [...declaredIn(draft.schemasOf(name))]);
  const isPaged = [...values.keys(), ...inner].some((name) => PAGING.test(snakeCase(name)));
  if (!isPaged && !inner.includes("total")) return;
  const lists = [...values.keys()].filter((name) => hasOnlyTypes(draft.schemasOf(name), "array"));
  const list = lists.find((name) => ITEMS.test(snakeCase(name))) ?? (lists.length === 1 ? lists[0] : undefined);
  // What has an id is a thing with a list, and no page.
  const length = list === undefined || values.has("id") ? undefined : lengthOf(draft, list);
  if (list === undefined || !length) return;
  for (const [name, value] of pageMembers(all, values.keys(), list, length, judge)) draft.tie(name, value);
  for (const name of details) {
    const schemas = draft.schemasOf(name);
    if (!asksOnly(schemas, "properties", "required", "additionalProperties")) continue;
    const members = pageMembers(schemas, declaredIn(schemas), list, length, judge);
    if (members.length > 0) draft.tie(name, { "gen.merge": [values.get(name) as Json, template(members)] });
  }
}
