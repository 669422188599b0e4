import type { Json } from "../../../operators/value/json.js";
import { template, withBindings } from "../expressions.js";
import { createMemberGuesser } from "../values/members/guesser.js";
import type { Builder, Built, Failure, RecordPlace } from "./builder.js";
import { containerFacts, isBuilt, isFailure, lastPointer } from "./builder.js";
import type { Conjunction } from "./conjunction.js";
import { declaredIn, includedIn, lowerBound, memberSchemas, requiredIn, upperBound } from "./conjunction.js";
import { guardVariant } from "./guards.js";
import { buildMap } from "./maps.js";
import { boundsIn } from "./fields.js";
import type { Schema } from "./schema.js";
import { type MemberSteering, steerObject } from "./steering/members.js";
import { tieMembers } from "./ties/ties.js";

/** The values that optional members add on average, and the least chance of one, in a record and further down. */
const TOP = { size: 150, leastPercent: 25, mostPercent: 80 };
const NESTED = { size: 25, leastPercent: 5, mostPercent: 80 };
const FILLED_TOP = { size: 20_000, leastPercent: 25, mostPercent: 100 };
const FILLED_NESTED = { size: 2000, leastPercent: 5, mostPercent: 100 };

/** What follows the noun in names such as `UserResponse` and `User--Mini`. */
const NAME_ENDING =
  /(?<=\w)(--\w+|(_?(Response|Request|Dto|DTO|Model|Input|Output|Schema|Base|base|Summary|Details))+)$/;
/** A pattern that looks around or back, or is of another dialect, may be one that cannot be matched here. */
const UNUSUAL_PATTERN = /\(\?<?[=!]|\\[1-9kAzp]|\[:/;

interface BuiltMember extends Built {
  readonly name: string;
  readonly isRequired: boolean;
}

interface NamedMembers {
  readonly members: BuiltMember[];
  /** Of the optional members that cannot be made. */
  readonly failures: Failure[];
  /** Whether some were left out for lack of room. */
  readonly isCut: boolean;
}

/** So that an object starts with the members of what it extends, such as `id`. */
function basesFirst(all: Conjunction): Conjunction {
  const included = includedIn(all);
  const ordered = new Set<Schema>();
  const opened = new Set<Schema>();
  const waiting = all.filter((schema) => !included.has(schema)).reverse();
  for (let schema = waiting.pop(); schema; schema = waiting.pop()) {
    if (opened.has(schema)) ordered.add(schema);
    else waiting.push(schema, ...(schema.allOf ?? []).filter((base) => !opened.has(base)).reverse());
    opened.add(schema);
  }
  return [...ordered, ...all];
}

/** Fails if a required member cannot be made. */
function buildMembers(
  all: Conjunction,
  names: string[],
  steered: MemberSteering,
  place: RecordPlace,
  builder: Builder,
): NamedMembers | Failure {
  const required = requiredIn(all);
  const members: BuiltMember[] = [];
  const failures: Failure[] = [];
  let lacking = lowerBound(all, "minProperties") - required.size;
  let isCut = false;
  for (const name of names.filter((each) => !steered.isOmitted(each))) {
    const schemas = memberSchemas(all, name, builder.judge);
    const isRequired = required.has(name) || steered.isWanted(name);
    if (!isRequired && lacking <= 0) {
      if (builder.steering.optional === "never") continue;
      isCut ||= place.room <= 0;
      if (place.room <= 0 || schemas.some(({ isHidden }) => isHidden)) continue;
    }
    const built = steered.build(name, schemas);
    if (isBuilt(built)) {
      members.push({ ...built, name, isRequired });
      if (!isRequired) lacking -= 1;
    } else if (isRequired) return built;
    else failures.push(built);
  }
  return { members, failures, isCut };
}

/** How often each optional member appears: the large ones less often, where all would be too much to read. */
function percentsOf(
  members: readonly BuiltMember[],
  least: number,
  depth: number,
  isFilled: boolean,
): Map<string, number> {
  const [top, nested] = isFilled ? [FILLED_TOP, FILLED_NESTED] : [TOP, NESTED];
  const { size: wholeBudget, leastPercent, mostPercent } = depth === 0 ? top : nested;
  const optional = members.filter(({ isRequired }) => !isRequired);
  const percents = new Map<string, number>();
  let budget = wholeBudget;
  for (const { name, size } of optional.toSorted((a, b) => a.size - b.size)) {
    const share = budget / (optional.length - percents.size);
    const twentieths = Math.floor((20 * share) / size);
    const percent = Math.max(leastPercent, Math.min(mostPercent, 5 * twentieths));
    percents.set(name, percent);
    budget -= (size * percent) / 100;
  }
  // Those that `minProperties` needs are always there.
  const lacking = least - (members.length - optional.length);
  for (const { name } of optional.slice(0, Math.max(0, lacking))) percents.delete(name);
  return percents;
}

function sometimes(value: Json, percent: number | undefined): Json {
  if (percent === undefined || percent === 100) return value;
  const present = [percent, value];
  const absent = [100 - percent, { "gen.omit": [] }];
  return { "gen.weighted": [present, absent] };
}

/** Where `maxProperties` has no room for all members: one of several objects, which between them have all. */
function oneOfSubsets(members: readonly BuiltMember[], most: number): Json {
  const optional = members.filter(({ isRequired }) => !isRequired);
  const perObject = most - (members.length - optional.length);
  const count = perObject === 0 ? 1 : Math.ceil(optional.length / perObject);
  const objects = Array.from({ length: count }, (_, turn) => {
    const chosen = new Set<BuiltMember>();
    for (let at = 0; at < perObject; at += 1) chosen.add(optional[(turn * perObject + at) % optional.length]);
    const kept = members.filter((member) => member.isRequired || chosen.has(member));
    return template(kept.map(({ name, value }) => [name, value]));
  });
  return { "gen.weighted": objects.map((object) => [1, object]) };
}

const isPlainId = ({ name, height }: BuiltMember): boolean => name === "id" && height === 0;

function needsValidation({ unevaluatedProperties, patternProperties }: Schema): boolean {
  const patterns = [...(patternProperties?.keys() ?? [])];
  return unevaluatedProperties !== undefined || patterns.some((pattern) => UNUSUAL_PATTERN.test(pattern));
}

/** An object is its named members, and then a map of members whose names are drawn. */
export function buildObject(all: Conjunction, place: RecordPlace, builder: Builder): Built | Failure {
  const names = [...new Set([...declaredIn(basesFirst(all)), ...requiredIn(all)])];
  const owner = place.name.replace(NAME_ENDING, "");
  const guesser = createMemberGuesser(owner, names, builder.now, (name) =>
    boundsIn(memberSchemas(all, name, builder.judge)),
  );
  const steered = steerObject(all, names, { ...place, guesser }, builder);
  const named = buildMembers(all, names, steered, place, builder);
  if (isFailure(named)) return named;
  const { failures } = named;
  const status = place.depth <= 1 ? builder.steering.errorStatus : undefined;
  const tied = tieMembers(named.members, guesser.bindings(), { owner, all, judge: builder.judge, steered, status });
  const { members, bindings } = steered.bind(tied.members);

  const least = lowerBound(all, "minProperties");
  const most = upperBound(all, "maxProperties");
  const outcome = buildMap(all, [least - members.length, most - members.length], place, builder);
  const map = outcome && isBuilt(outcome) ? outcome : undefined;
  if (outcome && isFailure(outcome)) failures.push(outcome);
  if (!map && members.length < least) {
    const isCut = failures.some((failure) => failure.isCut);
    return { pointer: lastPointer(all), reason: "too few members can be made for `minProperties`", isCut };
  }

  const percents = percentsOf(members, least, place.depth, builder.steering.optional === "always");
  for (const name of tied.needed) percents.delete(name);
  let object =
    members.length > most
      ? oneOfSubsets(members, most)
      : template(members.map(({ name, value }) => [name, sometimes(value, percents.get(name))]));
  if (map) object = members.length === 0 ? map.value : { "gen.merge": [object, map.value] };
  const value = withBindings({ ...tied.bindings, ...bindings }, object);

  // The map's members are the object's own, and so lie no deeper than the others.
  const facts = containerFacts(map ? [...members, { ...map, height: map.height - 1 }] : members, failures);
  const isSure = (map?.isSure ?? true) && !all.some(needsValidation);
  let size = 1 + (map?.size ?? 0);
  for (const member of members) size += (member.size * (percents.get(member.name) ?? 100)) / 100;
  return {
    ...facts,
    value: isSure ? value : guardVariant(all, value, builder),
    size,
    idVariety:
      isSure && !map && members.length <= most && !steered.isSteered("id")
        ? members.find(isPlainId)?.variety
        : undefined,
    isCut: named.isCut || facts.isCut || (place.room <= 0 && members.length === 0),
  };
}
