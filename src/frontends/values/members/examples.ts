// A guess from a member's name stands only if it has the form of the member's examples.
import { SEEDED_NOW } from "../../../../operators/date/calendar.js";
import { DATE_FORMAT, formatInstant } from "../../../../operators/date/format.js";
import { type Field, lengthsOf, type Values } from "../field.js";
import type { Guesser } from "../guess.js";
import { withExamples } from "../hints.js";
import { fitNumber } from "../numbers/fit.js";
import { oneOfFirst } from "../options.js";
import { faked } from "../rules/fakes.js";
import { IP_ADDRESS, UUID } from "../rules/internet.js";
import type { DrawnText } from "../rules/rule.js";
import { wordsOf } from "../rules/words.js";
import { fitText } from "../text/fit.js";
import { callOf, type Trials } from "../trials.js";
import { codesLike, dateLayoutOf, formOf, type TextForm } from "./forms.js";
import { samplesOfGuess } from "./samples.js";

/** Names of what differs from record to record. */
const IDENTIFYING =
  /(^|_)(id|ids|gid|uid|sid|uuid|guid|identifier|token|secret|sha|hash|cursor|marker|nonce|etag|fingerprint|reference|serial)$/;
const DESCRIBED_ID = /^(the |an? )?(globally )?unique (numeric )?(id|identifier)\b/i;
/** These come in many forms, none of which is wrong. */
const FREE_FORM = /(^|_)(login|user_?name|nick_?name|handle|slug|password|phone|phone_number|telephone|mobile)$/;
/** What these say depends on the subject, which only the author knows. */
const SPECIFIC =
  /(^|_)(message|reason|error|detail|description|summary|host|key|code|ref|path|label|value|scope|version)$/;
/** The values of these are the same in every API. */
const STANDARDISED =
  /(^|_)((country|currency|language|zip|postal|post)(_code)?|locale|lang|(mime|media|content)_type)$/;
const DRAWN_FORMS: Partial<Record<TextForm, DrawnText>> = { uuid: UUID, email: faked("email"), ip: IP_ADDRESS };
/** How far a guessed number may be from its example. */
const MOST_FACTOR = 50;

const snakeName = ({ name }: Field): string => wordsOf(name).join("_");
export const isIdentifying = (field: Field): boolean =>
  IDENTIFYING.test(snakeName(field)) || DESCRIBED_ID.test(field.description ?? "");

/** The guess, if it has the form, or has it in another case. */
function inForm(
  field: Field,
  guess: Values,
  samples: readonly string[],
  examples: readonly string[],
): Values | undefined {
  const forms = new Set(examples.map(formOf));
  const fits = (change: (text: string) => string): boolean =>
    samples.filter((sample) => forms.has(formOf(change(sample)))).length >= 0.7 * samples.length;
  if (fits(String)) return guess;
  const { minLength, maxLength } = lengthsOf(field);
  // A change of case may change the length of other text than codes.
  const isFree = minLength === 0 && maxLength === Infinity;
  if (!isFree && !samples.every((sample) => /^[A-Za-z]{2,3}$/.test(sample))) return undefined;
  if (!forms.has("word") && !forms.has("capitals")) return undefined;
  if (fits((text) => text.toLowerCase())) return { ...guess, value: { "str.lower": [guess.value] } };
  const isName = isFree && forms.has("word") && snakeName(field).endsWith("name");
  return isName && formOf(samples[0]) === "prose" ? { ...guess, value: { "str.slug": [guess.value] } } : undefined;
}

function standingGuess(
  field: Field,
  guess: Values,
  examples: readonly string[],
  samples: readonly string[],
): Values | undefined {
  const name = snakeName(field);
  const form = formOf(examples[0]);
  const isDefault = examples.every((example) => example === field.default);
  if (FREE_FORM.test(name) && form !== "email" && form !== "url") return guess;
  if (samples.length === 0) return form === "prose" || form === "date" || isDefault ? guess : undefined;
  const options = callOf(guess.value)?.[0] === "enum" ? callOf(guess.value) : undefined;
  if (options && !STANDARDISED.test(name)) {
    const areListed = examples.every((example) => options.includes(example, 1));
    return areListed && (isDefault || !/(status|state|type|kind)$/.test(name)) ? guess : undefined;
  }
  // A default such as "unnamed" stands for the lack of a value.
  if (isDefault && form === "word" && formOf(samples[0]) === "prose") return guess;
  if (isIdentifying(field) && form !== "uuid") return undefined;
  if (SPECIFIC.test(name) && !STANDARDISED.test(name) && !isDefault) return undefined;
  return inForm(field, guess, samples, examples);
}

/** New values of the example's form, where one value for all records would be wrong. */
function drawnLike(field: Field, example: string, guesser: Guesser): Values | undefined {
  const { minLength, maxLength } = lengthsOf(field);
  const form = formOf(example);
  const datetimeFormat = dateLayoutOf(example);
  if (datetimeFormat !== undefined) {
    // A version that is named by its date is one of few.
    if (snakeName(field).endsWith("version")) return undefined;
    const { length } = formatInstant(SEEDED_NOW, datetimeFormat);
    const kind = datetimeFormat === DATE_FORMAT ? "date" : "datetime";
    return length < minLength || length > maxLength
      ? undefined
      : guesser.guess({ name: field.name, kind, datetimeFormat });
  }
  const isToken = form === "code" && /[A-Za-z\d]{16}/.test(example);
  const isCode = example !== field.default && form !== "url" && (isToken || isIdentifying(field));
  const text = DRAWN_FORMS[form] ?? (isCode ? codesLike(example, maxLength) : undefined);
  return text && fitText(text, field);
}

/** The `examples` are valid. */
export function textByExamples(
  field: Field,
  guess: Values,
  examples: readonly string[],
  guesser: Guesser,
  trials: Trials,
): Values {
  if (examples.length === 0) return guess;
  const sampled = samplesOfGuess(guess.value, guesser.bindings(), trials);
  const samples = sampled.filter((sample) => typeof sample === "string");
  const standing = guess.isKnown ? standingGuess(field, guess, examples, samples) : undefined;
  if (standing) return standing;
  const drawn = examples[0] === field.default ? undefined : drawnLike(field, examples[0], guesser);
  if (drawn) return { ...drawn, isKnown: true };
  // An id that is a mere word would be the same in all records.
  if (snakeName(field) === "id" && guess.isKnown) return guess;
  // The weights stay either way, since a seed's choice among the examples depends on them.
  const again = examples.length > 1 ? oneOfFirst(examples) : undefined;
  const others = field.mustVary ? guess : again;
  return { ...(withExamples(examples, others) ?? guess), isKnown: true, isOfExamples: true };
}

/** Whether a guess is of about the size of one of the examples. Zero is what tools write for any number. */
export function hasSizeOf({ range, isPaired }: Values, examples: readonly number[]): boolean {
  const sizes = examples.filter((example) => example > 0);
  if (!range || isPaired || sizes.length === 0) return true;
  const middle = (range[0] + range[1]) / 2;
  const isNear = (size: number): boolean =>
    middle <= MOST_FACTOR * (size + 1) && size <= MOST_FACTOR * (Math.abs(middle) + 1);
  // A person's age starts far above a pet's.
  const isWithinReach = (size: number): boolean => range[0] <= 4 * (size + 1);
  return sizes.some((size) => isNear(size) && isWithinReach(size));
}

/** Ids with as many digits as the example, and at least a hundred of them. */
export function idsLike(field: Field, example: number): Values | undefined {
  if (example >= 1e15) return undefined;
  const least = 10 ** Math.floor(Math.log10(Math.max(1, example)));
  return fitNumber(field, [least, Math.max(100, 10 * least - 1)]);
}
