import { SEEDED_NOW } from "../../../operators/date/calendar.js";
import type { JsonObject } from "../../../operators/value/json.js";
import type { Field, Values } from "./field.js";
import { fitAge } from "./agreements/ages.js";
import { cat } from "./expressions.js";
import { fitMoment, isTimeName } from "./agreements/moments.js";
import { ANY_NUMBER, fitNumber, takesAll } from "./numbers/fit.js";
import { flag } from "./options.js";
import { fitPair } from "./agreements/pairs.js";
import { createRow, isAlone, type SharedRow, tie } from "./row.js";
import type { Match } from "./rules/rules.js";
import { fitSlug, sharedTitle, sluggedField } from "./agreements/slugs.js";
import { anyText, fitText, isDrawn } from "./text/fit.js";

/** Guesses for the fields of one row or object, which agree with each other. */
export interface Guesser {
  guess(field: Field): Values;
  /** For a `gen.let` around the row: what the guesses so far read, such as `person`. */
  bindings(): JsonObject;
}

function textFor(row: SharedRow, field: Field, match: Match): Values | undefined {
  const { text, alone, isSlug, percent, number, isDigits } = match.rule;
  if (isSlug) return fitSlug(row, field);
  if (percent !== undefined) return field.maxLength === 1 ? flag(percent, "Y", "N") : undefined;
  if (number && (!text || (isDigits && field.readsNumbers))) {
    const { value, variety } = fitNumber({ name: field.name, kind: "number" }, number);
    const longest = Math.max(...number.map((bound) => bound?.toFixed(number[2]).length ?? 0));
    return fitText({ value: cat(value), shortest: 1, longest, variety }, field);
  }
  const title = field.name === sluggedField(row) ? sharedTitle(row) : undefined;
  if (title && fitText(title.source, field)) return fitText(title.read(), field);
  const source = (alone && isAlone(row, field.name, match) ? alone : text)?.find((source) => fitText(source, field));
  if (!source || !isDrawn(source)) return source && fitText(source, field);
  const mailbox = source.mailbox && tie(row, match, source.mailbox);
  return fitText({ ...source, value: tie(row, match, source.value), mailbox }, field);
}

function numberFor(row: SharedRow, field: Field, match: Match): Values | undefined {
  const { number, member, percent } = match.rule;
  if (percent !== undefined) {
    if (!takesAll(field, [0, 1])) return undefined;
    return { ...fitNumber(field, [0, 1]), value: flag(percent, 1, 0).value, variety: 2 };
  }
  if (!number) return undefined;
  const free = fitNumber(field, number);
  if (!member) return free;
  const { of } = match.rule;
  const isLone = of !== undefined && isAlone(row, field.name, match);
  if (of === "person") return isLone ? free : (fitAge(row, field, match) ?? free);
  // A coordinate has no other rule, but a price that cannot be its product's is any price.
  if (isLone || !takesAll(field, number)) return of === "address" ? free : undefined;
  const digits = field.kind === "integer" ? 0 : (field.digits ?? Infinity);
  const value = tie(row, match, member);
  if (digits >= (number[2] ?? 0)) return { ...free, value, variety: 50 };
  return { ...free, value: { "math.round": [value, digits] }, variety: 5 };
}

function valuesOf(row: SharedRow, field: Field, match: Match): Values | undefined {
  const { moment, percent } = match.rule;
  if (moment) return fitMoment(row, field, match);
  if (field.kind === "boolean") return percent === undefined ? undefined : flag(percent, true, false);
  if (field.kind === "text") return textFor(row, field, match);
  return field.kind === "integer" || field.kind === "number" ? numberFor(row, field, match) : undefined;
}

/** Applications count on these, even where the schema allows NULL. */
const ALWAYS_THERE = /^(name|title|(created|inserted|updated|modified)_?(at|on))$/i;

/** Dates need no such value, since the last rule takes any name. */
function anyValues(field: Field): Values {
  if (field.kind === "boolean") return flag(50, true, false);
  return field.kind === "text" ? anyText(field) : fitNumber(field, ANY_NUMBER);
}

/**
 * `owner` names the table or the schema, and `names` all its fields. No binding gets one of those names. `now`, in
 * milliseconds, places dates within fixed bounds.
 */
export function createGuesser(
  owner: string,
  names: readonly string[],
  now = SEEDED_NOW,
  boundsOf: SharedRow["boundsOf"] = () => ({}),
  timeline?: SharedRow["usualTimeline"],
): Guesser {
  const row = createRow(owner, names, now, boundsOf, timeline);
  return {
    guess(field) {
      const paired = isTimeName(row.read(field.name)) ? undefined : fitPair(row, field);
      if (paired) return paired;
      const usual = ALWAYS_THERE.test(field.name) ? 1 : undefined;
      for (const match of row.read(field.name).matches) {
        const values = valuesOf(row, field, match);
        if (values) return { ...values, presence: match.rule.presence ?? usual, isKnown: !match.rule.isVague };
      }
      return anyValues(field);
    },
    bindings: row.bindings,
  };
}
