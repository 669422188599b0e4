import { faker as english } from "@faker-js/faker/locale/en";
import { FakelogicError } from "../../errors.js";
import { didYouMean, nearest } from "../../suggest.js";
import { describe } from "../../value/describe.js";
import { countryOf } from "./country.js";
import { LOCALE_NAMES } from "./names.generated.js";

export { LOCALE_NAMES };

const byLowerCase = new Map(LOCALE_NAMES.map((name) => [name.toLowerCase(), name]));

export const COUNTRY_CODES: readonly string[] = english.definitions.location.country_code.map(({ alpha2 }) => alpha2);

/** faker's name for a locale. A country that faker does not tell apart (`fr_FR`) gets its language's data. */
export function findLocaleName(typed: string): string | undefined {
  const name = typed.toLowerCase().replaceAll("-", "_").replace(/_uk$/, "_gb");
  const exact = byLowerCase.get(name);
  if (exact) return exact;
  const [, language, country] = /^([a-z]{2})(?:_([a-z]{2}))?$/.exec(name) ?? [];
  if (!language || (country && !COUNTRY_CODES.includes(country.toUpperCase()))) return undefined;
  return LOCALE_NAMES.find((known) => known === language || known.startsWith(`${language}_`));
}

/** A country's code is often typed for its language's: `no`, `jp`, `dk`. */
function suggestLocale(typed: string): string | undefined {
  const country = /(?:^|[-_])([a-z]{2})$/i.exec(typed)?.[1].toUpperCase();
  const ofCountry =
    country &&
    (LOCALE_NAMES.find((name) => name.endsWith(`_${country}`)) ??
      LOCALE_NAMES.find((name) => countryOf(name) === country));
  const near = nearest(typed, [...LOCALE_NAMES, "fr_FR", "de_DE", "it_IT", "ja_JP"]);
  return typed.length === 2 ? (ofCountry ?? near) : (near ?? ofCountry);
}

export function readLocaleName(typed: unknown): string {
  if (typeof typed !== "string")
    throw new FakelogicError("InvalidConfig", `A locale is one name, such as "de" or "pt_BR", not ${describe(typed)}.`);
  const name = findLocaleName(typed);
  if (name) return name;
  const ending = didYouMean(suggestLocale(typed), "Use a language code, perhaps with a country: en, de, fr_FR, pt_BR.");
  throw new FakelogicError("InvalidConfig", `Unknown locale ${describe(typed)}${ending}`);
}
