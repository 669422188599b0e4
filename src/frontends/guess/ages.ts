import { fake } from "./expressions.js";
import type { Field, Values } from "./guess.js";
import { fitNumber, numberBounds, within } from "./numbers.js";
import { objectName, type Row, tie } from "./row.js";
import type { NumberRange } from "./rules/rule.js";
import type { Match } from "./rules/rules.js";

const OLDEST = 120;

/** The age of the row's person, who is drawn within the field's bounds. Nothing if no such person can be. */
export function fitAge(row: Row, field: Field, match: Match, usual: NumberRange): Values | undefined {
  const person = objectName(match);
  const [low, high] = within(numberBounds(field), usual);
  const [youngest, oldest] = row.ranges.get(person) ?? [0, OLDEST];
  const [minAge, maxAge] = [Math.max(youngest, Math.ceil(low)), Math.min(oldest, Math.floor(high))];
  if (minAge > maxAge) return undefined;
  row.ranges.set(person, [minAge, maxAge]);
  const value = tie(row, match, { var: "person.age" });
  if (minAge !== usual[0] || maxAge !== usual[1]) row.rebind(person, fake("person", { minAge, maxAge }));
  return { ...fitNumber(field, usual), value, variety: Math.min(50, maxAge - minAge + 1) };
}
