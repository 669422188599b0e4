import type { Field, Values } from "../field.js";
import { createGuesser, type Guesser } from "../guess.js";
import { fitNumber } from "../numbers/fit.js";
import type { SharedRow } from "../row.js";
import { wordsOf } from "../rules/words.js";
import { fitText } from "../text/fit.js";
import { rangeNamedIn } from "./described.js";
import { CORRECTIONS, FALLBACKS, type MemberRule } from "./rules.js";

/** The start of a description says what a member is; the rest tells of other things. */
const DESCRIBING_LENGTH = 160;
const MEDIA_TYPE = /^(mime_?type|media_type|content_type)$/;
/** A wider object with a media type is a work of some kind, such as a book. */
const MOST_FILE_MEMBERS = 15;
const OF_COMPANY = /^(website|url|domain|logo|industry|vat|tax|employees)/;
const UNIX_TIME = /\b(unix|epoch|posix)[ _-]?(time|epoch|seconds|millis)|since (the )?(unix )?epoch/i;

/** A time that the format or the description names, whatever the member's name. */
function describedTime(field: Field, description: string, guesser: Guesser): Values | undefined {
  const { name, kind, formats = [], minLength = 0, maxLength = Infinity, patterns = [] } = field;
  if (kind === "integer" || kind === "number") {
    if (!UNIX_TIME.test([...formats, description].join(" "))) return undefined;
    const unit = /milli/i.test(description) ? 1000 : 1;
    const guess = guesser.guess(field);
    const isTime = guess.isKnown && (guess.range?.[0] ?? Infinity) > 1e8;
    return isTime
      ? guess
      : { ...guesser.guess({ ...field, name: `${name}_at${unit > 1 ? "_ms" : ""}` }), isKnown: true };
  }
  if (kind !== "text" || minLength > 10 || maxLength < 25 || patterns.length > 0) return undefined;
  const isDay = /YYYY-MM-DD(?![T ]?HH)/i.test(description);
  if (!isDay && !/(ISO[ -]?8601|RFC[ -]?3339)(?!.*duration)|^(the )?(timestamp|date and time)/i.test(description))
    return undefined;
  if (/duration|period|interval/i.test(description) || guesser.guess(field).isKnown) return undefined;
  return { ...guesser.guess({ name, kind: isDay ? "date" : "datetime" }), isKnown: true };
}

/** Numbers within the range that the description names, if the guess leaves it. */
function describedNumbers(field: Field, guess: Values): Values | undefined {
  const range = field.kind === "integer" || field.kind === "number" ? rangeNamedIn(field.description ?? "") : undefined;
  if (!range || (guess.range && guess.range[0] >= range[0] && guess.range[1] <= range[1])) return undefined;
  const values = fitNumber(field, [...range, 2]);
  return values && { ...values, isKnown: true };
}

function valuesBy({ text, number, isSure }: MemberRule, field: Field): Values | undefined {
  const isNumber = field.kind === "integer" || field.kind === "number";
  const values = field.kind === "text" ? text && fitText(text, field) : isNumber && number && fitNumber(field, number);
  return values ? { ...values, isKnown: isSure === true } : undefined;
}

/** Guesses for the members of an object, which differ from a row's columns: a `password` is no hash, and a `page` is one of few. */
export function createMemberGuesser(
  owner: string,
  names: readonly string[],
  now: number,
  boundsOf?: SharedRow["boundsOf"],
): Guesser {
  const snake = (name: string): string => wordsOf(name).join("_");
  const ownerName = snake(owner);
  const neighbours = names.map(snake);
  // Beside a media type, a `name` is a file's.
  const isFile =
    names.length <= MOST_FILE_MEMBERS &&
    neighbours.some((name) => MEDIA_TYPE.test(name)) &&
    !neighbours.some((name) => /file_?name$/.test(name));
  // A Zod schema has no name to say what it describes.
  const isPerson = owner === "" && neighbours.includes("email") && !neighbours.some((name) => OF_COMPANY.test(name));
  const meaningOfName = (isFile && "file_name") || (isPerson && "full_name") || "name";
  const meant = (name: string): string => (name === "name" ? meaningOfName : name);
  const guesser = createGuesser(owner, names.map(meant), now, boundsOf);

  function firstOf(rules: readonly MemberRule[], field: Field, description: string): Values | undefined {
    const name = snake(field.name);
    for (const rule of rules) {
      if (rule.name?.test(name) === false || rule.owner?.test(ownerName) === false) continue;
      if (rule.described?.test(description) === false || rule.unless?.test(description)) continue;
      if (rule.beside && !neighbours.some((neighbour) => rule.beside?.test(neighbour))) continue;
      const values = valuesBy(rule, field);
      if (values) return values;
    }
    return undefined;
  }

  return {
    guess(field) {
      const description = (field.description ?? "").slice(0, DESCRIBING_LENGTH);
      const time = describedTime(field, description, guesser);
      if (time) return time;
      const corrected = firstOf(CORRECTIONS, field, description);
      const guess = guesser.guess({ ...field, name: meant(field.name) });
      if (corrected && !guess.isPaired) return corrected;
      const best = guess.isKnown ? guess : (firstOf(FALLBACKS, field, description) ?? guess);
      return describedNumbers(field, best) ?? best;
    },
    bindings: () => guesser.bindings(),
  };
}
