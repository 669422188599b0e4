import type { Json } from "../../../operators/value/json.js";
import { singular } from "../values/rules/words.js";
import { conjoin, type Conjunction, elementSchemas, lowerBound, upperBound } from "./conjunction.js";
import {
  containerFacts,
  placeBelow,
  type Builder,
  type Built,
  type Failure,
  isBuilt,
  type RecordPlace,
  lastPointer,
  repeatCall,
} from "./builder.js";

const MOST_ELEMENTS = 3;
/** Large elements come fewer to a list, so that it has about this many values. */
const USUAL_SIZE = 24;

export const usualCount = (size: number): number => Math.max(1, Math.min(MOST_ELEMENTS, Math.floor(USUAL_SIZE / size)));

/** From `least` to `most` elements, but as many as is usual where that is allowed. */
function elements(element: Built, least: number, most: number, isUnique: boolean): { value: Json; size: number } {
  const min = Math.max(least, 1);
  const max = Math.max(min, Math.min(most, usualCount(element.size), isUnique ? element.variety : Infinity));
  const size = (element.size * (min + max)) / 2;
  if (!isUnique || max === 1) return { value: repeatCall(min, max, element.value), size };
  if (min > 1) return { value: repeatCall(min, max, element.value, { uniqueBy: [""] }), size };
  return { value: { "list.unique": [repeatCall(min, max, element.value)] }, size };
}

export function buildArray(all: Conjunction, place: RecordPlace, { build, guard }: Builder): Built | Failure {
  const inner = placeBelow(place, singular(place.name));
  const least = lowerBound(all, "minItems");
  const isBare = place.room <= 0;
  const isUnique = all.some(({ uniqueItems }) => uniqueItems);
  const prefixLength = Math.max(...all.map(({ prefixItems = [] }) => prefixItems.length));
  const wanted = all.filter(({ contains, minContains }) => contains && minContains !== 0);
  let most = upperBound(all, "maxItems");
  const [prefix, parts, failures]: [Built[], Built[], Failure[]] = [[], [], []];

  while (prefix.length < Math.min(prefixLength, most, isBare && wanted.length === 0 ? least : Infinity)) {
    const element = build(elementSchemas(all, prefix.length), inner);
    if (isBuilt(element)) prefix.push(element);
    else [most, failures[0]] = [prefix.length, element];
  }
  const runs: { value: Json; size: number }[] = [];
  if (prefix.length > 0)
    runs.push({ value: prefix.map(({ value }) => value), size: prefix.reduce((sum, { size }) => sum + size, 0) });
  let length = prefix.length;
  const rest = elementSchemas(all, prefixLength);

  for (const { contains, minContains = 1 } of wanted) {
    const element = build(conjoin(rest, [contains]), inner);
    if (isBuilt(element) && length + minContains <= most) {
      parts.push(element);
      runs.push(elements(element, minContains, minContains, isUnique));
      length += minContains;
    } else if (length === 0)
      return isBuilt(element) ? { pointer: lastPointer(all), reason: "`minContains` is above `maxItems`" } : element;
  }

  const isTuple = prefixLength > 0 && rest.length === 0;
  if (length < least || (length < most && !isBare && !isTuple)) {
    const element = length < most ? build(rest, inner) : failures[0];
    if (isBuilt(element)) {
      parts.push(element);
      runs.push(elements(element, least - length, most - length, isUnique));
    } else if (length < least) return element;
    else failures.push(element);
  }

  const list = runs.length > 1 ? { merge: runs.map(({ value }) => value) } : (runs[0]?.value ?? []);
  const facts = containerFacts([...prefix, ...parts], failures);
  const mayRepeat = isUnique && (runs.length > 1 || prefix.length > 1 || facts.height > 1);
  const isSure = !mayRepeat && !all.some(({ contains, unevaluatedItems }) => contains ?? unevaluatedItems);
  const size = runs.reduce((sum, run) => sum + run.size, 1);
  return {
    ...facts,
    value: isSure ? list : guard(all, list),
    size,
    isCut: facts.isCut || isBare,
    lengths: [least, most],
  };
}
