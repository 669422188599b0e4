import { faker as base } from "@faker-js/faker/locale/base";
import { stringify } from "../../value/stringify.js";
import { type Listing, samplesOf } from "../listing.js";
import { definition, ENGLISH, type Locale, type Subjects } from "./locale.js";

const DRAWS = 30;

/** A copy of the locale that notes the path of each definition that is read. Being new, it has nothing prepared. */
function watched(locale: Locale, paths: Set<string>): Locale {
  const subjects = Object.entries(locale.definitions as Subjects).map(([subject, entries = {}]) => {
    const get = (_: unknown, key: string): unknown => (paths.add(`${subject}.${String(key)}`), entries[key]);
    return [subject, new Proxy(entries, { get })] as const;
  });
  return { ...locale, definitions: Object.fromEntries(subjects) as Locale["definitions"] };
}

/** Whether a definition is in some language. A pattern only arranges others, and faker's base is the same everywhere. */
function holdsWords(locale: Locale, path: string): boolean {
  const [subject, key] = path.split(".");
  const data = definition(locale, path);
  const isNeutral = data === (base.rawDefinitions as Subjects)[subject]?.[key];
  return data !== undefined && !isNeutral && subject !== "metadata" && !JSON.stringify(data).includes("{{");
}

/** How much of the data that a type draws from is English because the locale lacks it. */
export function englishShare(listing: Listing, locale: Locale): "none" | "some" | "all" {
  if (locale === ENGLISH) return "none";
  const paths = new Set<string>();
  const samples = stringify(samplesOf(listing, watched(locale, paths), DRAWS));
  const read = [...paths].filter((path) => holdsWords(locale, path));
  if (read.length === 0) return "none";
  // A type may also turn to English after reading the locale's data, as `email` does for some scripts.
  if (samples === stringify(samplesOf(listing, ENGLISH, DRAWS))) return "all";
  const english = read.filter((path) => definition(locale, path) === definition(ENGLISH, path));
  return english.length === 0 ? "none" : english.length === read.length ? "all" : "some";
}
