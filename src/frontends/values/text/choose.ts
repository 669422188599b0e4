import { SECOND, SEEDED_NOW } from "../../../../operators/date/calendar.js";
import { DATE_FORMAT, formatInstant } from "../../../../operators/date/format.js";
import type { Json } from "../../../../operators/value/json.js";
import { stringify } from "../../../../operators/value/stringify.js";
import { joinedBy, fake, preferring } from "../expressions.js";
import { type Field, lengthsOf, type Values } from "../field.js";
import {
  DATE_MARK,
  DATE_TIME_FORMATS,
  dateFormatIn,
  type TextFormat,
  formatsOf,
  HINTED_TEXTS,
  MARKED_TEXTS,
  SPELLED_DATES,
} from "./formats.js";
import type { Guesser } from "../guess.js";
import { fakedValues, withExamples } from "../hints.js";
import { usualSeconds } from "../hours.js";
import { isIdentifying, textByExamples } from "../members/examples.js";
import { oneOfFirst } from "../options.js";
import { matchingColumn } from "../patterns/columns.js";
import { LONGEST_TEXT } from "../patterns/drafts.js";
import { longestMatch } from "../patterns/extent.js";
import { isFound } from "../patterns/matching.js";
import { combined, constructed, searched, type TextTests } from "../patterns/search.js";
import { datesWithin, isDateWithin } from "./bounded-dates.js";
import { URLS } from "../rules/internet.js";
import { patterned } from "../rules/texts.js";
import { fitText } from "./fit.js";
import { cached, callOf, rationed, SAMPLES, type Trials } from "../trials.js";

interface TextRequest extends TextTests {
  readonly field: Field;
  readonly guesser: Guesser;
  readonly trials: Trials;
  readonly patterns: readonly string[];
  readonly formats: readonly TextFormat[];
  readonly isBoundedDate: boolean;
}

/** Beyond this, a member's text is drawn from a pattern, which costs less than words that are cut. */
const LONGEST_WORDS = 1000;

const NUMERIC_ID = patterned("[1-9]\\d{7}");
/** Such as `ACaaaaaaaa`, which only shows the pattern again. */
const PLACEHOLDER = /([a-z\d])\1{11}/i;

/** What tools write for any text. */
const STAND_IN = /^(example )?string$/;
/** A page of a site suits these, and no URL that has a purpose, such as `token_url`. */
const ANY_PAGE = /^(url|link|.*(site|page|blog|profile|html|web)_?(url|link)?)$/i;

const RESTATING_FAKES = /^(\w+\.)?(email|url|uuid|ipv4|ipv6|ip|domainName|date|datetime|anytime)$/;

function requestFor(field: Field, guesser: Guesser, trials: Trials): TextRequest {
  const { patterns = [] } = field;
  const { minLength, maxLength } = lengthsOf(field);
  const formats = formatsOf(field.formats ?? []);
  const isBoundedDate = dateFormatIn(formats) !== undefined && (field.min ?? field.max) !== undefined;

  function matches(pattern: string, text: string): boolean {
    const tree = trials.tree(pattern);
    return tree !== undefined && isFound(tree, text, trials.budget);
  }
  function hasFormat({ judgedAs, strictly }: TextFormat, text: string): boolean {
    if (strictly && !matches(strictly, text)) return false;
    return !judgedAs || trials.judge?.hasFormat(judgedAs, text) === true;
  }
  function isValid(text: string): boolean {
    const { length } = [...text];
    if (length < minLength || length > maxLength) return false;
    if (isBoundedDate && !isDateWithin(field, text)) return false;
    return patterns.every((pattern) => matches(pattern, text)) && formats.every((format) => hasFormat(format, text));
  }
  const isTestable = (text: string): boolean => patterns.every((pattern) => trials.judge?.matches(pattern, text));
  return { field, guesser, trials, minLength, maxLength, patterns, formats, isBoundedDate, isValid, isTestable };
}

function textsOf({ trials }: TextRequest, value: Json): readonly string[] | undefined {
  const call = callOf(value);
  if (call) return trials.sample(call, SAMPLES).map(String);
  return typeof value === "string" ? [value] : undefined;
}

/** A pattern's own length counts, so that a `state` of two letters is the state's code. */
function guessed({ field, guesser, maxLength, patterns, trials }: TextRequest, name = field.name): Values {
  const longest = patterns.flatMap((pattern) => trials.tree(pattern) ?? []).map(longestMatch);
  return guesser.guess({ ...field, name, maxLength: Math.min(maxLength, ...longest) });
}

/** For a pattern that spells a date, and has no format beside it. */
function datedByPattern({ field: { name }, guesser, patterns, isValid }: TextRequest): Values | undefined {
  if (!patterns.some((pattern) => DATE_MARK.test(pattern))) return undefined;
  const datetimeFormat = SPELLED_DATES.find((format) => isValid(formatInstant(SEEDED_NOW, format)));
  if (datetimeFormat === undefined) return undefined;
  return guesser.guess({ name, kind: datetimeFormat === DATE_FORMAT ? "date" : "datetime", datetimeFormat });
}

/** Values of a format that suit the member's name and agree with the object's other members. */
function namedFor(request: TextRequest, format: TextFormat): Values | undefined {
  const { guesser, minLength, maxLength, patterns } = request;
  const { name } = request.field;
  const fits = (length: number): boolean => length >= minLength && length <= maxLength;
  if (format.judgedAs === "date") return fits(10) ? guesser.guess({ name, kind: "date" }) : undefined;
  if (format.judgedAs === "date-time") {
    const isAllowed = (at: number): boolean =>
      patterns.length === 0 || textsOf(request, format.texts[at].value)?.some(request.isValid) === true;
    const [datetimeFormat] = DATE_TIME_FORMATS.find(([, length], at) => fits(length) && isAllowed(at)) ?? [];
    return datetimeFormat === undefined ? undefined : guesser.guess({ name, kind: "datetime", datetimeFormat });
  }
  if (format.judgedAs === "time" && patterns.length === 0 && fits(9)) {
    const [from, to] = usualSeconds(name);
    return {
      value: fake("date", "%H:%M:%SZ", formatInstant(from * SECOND), formatInstant(to * SECOND)),
      variety: to - from,
    };
  }
  if (!format.guessed || minLength > LONGEST_WORDS) return undefined;
  const guess = guessed(request, format.guessed === "email" && /^(login|user_?name)$/i.test(name) ? "email" : name);
  return guess.format === format.guessed && guess.variety > 1 ? guess : undefined;
}

function formatted(request: TextRequest, format: TextFormat): Values | undefined {
  const values = namedFor(request, format) ?? format.texts.map((text) => fitText(text, request)).find(Boolean);
  return values ?? constructed(`^(?:${format.pattern})$`, request, request.trials);
}

/** A format that restricts nothing, such as `color`, may tell what the name does not. */
function unformatted(request: TextRequest): Values {
  const { field, minLength, trials } = request;
  if (minLength > LONGEST_WORDS && trials.judge) return { value: fake("alphanumeric", minLength), variety: 1e15 };
  const [hint] = field.formats ?? [];
  const text = HINTED_TEXTS.get(hint);
  const hinted = text && fitText(text, request);
  if (hinted) return { ...hinted, isKnown: true };
  const guess = guessed(request);
  return guess.isKnown || hint === undefined ? guess : guessed(request, hint);
}

/** Valid text that owes nothing to the name. */
function matching(request: TextRequest): Values | undefined {
  const { field, patterns, formats, minLength, maxLength, trials } = request;
  const own = formats.map(({ pattern }) => `^(?:${pattern})$`);
  const judged = formats.map(({ judgedAs }) => judgedAs);
  const key = JSON.stringify([patterns, own, judged, minLength, maxLength, field.min, field.max]);
  return cached(trials.texts, key, () => {
    const built = patterns.length === 1 && own.length === 0 ? constructed(patterns[0], request, trials) : undefined;
    if (built) return built;
    const joined = own.length === 0 ? rationed(trials.budget, () => combined(patterns, request, trials)) : undefined;
    if (joined) return joined;
    const others = formats.flatMap(({ texts }) => texts.flatMap(({ value }) => textsOf(request, value) ?? []));
    // Validators differ on odd texts of a format, so those are listed once they have passed every test.
    const tests = formats.length > 0 ? { ...request, isTestable: (): boolean => false } : request;
    return rationed(trials.budget, () => searched([...patterns, ...own], others, tests, trials));
  });
}

/**
 * Believable text where it matches the patterns, and else `drawn`. Nothing if it seldom would. A wish that reads other
 * members cannot be tried out and may never match, so it falls back on `best`.
 */
function ifMatching(request: TextRequest, wish: Values | undefined, drawn: Values, best = drawn): Values | undefined {
  if (!wish) return undefined;
  const texts = textsOf(request, wish.value);
  const other = texts ? drawn : best;
  const [proof] = (texts ?? textsOf(request, drawn.value) ?? []).filter(request.isValid);
  if (proof === undefined || !request.isTestable(proof)) return undefined;
  if (texts && texts.filter(request.isValid).length < texts.length / 3) return undefined;
  const tests = request.patterns.map((pattern): Json => ({ "str.matches": [{ var: "text" }, pattern] }));
  return {
    value: preferring("text", wish.value, joinedBy("and", tests), other.value),
    variety: texts ? Math.ceil(wish.variety / 3) : Math.min(wish.variety, other.variety),
    needsValidation: other.needsValidation,
  };
}

/** Dates within the bounds, in the first way of writing them that the other constraints allow. */
function boundedDates(request: TextRequest): Values | undefined {
  const { field, guesser, patterns, formats } = request;
  const isDay = dateFormatIn(formats)?.judgedAs === "date";
  for (const { value, variety, layout } of datesWithin(field, isDay)) {
    const valid = textsOf(request, value)?.filter(request.isValid) ?? [];
    if (valid.length === 0) continue;
    if (!request.isTestable(valid[0])) return oneOfFirst(valid);
    const guess = guesser.guess({ ...field, kind: isDay ? "date" : "datetime", datetimeFormat: layout });
    // A date that depends on no other member has the whole period.
    const agreeing = callOf(guess.value) ? undefined : guess;
    if (patterns.length === 0) return agreeing ?? { value, variety };
    const drawn = { value, variety: Math.ceil((variety * valid.length) / SAMPLES), needsValidation: true };
    return ifMatching(request, agreeing, drawn) ?? drawn;
  }
  return undefined;
}

function validExamples({ field: { examples = [] }, patterns, isValid }: TextRequest): string[] {
  const texts = examples.filter((example): example is string => typeof example === "string" && example !== "");
  const isEmpty = (text: string): boolean => STAND_IN.test(text) || (patterns.length > 0 && PLACEHOLDER.test(text));
  return texts.filter((text) => isValid(text) && !isEmpty(text));
}

function examplesOrMatching(request: TextRequest): Values | undefined {
  return withExamples(validExamples(request), matching(request));
}

/** The author's URLs, in place of a guess that is only some page. */
function exampleUrls(request: TextRequest, guess: Values | undefined): Values | undefined {
  if (!guess || ANY_PAGE.test(request.field.name) || stringify(guess.value) !== stringify(URLS[0].value))
    return undefined;
  return oneOfFirst(request.field.mustVary ? [] : validExamples(request));
}

function exemplified(request: TextRequest): Values {
  const { field, guesser, trials } = request;
  const guess = unformatted(request);
  return exampleUrls(request, guess) ?? textByExamples(field, guess, validExamples(request), guesser, trials);
}

/** `x-faker` beside a format counts where it says more, as `date.future` does and `internet.email` does not. */
function fakedInFormat({ field, formats, trials, isValid, isTestable }: TextRequest): Values | undefined {
  const fakes = field.fakes?.filter((call) => call.length > 1 || !RESTATING_FAKES.test(call[0] as string));
  const wanted = {
    type: "string",
    isValid: (text: string) => isValid(text) && isTestable(text),
    takesAny: false,
  } as const;
  const isDay = dateFormatIn(formats)?.judgedAs === "date";
  return fakedValues({ ...field, fakes }, trials, { ...wanted, cutTo: isDay ? "YYYY-MM-DD".length : undefined });
}

/** The most believable text that matches the patterns. */
function patternedText(request: TextRequest): Values | undefined {
  const { patterns, formats } = request;
  const [format] = formats;
  const drawn = matching(request);
  if (!drawn || formats.length > 1) return withExamples(validExamples(request), drawn);
  const marked = MARKED_TEXTS.filter(([mark]) => patterns.some((pattern) => mark.test(pattern)));
  const usualTexts = [...(format?.texts ?? marked.map(([, text]) => text))];
  // A pattern for any whole number would mostly give 0 or a few digits.
  if (!format && isIdentifying(request.field) && ["0", "12345678"].every(request.isValid) && !request.isValid("a1"))
    usualTexts.push(NUMERIC_ID);
  const usual = usualTexts.map((text) => ifMatching(request, fitText(text, request), drawn)).find(Boolean);
  const best = withExamples(validExamples(request), usual ?? drawn);
  if (format) return ifMatching(request, formatted(request, format), drawn, best) ?? best;
  const guess = datedByPattern(request) ?? exemplified(request);
  return (guess.isKnown && !guess.isOfExamples ? ifMatching(request, guess, drawn, best) : undefined) ?? best;
}

export function chooseText(field: Field, guesser: Guesser, trials: Trials): Values | undefined {
  const request = requestFor(field, guesser, trials);
  const { minLength, maxLength, patterns, formats } = request;
  if (minLength > Math.min(maxLength, LONGEST_TEXT)) return undefined;
  const asked = formats.length > 0 && fakedInFormat(request);
  if (asked) return asked;
  if (request.isBoundedDate) return boundedDates(request) ?? examplesOrMatching(request);

  const takesAny = patterns.length === 0 && minLength === 0 && maxLength === Infinity;
  const isValid = (text: string): boolean => request.isValid(text) && request.isTestable(text);
  const faked = formats.length === 0 && fakedValues(field, trials, { type: "string", isValid, takesAny });
  if (faked) return faked;

  if (patterns.length > 0)
    return trials.judge ? patternedText(request) : matchingColumn(patterns[0], field, guesser, trials);
  if (formats.length > 1) return examplesOrMatching(request);
  if (formats.length === 0) return exemplified(request);
  const usual = formatted(request, formats[0]);
  return exampleUrls(request, usual) ?? usual ?? examplesOrMatching(request);
}
