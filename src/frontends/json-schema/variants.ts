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

/** It may take so many more for each choice that is known. */
const STEPS_A_CHOICE = 4;

const OF_TYPE = new Map(JSON_TYPES.map((type): [JsonType, Schema] => [type, { pointer: "", types: [type] }]));

/** The keywords that suggest a type where none is given. */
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

/** A variant on its way. */
interface PartialVariant extends Variant {
  /** The schemas that its values must still be made to fail. */
  readonly fails: readonly Schema[];
  /** The branch taken at each choice so far. */
  readonly made: ReadonlyMap<Choice, Branch>;
}

type BranchPath = readonly (readonly [Choice, Branch])[];

interface VariantSearch {
  readonly conflicts: ConflictTest;
  /** The branches that lead to each choice met so far. */
  readonly paths: Map<Choice, BranchPath>;
  /** How often each branch has led to a variant. */
  readonly uses: Map<Branch, number>;
  /** For each base, the choice among its subtypes. */
  readonly subtypes: Map<Schema, Choice>;
  stepsLeft: number;
}

/** Takes a branch, unless no value can meet it. One without a choice is a way to fail a schema. */
function take(
  search: VariantSearch,
  state: PartialVariant,
  branch: Branch,
  choice?: Choice,
): PartialVariant | undefined {
  const all = conjoin(state.all, branch.meets ?? []);
  search.stepsLeft -= 1;
  if (search.stepsLeft < 0 || search.conflicts(all)) return undefined;
  const next = { ...state, all, fails: [...state.fails, ...(branch.fails ?? [])] };
  if (!choice) return next;
  const { paths } = search;
  for (const met of all.slice(state.all.length).flatMap(choicesIn)) {
    if (!paths.has(met)) paths.set(met, [...(paths.get(choice) ?? []), [choice, branch]]);
  }
  return { ...next, made: new Map(state.made).set(choice, branch) };
}

/** The variants of the first branch that has any. */
function takeFirst(
  search: VariantSearch,
  state: PartialVariant,
  branches: readonly Branch[],
  choice?: Choice,
): Variant[] {
  for (const branch of branches) {
    const next = take(search, state, branch, choice);
    const found = next ? complete(search, next) : [];
    if (found.length === 0) continue;
    search.uses.set(branch, (search.uses.get(branch) ?? 0) + 1);
    search.stepsLeft += 1;
    return found;
  }
  return [];
}

function takeLeastUsed(search: VariantSearch, state: PartialVariant, choice: Choice): Variant[] {
  const leastUsedFirst = choice.toSorted((a, b) => (search.uses.get(a) ?? 0) - (search.uses.get(b) ?? 0));
  return takeFirst(search, state, leastUsedFirst, choice);
}

const tagSchema = (schema: Schema, [name, value]: NonNullable<Schema["tag"]>): Schema =>
  withMember(schema, name, { pointer: schema.pointer, enum: [value] });

/** The choice among a base's subtypes, unless the value is of one already. */
function subtypeChoice(search: VariantSearch, { all, made }: PartialVariant): Choice | undefined {
  const base = all.find(({ subtypes }) => subtypes);
  if (!base?.subtypes) return undefined;
  const inherited = conjoin([base]);
  if (all.some((schema) => schema.tag && !inherited.includes(schema))) return undefined;
  let choice = search.subtypes.get(base);
  if (!choice) {
    const canBeTagged = (subtype: Schema): boolean =>
      !search.conflicts(
        conjoin([base, subtype, OF_TYPE.get("object"), subtype.tag && tagSchema(subtype, subtype.tag)]),
      );
    // Subtypes often fix their tags with an `enum`, and leave the `mapping` out.
    const tagged = base.subtypes.filter(canBeTagged);
    choice = (tagged.length > 0 ? tagged : base.subtypes).map((subtype) => ({ meets: [subtype] }));
    search.subtypes.set(base, choice);
    search.paths.set(choice, [...made]);
  }
  return choice;
}

function withType(search: VariantSearch, state: PartialVariant, type: JsonType): Variant[] {
  let all = conjoin(state.all, [OF_TYPE.get(type)]);
  if (search.conflicts(all)) return [];
  // A base's own tag serves only where no subtype's does.
  for (const schema of state.all.toSorted((a, b) => Number(Boolean(a.subtypes)) - Number(Boolean(b.subtypes)))) {
    if (type !== "object" || !schema.tag) continue;
    const tagged = [...all, tagSchema(schema, schema.tag)];
    if (!search.conflicts(tagged)) all = tagged;
  }
  return complete(search, { ...state, all, type });
}

function chooseTypes(search: VariantSearch, state: PartialVariant): Variant[] {
  const [likely, others] = typesToMake(state.all);
  let found = likely.flatMap((type) => withType(search, state, type));
  for (const type of others) if (found.length === 0) found = withType(search, state, type);
  return found;
}

function nextChoice({ all, type, made }: PartialVariant): Choice | undefined {
  const open = all.flatMap(choicesIn).filter((choice) => !made.has(choice));
  const alternatives = open.find((choice) => choice.some(({ isAlternative }) => isAlternative));
  // Conditions on members that exclude each other could all be met, by a value that is no object.
  const waitsForType = !type && hintedTypes(all).length > 0;
  return alternatives ?? (waitsForType ? undefined : open[0]);
}

/** Makes the open choices, then settles the type, then finds a way to fail each schema that must be failed. */
function complete(search: VariantSearch, state: PartialVariant): Variant[] {
  const { all, type, fails, isSure } = state;
  if (all.some((schema) => schema.enum)) return [{ all, isSure: true }];
  const choice = nextChoice(state);
  if (choice) return takeLeastUsed(search, state, choice);
  if (!type) {
    const subtypes = subtypeChoice(search, state);
    const found = subtypes ? takeLeastUsed(search, state, subtypes) : [];
    return found.length > 0 ? found : chooseTypes(search, state);
  }
  const at = fails.findIndex((schema) => !search.conflicts(conjoin(all, [schema])));
  if (at === -1) {
    const isWhole = type === "number" && !typesOf(all).includes("number");
    return [{ all, type: isWhole ? "integer" : type, isSure }];
  }
  const rest = { ...state, fails: fails.slice(at + 1), isSure: false };
  const { ways, areAll } = waysToFail(fails[at], all, type);
  const found = takeFirst(search, rest, ways);
  return found.length > 0 || areAll ? found : complete(search, rest);
}

/** Enough variants for every branch that can be met to be in one, without the product of all choices. */
function findVariants(start: Conjunction, conflicts: ConflictTest): Variant[] {
  if (conflicts(start)) return [];
  if (start.some((schema) => schema.enum)) return [{ all: start, isSure: true }];
  const paths = new Map<Choice, BranchPath>(start.flatMap(choicesIn).map((choice) => [choice, []]));
  const search: VariantSearch = { conflicts, paths, uses: new Map(), subtypes: new Map(), stepsLeft: 0 };
  const variants = new Map<string, Variant>();

  function follow(path: BranchPath): void {
    search.stepsLeft = MOST_STEPS + STEPS_A_CHOICE * paths.size;
    let state: PartialVariant | undefined = { all: start, fails: [], made: new Map(), isSure: true };
    for (const [choice, branch] of path) state &&= take(search, state, branch, choice);
    if (state) for (const variant of complete(search, state)) variants.set(signatureOf(variant.all), variant);
  }

  follow([]);
  for (const [choice, path] of paths) {
    for (const branch of choice) if (!search.uses.has(branch)) follow([...path, [choice, branch]]);
  }
  return [...variants.values()];
}

/** Finds the variants of schemas, once for all that differ only in order and annotations. */
export function variantFinder(conflicts: ConflictTest): (all: Conjunction) => Variant[] {
  const known = new Map<string, Variant[]>();
  return (all) => {
    const signature = signatureOf(all);
    const variants = known.get(signature) ?? findVariants(all, conflicts);
    known.set(signature, variants);
    return variants;
  };
}
