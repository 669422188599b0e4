import { fetchPart } from "../../parts/registry.js";
import { readLocaleName } from "./names.js";
import { LOCALE_PARTS } from "./parts.generated.js";

/**
 * Fetches a locale that is chosen at run time. A bundle that calls this holds every locale, each in a file of its own
 * where code is split; `import "fakelogic/locales/de"` adds only one. Unbundled Node.js needs neither.
 *
 * @example await loadLocale("de");
 */
export async function loadLocale(locale: string): Promise<void> {
  const name = `locales/${readLocaleName(locale)}`;
  await fetchPart(name, LOCALE_PARTS[name]);
}
