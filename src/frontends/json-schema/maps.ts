import type { Json } from "../../../operators/value/json.js";
import { singular } from "../values/rules/words.js";
import { usualCount } from "./arrays.js";
import type { Builder, Built, Failure, RecordPlace } from "./builder.js";
import { containerFacts, isBuilt, lastPointer, placeBelow, repeatCall, totalSize } from "./builder.js";
import { allowsAnything, conjoin, type Conjunction, declaredIn, isFalse, requiredIn } from "./conjunction.js";
import type { Schema } from "./schema.js";

const TEXT: Schema = { pointer: "", types: ["string"] };

export interface BuiltMap extends Built {
  /** False where a name may come twice, be a declared one, or match another pattern. */
  readonly isSure: boolean;
}

/** What the names and the values of a pattern's members must meet. Without a pattern, they are the additional ones. */
function entrySchemas(all: Conjunction, pattern: string | undefined): { names: Conjunction; values: Conjunction } {
  const names = all.map(({ propertyNames }) => propertyNames);
  const values = all.map((schema) => schema.patternProperties?.get(pattern as string) ?? schema.additionalProperties);
  const matching = pattern === undefined ? undefined : { pointer: lastPointer(all), pattern };
  return { names: conjoin([TEXT, matching], names), values: conjoin(values) };
}

/** Members whose names are drawn: an object of `least` to `most` of them, or nothing where none are called for. */
export function buildMap(
  all: Conjunction,
  [least, most]: readonly [number, number],
  place: RecordPlace,
  { build }: Builder,
): BuiltMap | Failure | undefined {
  if (most <= 0 || (least <= 0 && place.room <= 0)) return undefined;
  const hasDeclared = declaredIn(all).size > 0;
  const patterns = [...new Set(all.flatMap(({ patternProperties }) => [...(patternProperties?.keys() ?? [])]))];
  const entries: Built[] = [];
  const failures: Failure[] = [];
  for (const pattern of [...patterns, undefined]) {
    const { names, values } = entrySchemas(all, pattern);
    const isDescribed = !allowsAnything(values);
    const isMeant = pattern === undefined ? isDescribed && !hasDeclared : isDescribed || !hasDeclared;
    const isNeeded = least > 0 && entries.length === 0;
    if (!isMeant && !isNeeded) continue;
    const key = build(names, placeBelow(place, "tag"));
    const member = build(values, placeBelow(place, singular(place.name)));
    if (!isBuilt(key)) failures.push(key);
    else if (!isBuilt(member)) failures.push(member);
    else entries.push({ ...member, value: [key.value, member.value] });
  }
  if (entries.length === 0) return failures[0];

  const size = totalSize(entries) / entries.length;
  const min = Math.max(least, hasDeclared ? 0 : 1);
  const usual = hasDeclared ? 1 : usualCount(size);
  const max = Math.min(most, Math.max(min > 1 ? 2 * min : min, usual));
  const entry: Json =
    entries.length > 1 ? { "gen.weighted": entries.map(({ value }) => [1, value]) } : entries[0].value;
  const hasAdditional = all.some(({ additionalProperties }) => additionalProperties && !isFalse(additionalProperties));
  const isOneKind = patterns.length === 0 || (patterns.length === 1 && !hasAdditional);
  return {
    ...containerFacts(entries, failures),
    value: { "gen.entries": [repeatCall(min, max, entry)] },
    size: (size * (min + max)) / 2,
    isSure: least <= 1 && !hasDeclared && requiredIn(all).size === 0 && isOneKind,
  };
}
