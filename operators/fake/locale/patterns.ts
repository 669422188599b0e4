import { fromSymbols } from "../../text/symbols.js";
import { characters, choice, DIGITS, integer, type TextPart, sequence, type Text, UPPER } from "../../text/text.js";
import type { Sex } from "../naming/naming.js";
import { definition, ENGLISH, type Locale, perLocale } from "./locale.js";

// faker's definitions hold patterns such as "{{person.lastName}} {{location.street_suffix}}", which its methods
// parse at each call. Here each is turned into a Text once.

export interface Weighted {
  readonly value: string;
  readonly weight: number;
}

export type Patterns = string | readonly (string | Weighted)[];

type LiteralMaker = (text: string) => TextPart;

const asWritten: LiteralMaker = (text) => text;

/** Runs of `#` are numbers, which do not start with 0. */
const withNumbers: LiteralMaker = (text) =>
  sequence(
    text.split(/(#+)/).map((piece) => {
      if (!piece.startsWith("#")) return piece;
      return integer(10 ** (piece.length - 1), 10 ** piece.length - 1);
    }),
  );

function withSymbols(alphabets: Record<string, string>): LiteralMaker {
  return (text) =>
    Object.keys(alphabets).some((symbol) => text.includes(symbol)) ? fromSymbols(text, alphabets) : text;
}

const LITERALS: Readonly<Record<string, LiteralMaker>> = {
  "location.building_number": withNumbers,
  "location.secondary_address": withNumbers,
  "location.postcode": withSymbols({ "#": DIGITS, "?": UPPER, "*": DIGITS + UPPER }),
  "phone_number.format.human": withSymbols({ "#": DIGITS, "!": DIGITS.slice(2) }),
  "phone_number.format.mobile": withSymbols({ "#": DIGITS, "!": DIGITS.slice(2) }),
};

/** The definitions behind the faker methods that patterns call. */
const METHOD_DEFINITIONS: Readonly<Record<string, string>> = {
  "person.firstName": "person.first_name",
  "person.middleName": "person.middle_name",
  "person.lastName": "person.last_name_pattern",
  "person.jobDescriptor": "person.job_descriptor",
  "person.jobArea": "person.job_area",
  "person.jobType": "person.job_type",
  "location.buildingNumber": "location.building_number",
  "location.street": "location.street_pattern",
  "location.secondaryAddress": "location.secondary_address",
  "location.city": "location.city_pattern",
};

function expandToken(locale: Locale, token: string, sex: Sex | undefined, before: string): Text {
  // A suffix may carry the space before it, which some patterns have too.
  if (token.endsWith("_suffix") && before.endsWith(" ")) return fromPatterns(locale, entriesOf(locale, token));
  if (!token.startsWith("number.int(")) return fromDefinition(locale, METHOD_DEFINITIONS[token] ?? token, sex);
  const { min, max } = JSON.parse(token.slice("number.int(".length, -1)) as { min: number; max: number };
  return min >= 0 && max <= 9 ? characters(DIGITS.slice(min, max + 1)) : integer(min, max);
}

const isBare = (entry: string | Weighted): entry is string => typeof entry === "string" && !entry.includes("{{");

export function fromPatterns(locale: Locale, patterns: Patterns, sex?: Sex, literal = asWritten): Text {
  const list = typeof patterns === "string" ? [patterns] : patterns;
  if (literal === asWritten && list.every(isBare)) return choice(list);
  const options = list.map((entry) => {
    const pattern = typeof entry === "string" ? entry : entry.value;
    if (!pattern.includes("{{")) return literal(pattern);
    const pieces = pattern.split(/\{\{(.*?)\}\}/);
    return sequence(
      pieces.map((piece, at) => (at % 2 === 0 ? literal(piece) : expandToken(locale, piece, sex, pieces[at - 1]))),
    );
  });
  const weights = list.map((entry) => (typeof entry === "string" ? 1 : entry.weight));
  return choice(options, weights.some((weight) => weight !== 1) ? weights : undefined);
}

/** Names come in lists for women, for men and for both. */
function listAt(locale: Locale, path: string, sex: Sex | undefined): Patterns {
  const found = definition(locale, path);
  if (typeof found === "string" || Array.isArray(found)) return found as Patterns;
  if (found === undefined) throw new Error(`faker has no definition ${path}`);
  const { generic = [], female = [], male = [] } = found as Partial<Record<Sex | "generic", (string | Weighted)[]>>;
  const fitting = sex ? generic.concat({ female, male }[sex]) : [];
  const names = fitting.length > 0 ? fitting : generic.concat(female, male);
  return [...new Set(names.map((name) => (typeof name === "string" ? name.trim() : name)))];
}

const preparedLists = perLocale(() => new Map<string, Patterns>());

/** Words are inflected where they stand in their list, so that a draw which fitted the sex stays as it is. */
export function patternsAt(locale: Locale, path: string, sex: Sex | undefined): Patterns {
  const [prepared, name] = [preparedLists(locale), `${path} ${sex}`];
  const list = prepared.get(name) ?? listAt(locale, path, sex);
  prepared.set(name, list);
  const inflect = locale.naming?.inflections?.[path];
  return sex && inflect ? (list as string[]).map((word) => inflect(word, sex)) : list;
}

const preparedTexts = perLocale(() => new Map<string, Text>());

/** The text that a definition, or a pattern made of others, stands for. */
function fromDefinition(locale: Locale, path: string, sex?: Sex): Text {
  const prepared = preparedTexts(locale);
  const name = `${path} ${sex}`;
  const text = prepared.get(name) ?? fromPatterns(locale, patternsAt(locale, path, sex), sex, LITERALS[path]);
  prepared.set(name, text);
  return text;
}

/** A definition's entries, fit to stand alone: some carry the space that their pattern needs, or are empty. */
export function entriesOf(locale: Locale, path: string): string[] {
  const patterns = patternsAt(locale, path, undefined);
  const list = typeof patterns === "string" ? [patterns] : patterns;
  const entries = list.map((entry) => (typeof entry === "string" ? entry : entry.value).trim()).filter(Boolean);
  return entries.length > 0 || locale === ENGLISH ? entries : entriesOf(ENGLISH, path);
}

/** One of a definition's entries. */
export function listed(path: string): (locale: Locale) => Text {
  return perLocale((locale) => fromPatterns(locale, entriesOf(locale, path), undefined, LITERALS[path]));
}

/** What a definition's patterns expand to. */
export function expanded(path: string): (locale: Locale) => Text {
  return (locale) => fromDefinition(locale, path);
}
