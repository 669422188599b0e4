import { table, type Text } from "../../text/text.js";
import { transliterate } from "../../text/transliterate.js";
import { ENGLISH, type Locale, perLocale } from "./locale.js";
import { entriesOf } from "./patterns.js";

function asciiEntries(locale: Locale, path: string): string[] {
  const entries = entriesOf(locale, path);
  const words = transliterate(entries.join("\n")).replace(/[ .-]/g, "");
  const ascii = words.match(/^[a-z]{1,20}$/gm) ?? [];
  return ascii.length * 2 >= entries.length ? [...new Set(ascii)] : asciiEntries(ENGLISH, path);
}

/** A definition's entries in the letters a to z. Where its script has no such spelling, English stands in. */
export function listedInAscii(path: string): (locale: Locale) => Text {
  return perLocale((locale) => table(asciiEntries(locale, path)));
}
