import type { Json } from "../../../operators/value/json.js";
import { singular } from "../values/rules/words.js";
import type { Builder, Built, Failure, RecordPlace } from "./builder.js";
import { containerFacts, isBuilt, lastPointer, placeBelow, repeatCall, totalSize } from "./builder.js";
import { conjoin, type Conjunction, elementSchemas, lowerBound, upperBound } from "./conjunction.js";
import { guardVariant } from "./guards.js";

const MOST_ELEMENTS = 3;
/** Large elements come fewer to a list, so that it has about this many values. */
const USUAL_SIZE = 24;

/** Ids of this variety need no check. */
const NEVER_REPEATS = 1e12;
/** A count may replace a list's length. A longer list than this keeps no ledger of its ids, so that it streams. */
const MOST_UNIQUE = 100_000;

export const usualCount = (size: number): number => Math.max(1, Math.min(MOST_ELEMENTS, Math.floor(USUAL_SIZE / size)));

/** From `least` to `most` of an element, but as many as is usual where that is allowed. */
function sublistOf(element: Built, least: number, most: number, isUnique: boolean): Built {
  const min = Math.max(least, 1);
  const max = Math.max(min, Math.min(most, usualCount(element.size), isUnique ? element.variety : Infinity));
  const facts = { ...element, size: (element.size * (min + max)) / 2 };
  const { idVariety = 0 } = element;
  if (!isUnique && max > 1 && idVariety >= max && idVariety < NEVER_REPEATS)
    return {
      ...facts,
      value: repeatCall(min, max, element.value, { uniqueBy: ["id"], upTo: Math.min(idVariety, MOST_UNIQUE) }),
    };
  if (!isUnique || max === 1) return { ...facts, value: repeatCall(min, max, element.value) };
  if (min > 1) return { ...facts, value: repeatCall(min, max, element.value, { uniqueBy: [""] }) };
  return { ...facts, value: { "list.unique": [repeatCall(min, max, element.value)] } };
}

/** Text that its examples give would repeat in a list. */
function hasFewExamples(all: Conjunction, { height, variety }: Built): boolean {
  return (
    height === 0 &&
    variety <= MOST_ELEMENTS &&
    all.some(({ examples }) => examples) &&
    !all.some((schema) => schema.enum)
  );
}

/** The first elements of a tuple, up to one that cannot be made. */
function buildPrefix(all: Conjunction, length: number, place: RecordPlace, { build }: Builder): [Built[], Failure[]] {
  const prefix: Built[] = [];
  while (prefix.length < length) {
    const element = build(elementSchemas(all, prefix.length), place);
    if (!isBuilt(element)) return [prefix, [element]];
    prefix.push(element);
  }
  return [prefix, []];
}

function concatenated(prefix: readonly Built[], sublists: readonly Built[]): Json {
  const lists = sublists.map(({ value }) => value);
  if (prefix.length > 0) lists.unshift(prefix.map(({ value }) => value));
  return lists.length > 1 ? { merge: lists } : (lists[0] ?? []);
}

/** A list is its `prefixItems`, then what it must contain, then other elements. */
export function buildArray(all: Conjunction, place: RecordPlace, builder: Builder): Built | Failure {
  const inner = placeBelow(place, singular(place.name));
  const least = lowerBound(all, "minItems");
  const maxItems = upperBound(all, "maxItems");
  const hasRoom = place.room > 0;
  const isUnique = all.some(({ uniqueItems }) => uniqueItems);
  const containing = all.filter(({ contains, minContains }) => contains && minContains !== 0);

  const prefixLength = Math.max(...all.map(({ prefixItems = [] }) => prefixItems.length));
  const wantedLength = hasRoom || containing.length > 0 ? prefixLength : Math.min(prefixLength, least);
  const [prefix, failures] = buildPrefix(all, Math.min(wantedLength, maxItems), inner, builder);
  const most = failures.length > 0 ? prefix.length : maxItems;

  const rest = elementSchemas(all, prefixLength);
  const sublists: Built[] = [];
  let length = prefix.length;
  for (const { contains, minContains = 1 } of containing) {
    const element = builder.build(conjoin(rest, [contains]), inner);
    if (isBuilt(element) && length + minContains <= most) {
      sublists.push(sublistOf(element, minContains, minContains, isUnique));
      length += minContains;
    } else if (length === 0) {
      return isBuilt(element) ? { pointer: lastPointer(all), reason: "`minContains` is above `maxItems`" } : element;
    }
  }

  const isTuple = prefixLength > 0 && rest.length === 0;
  if (length < least || (length < most && hasRoom && !isTuple)) {
    const element = length < most ? builder.build(rest, inner) : failures[0];
    if (isBuilt(element))
      sublists.push(
        sublistOf(
          element,
          least - length,
          most - length,
          isUnique || (least <= 1 && place.depth > 0 && hasFewExamples(rest, element)),
        ),
      );
    else if (length < least) return element;
    else failures.push(element);
  }

  const list = concatenated(prefix, sublists);
  const facts = containerFacts([...prefix, ...sublists], failures);
  const mayRepeat = isUnique && (prefix.length + sublists.length > 1 || facts.height > 1);
  const isSure = !mayRepeat && !all.some(({ contains, unevaluatedItems }) => contains ?? unevaluatedItems);
  return {
    ...facts,
    value: isSure ? list : guardVariant(all, list, builder),
    size: totalSize(sublists, 1 + totalSize(prefix)),
    isCut: facts.isCut || !hasRoom,
    lengths: [least, most],
  };
}
