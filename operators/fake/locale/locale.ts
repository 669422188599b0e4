import type { Faker, LocaleDefinition } from "@faker-js/faker";
import { faker as english } from "@faker-js/faker/locale/en";
import { getPart } from "../../parts/registry.js";
import type { LocaleNaming } from "../naming/naming.js";
import { lazyMembers } from "./lazy-members.js";
import { readLocaleName } from "./names.js";
import { POSTCODE_PATTERNS } from "./postcodes.js";

/** A locale's data, with English wherever it has none. */
export interface Locale {
  readonly name: string;
  readonly definitions: LocaleDefinition;
  readonly naming?: LocaleNaming;
}

export type Subjects = Record<string, Record<string, unknown> | undefined>;

/** faker marks data that does not apply to a locale with null, and throws on it. */
function createLocale(name: string, faker: Faker): Locale {
  const fallback = english.rawDefinitions as Subjects;
  const own = faker.rawDefinitions as Subjects;
  const definitions: LocaleDefinition = lazyMembers(Object.keys(own), (subject) =>
    Object.fromEntries(
      Object.entries(own[subject] ?? {}).map(([key, data]) => [key, data ?? fallback[subject]?.[key]]),
    ),
  );
  const postcode = POSTCODE_PATTERNS[name];
  if (postcode) definitions.location = { ...definitions.location, postcode };
  return { name, definitions };
}

export const ENGLISH = createLocale("en", english);

const loaded = new Map([["en", ENGLISH]]);

export function getLocale(typed: unknown): Locale {
  const name = readLocaleName(typed);
  if (!loaded.has(name)) {
    const { faker, naming } = getPart(`locales/${name}`);
    loaded.set(name, { ...createLocale(name, faker), naming });
  }
  return loaded.get(name) as Locale;
}

/** Makes `prepare` run once for each locale. */
export function perLocale<T>(prepare: (locale: Locale) => T): (locale: Locale) => T {
  const prepared = new Map<Locale, T>();
  return (locale) => {
    if (!prepared.has(locale)) prepared.set(locale, prepare(locale));
    return prepared.get(locale) as T;
  };
}

/** The definition at a dotted path, such as `location.city_name`. */
export function definition(locale: Locale, path: string): unknown {
  const found = path
    .split(".")
    .reduce<unknown>((data, key) => (data as Subjects | undefined)?.[key], locale.definitions);
  const isLacking = found === undefined || found === null || (Array.isArray(found) && found.length === 0);
  return isLacking && locale !== ENGLISH ? definition(ENGLISH, path) : found;
}
