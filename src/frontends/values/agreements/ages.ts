import { fake } from "../expressions.js";
import type { Field, Values } from "../field.js";
import { fitNumber, numberBounds, rangeWithin } from "../numbers/fit.js";
import { instantOfBound, YEAR } from "../dates.js";
import { objectName, type SharedRow, tie } from "../row.js";
import type { NumberRange } from "../rules/rule.js";
import type { Match } from "../rules/rules.js";

const POSSIBLE = [0, 120] as const;
/** What `person` gives by itself. */
const USUAL = [18, 80] as const;

/** Holds the row's bound person to these ages too, and gives those that are drawn. Nothing if no such person can be. */
function narrowAges(row: SharedRow, match: Match, [least, most]: NumberRange): NumberRange | undefined {
  const person = objectName(match);
  const [youngest, oldest] = row.ages.get(person) ?? POSSIBLE;
  const ages: [number, number] = [Math.max(youngest, Math.ceil(least)), Math.min(oldest, Math.floor(most))];
  if (ages[0] > ages[1]) return undefined;
  row.ages.set(person, ages);
  const [minAge, maxAge] = rangeWithin(ages, USUAL);
  if (minAge !== USUAL[0] || maxAge !== USUAL[1]) row.rebind(person, fake("person", { minAge, maxAge }));
  return [minAge, maxAge];
}

/** The age of the row's person, who is drawn within the field's bounds. */
export function fitAge(row: SharedRow, field: Field, match: Match): Values | undefined {
  const value = tie(row, match, { var: "person.age" });
  const ages = narrowAges(row, match, numberBounds(field));
  return ages && { ...fitNumber(field, ages), value, variety: Math.min(50, ages[1] - ages[0] + 1) };
}

/** Has the row's bound person born within the field's bounds, in whole years of age. */
export function fitBirth(row: SharedRow, { min, max }: Field, match: Match): void {
  const ageAt = (bound: Field["min"], open: number): number =>
    (row.now - (instantOfBound(bound, row.now) ?? open)) / YEAR;
  narrowAges(row, match, [ageAt(max, Infinity), ageAt(min, -Infinity) - 1]);
}
