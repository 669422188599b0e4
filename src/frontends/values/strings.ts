import { SECOND, SEEDED_NOW } from "../../../operators/date/calendar.js";
import { DATE_FORMAT, formatInstant } from "../../../operators/date/format.js";
import type { Json } from "../../../operators/value/json.js";
import { fake } from "./expressions.js";
import type { Guess, Values } from "./guess.js";
import { usualSeconds } from "./hours.js";
import { longestMatch } from "./patterns/extent.js";
import { fitText } from "./text.js";
import type { Judge } from "../json-schema/judge.js";
import type { Scalar } from "../json-schema/scalars.js";
import { type Lengths, LONGEST_TEXT } from "./patterns/drafts.js";
import {
  DATE_MARK,
  DATE_TIME_FORMATS,
  type Format,
  formatsOf,
  HINTED_TEXTS,
  MARKED_TEXTS,
  SPELLED_DATES,
} from "./formats.js";
import { isFound } from "./patterns/matching.js";
import { combined, constructed, searched, type TextNeeds } from "./patterns/search.js";
import { boundsOfPeriod, isWithin, type Period, periodOf, textsWithin } from "./periods.js";
import { examplesOf, fakedFor, keywords, listed, type Member, SAMPLES, sure, withExamples } from "./hints.js";
import { cached, callOf, rationed } from "./trials.js";

interface Request extends Member, TextNeeds {
  readonly patterns: readonly string[];
  readonly formats: readonly Format[];
  readonly period: Period | undefined;
}

/** Beyond this, a text is drawn from a pattern, which costs less than words that are cut. */
const LONGEST_WORDS = 1000;

function requestFor(member: Member, judge: Judge): Request {
  const { schemas, trials } = member;
  const minLength = Math.ceil(Math.max(0, ...keywords(schemas, "minLength")));
  const maxLength = Math.floor(Math.min(...keywords(schemas, "maxLength")));
  const patterns = keywords(schemas, "pattern");
  const formats = formatsOf(schemas);
  const period = periodOf(schemas, formats);
  const matches = (pattern: string, text: string): boolean => {
    const tree = trials.tree(pattern);
    return tree !== undefined && isFound(tree, text, trials.budget);
  };
  const hasFormat = ({ judgedAs: format, strictly }: Format, text: string): boolean =>
    (!strictly || matches(strictly, text)) && (!format || judge.accepts({ pointer: schemas[0].pointer, format }, text));
  return {
    ...member,
    minLength,
    maxLength,
    patterns,
    formats,
    period,
    isValid(text) {
      const { length } = [...text];
      if (length < minLength || length > maxLength) return false;
      if (period && !isWithin(period, text)) return false;
      return patterns.every((pattern) => matches(pattern, text)) && formats.every((format) => hasFormat(format, text));
    },
    isTestable: (text) => patterns.every((pattern) => judge.matches(pattern, text)),
  };
}

function textsOf({ trials }: Request, value: Json): readonly string[] | undefined {
  const call = callOf(value);
  if (call) return trials.sample(call, SAMPLES).map(String);
  return typeof value === "string" ? [value] : undefined;
}

/** A pattern's own length counts, so that a `state` of two letters is the state's code. */
function guessed({ guesser, minLength, maxLength, patterns, trials }: Request, name: string): Guess {
  const longest = patterns.flatMap((pattern) => trials.tree(pattern) ?? []).map(longestMatch);
  return guesser.guess({ name, kind: "text", minLength, maxLength: Math.min(maxLength, ...longest) });
}

/** For a pattern that spells a date, and has no format beside it. */
function datedByPattern({ name, guesser, patterns, isValid }: Request): Guess | undefined {
  if (!patterns.some((pattern) => DATE_MARK.test(pattern))) return undefined;
  const datetimeFormat = SPELLED_DATES.find((format) => isValid(formatInstant(SEEDED_NOW, format)));
  if (datetimeFormat === undefined) return undefined;
  return guesser.guess({ name, kind: datetimeFormat === DATE_FORMAT ? "date" : "datetime", datetimeFormat });
}

/** Values of a format that suit the member's name and agree with the object's other members. */
function namedFor(request: Request, format: Format): Values | undefined {
  const { name, guesser, minLength, maxLength, patterns } = request;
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

function formatted(request: Request, format: Format): Scalar | undefined {
  const values = namedFor(request, format) ?? format.texts.map((text) => fitText(text, request)).find(Boolean);
  return values ? sure(values) : constructed(`^(?:${format.pattern})$`, request, request.trials);
}

/** A format that restricts nothing, such as `color`, may tell what the name does not. */
function unformatted(request: Request): Pick<Guess, "value" | "variety" | "isKnown"> {
  const { schemas, name, minLength } = request;
  if (minLength > LONGEST_WORDS) return { value: fake("alphanumeric", minLength), variety: 1e15, isKnown: false };
  const [hint] = keywords(schemas, "format");
  const text = HINTED_TEXTS.get(hint);
  const hinted = text && fitText(text, request);
  if (hinted) return { ...hinted, isKnown: true };
  const guess = guessed(request, name);
  return guess.isKnown || hint === undefined ? guess : guessed(request, hint);
}

/** Valid text that owes nothing to the name. */
function matching(request: Request): Scalar | undefined {
  const { patterns, formats, minLength, maxLength, trials } = request;
  const own = formats.map(({ pattern }) => `^(?:${pattern})$`);
  const key = JSON.stringify([
    patterns,
    own,
    formats.map(({ judgedAs }) => judgedAs),
    minLength,
    maxLength,
    request.period,
  ]);
  return cached(trials.texts, key, () => {
    const lengths: Lengths = { minLength, maxLength };
    const built = patterns.length === 1 && own.length === 0 ? constructed(patterns[0], lengths, trials) : undefined;
    if (built) return built;
    const joined = own.length === 0 ? rationed(trials.budget, () => combined(patterns, request, trials)) : undefined;
    if (joined) return joined;
    const others = formats.flatMap(({ texts }) => texts.flatMap(({ value }) => textsOf(request, value) ?? []));
    // Validators differ on odd texts of a format, so those are listed once they have passed every test.
    const needs = formats.length > 0 ? { ...request, isTestable: (): boolean => false } : request;
    return rationed(trials.budget, () => searched([...patterns, ...own], others, needs, trials));
  });
}

/**
 * Believable text where it matches the patterns, and else `drawn`. Nothing if it seldom would. A wish that reads other
 * members cannot be tried out and may never match, so it falls back on `best`.
 */
function preferring(request: Request, wish: Values | undefined, drawn: Scalar, best = drawn): Scalar | undefined {
  if (!wish) return undefined;
  const texts = textsOf(request, wish.value);
  const other = texts ? drawn : best;
  const [proof] = (texts ?? textsOf(request, drawn.value) ?? []).filter(request.isValid);
  if (proof === undefined || !request.isTestable(proof)) return undefined;
  if (texts && texts.filter(request.isValid).length < texts.length / 3) return undefined;
  const text = { var: "text" };
  const tests = request.patterns.map((pattern): Json => ({ "str.matches": [text, pattern] }));
  const choice = { if: [tests.length === 1 ? tests[0] : { and: tests }, text, other.value] };
  const variety = texts ? Math.ceil(wish.variety / 3) : Math.min(wish.variety, other.variety);
  return { value: { "gen.let": [{ text: wish.value }, choice] }, variety, isSure: other.isSure };
}

/** Dates within the bounds, in the first way of writing them that the other keywords allow. */
function bounded(request: Request, period: Period): Scalar | undefined {
  const { name, guesser, patterns } = request;
  for (const { value, variety, layout } of textsWithin(period)) {
    const valid = textsOf(request, value)?.filter(request.isValid) ?? [];
    if (valid.length === 0) continue;
    if (!request.isTestable(valid[0])) return listed(valid);
    const kind = layout === DATE_FORMAT ? "date" : "datetime";
    const guess = guesser.guess({ name, kind, datetimeFormat: layout, ...boundsOfPeriod(period) });
    // A date that depends on no other member has the whole period.
    const agreeing = callOf(guess.value) ? undefined : guess;
    if (patterns.length === 0) return sure(agreeing ?? { value, variety });
    const drawn = { value, variety: Math.ceil((variety * valid.length) / SAMPLES), isSure: false };
    return preferring(request, agreeing, drawn) ?? drawn;
  }
  return undefined;
}

export function stringFor(member: Member, judge: Judge): Scalar | undefined {
  const request = requestFor(member, judge);
  const { minLength, maxLength, patterns, formats, isValid, isTestable } = request;
  if (minLength > Math.min(maxLength, LONGEST_TEXT)) return undefined;
  const examples = (): Json[] =>
    examplesOf(member.schemas).filter((example) => typeof example === "string" && example !== "" && isValid(example));

  if (request.period) return bounded(request, request.period) ?? withExamples(examples(), matching(request));
  if (formats.length === 0) {
    const isFree = patterns.length === 0 && minLength === 0 && maxLength === Infinity;
    const faked = fakedFor(member, "string", (text) => isValid(text) && isTestable(text), isFree);
    if (faked) return faked;
  }
  if (patterns.length === 0 && formats.length === 0) {
    const guess = unformatted(request);
    return guess.isKnown ? sure(guess) : withExamples(examples(), sure(guess));
  }
  if (patterns.length === 0 && formats.length === 1)
    return formatted(request, formats[0]) ?? withExamples(examples(), matching(request));

  const drawn = matching(request);
  if (!drawn || formats.length > 1) return withExamples(examples(), drawn);
  const usualTexts =
    formats[0]?.texts ??
    MARKED_TEXTS.filter(([mark]) => patterns.some((pattern) => mark.test(pattern))).map(([, text]) => text);
  const usual = usualTexts.map((text) => preferring(request, fitText(text, request), drawn)).find(Boolean);
  const best = withExamples(examples(), usual ?? drawn);
  if (formats.length === 1) return preferring(request, formatted(request, formats[0]), drawn, best) ?? best;
  const guess = datedByPattern(request) ?? unformatted(request);
  return (guess.isKnown ? preferring(request, guess, drawn, best) : undefined) ?? best;
}
