import { type Branch, type Choice, choicesIn, waysToFail, withMember } from "./choices.js";
import type { ConflictTest } from "./conflicts.js";
import { conjoin, type Conjunction, keywordsOf, signatureOf, typesOf } from "./conjunction.js";
import { JSON_TYPES, type JsonType, type Schema } from "./schema.js";

/** Schemas with a branch taken at each of their choices. Without a type, they have an `enum`. */
export interface Variant {
  readonly all: Conjunction;
  readonly type?: JsonType;
  /** Whether its values are sure to fail the schemas that they must fail. */
  readonly isSure: boolean;
}

/** The search for one variant gives up after so many branches, and one more for each that it must take. */
const MOST_STEPS = 200;

const OF_TYPE = new Map(JSON_TYPES.map((type): [JsonType, Schema] => [type, { pointer: "", types: [type] }]));

const HINTS: readonly [JsonType, RegExp][] = [
  ["object", /roperties|required|propertyNames|dependent/],
  ["array", /[iI]tems|ontains/],
  ["string", /Length|pattern$|format/],
  ["number", /imum|multipleOf/],
];

function hintedTypes(all: Conjunction): JsonType[] {
  const keywords = all.flatMap(keywordsOf);
  return HINTS.filter(([, hint]) => keywords.some((key) => hint.test(key))).map(([type]) => type);
}

/** The types to make values of, and those to try if none of them can be. */
function typesToMake(all: Conjunction): [likely: JsonType[], others: JsonType[]] {
  const allowed = typesOf(all).filter((type, _, types) => type !== "integer" || !types.includes("number"));
  if (all.some(({ types }) => types)) return [allowed, allowed.includes("number") ? ["integer"] : []];
  const hinted = hintedTypes(all);
  const likely: JsonType[] = hinted.length > 0 ? hinted : ["string"];
  return [likely, allowed.filter((type) => !likely.includes(type))];
}

interface PartialVariant {
  readonly all: Conjunction;
  readonly fails: readonly Schema[];
  readonly made: ReadonlySet<Choice>;
  readonly type?: JsonType;
  readonly isSure: boolean;
}

type BranchPath = readonly (readonly [Choice, Branch])[];

/** Enough variants for every branch that can be met to be in one, without the product of all choices. */
export function variantsOf(start: Conjunction, conflicts: ConflictTest): Variant[] {
  /** The branches that lead to each choice met so far. */
  const paths = new Map<Choice, BranchPath>(start.flatMap(choicesIn).map((choice) => [choice, []]));
  const uses = new Map<Branch, number>();
  let stepsLeft = 0;

  function take(state: PartialVariant, branch: Branch, choice?: Choice): PartialVariant | undefined {
    const all = conjoin(state.all, branch.meets ?? []);
    if ((stepsLeft -= 1) < 0 || conflicts(all)) return undefined;
    for (const met of choice ? all.slice(state.all.length).flatMap(choicesIn) : [])
      if (!paths.has(met)) paths.set(met, [...(paths.get(choice as Choice) ?? []), [choice as Choice, branch]]);
    const made = choice ? new Set(state.made).add(choice) : state.made;
    return { ...state, all, made, fails: [...state.fails, ...(branch.fails ?? [])] };
  }

  function first(state: PartialVariant, branches: readonly Branch[], choice?: Choice): Variant[] {
    for (const branch of branches) {
      const next = take(state, branch, choice);
      const found = next ? finish(next) : [];
      if (found.length === 0) continue;
      uses.set(branch, (uses.get(branch) ?? 0) + 1);
      stepsLeft += 1;
      return found;
    }
    return [];
  }

  function withType(state: PartialVariant, type: JsonType): Variant[] {
    let all = conjoin(state.all, [OF_TYPE.get(type)]);
    if (conflicts(all)) return [];
    for (const schema of type === "object" ? state.all : []) {
      const tagged = schema.tag && [
        ...all,
        withMember(schema, schema.tag[0], { pointer: schema.pointer, enum: [schema.tag[1]] }),
      ];
      if (tagged && !conflicts(tagged)) all = tagged;
    }
    return finish({ ...state, all, type });
  }

  function finish(state: PartialVariant): Variant[] {
    const { all, type, fails, made, isSure } = state;
    if (all.some((schema) => schema.enum)) return [{ all, isSure: true }];
    const open = all.flatMap(choicesIn).filter((each) => !made.has(each));
    // Conditions on members that exclude each other could all be met, by a value that is no object.
    const waitsForType = !type && hintedTypes(all).length > 0;
    const choice =
      open.find((each) => each.some(({ isAlternative }) => isAlternative)) ?? (waitsForType ? undefined : open[0]);
    if (choice)
      return first(
        state,
        choice.toSorted((a, b) => (uses.get(a) ?? 0) - (uses.get(b) ?? 0)),
        choice,
      );
    if (!type) {
      const [likely, others] = typesToMake(all);
      const found = likely.flatMap((each) => withType(state, each));
      return others.reduce((some, each) => (some.length > 0 ? some : withType(state, each)), found);
    }
    const at = fails.findIndex((schema) => !conflicts(conjoin(all, [schema])));
    if (at === -1) return [{ all, type: type === "number" && !typesOf(all).includes(type) ? "integer" : type, isSure }];
    const rest = { ...state, fails: fails.slice(at + 1), isSure: false };
    const { ways, areAll } = waysToFail(fails[at], all, type);
    const found = first(rest, ways);
    return found.length > 0 || areAll ? found : finish(rest);
  }

  const variants = new Map<string, Variant>();
  function follow(path: BranchPath): void {
    stepsLeft = MOST_STEPS + 4 * paths.size;
    let state: PartialVariant | undefined = { all: start, fails: [], made: new Set(), isSure: true };
    for (const [choice, branch] of path) state &&= take(state, branch, choice);
    for (const variant of state ? finish(state) : []) variants.set(signatureOf(variant.all), variant);
  }

  if (conflicts(start)) return [];
  follow([]);
  for (const [choice, path] of start.some((schema) => schema.enum) ? [] : paths)
    for (const branch of choice) if (!uses.has(branch)) follow([...path, [choice, branch]]);
  return [...variants.values()];
}
