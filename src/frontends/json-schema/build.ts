import type { Run } from "../../../operators/run.js";
import type { Json } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import { withBindings } from "../expressions.js";
import { createGuesser } from "../values/guess.js";
import { buildArray } from "./arrays.js";
import { choicesIn } from "./choices.js";
import { conflictTest } from "./conflicts.js";
import {
  conjoin,
  type Conjunction,
  keywordsOf,
  memberSchemas,
  enumValuesOf,
  requiredIn,
  signatureOf,
} from "./conjunction.js";
import type { Judge } from "./judge.js";
import { buildObject } from "./objects.js";
import { type Builder, type Built, type Failure, isBuilt, type RecordPlace, lastPointer } from "./builder.js";
import { scalarFor } from "./scalars.js";
import { type Variant, variantsOf } from "./variants.js";

/** The room that a schema has within itself, which is what ends recursion. */
const RECURSIVE_ROOM = 4;
/** What was built for another place serves down to this depth. */
const DEEPEST_REUSE = 16;
const DEEPEST = 24;
/** After so many values, further lists and objects get only what they require, so that the config stays within the limits. */
const MOST_BUILT = 10_000;
/** Each other variant is so many times as likely as `null`. */
const WEIGHT = 4;

const WITHOUT_CHOICES = Object.fromEntries(
  ["name", "allOf", "anyOf", "oneOf", "not", "if", "then", "else", "dependentSchemas"].map((key) => [key, undefined]),
);

/** What the config needs to know of the expressions. */
export interface ExpressionNotes {
  readonly origins: WeakMap<object, string>;
  /** Of each list and object: what to call its definition, and whether the source has that name. */
  readonly names: WeakMap<object, { readonly name: string; readonly isGiven: boolean }>;
  readonly guards: WeakSet<object>;
}

function oneOfValues(values: readonly Json[]): Built {
  const options = [...new Map(values.map((value) => [stringify(value), value])).values()];
  const literals = options.map((value) => (typeof value === "object" && value !== null ? { preserve: value } : value));
  const value = literals.length === 1 ? literals[0] : { fake: ["enum", ...literals] };
  return { value, size: 1, height: 0, variety: options.length, isCut: false };
}

function oneOfParts(parts: readonly (readonly [weight: number, built: Built])[]): Built {
  if (parts.length === 1) return parts[0][1];
  const weights = parts.reduce((sum, [weight]) => sum + weight, 0);
  const isEven = parts.every(([weight]) => weight === parts[0][0]);
  return {
    value: { "gen.weighted": parts.map(([weight, { value }]) => [isEven ? 1 : weight, value]) },
    size: parts.reduce((sum, [weight, { size }]) => sum + weight * size, 0) / weights,
    height: parts.reduce((most, [, { height }]) => Math.max(most, height), 0),
    variety: parts.reduce((most, [, { variety }]) => Math.max(most, variety), 0),
    isCut: parts.some(([, { isCut }]) => isCut),
  };
}

export function createBuilder(judge: Judge, run: Run, now: number, notes: ExpressionNotes): Builder {
  const conflicts = conflictTest(judge, run);
  const variants = new Map<string, Variant[]>();
  const containers = new Map<string, { room: number; outcome: Built | Failure }[]>();
  const underWay = new Set<string>();
  let built = 0;

  function traced<T extends Json>(value: T, all: Conjunction): T {
    if (typeof value === "object" && value !== null && !notes.origins.has(value))
      notes.origins.set(value, lastPointer(all));
    return value;
  }

  function guard(all: Conjunction, value: Json): Json {
    const included = new Set(all.flatMap(({ allOf = [] }) => allOf));
    const outermost = all.filter((schema, at) => at === 0 || !included.has(schema));
    const guarded = judge.guard(outermost, value);
    notes.guards.add(guarded as object);
    return traced(guarded, all);
  }

  /** A branch may always fail its `oneOf`. That is for the guard around the choice, which can take another. */
  function guardVariant(all: Conjunction, value: Json): Json {
    const needsChoices = all.some((schema) => schema.unevaluatedProperties ?? schema.unevaluatedItems);
    if (needsChoices || all.every((schema) => choicesIn(schema).length === 0)) return guard(all, value);
    const plain = all.map((schema) => ({ ...schema, ...WITHOUT_CHOICES }));
    return guard(
      plain.filter((schema) => keywordsOf(schema).length > 0),
      value,
    );
  }

  function buildContainer({ all, type }: Variant, place: RecordPlace): Built | Failure {
    const given = all.find(({ name }) => name !== undefined)?.name;
    const name = given ?? (place.depth === 0 ? all[0].title : undefined) ?? place.name;
    const signature = `${signatureOf(all)} ${name}`;
    const most = built > MOST_BUILT && place.depth > 0 ? 0 : underWay.has(signature) ? RECURSIVE_ROOM : Infinity;
    const room = Math.max(0, Math.min(place.room, most));
    const earlier = containers.get(signature) ?? [];
    const known = earlier.find(({ room: had, outcome }) =>
      isBuilt(outcome)
        ? had === room || ((had > room || !outcome.isCut) && place.depth + outcome.height <= DEEPEST_REUSE)
        : !outcome.isCut || (had >= room && room > 0),
    );
    if (known) return known.outcome;
    const marks = [signature, `${room} ${signature}`].filter((mark) => !underWay.has(mark));
    if (marks.length === 0 || place.depth > DEEPEST)
      return { pointer: lastPointer(all), reason: "what it requires nests too deep, or without end", isCut: true };
    for (const mark of marks) underWay.add(mark);
    const outcome = (type === "object" ? buildObject : buildArray)(all, { name, depth: place.depth, room }, builder);
    for (const mark of marks) underWay.delete(mark);
    if (isBuilt(outcome)) notes.names.set(traced(outcome.value, all) as object, { name, isGiven: given !== undefined });
    containers.set(signature, [...(containers.get(signature) ?? []), { room, outcome }]);
    return outcome;
  }

  function buildScalar(all: Conjunction, type: Parameters<typeof scalarFor>[0], place: RecordPlace): Built | Failure {
    const facts = { size: 1, height: 0, isCut: false };
    // A value that is not sure reads the object's bindings only where they give a valid one, so it can be drawn again.
    const guesser = place.guesser ?? createGuesser("", [place.name], now);
    const scalar = scalarFor(type, all, place.name, guesser, judge);
    if (!scalar) return { pointer: lastPointer(all), reason: `no ${type} that meets it can be made` };
    const value = place.guesser ? scalar.value : withBindings(guesser.bindings(), scalar.value);
    return { ...scalar, ...facts, value: scalar.isSure ? traced(value, all) : guardVariant(all, value) };
  }

  /** Points at the required member that is at fault, if one is. */
  function explainConflict(start: Conjunction): Failure {
    let all = start;
    for (let depth = 0; depth < DEEPEST; depth += 1) {
      const members = [...requiredIn(all)].map((name) => memberSchemas(all, name, judge));
      const atFault = members.find((member) => lastPointer(member) !== "" && conflicts(member));
      if (!atFault) break;
      all = atFault;
    }
    return { pointer: lastPointer(all), reason: "its keywords allow none" };
  }

  function build(all: Conjunction, place: RecordPlace): Built | Failure {
    run.spendValues(100 + all.length);
    built += 1;
    const signature = signatureOf(all);
    const found = variants.get(signature) ?? variantsOf(all, conflicts);
    variants.set(signature, found);
    const isSure = found.every((variant) => variant.isSure);
    const [options, failures, parts]: [Json[], Failure[], [number, Built][]] = [[], [], []];
    for (const variant of found) {
      const { type } = variant;
      const isListed = type === undefined || type === "null" || (type === "boolean" && !isSure);
      // The variants may have been found for equal schemas with other annotations.
      const annotated = conjoin(
        all,
        variant.all.filter((schema) => signatureOf([schema]) !== "" || found.length > 1),
      );
      if (isListed) {
        const listing = type && { pointer: "", enum: type === "null" ? [null] : [true, false] };
        options.push(...(enumValuesOf(conjoin([listing], variant.all), judge) ?? []));
        continue;
      }
      const outcome =
        type === "object" || type === "array"
          ? buildContainer({ ...variant, all: conjoin(all, variant.all) }, place)
          : buildScalar(annotated, type, isSure ? place : { ...place, guesser: undefined });
      if (isBuilt(outcome)) parts.push([WEIGHT, outcome]);
      else failures.push(outcome);
    }
    if (options.length > 0) parts.push([options.every((value) => value === null) ? 1 : WEIGHT, oneOfValues(options)]);
    const isCut = failures.some((failure) => failure.isCut);
    if (parts.length === 0) return { ...(failures[0] ?? explainConflict(all)), isCut };
    const choice = oneOfParts(parts);
    return {
      ...choice,
      value: isSure ? traced(choice.value, all) : guard(all, choice.value),
      isCut: isCut || choice.isCut,
    };
  }

  const builder: Builder = { judge, now, build, guard: guardVariant };
  return builder;
}
