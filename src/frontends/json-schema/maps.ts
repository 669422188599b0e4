import type { Json } from "../../../operators/value/json.js";
import { singular } from "../values/rules/words.js";
import { usualCount } from "./arrays.js";
import { conjoin, type Conjunction, declaredIn, allowsAnything } from "./conjunction.js";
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
import type { Schema } from "./schema.js";

const TEXT: Schema = { pointer: "", types: ["string"] };

/** Members whose names are drawn: an object of `least` to `most` of them, or nothing where none are called for. */
export function buildMap(
  all: Conjunction,
  [least, most]: readonly [number, number],
  place: RecordPlace,
  { build }: Builder,
): (Built & { readonly isSure: boolean }) | Failure | undefined {
  if (most <= 0 || (least <= 0 && place.room <= 0)) return undefined;
  const hasDeclared = declaredIn(all).size > 0;
  const patterns = [...new Set(all.flatMap(({ patternProperties }) => [...(patternProperties?.keys() ?? [])]))];
  const [parts, failures, entries]: [Built[], Failure[], Json[]] = [[], [], []];
  for (const pattern of [...patterns, undefined]) {
    const schemas = conjoin(
      all.map((schema) => schema.patternProperties?.get(pattern as string) ?? schema.additionalProperties),
    );
    const isCalledFor =
      (least > 0 && entries.length === 0) ||
      (pattern === undefined ? !hasDeclared && !allowsAnything(schemas) : !hasDeclared || !allowsAnything(schemas));
    if (!isCalledFor) continue;
    const names = conjoin(
      [TEXT, pattern === undefined ? undefined : { pointer: lastPointer(all), pattern }],
      all.map(({ propertyNames }) => propertyNames),
    );
    const [key, value] = [
      build(names, placeBelow(place, "tag")),
      build(schemas, placeBelow(place, singular(place.name))),
    ];
    if (isBuilt(key) && isBuilt(value)) {
      parts.push(value);
      entries.push([key.value, value.value]);
    } else failures.push([key, value].find((each) => !isBuilt(each)) as Failure);
  }
  if (entries.length === 0) return failures[0];
  const size = parts.reduce((sum, part) => sum + part.size, 0) / parts.length;
  const min = Math.max(least, Number(!hasDeclared));
  const max = Math.min(most, Math.max(min > 1 ? 2 * min : min, hasDeclared ? 1 : usualCount(size)));
  const entry = entries.length === 1 ? entries[0] : { "gen.weighted": entries.map((each) => [1, each]) };
  return {
    ...containerFacts(parts, failures),
    value: { "gen.entries": [repeatCall(min, max, entry)] },
    size: (size * (min + max)) / 2,
    // A name may come twice, be a declared one, or match another pattern.
    isSure:
      least <= 1 &&
      !hasDeclared &&
      !all.some(({ required }) => required?.length) &&
      (patterns.length === 0 || (patterns.length === 1 && isOneKind(all))),
  };
}

/** Whether names that match the one pattern are the only ones made. */
const isOneKind = (all: Conjunction): boolean =>
  all.every(({ additionalProperties: others }) => !others || others.types?.length === 0);
