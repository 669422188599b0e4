import { SEEDED_NOW } from "../../../operators/date/calendar.js";
import type { Json, JsonObject } from "../../../operators/value/json.js";
import type { Constraints } from "./field.js";
import { fitAge } from "./agreements/ages.js";
import { cat } from "./expressions.js";
import { fitMoment, isTimeName } from "./agreements/moments.js";
import { ANY_NUMBER, fitNumber, takesAll } from "./numbers.js";
import { flag } from "./options.js";
import { fitPair } from "./agreements/pairs.js";
import { createRow, isAlone, type Row, tie } from "./row.js";
import type { Match } from "./rules/rules.js";
import { fitSlug, sharedTitle, sluggedField } from "./agreements/slugs.js";
import { anyText, fitText, isDrawn } from "./text.js";

/** What limits a field, by its name, so that another can agree with it before it is guessed. */
export type BoundsOf = (name: string) => Constraints;

export type Kind = "text" | "integer" | "number" | "boolean" | "date" | "datetime";

/** A column, or a member of an object. */
export interface Field extends Constraints {
  readonly name: string;
  readonly kind: Kind;
  /** The most decimals of a number. */
  readonly digits?: number;
  /** In strftime's directives. By default a date-time is written as `datetime` writes it. */
  readonly datetimeFormat?: string;
  /** Whether text of digits becomes a number, and so loses a leading zero or plus. */
  readonly readsNumbers?: boolean;
}

export interface Guess {
  /** An expression, in the classic logic, whose values all meet the field's bounds. */
  readonly value: Json;
  /** At least so many different values turn up readily. */
  readonly variety: number;
  /** The same kind of value with a number worked in, so that different numbers from 1 to `most` give different values, whatever the case of their letters. `number` may be read more than once. */
  readonly numbered?: (number: Json, most: number) => Json | undefined;
  /** How often it has a value where it may have none: rarely for `deleted_at`. */
  readonly presence: number;
  /** Whether a rule knew the name. Otherwise the value is only of the right kind. */
  readonly isKnown: boolean;
  /** The format of JSON Schema that all its texts have. */
  readonly format?: "email" | "uri";
  /** Where its numbers lie. */
  readonly range?: readonly [low: number, high: number];
  /** Whether it agrees with another field only within `range`. */
  readonly isPaired?: boolean;
}

/** The part of a guess that depends on the bounds. */
export type Values = Pick<Guess, "value" | "variety" | "numbered" | "format" | "range">;

/** Guesses for the fields of one row or object, which agree with each other. */
export interface Guesser {
  guess(field: Field): Guess;
  /** For a `gen.let` around the row: what the guesses so far read, such as `person`. */
  bindings(): JsonObject;
}

export const USUAL_PRESENCE = 0.9;

function textFor(row: Row, field: Field, match: Match): Values | undefined {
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

function numberFor(row: Row, field: Field, match: Match): Values | undefined {
  const { number, member, percent } = match.rule;
  if (percent !== undefined)
    return takesAll(field, [0, 1])
      ? { ...fitNumber(field, [0, 1]), value: flag(percent, 1, 0).value, variety: 2 }
      : undefined;
  if (!number) return undefined;
  const free = fitNumber(field, number);
  if (!member || isAlone(row, field.name, match)) return free;
  if (match.rule.of === "person") return fitAge(row, field, match) ?? free;
  if (!takesAll(field, number)) return free;
  const digits = field.kind === "integer" ? 0 : (field.digits ?? Infinity);
  const value = tie(row, match, member);
  if (digits >= (number[2] ?? 0)) return { ...free, value, variety: 50 };
  return { ...free, value: { "math.round": [value, digits] }, variety: 5 };
}

function valuesOf(row: Row, field: Field, match: Match): Values | undefined {
  const { moment, percent } = match.rule;
  if (moment) return fitMoment(row, field, match);
  if (field.kind === "boolean") return percent === undefined ? undefined : flag(percent, true, false);
  if (field.kind === "text") return textFor(row, field, match);
  return field.kind === "integer" || field.kind === "number" ? numberFor(row, field, match) : undefined;
}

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
  boundsOf: BoundsOf = () => ({}),
): Guesser {
  const row = createRow(owner, names, now, boundsOf);
  return {
    guess(field) {
      const paired = isTimeName(row.read(field.name)) ? undefined : fitPair(row, field);
      if (paired) return { ...paired, presence: USUAL_PRESENCE };
      for (const match of row.read(field.name).matches) {
        const values = valuesOf(row, field, match);
        const usual = /^(name|title)$/i.test(field.name) ? 1 : USUAL_PRESENCE;
        if (values) return { ...values, presence: match.rule.presence ?? usual, isKnown: true };
      }
      return { ...anyValues(field), presence: USUAL_PRESENCE, isKnown: false };
    },
    bindings: row.bindings,
  };
}
