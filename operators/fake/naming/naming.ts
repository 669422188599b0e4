import type { Faker } from "@faker-js/faker";

export type Sex = "female" | "male";

/** A word's form for a person of this sex. */
export type Inflection = (word: string, sex: Sex) => string;

/**
 * What faker's lists do not say of a locale's names. A file in `locales/` gives it, and the build puts that file in the
 * locale's part, so that no other program carries it.
 */
export interface Naming {
  /** By the path of a list that faker gives to both sexes, though some of its words fit only one. */
  readonly inflections?: Readonly<Record<string, Inflection>>;
  /** Each sex's first names, where those that faker gives to both are not unisex. */
  readonly firstNames?: Readonly<Partial<Record<Sex, readonly string[]>>>;
  /** Whether a `person`'s family name comes first, though faker's patterns put it last. */
  readonly isLastNameFirst?: boolean;
  /** Writes in Latin letters what `transliterate` cannot, or would misspell. A name that it leaves is given to no `person`. */
  readonly spell?: (name: string) => string;
}

/** With the code that applies it to faker, which thereby stays in the part too. */
export interface LocaleNaming extends Naming {
  readonly correct: (faker: Faker) => void;
}

export function defineNaming(naming: Naming): LocaleNaming {
  return { ...naming, correct: (faker) => fitToSex(faker, naming) };
}

const METHODS = { firstName: "person.first_name", lastName: "person.last_name.generic", prefix: "person.prefix" };

/** Makes faker's own methods fit the sex that they are given, as `person.fullName` gives them one. */
function fitToSex(faker: Faker, { inflections = {}, firstNames }: Naming): void {
  for (const method of ["firstName", "lastName", "prefix"] as const) {
    const draw = faker.person[method];
    faker.person[method] = (sex) => {
      if (sex !== "female" && sex !== "male") return draw(sex);
      const own = method === "firstName" && firstNames?.[sex];
      const word = own ? faker.helpers.arrayElement(own) : draw(sex);
      return inflections[METHODS[method]]?.(word, sex) ?? word;
    };
  }
}

type Replacement = readonly [pattern: RegExp, replacement: string];

export function replacing(...replacements: Replacement[]): (word: string) => string {
  return (word) => replacements.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), word);
}

export function inflecting({ female = [], male = [] }: Partial<Record<Sex, Replacement[]>>): Inflection {
  return (word, sex) => replacing(...{ female, male }[sex])(word);
}

/** Spells whole names, by pairs such as `佐藤=sato` with commas between them. */
export function spellingNames(pairs: string): (text: string) => string {
  const spellings = new Map(pairs.split(/,\s*/).map((pair) => pair.split("=") as [string, string]));
  return (text) => spellings.get(text) ?? text;
}

/** The same for a script whose letters tell how a name is said. */
export function spellingLetters(pairs: string): (name: string) => string {
  const spell = spellingNames(pairs);
  return (name) => [...name.toLowerCase()].map(spell).join("");
}
