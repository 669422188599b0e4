import type { FakelogicError } from "../../../operators/errors.js";
import type { Run } from "../../../operators/run.js";
import type { Json } from "../../../operators/value/json.js";
import { stringify } from "../../../operators/value/stringify.js";
import { asLiteral, oneOfLiterals, withBindings } from "../expressions.js";
import { traced } from "../origins.js";
import { chooseValues } from "../values/choose.js";
import { createMemberGuesser } from "../values/members/guesser.js";
import { createTrials } from "../values/trials.js";
import type { Builder, Built, ExpressionNotes, Failure, RecordPlace } from "./builder.js";
import { isBuilt, isFailure, largest, lastPointer } from "./builder.js";
import { type ConflictTest, conflictTest } from "./conflicts.js";
import { conjoin, type Conjunction, enumValuesOf, hasKeywords, memberSchemas, requiredIn } from "./conjunction.js";
import { createContainerBuilder, DEEPEST_VALUE } from "./containers.js";
import { guard, guardVariant } from "./guards.js";
import type { Judge } from "./judge.js";
import { memberField, type ScalarType } from "./fields.js";
import type { Schema } from "./schema.js";
import { leadsToField } from "./steering/paths.js";
import type { SchemaSteering } from "./steering/steering.js";
import { type Variant, variantFinder } from "./variants.js";

/** After so many values, further lists and objects get only what they require, so that the config stays within the limits. */
const MOST_BUILT = 10_000;
/** What building one value is charged, besides one for each of its schemas. */
const BUILD_COST = 100;
/** Each other variant is so many times as likely as `null`. */
const WEIGHT = 4;

function valuesListedBy({ all, type }: Variant, judge: Judge): Json[] {
  const wholeType = type && { pointer: "", enum: type === "null" ? [null] : [true, false] };
  return enumValuesOf(conjoin([wholeType], all), judge) ?? [];
}

function oneOfValues(values: readonly Json[]): Built {
  const different = [...new Map(values.map((value) => [stringify(value), value])).values()];
  const value = oneOfLiterals(different.map(asLiteral));
  return { value, size: 1, height: 0, variety: different.length, isCut: false };
}

/** One of the expressions or of the listed values, of which there is at least one. */
function oneOfVariants(expressions: readonly Built[], listed: readonly Json[]): Built {
  const parts = listed.length > 0 ? [...expressions, oneOfValues(listed)] : expressions;
  if (parts.length === 1) return parts[0];
  const isLastNull = listed.length > 0 && listed.every((value) => value === null);
  const weights = parts.map((_, at): number => (isLastNull && at < expressions.length ? WEIGHT : 1));
  const total = weights.reduce((sum, weight) => sum + weight);
  return {
    value: { "gen.weighted": parts.map(({ value }, at) => [weights[at], value]) },
    size: parts.reduce((sum, { size }, at) => sum + weights[at] * size, 0) / total,
    height: largest(parts, "height"),
    variety: largest(parts, "variety"),
    isCut: parts.some(({ isCut }) => isCut),
  };
}

const needsVariety = ({ uniqueItems, minItems = 0, propertyNames }: Schema): boolean =>
  (uniqueItems === true && minItems > 1) || propertyNames !== undefined;

function buildScalar(type: ScalarType, all: Conjunction, place: RecordPlace, builder: Builder): Built | Failure {
  const pointer = lastPointer(all);
  // A value that needs validation reads the object's bindings only where they give a valid one, so it can be drawn again.
  const guesser = place.guesser ?? createMemberGuesser("", [place.name], builder.now);
  const scalar = chooseValues(
    { ...memberField(place.name, type, all), mustVary: place.mustVary },
    guesser,
    builder.trials,
  );
  if (!scalar) return { pointer, reason: `no ${type} that meets it can be made` };
  const drawn = place.guesser ? scalar.value : withBindings(guesser.bindings(), scalar.value);
  const value = scalar.needsValidation
    ? guardVariant(all, drawn, builder)
    : traced(builder.notes.origins, pointer, drawn);
  return { value, size: 1, height: 0, variety: scalar.variety, isCut: false };
}

/** Points at the required member that is at fault, if one is. */
function explainConflict(start: Conjunction, conflicts: ConflictTest, judge: Judge): Failure {
  let all = start;
  for (let depth = 0; depth < DEEPEST_VALUE; depth += 1) {
    const members = [...requiredIn(all)].map((name) => memberSchemas(all, name, judge));
    const atFault = members.find((member) => lastPointer(member) !== "" && conflicts(member));
    if (!atFault) break;
    all = atFault;
  }
  return { pointer: lastPointer(all), reason: "its keywords allow none" };
}

export function createBuilder(
  judge: Judge,
  run: Run,
  now: number,
  notes: ExpressionNotes,
  steering: SchemaSteering,
  customFakes: ReadonlySet<string>,
): Builder {
  const builder: Builder = { judge, trials: createTrials(judge, customFakes), now, notes, steering, build };
  const conflicts = conflictTest(judge, run);
  const variantsOf = variantFinder(conflicts);
  const buildContainer = createContainerBuilder(builder);
  let builds = 0;
  /** How many of the values under way may turn down an example. */
  let demanding = 0;

  function build(all: Conjunction, place: RecordPlace): Built | Failure {
    run.spendValues(BUILD_COST + all.length);
    builds += 1;
    const variants = variantsOf(all);
    const isSure = variants.every((variant) => variant.isSure);
    const listed: Json[] = [];
    const outcomes: (Built | Failure)[] = [];
    const refusals: FakelogicError[] = [];
    const demand = Number(!isSure || all.some(needsVariety));
    demanding += demand;
    for (const variant of variants) {
      const { type } = variant;
      if (type === undefined || type === "null" || (type === "boolean" && !isSure)) {
        listed.push(...valuesListedBy(variant, judge));
      } else if (type === "object" || type === "array") {
        const room = builds > MOST_BUILT && place.depth > 0 ? 0 : place.room;
        const known = steering.refusals.length;
        const outcome = buildContainer(type, conjoin(all, variant.all), { ...place, room });
        if (isFailure(outcome)) refusals.push(...steering.refusals.splice(known));
        outcomes.push(outcome);
      } else {
        // The variants may have been found for equal schemas with other annotations.
        const taken = variants.length > 1 ? variant.all : variant.all.filter(hasKeywords);
        const guesser = isSure ? place.guesser : undefined;
        outcomes.push(buildScalar(type, conjoin(all, taken), { ...place, guesser, mustVary: demanding > 0 }, builder));
      }
    }
    demanding -= demand;

    const expressions = outcomes.filter(isBuilt);
    if (expressions.length === 0) steering.refusals.push(...refusals);
    const failures = outcomes.filter(isFailure);
    const isCut = outcomes.some((outcome) => outcome.isCut);
    if (expressions.length + listed.length === 0)
      return { ...(failures[0] ?? explainConflict(all, conflicts, judge)), isCut };
    const filled = listed.filter((value) => value !== null);
    const isFilled =
      (steering.optional === "always" || leadsToField(place.path)) && expressions.length + filled.length > 0;
    const choice = oneOfVariants(expressions, isFilled ? filled : listed);
    const value = isSure ? traced(notes.origins, lastPointer(all), choice.value) : guard(all, choice.value, builder);
    return { ...choice, value, isCut, idVariety: isSure ? choice.idVariety : undefined };
  }

  return builder;
}
