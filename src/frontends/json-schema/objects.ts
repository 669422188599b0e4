import type { Json } from "../../../operators/value/json.js";
import { template, withBindings } from "../expressions.js";
import { createGuesser } from "../values/guess.js";
import { type Conjunction, declaredIn, lowerBound, memberSchemas, requiredIn, upperBound } from "./conjunction.js";
import { buildMap } from "./maps.js";
import {
  containerFacts,
  placeBelow,
  type Builder,
  type Built,
  type Failure,
  isBuilt,
  type RecordPlace,
  lastPointer,
} from "./builder.js";
import { boundsIn } from "./scalars.js";
import type { Schema } from "./schema.js";

const USUAL_PERCENT = 80;
/** The values that optional members add on average, and the least chance of one, in a record and further down. */
const TOP = { size: 150, leastPercent: 25 };
const NESTED = { size: 25, leastPercent: 5 };

/** What follows the noun in names such as `UserResponse` and `User--Mini`. */
const NAME_ENDING =
  /(?<=\w)(--\w+|(_?(Response|Request|Dto|DTO|Model|Input|Output|Schema|Base|base|Summary|Details))+)$/;

type BuiltMember = readonly [name: string, built: Built];

/** How often each optional member appears: the large ones less often, where all would be too much to read. */
function percentsOf(optional: readonly BuiltMember[], { size: budget, leastPercent }: typeof TOP): Map<string, number> {
  const percents = new Map<string, number>();
  for (const [name, { size }] of optional.toSorted((a, b) => a[1].size - b[1].size)) {
    const share = budget / (optional.length - percents.size);
    const percent = Math.max(leastPercent, Math.min(USUAL_PERCENT, 5 * Math.floor((20 * share) / size)));
    percents.set(name, percent);
    budget -= (size * percent) / 100;
  }
  return percents;
}

/** Sets of `room` optional members, which between them have all. */
function setsOf(optional: readonly BuiltMember[], room: number): Set<string>[] {
  const count = room === 0 ? 1 : Math.ceil(optional.length / room);
  return Array.from(
    { length: count },
    (_, set) => new Set(Array.from({ length: room }, (__, at) => optional[(set * room + at) % optional.length][0])),
  );
}

/** A pattern that looks around or back may be one that cannot be matched here, and then no member is known to escape it. */
function needsValidation({ unevaluatedProperties, patternProperties }: Schema): boolean {
  const patterns = [...(patternProperties?.keys() ?? [])];
  return unevaluatedProperties !== undefined || patterns.some((pattern) => /\(\?<?[=!]|\\[1-9kAzp]|\[:/.test(pattern));
}

/** So that an object starts with the members of what it extends, such as `id`. */
function basesFirst(all: Conjunction): Conjunction {
  const included = new Set(all.flatMap(({ allOf = [] }) => allOf));
  const ordered = new Set<Schema>();
  const waiting = all.filter((schema) => !included.has(schema)).reverse();
  const opened = new Set<Schema>();
  for (let schema = waiting.pop(); schema; schema = waiting.pop()) {
    if (opened.has(schema)) ordered.add(schema);
    else waiting.push(schema, ...(schema.allOf ?? []).filter((base) => !opened.has(base)).reverse());
    opened.add(schema);
  }
  return [...ordered, ...all];
}

export function buildObject(all: Conjunction, place: RecordPlace, builder: Builder): Built | Failure {
  const required = requiredIn(all);
  const names = [...new Set([...declaredIn(basesFirst(all)), ...required])];
  const [least, most] = [lowerBound(all, "minProperties"), upperBound(all, "maxProperties")];
  const guesser = createGuesser(place.name.replace(NAME_ENDING, ""), names, builder.now, (name) =>
    boundsIn(memberSchemas(all, name, builder.judge)),
  );
  const [members, optional, failures]: [BuiltMember[], BuiltMember[], Failure[]] = [[], [], []];
  let isCut = false;
  for (const name of names) {
    const schemas = memberSchemas(all, name, builder.judge);
    const isNeeded = required.has(name) || required.size + optional.length < least;
    isCut ||= !isNeeded && place.room <= 0;
    if (!isNeeded && (place.room <= 0 || schemas.some(({ isHidden }) => isHidden))) continue;
    const built = builder.build(schemas, { ...placeBelow(place, name), guesser });
    if (isBuilt(built)) members.push([name, built]);
    if (required.has(name)) {
      if (!isBuilt(built)) return built;
    } else if (isBuilt(built)) optional.push([name, built]);
    else failures.push(built);
  }

  const map = buildMap(all, [least - members.length, most - members.length], place, builder);
  const drawn = map && isBuilt(map) ? map : undefined;
  if (map && !isBuilt(map)) failures.push(map);
  if (!drawn && members.length < least)
    return {
      pointer: lastPointer(all),
      reason: "too few members can be made for `minProperties`",
      isCut: containerFacts([], failures).isCut,
    };

  const percents = percentsOf(optional, place.depth === 0 ? TOP : NESTED);
  for (const [name] of optional.slice(0, Math.max(0, least - required.size))) percents.delete(name);
  const sometimes = ([name, { value }]: BuiltMember): [string, Json] => {
    const percent = percents.get(name);
    return [
      name,
      percent
        ? {
            "gen.weighted": [
              [percent, value],
              [100 - percent, { "gen.omit": [] }],
            ],
          }
        : value,
    ];
  };
  const only = (set: Set<string>): Json =>
    template(members.filter(([name]) => required.has(name) || set.has(name)).map(([name, { value }]) => [name, value]));
  let object: Json =
    members.length > most
      ? { "gen.weighted": setsOf(optional, most - required.size).map((set) => [1, only(set)]) }
      : template(members.map(sometimes));
  if (drawn) object = members.length === 0 ? drawn.value : { "gen.merge": [object, drawn.value] };
  const value = withBindings(guesser.bindings(), object);

  const facts = containerFacts(
    [...members.map(([, built]) => built), ...(drawn ? [{ ...drawn, height: drawn.height - 1 }] : [])],
    failures,
  );
  const isSure = (drawn?.isSure ?? true) && !all.some(needsValidation);
  const size = members.reduce(
    (sum, [name, built]) => sum + (built.size * (percents.get(name) ?? 100)) / 100,
    1 + (drawn?.size ?? 0),
  );
  return {
    ...facts,
    value: isSure ? value : builder.guard(all, value),
    size,
    isCut: isCut || facts.isCut || (place.room <= 0 && members.length === 0),
  };
}
